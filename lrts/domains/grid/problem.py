"""Grid maps, with the terrain and the moves of the Moving AI benchmarks (Sturtevant 2012)."""

import copy
import functools
import hashlib
import operator
import warnings
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from lrts.domains.grid.terrain import terrain_of
from lrts.domains.offline import components, shortest
from lrts.domains.problem import Problem
from lrts.errors import InputError, LrtsWarning, NoPath, expecting
from lrts.jit import compiler
from lrts.jit.primitives import Array, fixed, vector
from lrts.kernel.domains import Domain
from lrts.kernel.domains.grid import (
    DIAGONAL,
    LAND,
    STEPS,
    STRAIGHT,
    WALL,
    GridDomain,
    GridMap,
    Sensor,
    update_all_moves,
)

_OPEN = [[way for way in range(8) if exits >> way & 1] for exits in range(256)]
_DEGREES = fixed([*map(len, _OPEN)], np.int8)
_WAYS = fixed([ways + [0] * (8 - len(ways)) for ways in _OPEN], np.int8)
_COSTS = fixed([DIAGONAL if dx and dy else STRAIGHT for dx, dy in STEPS])


Cell = tuple[int, int]


class Grid:
    """A map of free cells and walls.

    A cell is ``(x, y)``: its column, and then its row. A straight move costs 1. A diagonal move
    costs √2, and may not cut a corner.

    Parameters
    ----------
    rows : str, list of str or array_like
        The map. In text, ``.``, ``G`` and ``S`` are land, ``#``, ``@``, ``O`` and ``T`` are walls,
        and ``W`` is water, which connects only to water. In an array indexed ``[y, x]``, 0 is free
        and anything else is a wall.
    neighbours : {8, 4}, default 8
        Pass 4 to forbid diagonal moves.

    Attributes
    ----------
    width, height : int
        The number of columns and of rows.
    passable : numpy.ndarray of bool
        Whether each cell is free, indexed ``[y, x]``.

    Examples
    --------
    >>> grid = lrts.Grid(["..#.", "...."])
    >>> grid.width, grid.height
    (4, 2)
    """

    def __init__(self, rows: Iterable[Any] | Array, *, neighbours: int = 8) -> None:
        if not (hasattr(neighbours, "__index__") and neighbours in (4, 8)):
            raise InputError(f"a cell has 4 or 8 neighbours, not {neighbours!r}")
        terrain, self.neighbours = terrain_of(rows), neighbours
        self.height, self.width = map(int, terrain.shape)
        self.passable: Array = terrain != WALL
        header = f"{self.width}:{neighbours}:".encode()
        self.checksum = hashlib.sha256(header + terrain.tobytes()).hexdigest()
        self._shift = (self.width - 1).bit_length()
        self.terrain = np.pad(terrain, ((0, 0), (0, (1 << self._shift) - self.width))).ravel()
        self.state_count = len(self.terrain)
        self.exits = self._exits_on(self.terrain)

    def _exits_on(self, terrain: Array) -> Array:
        exits = np.zeros_like(terrain)
        compiler.call(update_all_moves, self.grid_map(terrain, exits))
        return exits

    @functools.cached_property
    def exits_if_empty(self) -> Array:
        """The legal moves of each cell on a map of this size with no walls."""
        return self._exits_on(np.full_like(self.terrain, LAND))

    def grid_map(self, terrain: Array, exits: Array) -> GridMap:
        """Wrap a map of this size for compiled code.

        Parameters
        ----------
        terrain : numpy.ndarray
            The kind of each cell.
        exits : numpy.ndarray
            The legal moves of each cell.

        Returns
        -------
        GridMap
            A view that shares both arrays.
        """
        vectors = vector(terrain, np.uint8), vector(exits, np.uint8)
        return GridMap(*vectors, self.width, self.height, self._shift, int(self.neighbours))

    def domain(self, start: int, goal: int, exits: Array | None = None) -> GridDomain:
        """Build the integer form of a problem on this map.

        Parameters
        ----------
        start, goal : int
            Two cells, as `number` gives them.
        exits : numpy.ndarray, optional
            The legal moves of each cell, if they differ from this map's.

        Returns
        -------
        GridDomain
            The states, moves and initial heuristic.
        """
        saving = 2 * STRAIGHT - DIAGONAL if self.neighbours == 8 else 0
        offsets = fixed([(dy << self._shift) + dx for dx, dy in STEPS])
        exits = self.exits if exits is None else exits
        return GridDomain(
            vector(exits, np.uint8),
            self._shift,
            saving,
            start,
            goal,
            offsets,
            _COSTS,
            _DEGREES,
            _WAYS,
        )

    @functools.cached_property
    def components(self) -> Array:
        """A label for each cell, which it shares with just the cells that it can reach."""
        return components(self.domain(0, 0), self.state_count)

    def number(self, cell: Cell, role: str = "cell", may_be_wall: bool = False) -> int:
        """Turn a cell into a state of the domain.

        Parameters
        ----------
        cell : (int, int)
            The cell.
        role : str, optional
            What to call the cell in an error.
        may_be_wall : bool, default False
            Whether to accept a wall.

        Returns
        -------
        int
            The state.
        """
        try:
            x, y = map(operator.index, cell)
        except (TypeError, ValueError):
            raise InputError(f"the {role} {cell!r} is not a pair of whole numbers") from None
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise InputError(f"the {role} {x},{y} is off the {self.width}x{self.height} map")
        if not (may_be_wall or self.passable[y, x]):
            raise NoPath(f"the {role} {x},{y} is on a wall")
        return y << self._shift | x

    def cell(self, number: Any) -> tuple[Any, Any]:
        """Turn a state of the domain into a cell.

        Parameters
        ----------
        number : int or numpy.ndarray
            One state, or several.

        Returns
        -------
        tuple
            The column and the row.
        """
        return number & (1 << self._shift) - 1, number >> self._shift


