"""RTAA* (Koenig and Likhachev 2006)."""

from lrts.toolkit import Agent, World, astar, walk_to_node


class RTAA(Agent):
    """Searches with A*, then lifts every expanded state to f(best open state) − g."""

    counts_expansions = True

    def decide(self, world: World, state: int) -> int:
        best, region = astar(world, state), world.region
        f = region.g[best] + world.h(region.state[best])
        for node in range(region.size()):
            if not region.is_open(node):
                world.lift(region.state[node], f - region.g[node])
        return walk_to_node(world, self.destination(world, best))

    def destination(self, world: World, best: int) -> int:
        return best
