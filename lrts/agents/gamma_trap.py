"""γ-Trap (Bulitko 2004, Figure 1)."""

from lrts.toolkit import (
    INFINITE,
    Agent,
    Ratio,
    Reach,
    World,
    advance,
    backtrack,
    cheapest,
    level_minimum,
    may_deepen,
    walk,
)


class GammaTrap(Agent):
    """Looks only as deep as it must, learns only in traps, and leaves them by backtracking."""

    label = "gTrap-BT"
    gamma: Ratio

    def check(self) -> None:
        if not 0 < float(self.gamma) <= 1:
            raise ValueError("gamma must be above 0 and at most 1")

    def decide(self, world: World, state: int) -> int:
        here, depth = world.h(state), 1
        way_out = nearest = cheapest(world, state, depth, self.gamma, INFINITE)
        while way_out.value > here and self.may_deepen(world, state, depth):
            depth += 1
            way_out = cheapest(world, state, depth, self.gamma, here)
        if way_out.value <= here:
            return self.proceed(world, state, way_out)

        highest = nearest.value
        for level in range(depth, 1, -1):  # deepest first, which prunes best
            highest = level_minimum(world, state, level, self.gamma, highest)
        world.lift(state, highest)
        return self.escape(world, state, nearest)

    def may_deepen(self, world: World, state: int, depth: int) -> bool:
        """Unlike the printed rule, stop at a goal's level: deeper ones would overestimate."""
        return may_deepen(world, state, depth)

    def proceed(self, world: World, state: int, way_out: Reach) -> int:
        return advance(world, state, way_out)

    def escape(self, world: World, state: int, nearest: Reach) -> int:
        return backtrack(world, state)


class ForwardGammaTrap(GammaTrap):
    """γ-Trap without backtracking: it leaves a trap by its best neighbour."""

    label = "gTrap"

    def proceed(self, world: World, state: int, way_out: Reach) -> int:
        return walk(world, state, way_out)

    def escape(self, world: World, state: int, nearest: Reach) -> int:
        return nearest.state
