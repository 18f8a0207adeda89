"""The memory of a run. Setting it up can take longer than a search, so runs pass it on."""

from typing import Any, NamedTuple

import numpy as np

from lrts.domains.problem import Domain, Problem
from lrts.engine import stores
from lrts.engine.region import new_region
from lrts.engine.state import Run, Trial
from lrts.engine.trials import Log
from lrts.native.primitives import INFINITE, Vector, buffer, fixed, vector, zeros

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
        self.log = Log(zeros(1024), zeros(2 * size.margin * size.keeps_path))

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

    def snapshot(self) -> dict[str, Any]:
        """What lasts from one decision to the next, as arrays."""
        vectors = self.run.words, self.trial.words, self.scratch, self.stack, *self.log
        return {
            "vectors": [np.array(each) for each in vectors],
            "stores": [store.contents() for store in (self.values, self.notes)],
        }

    def restore(self, snapshot: dict[str, Any]) -> None:
        *small, stack, costs, path = snapshot["vectors"]
        for target, saved in zip(
            (self.run.words, self.trial.words, self.scratch), small, strict=True
        ):
            np.asarray(target)[:] = saved
        self.stack, self.log = vector(stack.copy()), Log(vector(costs.copy()), vector(path.copy()))
        values, notes = snapshot["stores"]
        self.values, self.notes = (
            stores.filled(self.values, *values),
            stores.filled(self.notes, *notes),
        )

    def make_room(self) -> bool:
        """For one more decision. Tells whether the world must be built again."""
        trial, (costs, path) = self.trial, self.log
        if self.run.trials == len(costs):
            self.log = Log(costs := _doubled(costs), path)
        if 0 < len(path) < trial.recorded + self.size.margin:
            self.log = Log(costs, _doubled(path))
        needed = trial.stacked + self.size.margin
        if needed <= min(self.values.room(), self.notes.room(), len(self.stack)):
            return False
        self.values = stores.with_room(self.values, needed)
        self.notes = stores.with_room(self.notes, needed)
        self.stack = _doubled(self.stack) if needed > len(self.stack) else self.stack
        return True


def _new_store(size: Size) -> stores.Store:
    if size.states and size.number_mask:
        return stores.narrow_store(size.states, size.number_mask)
    is_hashed = size.states is None and size.region is not None
    return stores.hash_store() if is_hashed else stores.array_store(size.states)


def _doubled(values: Vector) -> Vector:
    return vector(np.concatenate([np.asarray(values), np.zeros(len(values), np.int64)]))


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
