"""What an agent may call to look ahead, and to walk to what it has found."""

from lrts.kernel.lookahead.breadth_first import plan_walk
from lrts.kernel.lookahead.one_step import Reach
from lrts.kernel.ratio import Ratio
from lrts.kernel.ties import Best
from lrts.kernel.world import World


def may_deepen(world: World, state: int, depth: int) -> bool:
    """Tell whether a search may go on below a level.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    depth : int
        The level: the states that are this many moves from `state`, and no fewer.

    Returns
    -------
    bool
        True if the level is short of the lookahead and holds no goal.
    """
    if depth >= world.lookahead:
        return False
    return not world.search.holds_goal(world.core, state, depth)


def cheapest(world: World, state: int, depth: int, gamma: Ratio, ceiling: int) -> Reach:
    """Find the state with the least γ·dist + h on a level, breaking ties by the run's rule.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    depth : int
        The level: the states that are this many moves from `state`, and no fewer.
    gamma : Ratio
        The weight γ on the cost of the moves.
    ceiling : int
        Values above this need not be found, which prunes the search. Pass `INFINITE` for all.

    Returns
    -------
    Reach
        The state and its value. A value above `ceiling` says only that the minimum is too.
    """
    _check_depth(world, depth)
    step = gamma.times(world.core.scale)
    return world.search.cheapest(world.core, state, depth, step, ceiling)


def level_minimum(world: World, state: int, depth: int, gamma: Ratio, floor: int) -> int:
    """Find the least γ·dist + h on a level.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    depth : int
        The level: the states that are this many moves from `state`, and no fewer.
    gamma : Ratio
        The weight γ on the cost of the moves.
    floor : int
        Values below this need not be found, which prunes the search.

    Returns
    -------
    int
        The least value, or `floor` if that is greater.
    """
    _check_depth(world, depth)
    step = gamma.times(world.core.scale)
    return world.search.raise_to_minimum(world.core, state, depth, step, floor)


def minimin(world: World, state: int, neighbour: int) -> int:
    """Evaluate a neighbour as LRTA* does, by Korf's minimin search.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    neighbour : int
        A neighbour of `state`.

    Returns
    -------
    int
        The neighbour's learned value if it has one. Otherwise, the least cost + h0 over the paths
        from it to the edge of the lookahead.
    """
    return world.search.minimin(world.core, state, neighbour)


def least_worth(world: World, state: int) -> Best:
    """Evaluate all the neighbours as improved LRTA* does.

    A breadth-first search gives each node f = max(f(parent), g + h). A neighbour is worth the least
    f of the leaves below it.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.

    Returns
    -------
    Best
        The choice among the neighbours, by their worth.
    """
    return world.search.least_worth(world.core, state)


def walk(world: World, state: int, reach: Reach) -> int:
    """Plan the walk to a state that `cheapest` found.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    reach : Reach
        What `cheapest` found in this decision.

    Returns
    -------
    int
        The end of the walk, which `decide` should return.
    """
    world.search.trace(world.core, state, reach)
    return reach.state


def advance(world: World, state: int, reach: Reach) -> int:
    """Plan a walk as `walk` does, and put it on the stack so that `backtrack` can retrace it.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.
    reach : Reach
        What `cheapest` found in this decision.

    Returns
    -------
    int
        The end of the walk, which `decide` should return.
    """
    target = walk(world, state, reach)
    world.push(state)
    for index in range(world.core.trial.waypoints):
        world.push(world.core.waypoints[index])
    world.push(world.core.trial.waypoints)
    world.core.trial.advanced = world.stacked()
    return target


def backtrack(world: World, state: int) -> int:
    """Plan to retrace the latest `advance` that has not been retraced.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.

    Returns
    -------
    int
        The end of the walk, or `state` if the stack is empty. `decide` should return it.
    """
    if not world.stacked():
        return state
    world.core.trial.is_retracing = 1
    for _ in range(world.pop()):
        world.via(world.pop())
    return world.pop()


def astar(world: World, state: int) -> int:
    """Fill ``world.region`` by A*, for as many expansions as the lookahead.

    The search never reopens a node, and stops early when a goal is the best open node.

    Parameters
    ----------
    world : World
        The world of the run.
    state : int
        The state where the agent stands.

    Returns
    -------
    int
        The best open node of the region.
    """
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
    """Plan the walk to a node of ``world.region``, along its parents.

    Parameters
    ----------
    world : World
        The world of the run.
    node : int
        A node of the region.

    Returns
    -------
    int
        The end of the walk, which `decide` should return.
    """
    plan_walk(world.core, world.region, node)
    return world.region.state[node]


def _check_depth(world: World, depth: int) -> None:
    if not 1 <= depth <= world.lookahead:
        raise IndexError("a level beyond the lookahead")
