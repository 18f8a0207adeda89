"""FALCONS (Furcy and Koenig 2000), reconstructed without the full text."""

from lrts.toolkit import INFINITE, Agent, World


class FALCONS(Agent):
    """Also learns g, the cost from the start, and keeps to where a shortest path may lie."""

    max_lookahead = 1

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
    """Lift g and h to the most that the neighbours' values prove."""
    g_through = h_through = INFINITE
    g_beside = h_beside = 0
    for neighbour, cost in world.neighbours(state):
        their_g, their_h = g(world, neighbour), world.h(neighbour)
        g_through, g_beside = min(g_through, their_g + cost), max(g_beside, their_g - cost)
        h_through, h_beside = min(h_through, their_h + cost), max(h_beside, their_h - cost)
    if state != world.start and max(g_through, g_beside) > g(world, state):
        world.remember(state, max(g_through, g_beside))
        world.mark_learning()
    if not world.is_goal(state):
        world.lift(state, max(h_through, h_beside))
