"""Tables with a header, whatever their delimiter and whatever title stands above them."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from lrts.formats.text import Text, is_comment, is_empty

_DELIMITERS = ",;\t| "
_TITLE_LINES = 100


@dataclass(frozen=True)
class Table:
    text: Text
    line: int
    delimiter: str
    header: list[str]
    """In lower case, with underscores between words."""

    def column(self, pattern: str) -> int | None:
        """The one column whose name matches."""
        found = [index for index, name in enumerate(self.header) if re.fullmatch(pattern, name)]
        if len(found) > 1:
            names = " and ".join(repr(self.header[index]) for index in found[:2])
            raise self.text.error(self.line, f"the columns {names} mean the same; keep one")
        return found[0] if found else None

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Numbered rows, without the empty cells that spreadsheets leave beyond the header."""
        width = len(self.header)
        reader = _reader(self.text.lines[self.line :], self.delimiter)
        while True:
            number = self.line + reader.line_num + 1
            try:
                cells = [cell.strip() for cell in next(reader)]
            except StopIteration:
                return
            except csv.Error as error:
                raise self.text.error(number, f"the row is not valid CSV: {error}") from None
            line = self.text.lines[number - 1]
            while len(cells) > width and not cells[-1]:
                cells.pop()
            named_like_comment = len(cells) == width > 1 and not re.match(r"\s*\W+\s", line)
            if not is_empty(line) and (named_like_comment or not is_comment(line)):
                yield number, cells


def _reader(lines: list[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = [" ".join(line.split()) for line in lines]
    rows = (line.rstrip(" ") + "\n" for line in lines)
    return csv.reader(rows, delimiter=delimiter, skipinitialspace=True)


def find_table(text: Text, is_header: Callable[[list[str], str], bool]) -> Table | None:
    """The table under the first line whose names and delimiter `is_header` accepts."""
    for number, line in enumerate(text.lines[:_TITLE_LINES], 1):
        if len(line) > 10_000 or is_comment(line):
            continue
        for delimiter in [mark for mark in _DELIMITERS if mark in line.strip()] or [","]:
            cells: list[str] = next(_reader([line], delimiter), [])
            header = [re.sub(r"\W+", "_", cell.lower()).strip("_") for cell in cells]
            while header and not header[-1]:
                header.pop()
            if is_header(header, delimiter):
                return Table(text, number, delimiter, header)
    return None
