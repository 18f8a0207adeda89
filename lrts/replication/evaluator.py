"""The rules that turn results into verdicts. docs/audit.md gives them in words."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np

from lrts.errors import at
from lrts.native.primitives import Array
from lrts.replication.claims import Claim, read_claims
from lrts.replication.evidence import (
    Evidence,
    Source,
    estimate,
    our_range,
    our_resamples,
    point,
    second_study_range,
)
from lrts.replication.expressions import Scope, evaluate
from lrts.replication.orderings import Comparison, Orderings
from lrts.study.numbers import short
from lrts.study.results import Results

CLOSE_FACTOR = 1.25
ORDERING_SHARE = 0.95


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    CLOSE = "close"
    ATTAINABLE = "attainable"
    NOT_REPRODUCED = "not reproduced"
    NOT_MEASURED = "not measured"


@dataclass(frozen=True)
class Finding:
    """One claim under one reading."""

    verdict: Verdict
    """As if that were the only reading."""
    values: Array
    """The estimate; for orderings, the margin of the weakest."""
    range: tuple[float, float]
    comparisons: list[Comparison]
    """The weakest comes first."""
    note: str
    names: dict[str, Any]
    sources: list[Source]

    @property
    def holds(self) -> bool:
        return self.verdict is Verdict.REPRODUCED


@dataclass(frozen=True)
class ClaimResult:
    claim: Claim
    main: Finding
    others: dict[str, Finding]
    """Under each other reading that changes something in the claim."""
    best_gamma: Finding | None

    def readings(self, *verdicts: Verdict) -> list[str]:
        return [label for label, finding in self.others.items() if finding.verdict in verdicts]

    @property
    def holds_under(self) -> list[str]:
        return self.readings(Verdict.REPRODUCED)

    @property
    def breaks_under(self) -> list[str]:
        return self.readings(Verdict.CLOSE, Verdict.NOT_REPRODUCED)

    @property
    def verdict(self) -> Verdict:
        if self.main.verdict is Verdict.NOT_REPRODUCED and self.holds_under:
            return Verdict.ATTAINABLE
        return self.main.verdict


def number_verdict(paper: float, unit: str, values: Array) -> Verdict:
    ours, (low, high) = values[0], second_study_range(values)
    if math.isnan(ours):
        return Verdict.NOT_MEASURED
    rounding = 0 if unit == "faults" else 0.5  # the paper prints whole numbers
    if low <= paper + rounding and paper - rounding <= high:
        return Verdict.REPRODUCED
    origin = 100 if unit == "percent" else 0
    lesser, greater = sorted([ours - origin, paper - origin])
    return Verdict.CLOSE if 0 < greater <= CLOSE_FACTOR * lesser else Verdict.NOT_REPRODUCED


def share(comparisons: list[Comparison]) -> float:
    """Of the resamples in which all of the comparisons come out as claimed."""
    return float(np.all([our_resamples(each.margin) > 1 for each in comparisons], axis=0).mean())


def ordering_verdict(comparisons: list[Comparison]) -> Verdict:
    if any(math.isnan(each.margin[0]) for each in comparisons):
        return Verdict.NOT_MEASURED
    return Verdict.REPRODUCED if share(comparisons) >= ORDERING_SHARE else Verdict.NOT_REPRODUCED


class ClaimEvaluator:
    """Judges every claim on a study's results."""

    def __init__(self, results: Results) -> None:
        self.results, self.file = results, read_claims(results.layout)
        self.evidence = Evidence(results, self.file.samples)
        self._values = (
            self.evidence.names | Orderings(self.evidence).names | self.file.main_reading()
        )
        self.best_gamma = {name: evaluate(f, self.scope()) for name, f in self.file.beside.items()}
        self.claims = {claim.id: self._judge(claim) for claim in self.file.claims}

    def scope(self, **changes: Any) -> Scope:
        return Scope(self._values | changes, self.file.names)

    def _judge(self, claim: Claim) -> ClaimResult:
        with at(f"claim {claim.id}"):
            main = self._find(claim, {})
            others = {
                label: self._find(claim, changes)
                for label, changes in self.file.other_readings().items()
                if self._bears_on(main, label)
            }
            has_gamma = self.best_gamma.keys() & main.names
            return ClaimResult(
                claim, main, others, self._find(claim, self.best_gamma) if has_gamma else None
            )

    def _bears_on(self, finding: Finding, label: str) -> bool:
        readings = self.file.other_readings()
        parts = self.file.together.get(label, [label])
        return all(readings[part].keys() & finding.names for part in parts)

    def _find(self, claim: Claim, changes: Mapping[str, Any]) -> Finding:
        scope, self.evidence.sources = self.scope(**changes), {}
        comparisons = _flattened([evaluate(formula, scope) for formula in claim.orderings])
        if comparisons:
            comparisons.sort(key=lambda each: np.nan_to_num(each.margin[0], nan=-1))
            verdict, values = ordering_verdict(comparisons), comparisons[0].margin
            span = our_range(values)
        else:
            values = estimate(evaluate(claim.estimate, scope))
            verdict = number_verdict(claim.paper or 0, claim.unit or "", values)
            span = second_study_range(values)
        names = {name: value for name, value in scope.used.items() if not callable(value)}
        note = re.sub(r"\{(.*?)\}", lambda f: short(point(evaluate(f[1], scope))), claim.note)
        return Finding(verdict, values, span, comparisons, note, names, [*self.evidence.sources])


def _flattened(found: Any) -> list[Comparison]:
    return [found] if isinstance(found, Comparison) else [c for f in found for c in _flattened(f)]
