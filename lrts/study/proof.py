"""Proves Korf's 100 lengths again, because copies with a wrong one are in circulation."""

from pathlib import Path

from lrts import files
from lrts.domains.tiles.patterns import optimal_length
from lrts.errors import InputError
from lrts.formats.boards import KORF_FILE, read_boards
from lrts.formats.rows import csv_line
from lrts.formats.text import read_text
from lrts.study import checksums
from lrts.study.layout import Layout


def write_proof(layout: Layout, boards: Path = KORF_FILE) -> None:
    lines = [csv_line(["instance", "optimal_cost"])]
    for puzzle in read_boards(read_text(boards)):
        stated = puzzle.stated_optimal
        proven = optimal_length(puzzle.start, puzzle.goal, puzzle.shape)
        if proven != stated:
            raise InputError(f"{boards}: instance {puzzle.name} needs {proven} moves, not {stated}")
        lines.append(csv_line([puzzle.name, proven]))
    files.write(layout.proof()[0], "".join(lines))
    checksums.record(layout, layout.proof())
