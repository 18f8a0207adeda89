"""Verdicts as records, as table rows, and as a chart."""

import json
import math
from typing import Any

from lrts import files
from lrts.replication.claims import Judgement, Jury
from lrts.study import checksums
from lrts.study.statistics import central_range
from lrts.study.tables import short

_SUFFIXES = {"times": "×", "percent": "%", "faults": "", None: "×"}


def _estimate(judgement: Judgement) -> dict[str, Any]:
    numbers = zip(
        ("ours", "low", "high"),
        (judgement.values[0], *central_range(judgement.values)),
        strict=True,
    )
    rounded = {
        key: float(f"{value:.6g}") if math.isfinite(value) else None for key, value in numbers
    }
    return rounded | {"verdict": judgement.verdict}


def records(jury: Jury) -> list[dict[str, Any]]:
    """For an ordering, `paper` is null and `ours` is the margin of its weakest comparison."""
    return [
        {
            "id": name,
            "paper": judgement.claim.paper,
            **_estimate(judgement),
            **judgement.claim.model_dump(
                include={"unit", "section", "says", "settings", "inferred"}
            ),
            "best_gamma": _estimate(jury.beside[name]) if name in jury.beside else None,
        }
        for name, judgement in jury.judgements.items()
    ]


def as_json(jury: Jury, only: str | None = None) -> str:
    chosen = [record for record in records(jury) if only in (None, record["id"])]
    return json.dumps(chosen, indent=2, ensure_ascii=False) + "\n"


def with_range(judgement: Judgement) -> str:
    ours, (low, high) = judgement.values[0], central_range(judgement.values)
    if judgement.claim.unit == "faults" or math.isnan(ours):
        return short(ours)
    return f"{short(ours)}{_SUFFIXES[judgement.claim.unit]} ({short(low)}–{short(high)})"


def paper_value(judgement: Judgement) -> str:
    claim = judgement.claim
    return "> 1×" if claim.paper is None else f"{claim.paper:g}{_SUFFIXES[claim.unit]}"


def rows(jury: Jury, with_words: bool = False) -> list[list[str]]:
    table = [
        [
            "Claim",
            *["The paper says"] * with_words,
            "Paper",
            "Ours (95% range)",
            "Verdict",
            "Best γ",
        ]
    ]
    for name, judgement in jury.judgements.items():
        claim, beside = judgement.claim, jury.beside.get(name)
        table.append(
            [
                name + " †" * bool(claim.inferred),
                *[claim.says] * with_words,
                *(paper_value(judgement), with_range(judgement), judgement.verdict),
                with_range(beside).partition(" ")[0] if beside else "",
            ]
        )
    return table


def legend(jury: Jury) -> str:
    return (
        "† marks a setting that the paper does not state. For an ordering (> 1×), ours is the "
        "margin of its weakest comparison; for a guarantee (0), the number of violations. Best γ "
        f"is the same estimate with {jury.other_names['TRAP']}, the cheapest at lookahead 1."
    )


def write_verdicts(jury: Jury) -> None:
    from lrts.study.plots.claims import claims_chart
    from lrts.study.plots.style import save

    layout = jury.evidence.results.layout
    step = layout.verdicts()
    files.write(step[0], as_json(jury))
    save(lambda: claims_chart(records(jury)), step[1:-1])
    checksums.record(layout, step)
