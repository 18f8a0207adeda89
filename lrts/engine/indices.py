"""The stability indices of a series of trial costs, in unbounded integers."""

import itertools
from collections.abc import Sequence


def error_indices(costs: Sequence[int], optimal: int) -> tuple[int, int, int, int]:
    """IAE, ISE, ITAE and ITSE: Σe, Σe², Σi·e and Σi·e², where trial i misses the optimum by e."""
    iae = ise = itae = itse = 0
    for trial, cost in enumerate(costs, 1):
        error = abs(cost - optimal)
        iae, ise = iae + error, ise + error * error
        itae, itse = itae + trial * error, itse + trial * error * error
    return iae, ise, itae, itse


def sum_of_differences(costs: Sequence[int]) -> int:
    """SOD: the sum of the rises from one trial to the next."""
    return sum(after - before for before, after in itertools.pairwise(costs) if after > before)
