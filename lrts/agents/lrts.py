"""LRTS (Bulitko and Lee 2006), reconstructed without the full text."""

from lrts.agents.gamma_trap import GammaTrap
from lrts.toolkit import Ratio, World, advance, backtrack, cheapest, level_minimum, may_deepen

RISES = 0  # the place in world.scratch of this trial's total learning


class LRTS(GammaTrap):
    """Always looks to full depth, and backtracks once a trial has learned more than T."""

    may_be_infinite = ("quota",)
    quota: Ratio

    @property
    def name(self) -> str:
        return f"{self.label}-{self.gamma}-{str(self.quota).removesuffix('.0')}"

    def decide(self, world: World, state: int) -> int:
        depth, highest = 1, level_minimum(world, state, 1, self.gamma, world.h(state))
        while may_deepen(world, state, depth):
            depth += 1
            highest = level_minimum(world, state, depth, self.gamma, highest)
        rise = world.lift(state, highest)
        quota = self.quota.times(world.unit)
        world.scratch[RISES] = min(world.scratch[RISES] + rise, quota + 1)
        if rise > 0 and world.scratch[RISES] > quota:
            return backtrack(world, state)
        return advance(world, state, cheapest(world, state, depth, self.gamma, highest))
