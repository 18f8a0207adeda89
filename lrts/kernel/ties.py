"""The least of several candidates, with its ties kept in order."""

from typing import Literal, NamedTuple

from lrts.jit.draws import draw
from lrts.jit.primitives import Vector, select

Ties = Literal["random", "first"]


class Best(NamedTuple):
    """Get one from `world.best()`. All share one list of ties, so finish one before the next."""

    value: int
    ties: int
    tied: Vector
    key: int
    decision: int

    def offer(self, candidate: int, value: int) -> "Best":
        """This choice with one more candidate in it."""
        ties = select(value < self.value, 0, self.ties)
        self.tied[ties] = candidate
        ties += value <= self.value
        least = select(value < self.value, value, self.value)
        return Best(least, ties, self.tied, self.key, self.decision)

    def pick(self) -> int:
        """The winner: the first, or the one that this decision's draw names."""
        if self.ties == 0:
            raise IndexError(
                "a pick among no candidates; is each offer kept, as `best = best.offer(…)`?"
            )
        return self.tied[draw(self.key, self.decision, self.ties) if self.key else 0]
