"""LRTS (Bulitko and Lee 2006)."""

from lrts.agents.gamma_trap import GammaTrap
from lrts.toolkit import Ratio, World, advance, backtrack, cheapest, level_minimum, may_deepen

RISES = 0  # the place in world.scratch of this trial's total learning


class LRTS(GammaTrap):
    """LRTS: always look to full depth, and backtrack once a trial has learned more than T.

    Its name is ``LRTS-γ-T``.

    Parameters
    ----------
    gamma : float
        The weight γ on the cost of moves, above 0 and at most 1. A smaller γ accepts a longer
        final path.
    quota : float
        The learning quota T, in units of cost. With ``inf`` the agent never backtracks.

    Notes
    -----
    It converges to a path that costs at most the optimum divided by γ.
    It was reconstructed without the full text of its paper.

    References
    ----------
    .. [1] V. Bulitko and G. Lee. Learning in real-time search: a unifying framework. JAIR 25,
       2006.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "LRTS-0.5-10", lookahead=3).final_cost
    20
    """

    may_be_infinite = ("quota",)
    quota: Ratio

    @property
    def name(self) -> str:
        """The name, in which a whole quota has no decimals."""
        start = f"{self.label}-{self.gamma}-{self.quota}"
        return start.removesuffix(".0") + super().name.removeprefix(start)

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
