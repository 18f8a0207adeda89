"""What a run reports."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import InitVar, dataclass, field
from typing import Any

from lrts.domains.problem import Cost, Problem
from lrts.engine.session import Report
from lrts.engine.settings import Settings
from lrts.kernel.core import Totals
from lrts.kernel.trials import OUTCOMES, Outcome

COLUMNS = (
    *("instance", "agent", "lookahead", "outcome", "trials", "total_cost", "first_cost"),
    *("final_cost", "optimal_cost", "stored", "iae", "ise", "itae", "itse", "sod"),
)


def all_columns(settings: Settings) -> list[str]:
    """List `COLUMNS` and the other fields that fit a table, in the order of their release."""
    moves, planning, *later = (name for name in Totals._fields if name not in COLUMNS)
    optional = ["scrubbing"] if settings.scrubbing else []
    return [*COLUMNS, moves, planning, "trial_costs", *optional, *later]


@dataclass(frozen=True)
class Result:
    """What a run reports.

    Costs are in the problem's own units. In the stability indices, e is how much more than the
    optimum trial i costs, and the sums are over the completed trials.

    Attributes
    ----------
    instance : str
        The problem's name.
    agent : str
        The agent's name, with its parameters.
    lookahead : int
        The search depth, or the number of A* expansions.
    outcome : {"converged", "trial_limit", "move_limit", "memory_limit"}
        Why the run ended.
    trials : int
        The number of completed trials.
    total_cost : int or float
        The cost of all moves, with those of a trial that was cut short: the convergence cost.
    first_cost, final_cost : int, float or None
        The cost of the first and of the last completed trial; None if there is none.
    optimal_cost : int, float or None
        The cost of a cheapest path; None if it was not sought.
    stored : int
        The number of values that the agent stored.
    iae, ise, itae, itse : int, float or None
        The stability indices Σe, Σe², Σi·e and Σi·e²; None without the optimal cost.
    sod : int or float
        The sum of the rises in cost from one trial to the next.
    moves : int
        The number of moves, whatever they cost.
    planning : int
        The number of states generated while deciding, after pruning.
    trial_costs : list
        The cost of each completed trial.
    path : list or None
        The states of the last trial, from the start to the goal; None if a limit cut it short.
    scrubbing : float or None
        If it was asked for, the mean number of visits to a state that the first trial visited.
    updates : int or None
        How often h was updated; None in a result that version 1.1 or earlier pickled.

    Examples
    --------
    >>> result = lrts.run(lrts.GraphProblem([("a", "s", 1), ("s", "g", 2)], "s", "g"), "LRTA")
    >>> result.trial_costs, result.path, result.iae
    ([4, 2], ['s', 'g'], 2)
    """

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
    trial_costs: list[Cost] = field(repr=False)
    path: list[Any] | None = field(repr=False)
    scrubbing: float | None = field(default=None, repr=False)
    updates: int | None = field(default=None, repr=False, compare=False)
    _learned: InitVar[Callable[[], dict[Any, float]]] = dict  # no field, so no column either

    def __post_init__(self, _learned: Callable[[], dict[Any, float]]) -> None:
        vars(self)["_learned"] = _learned

    def learned(self) -> dict[Any, float]:
        """Return the heuristic values that the agent learned.

        Pass them as ``learned=`` to `run` or `Stepper` to resume the run. Besides the values, the
        dict carries the known walls and the random state. You can pickle it.

        Returns
        -------
        dict
            The learned h of each state that has one.
        """
        values: dict[Any, float] = vars(self)["_learned"]()
        return values


def error_indices(costs: Sequence[int], optimal: int) -> tuple[int, int, int, int]:
    """Return IAE, ISE, ITAE and ITSE, in unbounded integers."""
    iae = ise = itae = itse = 0
    for trial, cost in enumerate(costs, 1):
        error = abs(cost - optimal)
        squared = error * error
        iae += error
        ise += squared
        itae += trial * error
        itse += trial * squared
    return iae, ise, itae, itse


def sum_of_differences(costs: Sequence[int]) -> int:
    """Return SOD: the sum of the rises in cost from one trial to the next."""
    return sum(after - before for before, after in itertools.pairwise(costs) if after > before)


def summarise(
    problem: Problem,
    agent: str,
    settings: Settings,
    outcome: Outcome,
    report: Report,
    **extras: Any,
) -> Result:
    """Turn the engine's integers into a result. `extras` are the fields that it does not hold."""
    scaled, in_units = report.trial_costs, problem.in_units
    costs: list[Cost] = list(scaled) if problem.unit == 1 else [in_units(cost) for cost in scaled]
    optimum = problem.scaled_optimum(min(scaled, default=None)) if settings.optimal else None
    iae = ise = itae = itse = None
    if optimum is not None:
        iae, ise, itae, itse = map(in_units, error_indices(scaled, optimum), (1, 2, 1, 2))
    totals = report.totals._asdict()
    totals["stored"] = min(totals["stored"], settings.limits.stored)
    return Result(
        instance=problem.name,
        agent=agent,
        lookahead=settings.lookahead,
        outcome=OUTCOMES[outcome],
        trials=len(costs),
        total_cost=in_units(sum(scaled) + (report.unfinished_cost or 0)),
        first_cost=costs[0] if costs else None,
        final_cost=costs[-1] if costs else None,
        optimal_cost=None if optimum is None else in_units(optimum),
        iae=iae,
        ise=ise,
        itae=itae,
        itse=itse,
        sod=in_units(sum_of_differences(scaled)),
        trial_costs=costs,
        **totals,
        **extras,
    )
