"""What a stepped agent knows of its problem, and how that may change between its decisions."""

from collections.abc import Iterable
from enum import IntEnum
from typing import Any

import numpy as np

from lrts.domains.custom import CustomProblem
from lrts.domains.graph.problem import GraphProblem
from lrts.domains.grid.problem import GridProblem
from lrts.domains.lazy import LazyDomain
from lrts.domains.problem import Problem
from lrts.errors import InputError, NoPath, expecting
from lrts.jit import compiler
from lrts.jit.primitives import INFINITE, Array, buffer, sparse_zeros, vector, zeros
from lrts.kernel.domains import Domain
from lrts.kernel.domains.grid import WALL, GridDomain, GridMap, Sensor, change_all
from lrts.kernel.offline import GAVE_UP, greedy_search, offline_astar

_NEARBY = 2_000  # states to search for the way from a new goal to the old one
_SMALL = 1_024  # cells, which the interpreter searches in a few milliseconds


class Change(IntEnum):
    """How far a change puts in doubt what the agent has learned."""

    NONE = 0
    CLOSED = 1  # costs only rose, so h is still admissible
    OPENED = 2  # a way may have opened, so h may overestimate
    NEW_GOAL = 3


class Environment:
    """An environment that never changes, such as a puzzle."""

    has_news = False
    """Whether it has been told of a change since the last decision."""

    def __init__(self, problem: Problem, domain: Domain, sensor: Sensor | None) -> None:
        self._problem, self.domain, self.sensor = problem, domain, sensor

    def compile_helpers(self) -> None:
        """Compile now what later calls need, so that they neither wait nor crawl."""

    def locate(self, state: Any) -> int:
        return self._problem.encode(self.domain, state)

    def look_for_changes(self, here: int) -> Change:
        """Notice what has changed without a call of `observe`."""
        return Change.NONE

    def check_path(self, here: int, has_walked_here: bool) -> None:
        """Raise NoPath if no goal can be reached. Search only where that is in doubt."""

    def observe(self, blocked: Iterable[Any], free: Iterable[Any], costs: Any) -> Change:
        raise InputError("only a grid or a class of your own can change")

    def rescaled(self, costs: Any) -> Problem | None:
        """Return the problem on a scale that can hold these costs, if this one cannot."""
        return None

    def with_goal(self, goal: Any) -> tuple[Problem, int]:
        """Return the problem with a new goal, and the cost from that to the old (or INFINITE)."""
        raise InputError("only a grid, a graph or a class of your own can take a new goal")

    def _distance_to_goal(self, state: int) -> int:
        """Search in the interpreter, as compiling would be a stall, and so only nearby."""
        distance = offline_astar(self.domain, state, buffer(None), _NEARBY)
        return INFINITE if distance == GAVE_UP else distance

    def excuses_a_fault(self, here: int) -> bool:
        """Tell whether anything has changed since this was last asked, so that a plan may fail."""
        return False

    def snapshot(self) -> Any:
        return None

    def restore(self, snapshot: Any) -> None:
        pass


class GraphEnvironment(Environment):
    """A graph. Its edges never change, but the agent may be put where no goal can be reached."""

    _problem: GraphProblem

    def check_path(self, here: int, has_walked_here: bool) -> None:
        if not self._problem._reaches_goal[here]:
            raise NoPath(f"no goal can be reached from {self._problem.decode(self.domain, here)!r}")

    def with_goal(self, goal: Any) -> tuple[Problem, int]:
        problem, goals = self._problem, self._problem._listed(goal)
        if not goals:
            raise InputError("there must be a goal")
        ends = [problem._number(each, "goal") for each in goals]
        distances = [self._distance_to_goal(end) for end in ends]
        distance = max(distances)
        return problem._with_goals(goals, distance), distance


