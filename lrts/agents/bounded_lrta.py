"""Bounded LRTA*, or δ-search (Shimbo and Ishida 2003), reconstructed without the full text."""

from lrts.toolkit import INFINITE, Agent, Ratio, World

BUDGET = 0  # the place in world.scratch of (1 + δ)·U


class BoundedLRTA(Agent):
    """Also learns upper bounds u, and explores only while a trial can end within (1 + δ)·U."""

    label = "biLRTA"
    max_lookahead = 1
    delta: Ratio

    def begin(self, world: World) -> None:
        known = u(world, world.start)
        world.scratch[BUDGET] = min(known + self.delta.times(known), INFINITE)

    def decide(self, world: World, state: int) -> int:
        lower = upper = INFINITE
        for neighbour, cost in world.neighbours(state):
            lower = min(lower, cost + world.h(neighbour))
            upper = min(upper, cost + u(world, neighbour))
        world.lift(state, lower)
        upper = tighten(world, state, upper)

        best, budget = world.best(), world.scratch[BUDGET]
        for neighbour, cost in world.neighbours(state):
            to_finish = cost + tighten(world, neighbour, cost + upper)
            if budget == INFINITE or world.spent() + to_finish <= budget:
                best = best.offer(neighbour, cost + world.h(neighbour))
        world.push(state)
        return best.pick()

    def arrive(self, world: World, goal: int) -> None:
        after = goal
        while world.stacked():
            state = world.pop()
            tighten(world, state, world.cost(state, after) + u(world, after))
            after = state


def u(world: World, state: int) -> int:
    return 0 if world.is_goal(state) else world.recall(state, INFINITE)


def tighten(world: World, state: int, bound: int) -> int:
    """Lower u(state) to `bound`, and return u(state)."""
    known = u(world, state)
    if bound < known:
        world.remember(state, bound)
    return min(bound, known)
