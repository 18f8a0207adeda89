"""Lookahead 1: each question is one pass over the neighbours.

In all explorers, `step` is γ times one step of the domain, in the world's integers.
"""

from typing import NamedTuple

from lrts.engine.best import Best
from lrts.engine.lookahead.reach import Reach
from lrts.engine.world import World
from lrts.native.primitives import follow


class Adjacent(NamedTuple):
    def holds_goal(self, world: World, state: int, depth: int) -> bool:
        return True  # never asked: the first level is the last

    def cheapest(self, world: World, state: int, depth: int, step: int, ceiling: int) -> Reach:
        best = _best_neighbour(world, state, step)
        return Reach(best.value, best.pick(), 1, 0)

    def raise_to_minimum(self, world: World, state: int, depth: int, step: int, floor: int) -> int:
        return max(floor, _best_neighbour(world, state, step).value)

    def trace(self, world: World, state: int, reach: Reach) -> None:
        pass

    def minimin(self, world: World, state: int, neighbour: int) -> int:
        return world.h(neighbour)

    def least_worth(self, world: World, state: int) -> Best:
        return _best_neighbour(world, state, world.scale)


def _best_neighbour(world: World, state: int, step: int) -> Best:
    best = world.best()
    first, end = world.edges(state)
    for neighbour, steps in follow(world.domain, state, first, end):
        best = best.offer(neighbour, step * steps + world.h(neighbour))
    return best
