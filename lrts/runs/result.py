"""What a run reports."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import InitVar, dataclass, field
from typing import Any

from lrts.domains.problem import Cost

COLUMNS = (
    *("instance", "agent", "lookahead", "outcome", "trials", "total_cost", "first_cost"),
    *("final_cost", "optimal_cost", "stored", "iae", "ise", "itae", "itse", "sod"),
)


@dataclass(frozen=True)
class Result:
    """What a run reports. Costs are in the problem's units; None means there is none to give."""

    instance: str
    agent: str
    lookahead: int
    outcome: str
    trials: int
    total_cost: Cost
    first_cost: Cost | None
    final_cost: Cost | None
    optimal_cost: Cost | None
    stored: int
    iae: Cost | None
    ise: Cost | None
    itae: Cost | None
    itse: Cost | None
    sod: Cost
    moves: int
    planning: int
    """States generated while deciding, after pruning: a measure of work, not of behaviour."""
    trial_costs: list[Cost] = field(repr=False)
    path: list[Any] | None = field(repr=False)
    """The last trial, from start to goal; None if a limit cut it short."""
    scrubbing: float | None = field(default=None, repr=False)
    """If asked for: the mean number of visits to a state that the first trial visited."""
    updates: int | None = field(default=None, repr=False, compare=False)
    """How often h was updated; None in a result that version 1.1 or earlier pickled."""
    _learned: InitVar[Callable[[], dict[Any, float]]] = dict  # no field, so no column either

    def __post_init__(self, _learned: Callable[[], dict[Any, float]]) -> None:
        vars(self)["_learned"] = _learned

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one."""
        values: dict[Any, float] = vars(self)["_learned"]()
        return values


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
