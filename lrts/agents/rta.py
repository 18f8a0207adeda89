"""RTA* (Korf 1990)."""

from lrts.toolkit import INFINITE, Agent, World, minimin


class RTA(Agent):
    """RTA*: move to the best-looking neighbour, and store the second-best value as h.

    The lookahead is the depth of a minimin search below each neighbour.

    Notes
    -----
    It reaches a goal. Its values may overestimate, so a run is a single trial.
    With a lookahead above 1, it needs a consistent heuristic.

    References
    ----------
    .. [1] R. E. Korf. Real-time heuristic search. Artificial Intelligence 42, 1990.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "RTA").final_cost
    552
    """

    single_trial = True

    def needs_consistency(self, lookahead: int) -> bool:
        return lookahead > 1

    def decide(self, world: World, state: int) -> int:
        best, second = world.best(), INFINITE
        for neighbour, cost in world.neighbours(state):
            f = cost + minimin(world, state, neighbour)
            second = min(second, max(f, best.value))
            best = best.offer(neighbour, f)
        world.store(state, second)
        return best.pick()
