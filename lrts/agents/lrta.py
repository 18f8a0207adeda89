"""LRTA* (Korf 1990)."""

from lrts.toolkit import Agent, World, minimin


class LRTA(Agent):
    """LRTA*: move to the best-looking neighbour, and raise h to the cost through it.

    The lookahead is the depth of a minimin search below each neighbour.

    Notes
    -----
    It converges to an optimal path.
    With a lookahead above 1, it needs a consistent heuristic.

    References
    ----------
    .. [1] R. E. Korf. Real-time heuristic search. Artificial Intelligence 42, 1990.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "LRTA").final_cost
    18
    """

    learns_admissibly = True

    def needs_consistency(self, lookahead: int) -> bool:
        return lookahead > 1

    def decide(self, world: World, state: int) -> int:
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, cost + minimin(world, state, neighbour))
        world.lift(state, best.value)
        return best.pick()
