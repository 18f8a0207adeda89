"""The paper's improved LRTA*, and weighted LRTA* (Shimbo and Ishida 2003) built on it."""

from lrts.toolkit import Agent, Ratio, World, least_worth


class ImprovedLRTA(Agent):
    """LRTA* whose lookahead meets each state once and uses stored values at every depth."""

    label = "iLRTA"

    def decide(self, world: World, state: int) -> int:
        best = least_worth(world, state)
        world.lift(state, best.value)
        return best.pick()


class WeightedLRTA(ImprovedLRTA):
    """iLRTA starting from (1 + ε)·h0; it ends within 1 + ε of optimal."""

    label = "eiLRTA"
    epsilon: Ratio

    def inflation(self) -> Ratio:
        return Ratio(self.epsilon.denominator + self.epsilon.numerator, self.epsilon.denominator)
