"""Maps with a pixel for each cell: images, and ROS maps."""

import io
import warnings
from pathlib import PureWindowsPath
from typing import Any

import numpy as np

from lrts.domains.grid.terrain import check_size
from lrts.errors import InputError, at
from lrts.formats.maps import Drawing
from lrts.formats.text import File, read_file
from lrts.jit.primitives import Array

IMAGE = rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|P[1-6]\s+[#0-9]|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP"
_IMAGE_FORMATS = ["PNG", "JPEG", "GIF", "PPM", "TIFF", "BMP", "WEBP"]
_ROS_UNKNOWN = 205  # the grey in which ROS saves a cell that it has not seen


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
