"""An experiment's tables, as CSV, Markdown and LaTeX."""

import math
import re
from typing import NamedTuple

import pandas as pd

from lrts import files
from lrts.engine.trials import OUTCOMES
from lrts.study import checksums
from lrts.study.measures import MEASURES
from lrts.study.results import Results, to_csv

_GROUPS = {
    "Costs": ("total_cost", "trials", "first_cost", "final_percent", "stored", "planning"),
    "Stability": ("iae", "ise", "itae", "itse", "sod"),
}
_NOTE = (
    "Mean ± standard deviation over folds. The first-trial cost is over the runs that completed "
    "a trial, and every other measure over the runs that converged."
)
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"±": r"$\pm$", "–": "--", "<": "$<$", ">": "$>$"} | {c: f"\\{c}" for c in "&%$#_{}"}


class Table(NamedTuple):
    title: str
    note: str
    rows: list[list[str]]
    """The header comes first."""


def short(value: float) -> str:
    """Three significant digits or the whole number, and powers of ten from ten million up."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "inf"
    if abs(value) >= 1e7:
        return f"{value:.2e}".replace("e+0", "e").replace("e+", "e")
    return f"{value:,.0f}" if abs(value) >= 99.95 else f"{value:.3g}"


def _spread(row: "pd.Series[float]", measure: str) -> str:
    deviation = row[f"{measure}_sd"]
    return short(row[measure]) + ("" if math.isnan(deviation) else f" ± {short(deviation)}")


def tables_of(results: Results, experiment: str) -> list[Table]:
    estimates = results.estimates(experiment)
    cells = [([row.agent, str(row.lookahead)], row) for _, row in estimates.iterrows()]
    counts = ["runs", "completed", *OUTCOMES]
    header = ["Agent", "Lookahead"]
    titles = ["Runs", "Completed a trial", *(o.replace("_", " ").capitalize() for o in OUTCOMES)]
    body = [[*key, *(f"{row[count]:.0f}" for count in counts)] for key, row in cells]
    tables = [Table("Outcomes", "How each run ended.", [header + titles, *body])]
    for title, group in _GROUPS.items():
        body = [[*key, *(_spread(row, measure) for measure in group)] for key, row in cells]
        tables.append(Table(title, _NOTE, [header + [MEASURES[m].title for m in group], *body]))
    if len(compared := results.read(experiment, "comparisons")):
        note = "Ratio of means on the problems that count for both, and its paired 95% range."
        body = [
            [
                *(r.agent, str(r.lookahead), str(r.baseline_lookahead), MEASURES[r.measure].title),
                *(str(r.pairs), f"{short(r.ratio)} ({short(r.low)} to {short(r.high)})"),
            ]
            for _, r in compared.iterrows()
        ]
        header = [*header, "Baseline's lookahead", "Measure", "Problems", "Ratio"]
        tables.append(Table(f"Against {results.study.baseline}", note, [header, *body]))
    return tables


def markdown(rows: list[list[str]], sides: str = "") -> str:
    """`sides` has a < or > for each column; by default only the first is set to the left."""
    rule = [":--" if side == "<" else "--:" for side in sides or "<" + ">" * (len(rows[0]) - 1)]
    escaped = [[re.sub(r"([\\|*_$<\[])", r"\\\1", cell) for cell in row] for row in rows]
    return "".join(f"| {' | '.join(row)} |\n" for row in [escaped[0], rule, *escaped[1:]])


def _latex(table: Table) -> str:
    def escape(text: str) -> str:
        return "".join(_LATEX.get(letter, letter) for letter in text)

    header, *body = (" & ".join(map(escape, row)) + r" \\" for row in table.rows)
    return "\n".join(
        [
            rf"\begin{{longtable}}{{l{'r' * (len(table.rows[0]) - 1)}}}",
            rf"\caption{{{escape(table.title)}. {escape(table.note)}}} \\",
            *(r"\toprule", header, r"\midrule", r"\endhead", *body, r"\bottomrule"),
            "\\end{longtable}\n",
        ]
    )


def write_tables(results: Results, experiment: str) -> None:
    tables, step = tables_of(results, experiment), results.layout.tables(experiment)
    sections = (f"\n## {t.title}\n\n{t.note}\n\n{markdown(t.rows)}" for t in tables)
    files.write(step[0], to_csv(results.estimates(experiment)))
    files.write(step[1], f"# {experiment}\n" + "".join(sections))
    files.write(step[2], "% Needs booktabs and longtable.\n" + "\n".join(map(_latex, tables)))
    checksums.record(results.layout, step)
