"""What an agent may call to look ahead, and to walk to what it has found."""

from lrts.kernel.lookahead.breadth_first import plan_walk
from lrts.kernel.lookahead.one_step import Reach
from lrts.kernel.ratio import Ratio
from lrts.kernel.ties import Best
from lrts.kernel.world import World


def may_deepen(world: World, state: int, depth: int) -> bool:
    """Whether level `depth` is short of the lookahead and holds no goal."""
    if depth >= world.lookahead:
        return False
    return not world.search.holds_goal(world.core, state, depth)


def cheapest(world: World, state: int, depth: int, gamma: Ratio, ceiling: int) -> Reach:
    """The least γ·dist + h over a level, ties broken.

    A minimum above `ceiling` need not be found: the result then only has a value above it.
    """
    _check_depth(world, depth)
    step = gamma.times(world.core.scale)
    return world.search.cheapest(world.core, state, depth, step, ceiling)


def level_minimum(world: World, state: int, depth: int, gamma: Ratio, floor: int) -> int:
    """The least γ·dist + h over a level, or `floor` if that is greater."""
    _check_depth(world, depth)
    step = gamma.times(world.core.scale)
    return world.search.raise_to_minimum(world.core, state, depth, step, floor)


def minimin(world: World, state: int, neighbour: int) -> int:
    """A neighbour's stored value, else the least cost + h0 at the end of a path through it."""
    return world.search.minimin(world.core, state, neighbour)


def least_worth(world: World, state: int) -> Best:
    """The neighbours whose best leaf is best, with f = max(f(parent), g + h) down the tree."""
    return world.search.least_worth(world.core, state)


def walk(world: World, state: int, reach: Reach) -> int:
    """Plan the path to what `cheapest` found. The decision should return the result."""
    world.search.trace(world.core, state, reach)
    return reach.state


def advance(world: World, state: int, reach: Reach) -> int:
    """Like `walk`, and the path goes on the stack for `backtrack`."""
    target = walk(world, state, reach)
    world.push(state)
    for index in range(world.core.trial.waypoints):
        world.push(world.core.waypoints[index])
    world.push(world.core.trial.waypoints)
    world.core.trial.advanced = world.stacked()
    return target


def backtrack(world: World, state: int) -> int:
    """Retrace the last `advance` that has not been retraced; with none, stay."""
    if not world.stacked():
        return state
    world.core.trial.is_retracing = 1
    for _ in range(world.pop()):
        world.via(world.pop())
    return world.pop()


def astar(world: World, state: int) -> int:
    """Fill `world.region` by A*, and return its best open node. Open nodes are the waiting ones."""
    region = world.region
    region.restart(state)
    region.enqueue(0, world.h(state))
    for _ in range(world.lookahead):
        if world.is_goal(region.state[region.first()]):
            break
        node = region.dequeue()
        for neighbour, cost in world.neighbours(region.state[node]):
            known = region.size()
            other = region.add(neighbour, region.depth[node] + 1)
            if (other == known or region.is_open(other)) and region.relax(other, node, cost):
                region.enqueue(other, region.g[other] + world.h(neighbour))
    return region.first()


def walk_to_node(world: World, node: int) -> int:
    """Plan the region's path to a node. The decision should return the result."""
    plan_walk(world.core, world.region, node)
    return world.region.state[node]


def _check_depth(world: World, depth: int) -> None:
    if not 1 <= depth <= world.lookahead:
        raise IndexError("a level beyond the lookahead")
