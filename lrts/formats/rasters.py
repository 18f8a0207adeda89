"""Maps and costs as arrays: tables of numbers, `.npy` files, images and ROS maps."""

import io
import itertools
import re
import warnings
from collections.abc import Iterator
from pathlib import PureWindowsPath
from typing import Any

import numpy as np

from lrts.domains.grid.terrain import check_size
from lrts.errors import InputError, at
from lrts.formats.maps import Drawing
from lrts.formats.text import File, Text, read_file
from lrts.jit.primitives import Array

NPY = rb"\x93NUMPY"
IMAGE = rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|P[1-6]\s+[#0-9]|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP"
_IMAGE_FORMATS = ["PNG", "JPEG", "GIF", "PPM", "TIFF", "BMP", "WEBP"]
_ROS_UNKNOWN = 205  # the grey in which ROS saves a cell that it has not seen
_WORDS = {"true": "1", "false": "0"}


def _numbered_rows(text: Text) -> Iterator[tuple[int, list[str]]]:
    for number, line in text.content():
        line = re.sub(r"""["'\[\]()]""", "", line).strip(" ").lower()
        if re.search(r"[;\t|]", line):  # then a comma marks decimals
            line = re.sub(r"(?<=\d),(?=\d)", ".", line)
        if line := line.rstrip(",;|\t "):
            yield number, [_WORDS.get(cell, cell) for cell in re.split(r"\s*[,;|]\s*|\s+", line)]


def _as_numbers(cells: list[str]) -> list[float] | None:
    try:
        return [float(cell) for cell in cells]
    except ValueError:
        return None


def _data_rows(rows: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    """Drop any titles, and the header and the index that pandas writes."""
    rows = [*itertools.dropwhile(lambda row: _is_title(row[1]), rows)]
    if len(rows) < 2:
        return rows
    header, width = rows[0][1], len(rows[1][1])
    if not _as_numbers(header[:1]):  # the index's own heading, which is often empty
        header = header[1:]
    if width > 2 and header == _counting(width - 1):
        return [(number, cells[1:]) for number, cells in rows[1:]]
    return rows[1:] if width > 2 and header == _counting(width) else rows


def _is_title(cells: list[str]) -> bool:
    """Tell a title from a row of numbers with a faulty cell, which must not be dropped."""
    numbers = sum(bool(_as_numbers([cell])) for cell in cells)
    return 2 * numbers < len(cells)


def _counting(count: int) -> list[str]:
    return [str(number) for number in range(count)]


def is_table_of_walls(text: Text) -> bool:
    rows = _data_rows([*itertools.islice(_numbered_rows(text), 20)])
    cells = [cell for _, row in rows for cell in row]
    return bool(cells) and all(re.fullmatch(r"[01]+(\.0*)?(e[-+]0+)?", cell) for cell in cells)


def read_numbers(file: File, of_walls: bool = False) -> Array:
    """Read a `.npy` file or a table. A table of walls may run its digits together."""
    if re.match(NPY, file.data):
        return _read_npy(file)
    rows = []
    for number, cells in _data_rows(list(_numbered_rows(file.text))):
        if of_walls and len(cells) == 1 and cells[0].isdigit():
            cells = list(cells[0])
        if (values := _as_numbers(cells)) is None:
            faulty = next(cell for cell in cells if not _as_numbers([cell]))
            raise file.text.error(number, f"{faulty[:40]!r} is not a number")
        rows.append(np.array(values))
        if len(values) != len(rows[0]):
            raise file.text.error(number, f"the row has {len(values)} cells, not {len(rows[0])}")
        with at(file.name):
            check_size(len(values), len(rows))
    if not rows:
        raise InputError(f"{file.name}: it holds no row of numbers")
    return np.array(rows)


def _read_npy(file: File) -> Array:
    try:
        array: Array = np.load(io.BytesIO(file.data), allow_pickle=False)
    except (ValueError, OSError, EOFError, MemoryError) as error:
        raise InputError(f"{file.name}: NumPy cannot load it: {error}") from None
    if array.ndim != 2 or array.dtype.kind not in "biuf":
        raise InputError(f"{file.name}: it holds {array.dtype} of shape {array.shape}, not a table")
    return array


def read_table(file: File) -> Drawing:
    return Drawing(read_numbers(file, of_walls=True))


def _pixels(file: File) -> tuple[Array, Array]:
    """Decode an image into its colours and its opacity, both from 0 to 255."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    with at(file.name), warnings.catch_warnings(action="ignore"):
        try:
            image: Any = Image.open(io.BytesIO(file.data), formats=_IMAGE_FORMATS)
            check_size(*image.size)  # only the header has been read so far
            image = ImageOps.exif_transpose(image)
            if image.mode.startswith("I"):  # 16 bits, which `convert` would clip
                grey = np.asarray(image)[..., None] / 257
                return grey.repeat(3, axis=2), np.full(grey.shape[:2], 255)
            pixels = np.asarray(image.convert("RGBA"), np.float32)
        except InputError:
            raise
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
            cause = "unknown kind" if isinstance(error, UnidentifiedImageError) else error
            raise InputError(f"the image cannot be decoded: {cause}") from None
    return pixels[..., :3], pixels[..., 3]


def read_image(file: File) -> Drawing:
    """Take dark pixels for walls, on a white background."""
    colours, opacity = _pixels(file)
    grey = np.rint(255 - (255 - colours @ [0.299, 0.587, 0.114]) * opacity / 255)
    is_from_ros = np.isin(grey, [0, _ROS_UNKNOWN, 254, 255]).all()
    return Drawing(grey <= _ROS_UNKNOWN if is_from_ros else grey < 128)


def read_ros_map(file: File) -> Drawing:
    """Take for free only the cells that the map's own thresholds call so, as ROS does."""
    import yaml

    try:
        settings = yaml.safe_load(file.text.string.replace("\t", " "))
        image, threshold = str(settings["image"]), float(settings["free_thresh"])
    except yaml.YAMLError as error:
        raise InputError(f"{file.name}: {' '.join(str(error).split())}") from None
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{file.name}: a ROS map needs an `image` and a `free_thresh`") from None
    path = file.path.parent / image
    if not path.is_file():  # it was saved on another machine, with its whole path
        path = file.path.parent / PureWindowsPath(image).name
    colours, opacity = _pixels(read_file(path))
    occupancy, mode = 1 - colours.mean(axis=2, dtype=float) / 255, settings.get("mode")
    if mode == "raw":
        occupancy = colours.mean(axis=2, dtype=float) / 100
    elif str(settings.get("negate")).lower() in ("1", "true"):
        occupancy = 1 - occupancy
    return Drawing((occupancy >= threshold) | (opacity < 255))
