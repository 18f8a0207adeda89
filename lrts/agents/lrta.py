"""LRTA* (Korf 1990)."""

from lrts.toolkit import Agent, World, minimin


class LRTA(Agent):
    """Moves to the best-looking neighbour, and lifts h to what that move promises."""

    def decide(self, world: World, state: int) -> int:
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, cost + minimin(world, state, neighbour))
        world.lift(state, best.value)
        return best.pick()
