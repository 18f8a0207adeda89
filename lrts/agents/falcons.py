"""FALCONS (Furcy and Koenig 2000)."""

from lrts.toolkit import INFINITE, Agent, World


class FALCONS(Agent):
    """FALCONS: also learn g, the cost from the start, and move to the least g + h.

    Its lookahead is 1.

    Notes
    -----
    It converges to an optimal path. It was reconstructed without the full text of its paper.
    It needs a consistent heuristic.

    References
    ----------
    .. [1] D. Furcy and S. Koenig. Speeding up the convergence of real-time search. AAAI, 2000.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "FALCONS").final_cost
    18
    """

    max_lookahead = 1
    learns_admissibly = True
    needs_consistency = True

    def decide(self, world: World, state: int) -> int:
        floor, least_f, best = world.h(world.start), INFINITE, world.best()
        for neighbour, cost in world.neighbours(state):
            h = world.h(neighbour)
            f = max(g(world, neighbour) + h, floor)
            if f < least_f:
                least_f, best = f, world.best()
            if f == least_f:
                best = best.offer(neighbour, cost + h)
        learn(world, state)
        return best.pick()

    def arrive(self, world: World, goal: int) -> None:
        if goal != world.start:
            learn(world, goal)


def g(world: World, state: int) -> int:
    return world.recall(state, world.from_start(state))


def learn(world: World, state: int) -> None:
    """Raise g and h to the most that the neighbours' values prove."""
    g_through = h_through = INFINITE
    g_beside = h_beside = 0
    for neighbour, cost in world.neighbours(state):
        their_g, their_h = g(world, neighbour), world.h(neighbour)
        back = world.reverse_cost(state, neighbour, cost)
        g_through, g_beside = min(g_through, their_g + back), max(g_beside, their_g - cost)
        h_through, h_beside = min(h_through, their_h + cost), max(h_beside, their_h - back)
    if state != world.start and max(g_through, g_beside) > g(world, state):
        world.remember(state, max(g_through, g_beside))
        world.mark_learning()
    if not world.is_goal(state):
        world.lift(state, max(h_through, h_beside))
