"""A sliding-tile puzzle as a Problem."""

import warnings
from numbers import Real

from lrts.domains.problem import Problem
from lrts.domains.tiles import boards, encoding, patterns
from lrts.domains.tiles.boards import Board, BoardLike
from lrts.domains.tiles.move_tree import move_tree
from lrts.errors import InputError, LrtsWarning
from lrts.jit.primitives import Array
from lrts.kernel.domains import Domain
from lrts.kernel.domains.tiles import MAX_NUMBERED_CELLS, NUMBER, NumberedTileDomain


class Puzzle(Problem):
    """A sliding-tile puzzle of up to 16 cells, with the Manhattan distance as its heuristic.

    A state is a tuple of the tiles, row by row, with 0 for the blank. Every move costs 1.

    Parameters
    ----------
    tiles : str or array_like
        The start, as text, as a flat list, or as rows.
    goal : {"first", "last", "snail"} or array_like, default "first"
        The goal configuration: the blank first, the blank last, a clockwise spiral, or any board.
    size : str or (int, int), optional
        Rows by columns, such as ``"2x4"``. It is needed only for a rectangle that is given flat.
    optimal : int, optional
        The optimal cost, if you know it. On more than 9 cells, that saves the search for it.
    name : str, optional
        The problem's name in results.

    Examples
    --------
    >>> lrts.Puzzle("7 2 4 5 0 6 8 3 1").optimal_cost
    26
    >>> lrts.Puzzle([[1, 2, 3], [4, 0, 5]], goal="last").optimal_cost
    1
    """

    max_depth = 20
    max_scaled_cost = 16 * 16
    number_mask = NUMBER
    start: Board

    def __init__(
        self,
        tiles: BoardLike,
        *,
        goal: BoardLike = "first",
        size: str | tuple[int, int] | None = None,
        optimal: int | None = None,
        name: str = "",
    ) -> None:
        self.name = name
        tiles, rows = (tiles, None) if isinstance(tiles, str) else boards.flattened(tiles)
        self.start = boards.parse_board(tiles)
        given = rows if size is None or size == "" else size
        self.shape = (
            boards.parse_shape(given) if given is not None else boards.shape_of(len(self.start))
        )
        if rows and rows != self.shape and 1 not in rows:
            raise InputError(f"the board is {rows}, but its size says {self.shape}")
        if not (optimal is None or (isinstance(optimal, Real) and optimal % 1 == 0)):
            raise InputError(f"the optimal cost {optimal!r} is not a whole number")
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
        return len(self.start) <= MAX_NUMBERED_CELLS

    @property
    def identity(self) -> str:
        return f"{self.shape}:{boards.spell(self.start)}:{boards.spell(self.goal)}"

    @property
    def space_key(self) -> str:
        return str(self.shape)

    @property
    def goal_key(self) -> Board:
        return self.goal

    def domain(self, depth: int) -> Domain:
        if self._is_small and depth == 1:
            start = encoding.numbered_state(self.shape, self.goal, self.start)
            return encoding.numbered_tiles(self.shape, self.goal).starting_at(start)
        to_start = encoding.distances_by_bytes(self.shape, self.start)
        return encoding.tiles_for(self.shape, self.goal)._replace(to_start=to_start)

    def encode(self, domain: Domain, state: BoardLike) -> int:
        board = self.start
        if state is not board:
            self._check(board := boards.parse_board(state))
        if isinstance(domain, NumberedTileDomain):
            return encoding.numbered_state(self.shape, self.goal, board)
        return encoding.pack(board)

    def decode(self, domain: Domain, state: int) -> Board:
        if isinstance(domain, NumberedTileDomain):
            state = domain.boards[state & NUMBER]
        return encoding.unpack(state, self.shape.cells)

    def is_goal(self, state: BoardLike) -> bool:
        return boards.parse_board(state) == self.goal

    def state_count(self, domain: Domain) -> int | None:
        return len(domain.boards) if isinstance(domain, NumberedTileDomain) else None

    def states_within(self, depth: int) -> int:
        return 5 if depth == 1 else int(move_tree(self.shape, depth)["size"])

    def move_tree(self, depth: int) -> Array:
        return move_tree(self.shape, depth)["branches"]

    def scaled_optimum(self, reached: int | None = None) -> int:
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
        """Find the optimal cost by search, and warn if the stated one differs.

        Parameters
        ----------
        reached : int, optional
            The cost of a known path, which the warning mentions if it beats the stated optimum.

        Returns
        -------
        int
            The fewest moves to the goal.
        """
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
            number = encoding.numbered_state(self.shape, self.goal, self.start) & NUMBER
            return int(encoding.enumeration(self.shape, self.goal)["optimal"][number])
        return patterns.optimal_length(self.start, self.goal, self.shape)


def random_puzzles(
    size: str | tuple[int, int], count: int, *, seed: int, goal: BoardLike = "first"
) -> list[Puzzle]:
    """Draw puzzles uniformly from the solvable ones, other than the goal itself.

    Parameters
    ----------
    size : str or (int, int)
        Rows by columns, such as ``"3x3"``.
    count : int
        The number of puzzles. A larger count only adds to the end of the list.
    seed : int
        Decides the puzzles.
    goal : {"first", "last", "snail"} or array_like, default "first"
        The goal configuration: the blank first, the blank last, a clockwise spiral, or any board.

    Returns
    -------
    list of Puzzle
        The puzzles, named ``"1"``, ``"2"`` and so on.

    Examples
    --------
    >>> [puzzle.optimal_cost for puzzle in lrts.random_puzzles("3x3", 3, seed=1)]
    [25, 25, 23]
    """
    if not all(hasattr(each, "__index__") for each in (count, seed)):
        raise InputError(
            f"the count and the seed must be whole numbers, not {count!r} and {seed!r}"
        )
    shape = boards.parse_shape(size)
    target = boards.goal_board(goal, shape)
    return [
        Puzzle(boards.random_board(shape, target, seed, n), goal=target, size=shape, name=str(n))
        for n in range(1, count + 1)
    ]