class GridProblem(Problem):
    """A walk between two cells of a map.

    A state is a cell ``(x, y)``. The heuristic is the octile distance, or the Manhattan distance on
    a map with four neighbours.

    Parameters
    ----------
    grid : Grid, list of str or array_like
        The map, or the rows to make one from.
    start, goal : (int, int)
        Two free cells with a path between them.
    optimal : float, optional
        A published optimal cost. It is only checked, with a warning if it is wrong.
    name : str, optional
        The problem's name in results.
    sight : int, optional
        Makes the terrain unknown. The agent then believes that a cell is free until it has come
        within this many columns and rows of it.

    Examples
    --------
    >>> room = lrts.GridProblem(["..#.", "..#.", "...."], (0, 0), (3, 0))
    >>> lrts.run(room, "LSS-LRTA", lookahead=10).path
    [(0, 0), (1, 1), (1, 2), (2, 2), (3, 2), (3, 1), (3, 0)]
    """

    unit = STRAIGHT

    def __init__(
        self,
        grid: Grid,
        start: Cell,
        goal: Cell,
        *,
        optimal: Decimal | None = None,
        name: str = "",
        sight: int | None = None,
    ) -> None:
        self.sight = checked_sight(sight)
        self.grid = grid = grid if isinstance(grid, Grid) else Grid(grid)
        self._ends = first, last = grid.number(start, "start"), grid.number(goal, "goal")
        self.start, self.goal, self.name = grid.cell(first), grid.cell(last), name
        if grid.components[first] != grid.components[last]:
            raise NoPath(
                f"the goal {_spell(self.goal)} cannot be reached from {_spell(self.start)}"
            )
        self.max_scaled_cost = STRAIGHT * (grid.width + grid.height)
        with expecting("the optimal cost as a number"):
            self._stated = None if optimal is None else float(optimal)
        self._optimal: int | None = None

    @property
    def identity(self) -> str:
        known = f"{self.grid.checksum}:{_spell(self.start)}:{_spell(self.goal)}"
        return f"{known}:sight {self.sight}" if self.sight else known

    @property
    def free(self) -> int:
        """The terrain that the agent moves on: that of the start."""
        return int(self.grid.terrain[self._ends[0]])

    def domain(self, depth: int) -> GridDomain:
        return self.grid.domain(
            *self._ends, self.grid.exits_if_empty.copy() if self.sight else None
        )

    def sensor(self, domain: Domain) -> Sensor | None:
        if not (self.sight and isinstance(domain, GridDomain)):
            return None
        grid, radius = self.grid, min(self.sight, self.grid.state_count)
        belief = grid.grid_map(np.full_like(grid.terrain, self.free), np.asarray(domain.exits))
        return Sensor(vector(grid.terrain, np.uint8), belief, self.free, radius)

    def encode(self, domain: Domain, state: Cell) -> int:
        return self.grid.number(state, may_be_wall=bool(self.sight))

    def decode(self, domain: Domain, state: int) -> Cell:
        return self.grid.cell(state)

    def _with_goal(self, goal: int) -> "GridProblem":
        """Copy the problem for a stepper, which checks the goal against the map as it now is."""
        other = copy.copy(self)
        vars(other).update(goal=self.grid.cell(goal), _ends=(self._ends[0], goal))
        other._optimal = other._stated = None
        return other

    def is_goal(self, state: Cell) -> bool:
        return tuple(state) == self.goal

    def state_count(self, domain: Domain) -> int:
        return self.grid.state_count

    def states_within(self, depth: int) -> int:
        return min((2 * depth + 1) ** 2, self.grid.state_count)

    def scaled_optimum(self, reached: int | None = None) -> int:
        if self._optimal is None:
            self._optimal = shortest(
                self.grid.domain(*self._ends), self.grid.state_count, self._ends[0]
            )
            cost = self._optimal / STRAIGHT
            # Published lengths are rounded, to two decimals or to six digits.
            if self._stated is not None and abs(cost - self._stated) > 0.01 + 1e-5 * cost:
                message = (
                    f"the stated optimum {self._stated:.10g} is wrong; using the proven {cost:.5f}"
                )
                warnings.warn(f"instance {self.name}: {message}", LrtsWarning, stacklevel=2)
        return self._optimal


def checked_sight(sight: int | None) -> int | None:
    if sight is not None and (
        isinstance(sight, bool) or not hasattr(sight, "__index__") or sight < 1
    ):
        raise InputError(f"the sight must be a whole number from 1 up, not {sight!r}")
    return sight and operator.index(sight)


def _spell(cell: Cell) -> str:
    return f"{cell[0]},{cell[1]}"
