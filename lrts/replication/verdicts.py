"""Verdicts as records, as table rows and for a terminal."""

import json
import math
import textwrap
from collections import Counter
from collections.abc import Iterator
from typing import Any

from lrts import files
from lrts.replication import wording
from lrts.replication.evaluator import ClaimEvaluator, ClaimResult, Finding, Verdict
from lrts.study import checksums


def _estimate(finding: Finding) -> dict[str, Any]:
    numbers = zip(("ours", "low", "high"), (finding.values[0], *finding.range), strict=True)
    return {key: float(f"{value:.6g}") if math.isfinite(value) else None for key, value in numbers}


def inferred(evaluator: ClaimEvaluator, result: ClaimResult) -> str:
    """What had to be assumed: the main reading, as far as the claim rests on it."""
    asked = (each for each in evaluator.file.questions if each.values.keys() & result.main.names)
    answers = [f"{each.unsaid}: {each.main}." for each in asked]
    return " ".join([*answers, result.claim.inferred]).strip()


def record(evaluator: ClaimEvaluator, result: ClaimResult) -> dict[str, Any]:
    """For an ordering, `paper` is null and `ours` is the margin of its weakest comparison."""
    claim, beside = result.claim, result.best_gamma
    return {
        "id": claim.id,
        "paper": claim.paper,
        **_estimate(result.main),
        "verdict": result.verdict,
        **claim.model_dump(include={"unit", "section", "says", "settings"}),
        "inferred": inferred(evaluator, result),
        "best_gamma": beside and _estimate(beside) | {"verdict": beside.verdict},
        "primary": claim.is_primary,
        "finding": wording.summary(result),
        "holds_under": result.holds_under,
        "breaks_under": result.breaks_under,
        "not_measured_under": result.readings(Verdict.NOT_MEASURED),
        "readings": {label: _estimate(finding) for label, finding in result.others.items()},
        "first_verdict": claim.first_verdict,
    }


def records(evaluator: ClaimEvaluator) -> list[dict[str, Any]]:
    return [record(evaluator, result) for result in evaluator.claims.values()]


def as_json(evaluator: ClaimEvaluator, only: str | None = None) -> str:
    chosen = [record for record in records(evaluator) if only in (None, record["id"])]
    return json.dumps(chosen, indent=2, ensure_ascii=False) + "\n"


def of_kind(evaluator: ClaimEvaluator, primary: bool) -> list[ClaimResult]:
    return [each for each in evaluator.claims.values() if each.claim.is_primary == primary]


def tally(evaluator: ClaimEvaluator) -> Counter[str]:
    return Counter(each.verdict for each in of_kind(evaluator, primary=True))


def rows(evaluator: ClaimEvaluator, primary: bool = True) -> list[list[str]]:
    table = [["The paper says", "We find", "Verdict"]]
    for each in of_kind(evaluator, primary):
        aside = f". Not counted: {each.claim.aside}" * (not primary)
        table.append([each.claim.says, wording.summary(each) + aside, each.verdict])
    return table


def labelled(label: str, text: str, width: int = 10) -> str:
    """A paragraph for a terminal, with its label in the margin."""
    return textwrap.fill(
        f"{label:{width}}{text}", 80, subsequent_indent=" " * width, break_on_hyphens=False
    )


def listing(evaluator: ClaimEvaluator) -> Iterator[str]:
    counts = tally(evaluator)
    totals = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    for primary, heading in (True, f"The paper's results: {totals}"), (False, "Not counted"):
        yield textwrap.fill(heading, 80) + "\n"
        for each, (says, found, verdict) in zip(
            of_kind(evaluator, primary), rows(evaluator, primary)[1:], strict=True
        ):
            yield f"{each.claim.id}: {verdict}"
            yield labelled("  Paper", f"{says}.")
            yield labelled("  Ours", f"{found}.") + "\n"
    yield textwrap.fill(f"{wording.LEGEND} `lrts audit ID` shows a claim under each reading.", 80)


def write_verdicts(evaluator: ClaimEvaluator) -> None:
    from lrts.replication.chart import claims_chart
    from lrts.study.figures.style import save

    layout = evaluator.results.layout
    step = layout.verdicts()
    files.write(step[0], as_json(evaluator))
    save(lambda: claims_chart(records(evaluator)), step[1:-1])
    checksums.record(layout, step)
