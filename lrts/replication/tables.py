"""The report's tables that list readings and measures, rather than answer a formula."""

import pandas as pd

from lrts.replication.evaluator import ClaimEvaluator
from lrts.study.numbers import column_style, out_of
from lrts.study.results import Results
from lrts.study.tables.contents import rows_of_means

Rows = list[list[str]]


def tables(evaluator: ClaimEvaluator) -> dict[str, Rows]:
    eight, korf = (
        _estimates(evaluator.results, "convergence"),
        _estimates(evaluator.results, "memory", "korf-sweep"),
    )
    learners = eight[eight.converged > 0]
    costs = ["total_cost", "trials", "final_percent", "stored"]
    return {
        "costs": rows_of_means(learners, [*costs, "first_cost"], "converged"),
        "stability": rows_of_means(learners, ["sod", "iae", "ise", "itae", "itse"], "converged"),
        "korf": rows_of_means(korf, costs, "converged"),
        "first-trials": _first_trials(_estimates(evaluator.results, "first-trial")),
    }


def readings(evaluator: ClaimEvaluator) -> Rows:
    rows = ([q.unsaid, q.main, q.why, "; ".join(q.others)] for q in evaluator.file.questions)
    return [["Left unsaid", "Main reading", "Why", "Other readings"], *rows]


def _estimates(results: Results, *experiments: str) -> pd.DataFrame:
    frames = [results.estimates(name) for name in experiments if name in results.study.experiments]
    return pd.concat(frames).sort_values("lookahead", kind="stable")


def _first_trials(estimates: pd.DataFrame) -> Rows:
    style, depths = column_style(estimates.first_cost), sorted(set(estimates.lookahead))
    cells = {
        (row.agent, row.lookahead): style(row.first_cost)
        + f" ({out_of(row.completed, row.runs)})" * int(row.completed < row.runs)
        for _, row in estimates.iterrows()
    }
    body = ([a, *(cells.get((a, d), "") for d in depths)] for a in dict.fromkeys(estimates.agent))
    return [["Agent", *(f"Lookahead {depth}" for depth in depths)], *body]
