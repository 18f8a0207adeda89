"""The stability indices of a series of trial costs, in unbounded integers."""

import itertools
import operator
from collections.abc import Sequence


def error_indices(costs: Sequence[int], optimal: int) -> tuple[int, int, int, int]:
    """IAE, ISE, ITAE and ITSE: Σe, Σe², Σi·e and Σi·e², where trial i misses the optimum by e."""
    errors = [abs(cost - optimal) for cost in costs]
    timed = list(map(operator.mul, itertools.count(1), errors))
    squared, timed_squared = (sum(map(operator.mul, terms, errors)) for terms in (errors, timed))
    return sum(errors), squared, sum(timed), timed_squared


def sum_of_differences(costs: Sequence[int]) -> int:
    """SOD: the sum of the rises from one trial to the next."""
    return sum(after - before for before, after in itertools.pairwise(costs) if after > before)
