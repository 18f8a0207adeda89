"""Agents' parameters as exact fractions."""

from decimal import Decimal
from typing import NamedTuple

from lrts.jit.primitives import INFINITE


class Ratio(NamedTuple):
    """A number that is not negative, in lowest terms."""

    numerator: int
    denominator: int = 1

    def times(self, cost: int) -> int:
        """The exact product, up to INFINITE. The world's costs are multiples of the denominator."""
        if cost == self.denominator:  # as it mostly is, and a division is slow
            return self.numerator
        whole = cost // self.denominator
        return INFINITE if float(whole) * self.numerator >= INFINITE else whole * self.numerator

    def __float__(self) -> float:
        return float("inf") if self.numerator == INFINITE else self.numerator / self.denominator

    def __str__(self) -> str:
        """As in the paper's labels: 0.2, 2.0."""
        if self.numerator == INFINITE:
            return "inf"
        text = f"{Decimal(self.numerator) / self.denominator:f}"
        return text if "." in text else f"{text}.0"
