"""Choosing among candidates, and the random numbers that break ties.

The generator is SplitMix64 (Steele, Lea and Flood 2014). It must never change.
"""

from typing import NamedTuple

from lrts.jit.primitives import Vector, select, shift_right, wrap

GOLDEN = wrap(0x9E3779B97F4A7C15)
_MIX_1 = wrap(0xBF58476D1CE4E5B9)
_MIX_2 = wrap(0x94D049BB133111EB)


def draw(key: int, index: int, choices: int) -> int:
    """One of 0 … choices − 1, from output number `index` (counted from 0) of the stream."""
    word = wrap(key + (index + 1) * GOLDEN)
    word = wrap((word ^ shift_right(word, 30)) * _MIX_1)
    word = wrap((word ^ shift_right(word, 27)) * _MIX_2)
    word ^= shift_right(word, 31)
    return shift_right(word, 32) * choices >> 32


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
