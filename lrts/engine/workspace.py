"""The memory of a run. Setting it up can take longer than a search, so runs pass it on."""

from typing import Any, NamedTuple

import numpy as np

from lrts.domains.problem import Domain, Problem
from lrts.engine import stores
from lrts.engine.moves import Log
from lrts.engine.state import Run, Trial
from lrts.jit.primitives import INFINITE, Vector, buffer, fixed, sparse_zeros, zeros
from lrts.kernel.search_space import new_region

_SIZES_KEPT = 4


class Size(NamedTuple):
    region: int | None  # None if it has no bound
    margin: int  # what one decision may add to a store, the stack or the path
    states: int | None  # None unless they are numbered
    number_mask: int | None
    keeps_path: bool


class Workspace:
    _spare: dict[Size, "Workspace"] = {}

    def __init__(self, size: Size) -> None:
        self.size, self.run, self.trial = size, Run(), Trial()
        self.values, self.notes = _new_store(size), _new_store(size)
        self.region, self.scratch = new_region(size.region), fixed([0] * 8)
        self.tied = buffer(size.region and size.region + 1024)
        self.waypoints, self.stack = zeros(size.margin + 1024), zeros(size.margin + 4096)
        moves = 2 * size.margin * size.keeps_path
        self.log = Log(zeros(1024), zeros(moves), zeros(moves, np.int8))

    @classmethod
    def take(cls, size: Size) -> "Workspace":
        return cls._spare.pop(size, None) or cls(size)

    def give_back(self) -> None:
        if self.size.region is None:
            return
        self.values, self.notes = self.values.emptied(), self.notes.emptied()
        self.run.clear()
        self.trial.clear()
        self.region.extent.levels_for = 0
        if len(self._spare) >= _SIZES_KEPT:
            self._spare.clear()
        self._spare[self.size] = self

    def reserve(self) -> None:
        """So much that nothing need be doubled in a long run, and at no cost until it is used."""
        self.stack = sparse_zeros(max(len(self.stack), 1 << 22))
        self.log = self.log._replace(costs=sparse_zeros(1 << 20))

    def snapshot(self) -> list[Any]:
        """What lasts from one decision to the next, as arrays."""
        stack = np.asarray(self.stack)[: self.trial.stacked]
        costs = np.asarray(self.log.costs)[: self.run.trials]
        vectors = self.run.words, self.trial.words, self.scratch, stack, costs
        return [*map(np.array, vectors), self.values.contents(), self.notes.contents()]

    def restore(self, snapshot: list[Any]) -> None:
        *vectors, values, notes = snapshot
        self.stack = _at_least(self.stack, len(vectors[-2]))
        self.log = self.log._replace(costs=_at_least(self.log.costs, len(vectors[-1])))
        targets = self.run.words, self.trial.words, self.scratch, self.stack, self.log.costs
        for target, saved in zip(targets, vectors, strict=True):
            np.asarray(target)[: len(saved)] = saved
        self.values = stores.filled(self.values, *values)
        self.notes = stores.filled(self.notes, *notes)

    def make_room(self) -> bool:
        """For one more decision. Tells whether the world must be built again."""
        trial, (costs, path, retraced) = self.trial, self.log
        moves = trial.recorded + self.size.margin if len(path) else 0
        if self.run.trials == len(costs) or moves > len(path):
            longer = _at_least(path, moves), _at_least(retraced, moves)
            self.log = Log(_at_least(costs, self.run.trials + 1), *longer)
        needed = trial.stacked + self.size.margin
        if needed <= min(self.values.room(), self.notes.room(), len(self.stack)):
            return False
        self.values = stores.with_room(self.values, needed)
        self.notes = stores.with_room(self.notes, needed)
        self.stack = _at_least(self.stack, needed)
        return True


def _new_store(size: Size) -> stores.Store:
    if size.states and size.number_mask:
        return stores.narrow_store(size.states, size.number_mask)
    is_hashed = size.states is None and size.region is not None
    return stores.hash_store() if is_hashed else stores.array_store(size.states)


def _at_least(values: Vector, size: int) -> Vector:
    return (
        values
        if size <= len(values)
        else np.pad(np.asarray(values), (0, 2 * size - len(values))).data
    )


def size_for(
    problem: Problem, domain: Domain, depth: int, lookahead: int, keeps_path: bool
) -> Size:
    around, region = problem.states_within(1), problem.states_within(depth)
    states = problem.state_count(domain)
    if around and region:
        region = min(max(region, around * lookahead), states or INFINITE)
    # With unequal costs, a cheapest path may wind through the whole region.
    longest = min(region or 0, states or 0) + lookahead
    return Size(region, 2 * longest + 64, states, problem.number_mask, keeps_path)
