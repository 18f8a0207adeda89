"""What a study measures, and over which runs each measure is averaged."""

from typing import Literal, NamedTuple


class Measure(NamedTuple):
    title: str
    over: Literal["converged", "completed", "all"] = "converged"
    """`completed` is every run that finished at least one trial."""


MEASURES = {
    "total_cost": Measure("Convergence cost"),
    "trials": Measure("Trials"),
    "first_cost": Measure("First-trial cost", "completed"),
    "final_percent": Measure("Final cost (% of optimal)"),
    "stored": Measure("Stored values"),
    "planning": Measure("Planning (states)"),
    "iae": Measure("IAE"),
    "ise": Measure("ISE"),
    "itae": Measure("ITAE"),
    "itse": Measure("ITSE"),
    "sod": Measure("SOD"),
    "last_percent": Measure("Last completed trial (% of optimal)", "completed"),
    "converged_percent": Measure("Converged (%)", "all"),
}
