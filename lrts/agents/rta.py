"""RTA* (Korf 1990)."""

from lrts.toolkit import INFINITE, Agent, World, minimin


class RTA(Agent):
    """Stores the second-best value, which suits one trial and no more."""

    single_trial = True

    def decide(self, world: World, state: int) -> int:
        best, second = world.best(), INFINITE
        for neighbour, cost in world.neighbours(state):
            f = cost + minimin(world, state, neighbour)
            second = min(second, max(f, best.value))
            best = best.offer(neighbour, f)
        world.store(state, second)
        return best.pick()
