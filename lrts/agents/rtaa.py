"""RTAA* (Koenig and Likhachev 2006)."""

from lrts.toolkit import Agent, World, astar, walk_to_node


class RTAA(Agent):
    """RTAA*: search with A*, then raise each expanded state to f(best open state) − g.

    It walks to the best open state, and the lookahead is the number of A* expansions.

    Notes
    -----
    It converges to an optimal path.
    It needs a consistent heuristic.

    References
    ----------
    .. [1] S. Koenig and M. Likhachev. Real-time adaptive A*. AAMAS, 2006.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "RTAA", lookahead=10).final_cost
    18
    """

    counts_expansions = True
    learns_admissibly = True
    needs_consistency = True

    def decide(self, world: World, state: int) -> int:
        best, region = astar(world, state), world.region
        f = region.g[best] + world.h(region.state[best])
        for node in range(region.size()):
            if not region.is_open(node):
                world.lift(region.state[node], f - region.g[node])
        return walk_to_node(world, self.destination(world, best))

    def destination(self, world: World, best: int) -> int:
        return best