class CustomEnvironment(Environment):
    """A user's class, which is asked for its moves afresh at each decision."""

    _problem: CustomProblem
    domain: LazyDomain
    _was_told = False  # of any change, ever
    _is_stale = False
    _unchecked = 0  # decisions since a goal was last known to be within reach

    def look_for_changes(self, here: int) -> Change:
        domain = self.domain
        domain.refresh()
        if domain.has_new_goal(here):
            domain.ask_again()
            self._is_stale = True
            return Change.NEW_GOAL
        if not domain.is_goal(here):
            domain.edges(here)
        has_changed, domain.has_changed = domain.has_changed, False
        self._is_stale |= has_changed
        return Change.OPENED if has_changed else Change.NONE

    def check_path(self, here: int, has_walked_here: bool) -> None:
        state, known = self.domain.states[here], len(self.domain.states)
        self._unchecked = self._unchecked + 1 if has_walked_here else 0
        if self.has_news or (self._was_told and not has_walked_here):
            self._problem.search(state)
        elif self._unchecked > 100 + 10 * known:  # it keeps to states that it knows: is it shut in?
            self._problem.search(state, 2 * known)
            self._unchecked = 0
        self.has_news = False

    def observe(self, blocked: Iterable[Any], free: Iterable[Any], costs: Any) -> Change:
        with expecting("no cells"):
            cells = [*blocked, *free, *(costs or ())]
        if cells:
            raise InputError(
                "cells are for a grid; change your class, then call observe() with none"
            )
        self.has_news = self._was_told = True
        return Change.OPENED

    def with_goal(self, goal: Any) -> tuple[Problem, int]:
        distance = self.domain.aim_at(goal, _NEARBY)
        self.has_news = self._was_told = True
        return self._problem, distance

    def excuses_a_fault(self, here: int) -> bool:
        self._problem.search(self.domain.states[here])  # an agent that is shut in is not to blame
        is_stale = self._is_stale or self.domain.has_changed
        self._is_stale = self.domain.has_changed = False
        return is_stale

    def snapshot(self) -> Any:
        return self.has_news, self._was_told, self._is_stale, self._unchecked

    def restore(self, snapshot: Any) -> None:
        if snapshot:
            self.has_news, self._was_told, self._is_stale, self._unchecked = snapshot


