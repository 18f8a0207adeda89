"""Walls and costs as tables of numbers, in text or in `.npy` files."""

import io
import itertools
import re
from collections.abc import Iterator

import numpy as np

from lrts.domains.grid.terrain import check_size
from lrts.errors import InputError, at
from lrts.formats.maps import Drawing
from lrts.formats.text import File, Text
from lrts.jit.primitives import Array

NPY = rb"\x93NUMPY"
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
