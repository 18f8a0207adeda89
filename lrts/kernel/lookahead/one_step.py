"""Lookahead 1: each question is one pass over the neighbours.

In all searches, `step` is the world's integer for γ times a domain's cost of 1.
"""

from typing import NamedTuple

from lrts.jit.primitives import follow
from lrts.kernel.core import Core
from lrts.kernel.ties import Best


class Reach(NamedTuple):
    """The best state on one level of the lookahead, as `cheapest` finds it.

    Attributes
    ----------
    value : int
        The state's γ·dist + h.
    state : int
        The state.
    depth : int
        Its level.
    route : int
        The engine's own record of the way there.
    """

    value: int
    state: int
    depth: int
    route: int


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
