"""Agents' parameters as exact fractions."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from lrts.errors import InputError
from lrts.jit.primitives import INFINITE

MAX_DECIMALS = 6
MAX_VALUE = 1_000_000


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


def parse_ratio(value: object) -> Ratio:
    text = str(value).strip().lower()
    if text in ("inf", "∞"):
        return Ratio(INFINITE)
    if not re.fullmatch(r"-?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})", text):
        raise InputError(f"{text[:40]!r} is not a decimal number")
    number = Fraction(text)
    if not 0 <= number <= MAX_VALUE:
        raise InputError(f"{text} is outside 0 to {MAX_VALUE:,}")
    if 10**MAX_DECIMALS % number.denominator:
        raise InputError(f"{text} has more than {MAX_DECIMALS} decimal places")
    return Ratio(number.numerator, number.denominator)
