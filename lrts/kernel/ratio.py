"""Agents' parameters as exact fractions."""

from decimal import Decimal
from typing import NamedTuple

from lrts.jit.primitives import INFINITE


class Ratio(NamedTuple):
    """An exact fraction, for a parameter such as γ that multiplies costs.

    A field of an agent that is annotated as a Ratio accepts a number such as 0.2, and converts it.

    Parameters
    ----------
    numerator : int
        At least 0.
    denominator : int, default 1
        At least 1, with no factor in common with the numerator.

    Examples
    --------
    >>> lrts.agents.GammaTrap(0.2).gamma.times(35)
    7
    """

    numerator: int
    denominator: int = 1

    def times(self, cost: int) -> int:
        """Multiply exactly.

        Parameters
        ----------
        cost : int
            A cost or an `h0` of the world, or a sum of those. The world scales them so that the
            product is whole.

        Returns
        -------
        int
            The product, or `INFINITE` if it is greater than that.
        """
        if cost == self.denominator:  # as it mostly is, and a division is slow
            return self.numerator
        whole = cost // self.denominator
        return INFINITE if float(whole) * self.numerator >= INFINITE else whole * self.numerator

    def __float__(self) -> float:
        return float("inf") if self.numerator == INFINITE else self.numerator / self.denominator

    def __str__(self) -> str:
        """Spell the ratio as the paper's labels do: 0.2, 2.0."""
        if self.numerator == INFINITE:
            return "inf"
        text = f"{Decimal(self.numerator) / self.denominator:f}"
        return text if "." in text else f"{text}.0"
