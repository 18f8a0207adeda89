"""Files of sliding-tile boards. `board_layouts` finds the boards; this makes them puzzles."""

from typing import Literal

from lrts.domains.boards import Board, goal_board, parse_board, parse_shape, shape_of
from lrts.domains.puzzle import Puzzle
from lrts.errors import InputError
from lrts.files import PROJECT
from lrts.formats.board_layouts import Entry, find_boards
from lrts.formats.text import Text, read_text

Entries = Literal["tiles", "positions"]
KORF = "korf100"
KORF_FILE = PROJECT / "data" / "korf100.csv"


def korf100() -> list[Puzzle]:
    """The 100 15-puzzles of Korf (1985), with their optimal costs."""
    return read_boards(read_text(KORF_FILE))


def read_boards(
    text: Text, size: str | None = None, goal: str | None = None, entries: Entries | None = None
) -> list[Puzzle]:
    shape = parse_shape(size) if size else None
    puzzles = []
    for number, entry in enumerate(find_boards(text, shape), 1):
        with text.at(entry.line):
            if entry.has_two_readings and entries is None:
                raise InputError(
                    "files with this header are written in two ways; give --entries positions if "
                    "entry t is the position of tile t, or --entries tiles if entry p is the tile "
                    "at position p"
                )
            if shape and entry.shape not in (None, shape):
                raise InputError(f"the board is {entry.shape}, but --size says {shape}")
            puzzles.append(
                _puzzle(entry._replace(shape=entry.shape or shape), number, goal, entries)
            )
    if not puzzles:
        raise InputError(f"{text.name}: it holds no board")
    return puzzles


def _puzzle(entry: Entry, number: int, goal: str | None, entries: Entries | None) -> Puzzle:
    def read(words: list[str]) -> Board:
        board = parse_board(words)
        return tuple(map(board.index, range(len(board)))) if entries == "positions" else board

    shape = parse_shape(entry.shape) if entry.shape else shape_of(len(entry.words))
    if len(entry.words) != shape.cells:
        raise InputError(f"a {shape} board has {shape.cells} tiles, not {len(entry.words)}")
    start = read(entry.words)
    target = read(entry.goal) if entry.goal else goal_board(goal or "first", shape)
    if goal and target != goal_board(goal, shape):
        raise InputError("the file gives a goal, and --goal another")
    name = entry.name or str(number)
    return Puzzle(start, goal=target, size=shape, optimal=entry.optimal, name=name)
