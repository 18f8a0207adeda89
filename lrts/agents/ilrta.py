"""The paper's improved LRTA*, and weighted LRTA* (Shimbo and Ishida 2003) built on it."""

from lrts.toolkit import Agent, Ratio, World, least_worth


class ImprovedLRTA(Agent):
    """Improved LRTA*: a lookahead without duplicates, which uses learned values at every depth.

    Its name is ``iLRTA``.

    Notes
    -----
    It converges to an optimal path.

    References
    ----------
    .. [1] V. Bulitko. Learning for adaptive real-time search. arXiv cs/0407016, 2004.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "iLRTA", lookahead=3).final_cost
    18
    """

    label = "iLRTA"
    learns_admissibly = True

    def decide(self, world: World, state: int) -> int:
        best = least_worth(world, state)
        world.lift(state, best.value)
        return best.pick()


class WeightedLRTA(ImprovedLRTA):
    """Weighted LRTA*: improved LRTA* that starts from (1 + ε) times the initial heuristic.

    Its name is ``eiLRTA-ε``.

    Parameters
    ----------
    epsilon : float
        The inflation ε, from 0 up. A larger ε accepts a longer final path.

    Notes
    -----
    It converges to a path that costs at most (1 + ε) times the optimum.

    References
    ----------
    .. [1] M. Shimbo and T. Ishida. Controlling the learning process of real-time heuristic
       search. Artificial Intelligence 146, 2003.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "eiLRTA-2").final_cost
    26
    """

    label = "eiLRTA"
    epsilon: Ratio

    def inflation(self) -> Ratio:
        return Ratio(self.epsilon.denominator + self.epsilon.numerator, self.epsilon.denominator)
