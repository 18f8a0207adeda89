"""A* for a fixed number of expansions: the lookahead of LSS-LRTA* and RTAA*."""

from lrts.engine.lookahead.breadth import claim_region
from lrts.engine.world import World


def astar(world: World, state: int) -> int:
    """Fill `world.region`, and return its best open node. Open nodes are the waiting ones."""
    region = claim_region(world, state)
    region.enqueue(0, world.h(state))
    for _ in range(world.lookahead):
        if world.is_goal(region.state[region.first()]):
            break
        node = region.dequeue()
        for neighbour, cost in world.neighbours(region.state[node]):
            known = region.size()
            other = region.add(neighbour, region.depth[node] + 1)
            if (other == known or region.is_waiting(other)) and region.relax(other, node, cost):
                region.enqueue(other, region.g[other] + world.h(neighbour))
    return region.first()
