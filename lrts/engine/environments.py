"""What a stepped agent knows of its problem, and how that may change between its decisions."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from lrts.domains.custom import CustomProblem, LazyDomain
from lrts.domains.grid.problem import GridProblem, NoPath
from lrts.domains.offline import can_arrive
from lrts.domains.problem import Problem
from lrts.errors import InputError, expecting
from lrts.jit import compiler
from lrts.jit.primitives import Array, vector, zeros
from lrts.kernel.domains import Domain
from lrts.kernel.domains.grid import WALL, GridDomain, GridMap, Sensor, change_all


class Environment:
    """The environment of a puzzle or a graph, which never changes."""

    has_news = False
    """Whether it has been told of a change since the last decision."""

    def __init__(self, problem: Problem, domain: Domain, sensor: Sensor | None) -> None:
        self._problem, self.domain, self.sensor = problem, domain, sensor

    def locate(self, state: Any) -> int:
        return self._problem.encode(self.domain, state)

    def cost(self, state: int, neighbour: int) -> int:
        """Return what a move of the last decision cost when it was decided."""
        return self.domain.cost(state, neighbour)

    def prepare(self, here: int, has_walked_here: bool) -> None:
        """Get ready for a decision, and raise an error if no goal can be reached any more."""

    def observe(self, blocked: Iterable[Any], free: Iterable[Any]) -> tuple[bool, bool]:
        """Tell whether anything changed, and whether a way may have opened."""
        raise InputError("only a grid or a class of your own can change")

    def excuses_a_fault(self) -> bool:
        """Tell whether anything has changed since this was last asked, so that a plan may fail."""
        return False

    def snapshot(self) -> Any:
        return None

    def restore(self, snapshot: Any) -> None:
        pass


class CustomEnvironment(Environment):
    """The environment of a user's class, which is asked for its moves afresh at each decision."""

    _problem: CustomProblem
    domain: LazyDomain

    def prepare(self, here: int, has_walked_here: bool) -> None:
        self.domain.refresh()
        if self.has_news:
            self._problem.search(self.domain.states[here])
            self.has_news = False

    def observe(self, blocked: Iterable[Any], free: Iterable[Any]) -> tuple[bool, bool]:
        with expecting("no cells"):
            cells = [*blocked, *free]
        if cells:
            raise InputError(
                "cells are for a grid; change your class, then call observe() with none"
            )
        self.has_news = True
        return True, True

    def excuses_a_fault(self) -> bool:
        has_changed, self.domain.has_changed = self.domain.has_changed, False
        return has_changed


class GridEnvironment(Environment):
    """The environment of a map. It shares the grid's arrays until it is first told of a change."""

    _problem: GridProblem
    domain: GridDomain

    def __init__(self, problem: GridProblem, domain: GridDomain, sensor: Sensor | None) -> None:
        super().__init__(problem, domain, sensor)
        self._grid = grid = problem.grid
        self._map: GridMap = sensor.belief if sensor else grid.grid_map(grid.terrain, grid.exits)
        self._is_own = self._is_stale = self._may_be_shut_in = False
        # Loaded now, so that no decision waits for them.
        self._change_all = compiler.ready(change_all, self._map, zeros(0), WALL)
        can_arrive(domain, grid.state_count, domain.goal)

    def locate(self, state: Any) -> int:
        here = self._grid.number(state, may_be_wall=True)
        if (self.sensor.truth if self.sensor else self._map.terrain)[here] == WALL:
            raise NoPath("the cell {},{} is on a wall".format(*self._grid.cell(here)))
        return here

    def prepare(self, here: int, has_walked_here: bool) -> None:
        if self._may_be_shut_in or (self._is_own and not has_walked_here):
            self._may_be_shut_in = not can_arrive(self._as_it_is(), self._grid.state_count, here)
            if self._may_be_shut_in:
                ends = *self._problem.goal, *self._grid.cell(here)
                raise NoPath("the goal {},{} has been walled off from {},{}".format(*ends))
        self.has_news = False

    def cost(self, state: int, neighbour: int) -> int:
        return self.domain.distance(state, neighbour)

    def _as_it_is(self) -> GridDomain:
        return self.domain._replace(exits=self._truth.exits)

    def observe(self, blocked: Iterable[Any], free: Iterable[Any]) -> tuple[bool, bool]:
        walls, floors = self._numbers(blocked), self._numbers(free)
        if len(floors) and len(both := np.intersect1d(walls, floors)):
            raise InputError(
                "the cell {},{} is both blocked and free".format(*self._grid.cell(both[0]))
            )
        self._take_a_copy()
        closed = opened = 0
        for grid_map in self._private():
            closed += self._change_all(grid_map, vector(walls), WALL)
            opened += self._change_all(grid_map, vector(floors), self._problem.free)
        self.has_news = True
        self._is_stale |= closed + opened > 0
        self._may_be_shut_in |= closed > 0
        return closed + opened > 0, opened > 0

    def _numbers(self, cells: Iterable[Any]) -> Array:
        with expecting("a list of cells, each (x, y)"):
            return np.array([self._grid.number(cell, may_be_wall=True) for cell in cells], np.int64)

    def _take_a_copy(self) -> None:
        if self._is_own:
            return
        self._truth = self._grid.grid_map(self._grid.terrain.copy(), self._grid.exits.copy())
        if self.sensor:
            self.sensor = self.sensor._replace(truth=self._truth.terrain)
        else:
            self._map, self.domain = self._truth, self._as_it_is()
        self._is_own = True

    def excuses_a_fault(self) -> bool:
        is_stale, self._is_stale = self._is_stale, False
        return is_stale

    def snapshot(self) -> Any:
        arrays = [(np.array(each.terrain), np.array(each.exits)) for each in self._private()]
        return arrays, self._is_own, self._is_stale, self._may_be_shut_in

    def restore(self, snapshot: Any) -> None:
        arrays, is_own, self._is_stale, self._may_be_shut_in = snapshot
        if is_own:
            self._take_a_copy()
        for grid_map, (terrain, exits) in zip(self._private(), arrays, strict=True):
            np.asarray(grid_map.terrain)[:], np.asarray(grid_map.exits)[:] = terrain, exits

    def _private(self) -> list[GridMap]:
        maps = []
        if self._is_own:
            maps.append(self._truth)
        if self.sensor:
            maps.append(self._map)
        return maps


def environment_of(problem: Problem, domain: Domain, sensor: Sensor | None) -> Environment:
    if isinstance(problem, GridProblem) and isinstance(domain, GridDomain):
        return GridEnvironment(problem, domain, sensor)
    return (CustomEnvironment if isinstance(problem, CustomProblem) else Environment)(
        problem, domain, sensor
    )
