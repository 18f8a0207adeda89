"""Rows out, as CSV or for a terminal. A name from a user's file stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence


def printable(text: str) -> str:
    """Text with its control characters spelt out, so that it cannot steer a terminal."""
    return "".join(c if c.isprintable() or c == "\xa0" else ascii(c)[1:-1] for c in text)


def cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        is_formula = value.startswith(("=", "+", "-", "@")) and not re.fullmatch(r"-[0-9.]+", value)
        return "'" * is_formula + printable(value)
    return str(value)


def csv_line(values: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(cell, values))
    return line.getvalue()


def aligned(rows: Sequence[Sequence[str]], sides: str) -> str:
    """Rows as columns of plain text; `sides` has a < or > for each column."""
    rows = [[printable(text) for text in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    return "\n".join(layout.format(*row).rstrip() for row in rows)
