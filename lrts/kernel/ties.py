"""Choosing among candidates, and the random numbers that break ties.

The generator is SplitMix64 (Steele, Lea and Flood 2014). It must never change.
"""

from typing import NamedTuple

from lrts.jit.primitives import Vector, select, shift_right, wrap

GOLDEN = wrap(0x9E3779B97F4A7C15)
_MIX_1 = wrap(0xBF58476D1CE4E5B9)
_MIX_2 = wrap(0x94D049BB133111EB)


def draw(key: int, index: int, choices: int) -> int:
    """Draw one of 0 … choices − 1 from output number `index` of the stream, counted from 0."""
    word = wrap(key + (index + 1) * GOLDEN)
    word = wrap((word ^ shift_right(word, 30)) * _MIX_1)
    word = wrap((word ^ shift_right(word, 27)) * _MIX_2)
    word ^= shift_right(word, 31)
    return shift_right(word, 32) * choices >> 32


class Best(NamedTuple):
    """A choice of the least of several candidates, as ``world.best()`` begins it.

    All choices share one list of tied candidates. So `pick` from one before you begin another, and
    before you look ahead.

    Attributes
    ----------
    value : int
        The least value offered so far.
    ties : int
        The number of candidates that have that value.
    tied, key, decision
        The engine's own.
    """

    value: int
    ties: int
    tied: Vector
    key: int
    decision: int

    def offer(self, candidate: int, value: int) -> "Best":
        """Add a candidate. Keep the result, as in ``best = best.offer(state, f)``.

        Parameters
        ----------
        candidate : int
            What `pick` returns if this candidate wins, usually a state.
        value : int
            The candidate's value. The least wins.

        Returns
        -------
        Best
            The choice with the candidate added.
        """
        ties = select(value < self.value, 0, self.ties)
        self.tied[ties] = candidate
        ties += value <= self.value
        least = select(value < self.value, value, self.value)
        return Best(least, ties, self.tied, self.key, self.decision)

    def pick(self) -> int:
        """Choose the winner, breaking ties by the run's rule.

        Returns
        -------
        int
            A candidate with the least value.
        """
        if self.ties == 0:
            raise IndexError(
                "a pick among no candidates; is each offer kept, as `best = best.offer(…)`?"
            )
        return self.tied[draw(self.key, self.decision, self.ties) if self.key else 0]
