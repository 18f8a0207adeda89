"""Rows as a Markdown table."""

import re


def markdown(rows: list[list[str]], sides: str = "") -> str:
    """`sides` has a < or > for each column; by default only the first is set to the left."""
    rule = [":--" if side == "<" else "--:" for side in sides or "<" + ">" * (len(rows[0]) - 1)]
    escaped = [[re.sub(r"([\\|*_$<\[])", r"\\\1", cell) for cell in row] for row in rows]
    return "".join(f"| {' | '.join(row)} |\n" for row in [escaped[0], rule, *escaped[1:]])
