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
    """γ-Trap: look only as deep as needed, learn only in traps, and backtrack out of them.

    A state s is a trap if no state x within the lookahead has γ·dist(s, x) + h(x) ≤ h(s). Its name
    is ``gTrap-BT-γ``.

    Parameters
    ----------
    gamma : float
        The weight γ on the cost of moves, above 0 and at most 1. A smaller γ accepts a longer
        final path.

    Notes
    -----
    It converges to a path that costs at most the optimum divided by γ.

    References
    ----------
    .. [1] V. Bulitko. Learning for adaptive real-time search. arXiv cs/0407016, 2004.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "gTrap-BT-0.2").final_cost
    34
    """

    label = "gTrap-BT"
    learns_admissibly = True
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
        """Stop at a goal's level, unlike the printed rule, as deeper levels can overestimate."""
        return may_deepen(world, state, depth)

    def proceed(self, world: World, state: int, way_out: Reach) -> int:
        return advance(world, state, way_out)

    def escape(self, world: World, state: int, nearest: Reach) -> int:
        return backtrack(world, state)


class ForwardGammaTrap(GammaTrap):
    """γ-Trap without backtracking: leave a trap by its best neighbour.

    Its name is ``gTrap-γ``.

    Parameters
    ----------
    gamma : float
        The weight γ on the cost of moves, above 0 and at most 1. A smaller γ accepts a longer
        final path.

    Notes
    -----
    It converges to a path that costs at most the optimum divided by γ.

    References
    ----------
    .. [1] V. Bulitko. Learning for adaptive real-time search. arXiv cs/0407016, 2004.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "gTrap-0.2").final_cost
    34
    """

    label = "gTrap"

    def proceed(self, world: World, state: int, way_out: Reach) -> int:
        return walk(world, state, way_out)

    def escape(self, world: World, state: int, nearest: Reach) -> int:
        return nearest.state
