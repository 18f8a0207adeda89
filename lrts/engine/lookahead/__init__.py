"""Looking ahead. Agents call these functions; an explorer, chosen for speed, does the work.

The three explorers give the same answers. `Adjacent` serves a lookahead of 1, `TreeWalk` deeper
ones on tiles, and `Breadth` deeper ones on any graph.
"""

from lrts.engine.best import Best
from lrts.engine.lookahead.adjacent import Adjacent
from lrts.engine.lookahead.breadth import Breadth
from lrts.engine.lookahead.reach import Reach
from lrts.engine.lookahead.tree_walk import TreeWalk
from lrts.engine.ratio import Ratio
from lrts.engine.world import WAYPOINTS, World

Explorer = Adjacent | Breadth | TreeWalk


def may_deepen(world: World, state: int, depth: int) -> bool:
    """Whether level `depth` is short of the lookahead and holds no goal."""
    if depth >= world.lookahead:
        return False
    return not world.explorer.holds_goal(world, state, depth)


def cheapest(world: World, state: int, depth: int, gamma: Ratio, ceiling: int) -> Reach:
    """The least γ·dist + h over a level, ties broken.

    A minimum above `ceiling` need not be found: the result then only has a value above it.
    """
    _check_depth(world, depth)
    return world.explorer.cheapest(world, state, depth, gamma.times(world.scale), ceiling)


def level_minimum(world: World, state: int, depth: int, gamma: Ratio, floor: int) -> int:
    """The least γ·dist + h over a level, or `floor` if that is greater."""
    _check_depth(world, depth)
    return world.explorer.raise_to_minimum(world, state, depth, gamma.times(world.scale), floor)


def minimin(world: World, state: int, neighbour: int) -> int:
    """A neighbour's stored value, else the least cost + h0 at the end of a path through it."""
    return world.explorer.minimin(world, state, neighbour)


def least_worth(world: World, state: int) -> Best:
    """The neighbours whose best leaf is best, with f = max(f(parent), g + h) down the tree."""
    return world.explorer.least_worth(world, state)


def walk(world: World, state: int, reach: Reach) -> int:
    """Plan the path to what `cheapest` found. The decision should return the result."""
    world.explorer.trace(world, state, reach)
    return reach.state


def advance(world: World, state: int, reach: Reach) -> int:
    """Like `walk`, and the path goes on the stack for `backtrack`."""
    target = walk(world, state, reach)
    world.push(state)
    for index in range(world.counters[WAYPOINTS]):
        world.push(world.waypoints[index])
    world.push(world.counters[WAYPOINTS])
    return target


def backtrack(world: World, state: int) -> int:
    """Retrace the last `advance` that has not been retraced; with none, stay."""
    if not world.stacked():
        return state
    for _ in range(world.pop()):
        world.via(world.pop())
    return world.pop()


def _check_depth(world: World, depth: int) -> None:
    if not 1 <= depth <= world.lookahead:
        raise IndexError("a level beyond the lookahead")
