"""Files of sliding-tile boards. `board_layouts` finds the boards; this makes them puzzles."""

from typing import Literal

from lrts.domains.tiles.boards import Board, Shape, goal_board, parse_board, parse_shape, shape_of
from lrts.domains.tiles.puzzle import Puzzle
from lrts.errors import InputError
from lrts.files import PROJECT
from lrts.formats.board_json import is_json, json_boards
from lrts.formats.board_layouts import Entry, find_boards
from lrts.formats.text import Text, read_text

Entries = Literal["tiles", "positions"]
KORF = "korf100"
KORF_FILE = PROJECT / "data" / "korf100.csv"


def korf100() -> list[Puzzle]:
    """Load the 100 instances of the 15-puzzle that Korf published in 1985.

    Returns
    -------
    list of Puzzle
        The instances in Korf's order, with their optimal costs.

    Examples
    --------
    >>> sum(puzzle.optimal_cost for puzzle in lrts.korf100())
    5305
    """
    return read_boards(read_text(KORF_FILE))


def read_boards(
    text: Text, size: str | None = None, goal: str | None = None, entries: Entries | None = None
) -> list[Puzzle]:
    shape = parse_shape(size) if size else None
    puzzles = []
    found = json_boards(text) if is_json(text) else find_boards(text, shape)
    for number, entry in enumerate(found, 1):
        try:
            puzzles.append(_puzzle(entry, number, shape, goal, entries))
        except InputError as error:
            place = f"line {entry.line}" if entry.line else f"board {number}"
            raise InputError(f"{text.name}, {place}: {error}") from None
    if not puzzles:
        raise InputError(f"{text.name}: it holds no board")
    return puzzles


def _puzzle(
    entry: Entry, number: int, shape: Shape | None, goal: str | None, entries: Entries | None
) -> Puzzle:
    if entry.has_two_readings and entries is None:
        raise InputError(
            "files with this header are written in two ways; give --entries positions if "
            "entry t is the position of tile t, or --entries tiles if entry p is the tile "
            "at position p"
        )
    if shape and entry.shape not in (None, shape):
        raise InputError(f"the board is {entry.shape}, but --size says {shape}")
    size = parse_shape(entry.shape) if entry.shape else shape
    if size and len(entry.tokens) != size.cells:
        raise InputError(f"a {size} board has {size.cells} tiles, not {len(entry.tokens)}")
    known = size or shape_of(len(entry.tokens))
    start = _inverted(entry.tokens) if entries == "positions" else entry.tokens
    target: str | Board = goal or "first"
    if entry.goal:
        target = _inverted(entry.goal) if entries == "positions" else parse_board(entry.goal)
        if goal and target != goal_board(goal, known):
            raise InputError("the file gives a goal, and --goal another")
    name = entry.name or str(number)
    return Puzzle(start, goal=target, size=size, optimal=entry.optimal, name=name)


def _inverted(tokens: list[str]) -> Board:
    positions = parse_board(tokens)
    return tuple(map(positions.index, range(len(positions))))
