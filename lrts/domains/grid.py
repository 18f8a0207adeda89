"""Grid maps, with the terrain and the moves of the Moving AI benchmarks (Sturtevant 2012)."""

import functools
import hashlib
import operator
import warnings
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from lrts.domains.adjacency import Adjacency, Edges, components, edges_from, shortest
from lrts.domains.problem import Domain, Problem
from lrts.errors import InputError, LrtsWarning
from lrts.native.primitives import Array, vector

Cell = tuple[int, int]

# DIAGONAL / STRAIGHT is a convergent of √2. Sums of the two therefore compare, and tie, exactly
# as the real numbers do while they stay below STRAIGHT · DIAGONAL, which exceeds INFINITE.
STRAIGHT, DIAGONAL = 1_311_738_121, 1_855_077_841
MAX_CELLS = 2048 * 2048
_WALL, _LAND, _WATER = range(3)
TERRAIN = dict.fromkeys("@OT", _WALL) | dict.fromkeys(".GS", _LAND) | {"W": _WATER}
_STEPS = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]


class Grid:
    """A map, as rows of terrain letters. Cells are (x, y): the column, then the row."""

    def __init__(self, rows: Sequence[str], *, neighbours: int = 8) -> None:
        if neighbours not in (4, 8):
            raise InputError(f"a cell has 4 or 8 neighbours, not {neighbours}")
        if isinstance(rows, str):
            rows = rows.split()
        if not (len(rows) and all(isinstance(row, str) and row for row in rows)):
            raise InputError("a map needs rows, each a string of terrain letters")
        self.width, self.height, self.neighbours = len(rows[0]), len(rows), neighbours
        check_size(self.width, self.height)
        for y, row in enumerate(rows):
            if fault := row_fault(row, self.width):
                raise InputError(f"row {y} of the map {fault}")
        kinds = "".join(rows).translate({ord(letter): kind for letter, kind in TERRAIN.items()})
        self._terrain = np.frombuffer(kinds.encode(), np.uint8).reshape(self.height, self.width)
        self.passable: Array = self._terrain != _WALL
        self.ys, self.xs = np.nonzero(self.passable)
        self._numbers = np.full(self.passable.shape, -1, np.int32)
        self._numbers[self.passable] = np.arange(len(self.xs))
        self.checksum = hashlib.sha256(f"{self.width}:{neighbours}:{kinds}".encode()).hexdigest()

    @functools.cached_property
    def links(self) -> Edges:
        terrain, numbers = np.pad(self._terrain, 1), np.pad(self._numbers, 1)
        xs, ys = self.xs + 1, self.ys + 1
        steps = _STEPS[: self.neighbours]

        def is_open(dx: int, dy: int) -> Array:
            return np.asarray(terrain[ys + dy, xs + dx] == terrain[ys, xs])

        allowed = np.stack([is_open(x, y) & is_open(x, 0) & is_open(0, y) for x, y in steps], 1)
        targets = np.stack([numbers[ys + dy, xs + dx] for dx, dy in steps], 1)
        costs = np.broadcast_to(
            [DIAGONAL if x and y else STRAIGHT for x, y in steps], allowed.shape
        )
        return edges_from(allowed.sum(axis=1), targets[allowed], costs[allowed])

    @functools.cached_property
    def components(self) -> Array:
        return components(self.links)

    def number(self, cell: Cell, role: str = "cell") -> int:
        try:
            x, y = map(operator.index, cell)
        except (TypeError, ValueError):
            raise InputError(f"the {role} {cell!r} is not a pair of whole numbers") from None
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise InputError(f"the {role} {x},{y} is off the {self.width}x{self.height} map")
        if not self.passable[y, x]:
            raise InputError(f"the {role} {x},{y} is on a wall")
        return int(self._numbers[y, x])

    def cell(self, number: int) -> Cell:
        return int(self.xs[number]), int(self.ys[number])

    def distances(self, cell: Cell) -> Array:
        """From each passable cell to `cell` on an empty map: octile, or Manhattan."""
        dx, dy = abs(self.xs - cell[0]), abs(self.ys - cell[1])
        saving = 2 * STRAIGHT - DIAGONAL if self.neighbours == 8 else 0
        return np.asarray(STRAIGHT * (dx + dy) - saving * np.minimum(dx, dy))


def check_size(width: int, height: int) -> None:
    if width * height > MAX_CELLS:
        raise InputError(f"a {width}x{height} map is over the limit of {MAX_CELLS:,} cells")


def row_fault(row: str, width: int) -> str:
    if unknown := set(row) - set(TERRAIN):
        return f"holds {min(unknown)!r}, which is none of the terrain letters {''.join(TERRAIN)}"
    return f"has {len(row)} cells, not {width}" if len(row) != width else ""


class GridProblem(Problem):
    """A walk between two cells. A stated `optimal` cost is only checked, never relied on."""

    unit = STRAIGHT

    def __init__(
        self, grid: Grid, start: Cell, goal: Cell, *, optimal: Decimal | None = None, name: str = ""
    ) -> None:
        first, last = grid.number(start, "start"), grid.number(goal, "goal")
        self.grid, self.start, self.goal, self.name = grid, grid.cell(first), grid.cell(last), name
        if grid.components[first] != grid.components[last]:
            raise InputError(f"the goal {_spell(goal)} cannot be reached from {_spell(start)}")
        self.largest_step = STRAIGHT * (grid.width + grid.height)
        self._stated = optimal
        self._optimal: int | None = None

    @property
    def identity(self) -> str:
        return f"{self.grid.checksum}:{_spell(self.start)}:{_spell(self.goal)}"

    def domain(self, depth: int) -> Adjacency:
        to_goal, to_start = self.grid.distances(self.goal), self.grid.distances(self.start)
        goals = vector(to_goal == 0, np.int8)
        return Adjacency(self.grid.links, goals, vector(to_goal), vector(to_start))

    def encode(self, domain: Domain, state: Cell) -> int:
        return self.grid.number(state)

    def decode(self, domain: Domain, state: int) -> Cell:
        return self.grid.cell(state)

    def is_goal(self, state: Cell) -> bool:
        return tuple(state) == self.goal

    def state_count(self, domain: Domain) -> int:
        return len(self.grid.xs)

    def states_within(self, depth: int) -> int:
        return min((2 * depth + 1) ** 2, len(self.grid.xs))

    def optimal_steps(self, reached: int | None = None) -> int:
        if self._optimal is None:
            self._optimal = shortest(self.domain(1), self.grid.number(self.start))
            cost = self._optimal / STRAIGHT
            # Published lengths are rounded, to two decimals or to six digits.
            if self._stated is not None and abs(cost - float(self._stated)) > 0.01 + 1e-5 * cost:
                message = f"the stated optimum {self._stated} is wrong; using the proven {cost:.5f}"
                warnings.warn(f"instance {self.name}: {message}", LrtsWarning, stacklevel=2)
        return self._optimal


def _spell(cell: Cell) -> str:
    return f"{cell[0]},{cell[1]}"