class GridEnvironment(Environment):
    """A map. It shares the grid's arrays until it is first told of a change."""

    _problem: GridProblem
    domain: GridDomain

    def __init__(self, problem: GridProblem, domain: GridDomain, sensor: Sensor | None) -> None:
        super().__init__(problem, domain, sensor)
        self._grid = grid = problem.grid
        self._truth = grid._true_map()
        self._is_own = self._is_stale = self._may_be_shut_in = False

    def compile_helpers(self) -> None:
        if self._grid.state_count > _SMALL:
            compiler.ready(change_all, self._truth, zeros(0), WALL)
            compiler.ready(greedy_search, self.domain, 0, zeros(0, np.uint8))

    def locate(self, state: Any, role: str = "cell") -> int:
        here = self._grid.number(state, role, may_be_wall=True)
        if self._truth.terrain[here] == WALL:
            raise NoPath("the {} {},{} is on a wall".format(role, *self._grid.cell(here)))
        return here

    def check_path(self, here: int, has_walked_here: bool) -> None:
        grid, goal = self._grid, self.domain.goal
        if not self._is_own:
            self._may_be_shut_in = grid.components[here] != grid.components[goal]
        elif self._may_be_shut_in or not has_walked_here:
            truth = self.domain._replace(exits=self._truth.exits)
            seen = sparse_zeros(grid.state_count, np.uint8)
            self._may_be_shut_in = not compiler.at_once(greedy_search, truth, here, seen)
        if self._may_be_shut_in:
            ends = *grid.cell(goal), *grid.cell(here)
            raise NoPath("the goal {},{} has been walled off from {},{}".format(*ends))
        self.has_news = False

    def observe(self, blocked: Iterable[Any], free: Iterable[Any], costs: Any) -> Change:
        walls, floors = self._numbers(blocked), self._numbers(free)
        if len(floors) and len(both := np.intersect1d(walls, floors)):
            cell = self._grid.cell(both[0])
            raise InputError("the cell {},{} is both blocked and free".format(*cell))
        cells, values = self._cost_arrays(costs)
        return max(self._change(walls, floors), self._change_costs(cells, values))

    def _cost_arrays(self, costs: Any) -> tuple[Array, Array]:
        with expecting("costs as a mapping from cells to numbers"):
            pairs = dict(costs or {})
            cells, values = self._numbers(pairs), np.array([*pairs.values()], float)
        for cell, value in zip(pairs, values, strict=True):
            if value == np.inf:
                raise InputError(f"the cell {cell} has an infinite cost; pass a wall as `blocked`")
            if not value > 0:
                raise InputError(f"the cell {cell} costs {value:g}, which is not a positive cost")
        return cells, values

    def rescaled(self, costs: Any) -> Problem | None:
        (cells, values), known = self._cost_arrays(costs), self._grid.cell_costs
        if all(known.scale(value) if known else value == 1 for value in values):
            return None
        every = np.ones(self._grid.state_count)
        if known:
            every = np.asarray(self._truth.cell_costs) / known.unit
        every[cells] = values
        return self._problem._with_costs(self._grid._by_cell(every))

    def _change_costs(self, cells: Array, values: Array) -> Change:
        change, known = Change.NONE, self._grid.cell_costs
        if known and len(cells):
            scaled = np.clip(np.rint(values * known.unit), known.least, known.greatest)
            for grid_map in self._private():
                costs = np.asarray(grid_map.cell_costs)
                if (scaled != costs[cells]).any():
                    has_fallen = (scaled < costs[cells]).any()
                    change = max(change, Change.OPENED if has_fallen else Change.CLOSED)
                costs[cells] = scaled
        self._is_stale |= change is not Change.NONE
        return change

    def _change(self, walls: Array, floors: Array) -> Change:
        self._take_a_copy()
        closed = opened = 0
        for grid_map in self._private():
            closed += compiler.at_once(change_all, grid_map, vector(walls), WALL)
            opened += compiler.at_once(change_all, grid_map, vector(floors), self._problem.free)
        self.has_news = True
        self._is_stale |= closed + opened > 0
        self._may_be_shut_in |= closed + opened > 0
        if opened:
            return Change.OPENED
        return Change.CLOSED if closed else Change.NONE

    def _numbers(self, cells: Iterable[Any]) -> Array:
        with expecting("a list of cells, each (x, y)"):
            return np.array([self._grid.number(cell, may_be_wall=True) for cell in cells], np.int64)

    def _take_a_copy(self) -> None:
        if self._is_own:
            return
        self._truth = truth = self._grid._map(*_copied(self._truth))
        if self.sensor:
            self.sensor = self.sensor._replace(truth=truth)
        else:
            self.domain = self.domain._replace(exits=truth.exits, cell_costs=truth.cell_costs)
        self._is_own = True

    def with_goal(self, goal: Any) -> tuple[Problem, int]:
        end = self.locate(goal, "goal")
        return self._problem._with_goal(end), self._distance_to_goal(end)

    def excuses_a_fault(self, here: int) -> bool:
        is_stale, self._is_stale = self._is_stale, False
        return is_stale

    def snapshot(self) -> Any:
        arrays = [_copied(each) for each in self._private()]
        return arrays, self._is_own, self._is_stale, self._may_be_shut_in

    def restore(self, snapshot: Any) -> None:
        arrays, is_own, self._is_stale, self._may_be_shut_in = snapshot
        if is_own:
            self._take_a_copy()
        for grid_map, saved in zip(self._private(), arrays, strict=True):
            for target, values in zip(grid_map[:3], saved, strict=False):  # 1.1 saved no costs
                if values is not None:
                    np.asarray(target)[:] = values

    def adopt(self, snapshot: Any) -> None:
        """Take over what a stepper on another problem of the same map was told."""
        arrays, is_own, *_ = snapshot
        if is_own:
            terrain, _, *costs = arrays[0]
            is_wall, was_wall = terrain == WALL, self._grid.terrain == WALL
            self._change(np.flatnonzero(is_wall & ~was_wall), np.flatnonzero(was_wall & ~is_wall))
            if known := self._grid.cell_costs:
                cells = np.flatnonzero(costs[0] != known.scaled)
                self._change_costs(cells, costs[0][cells] / known.unit)

    def carry_over(self, old: "GridEnvironment") -> None:
        """Take over the walls of a stepper whose map is this one on another scale."""
        arrays, *flags = old.snapshot()
        self.restore(([each[:2] for each in arrays], *flags))
        if self.sensor and old.sensor and (known := old._grid.cell_costs):
            seen = np.asarray(old.sensor.belief.cell_costs) != known.least
            np.asarray(self.domain.cell_costs)[seen] = np.asarray(self._truth.cell_costs)[seen]

    def _private(self) -> list[GridMap]:
        """List the maps that belong to this stepper alone: the true one first."""
        maps = []
        if self._is_own:
            maps.append(self._truth)
        if self.sensor:
            maps.append(self.sensor.belief)
        return maps


def _copied(grid_map: GridMap) -> tuple[Array, Array, Array | None]:
    costs = None if grid_map.cell_costs is None else np.array(grid_map.cell_costs)
    return np.array(grid_map.terrain), np.array(grid_map.exits), costs


def environment_of(problem: Problem, domain: Domain, sensor: Sensor | None) -> Environment:
    if isinstance(problem, GridProblem) and isinstance(domain, GridDomain):
        return GridEnvironment(problem, domain, sensor)
    if isinstance(problem, GraphProblem):
        return GraphEnvironment(problem, domain, sensor)
    if isinstance(problem, CustomProblem):
        return CustomEnvironment(problem, domain, sensor)
    return Environment(problem, domain, sensor)
