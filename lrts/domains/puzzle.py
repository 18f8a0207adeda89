"""A sliding-tile puzzle as a Problem."""

import warnings
from collections.abc import Iterable

from lrts.domains import boards, patterns, tiles
from lrts.domains.boards import Board
from lrts.domains.move_tree import move_tree
from lrts.domains.problem import Domain, Problem
from lrts.errors import InputError, LrtsWarning
from lrts.native.primitives import Array


class Puzzle(Problem):
    """A board of up to 16 cells. States are tuples of tiles, row by row, with 0 as the blank.

    `goal` is "first", "last", "snail" or a board. `size`, such as "2x4", is needed unless the
    board is square. A stated `optimal` cost saves the search for it on boards over 9 cells.
    """

    max_depth = 20
    largest_step = 16 * 16
    start: Board

    def __init__(
        self,
        tiles: str | Iterable[int],
        *,
        goal: str | Iterable[int] = "first",
        size: str | tuple[int, int] | None = None,
        optimal: int | None = None,
        name: str = "",
    ) -> None:
        self.name = name
        self.start = boards.parse_board(tiles)
        self.shape = boards.parse_shape(size) if size else boards.shape_of(len(self.start))
        self.goal = boards.goal_board(goal, self.shape)
        self._check(self.start)
        self.stated_optimal = optimal
        self._proven: int | None = None

    def __repr__(self) -> str:
        start, goal = boards.spell(self.start), boards.spell(self.goal)
        return f"Puzzle('{start}', goal='{goal}', size='{self.shape}')"

    def _check(self, board: Board) -> None:
        shape = self.shape
        if len(board) != shape.cells:
            raise InputError(f"a {shape} board has {shape.cells} cells, not {len(board)}")
        if boards.is_solvable(board, self.goal, shape):
            return
        flags = [
            f"--goal {name}"
            for name in boards.GOALS
            if boards.is_solvable(board, boards.goal_board(name, shape), shape)
        ]
        hint = f"; it is solvable with {' or '.join(flags)}" if flags else ""
        raise InputError(f"the board is unsolvable for the goal {boards.spell(self.goal)}{hint}")

    @property
    def _is_small(self) -> bool:
        return self.shape.cells <= tiles.MAX_NUMBERED_CELLS

    @property
    def identity(self) -> str:
        return f"{self.shape}:{boards.spell(self.start)}:{boards.spell(self.goal)}"

    def domain(self, depth: int) -> Domain:
        to_start = tiles.distances_by_bytes(self.shape, self.start)
        if self._is_small and depth == 1:
            return tiles.numbered_tiles(self.shape, self.goal, to_start)
        return tiles.tiles_for(self.shape, self.goal)._replace(to_start=to_start)

    def encode(self, domain: Domain, state: str | Iterable[int]) -> int:
        board = self.start
        if state is not board:
            self._check(board := boards.parse_board(state))
        if isinstance(domain, tiles.NumberedTiles):
            return tiles.number_of(domain.boards, board)
        return tiles.pack(board)

    def decode(self, domain: Domain, state: int) -> Board:
        packed = domain.boards[state] if isinstance(domain, tiles.NumberedTiles) else state
        return tiles.unpack(packed, self.shape.cells)

    def is_goal(self, state: str | Iterable[int]) -> bool:
        return boards.parse_board(state) == self.goal

    def state_count(self, domain: Domain) -> int | None:
        return len(domain.boards) if isinstance(domain, tiles.NumberedTiles) else None

    def states_within(self, depth: int) -> int:
        return 5 if depth == 1 else int(move_tree(self.shape, depth)["size"])

    def move_tree(self, depth: int) -> Array:
        return move_tree(self.shape, depth)["branches"]

    def optimal_steps(self, reached: int | None = None) -> int:
        stated = self.stated_optimal
        if stated is None or self._proven or self._is_small or self._objection(stated, reached):
            return self.prove_optimal(reached)
        return stated

    def _objection(self, stated: int, reached: int | None) -> str:
        estimate = boards.manhattan(self.start, self.goal, self.shape)
        if (stated - estimate) % 2:
            return "has the wrong parity"
        if reached is not None and reached < stated:
            return f"was beaten by a trial of cost {reached}"
        return "is below the Manhattan distance" if stated < estimate else ""

    def prove_optimal(self, reached: int | None = None) -> int:
        """The optimal cost by search, with a warning if the stated one differs."""
        if self._proven is None:
            self._proven = self._search()
            if self.stated_optimal not in (None, self._proven):
                objection = self._objection(self.stated_optimal or 0, reached) or "is wrong"
                warnings.warn(
                    f"instance {self.name or boards.spell(self.start)}: the stated optimum "
                    f"{self.stated_optimal} {objection}; using the proven {self._proven}",
                    LrtsWarning,
                    stacklevel=2,
                )
        return self._proven

    def _search(self) -> int:
        if 1 in self.shape:
            return boards.manhattan(self.start, self.goal, self.shape)
        if self._is_small:
            table = tiles.enumeration(self.shape, self.goal)
            return int(table["optimal"][tiles.number_of(table["boards"], self.start)])
        return patterns.optimal_length(self.start, self.goal, self.shape)


def random_puzzles(
    size: str | tuple[int, int], count: int, *, seed: int, goal: str | Iterable[int] = "first"
) -> list[Puzzle]:
    """Boards uniform over the solvable ones other than the goal. A longer series only adds."""
    shape = boards.parse_shape(size)
    target = boards.goal_board(goal, shape)
    return [
        Puzzle(boards.random_board(shape, target, seed, n), goal=target, size=shape, name=str(n))
        for n in range(1, count + 1)
    ]
