"""Lookahead 1: each question is one pass over the neighbours.

In all searches, `step` is γ times one step of the domain, in the world's integers.
"""

from typing import NamedTuple

from lrts.jit.primitives import follow
from lrts.kernel.core import Core
from lrts.kernel.ties import Best


class Reach(NamedTuple):
    value: int
    state: int
    depth: int
    route: int  # the search's own record of the way there


class OneStepSearch(NamedTuple):
    def holds_goal(self, core: Core, state: int, depth: int) -> bool:
        return True  # never asked: the first level is the last

    def cheapest(self, core: Core, state: int, depth: int, step: int, ceiling: int) -> Reach:
        best = _best_neighbour(core, state, step)
        return Reach(best.value, best.pick(), 1, 0)

    def raise_to_minimum(self, core: Core, state: int, depth: int, step: int, floor: int) -> int:
        return max(floor, _best_neighbour(core, state, step).value)

    def trace(self, core: Core, state: int, reach: Reach) -> None:
        pass

    def minimin(self, core: Core, state: int, neighbour: int) -> int:
        return core.h(neighbour)

    def least_worth(self, core: Core, state: int) -> Best:
        return _best_neighbour(core, state, core.scale)


def _best_neighbour(core: Core, state: int, step: int) -> Best:
    best = core.best()
    first, end = core.edges(state)
    for neighbour, steps in follow(core.domain, state, first, end):
        best = best.offer(neighbour, step * steps + core.h(neighbour))
    return best
