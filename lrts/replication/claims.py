"""The paper's claims as data, and the rules that turn results into verdicts."""

import itertools
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np
import yaml
from pydantic import ValidationError, model_validator

from lrts.errors import InputError, at
from lrts.files import PROJECT
from lrts.native.primitives import Array
from lrts.replication.evidence import Evidence, Source, estimate
from lrts.study.problem_sets import Section
from lrts.study.results import Results
from lrts.study.statistics import central_range

REPRODUCED, CLOSE, NOT_REPRODUCED, NOT_MEASURED = (
    "reproduced",
    "close",
    "not reproduced",
    "not measured",
)
CLOSE_FACTOR = 1.25
ORDERING_SHARE = 0.95


class Claim(Section):
    id: str
    section: str
    says: str
    settings: str
    inferred: str = ""
    paper: float | None = None
    unit: Literal["times", "percent", "faults"] | None = None
    estimate: str = ""
    orderings: list[str] = []
    lookaheads: list[int] = [1]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.orderings) == (bool(self.estimate) and None not in (self.paper, self.unit)):
            raise ValueError("give `paper`, `unit` and `estimate`, or else `orderings`")
        return self

    def words(self) -> list[str]:
        """The words of its formulas, each once, in order."""
        return [*dict.fromkeys(re.findall(r"\w+", " ".join([self.estimate, *self.orderings])))]


class Claims(Section):
    samples: dict[str, int]
    names: dict[str, str]
    beside: dict[str, str]
    claims: list[Claim]


@dataclass(frozen=True)
class Comparison:
    """One ordering in one setting. Its margin is the greater side over the lesser."""

    formula: str
    margin: Array
    share: float


@dataclass(frozen=True)
class Judgement:
    claim: Claim
    verdict: str
    values: Array
    """The estimate; for orderings, the margin of the weakest."""
    comparisons: list[Comparison]
    sources: list[Source]


def number_verdict(paper: float, unit: str, values: Array) -> str:
    ours, (low, high) = values[0], central_range(values)
    if math.isnan(ours):
        return NOT_MEASURED
    rounding = 0 if unit == "faults" else 0.5  # the paper prints whole numbers
    if low <= paper + rounding and paper - rounding <= high:
        return REPRODUCED
    origin = 100 if unit == "percent" else 0
    lesser, greater = sorted([ours - origin, paper - origin])
    return CLOSE if 0 < greater <= CLOSE_FACTOR * lesser else NOT_REPRODUCED


def ordering_verdict(comparisons: list[Comparison]) -> str:
    if any(math.isnan(each.share) for each in comparisons):
        return NOT_MEASURED
    holds = all(each.share >= ORDERING_SHARE for each in comparisons)
    return REPRODUCED if holds else NOT_REPRODUCED


def paper_file(root: Path, name: str) -> Path:
    """A source under paper/: the folder's own, or else the one that came with lrts."""
    own = root / "paper" / name
    return own if own.is_file() else PROJECT / "paper" / name


def read_claims(root: Path) -> Claims:
    path = paper_file(root, "claims.yaml")
    try:
        return Claims.model_validate(yaml.safe_load(path.read_bytes()))
    except (ValidationError, yaml.YAMLError) as error:
        raise InputError(f"{path}: {' '.join(str(error).split())}") from None


class Jury:
    """Judges every claim on a study's results."""

    def __init__(self, results: Results) -> None:
        self.file = read_claims(results.layout.root)
        self.evidence = Evidence(results, self.file.samples)
        for name, formula in self.file.names.items():
            self.evidence.names[name] = self.evidence.evaluate(formula)
        self.other_names = {
            name: self.evidence.evaluate(formula) for name, formula in self.file.beside.items()
        }
        self.judgements = {claim.id: self._judge(claim) for claim in self.file.claims}
        self.beside = {
            claim.id: self._judge(claim, **self.other_names)
            for claim in self.file.claims
            if self.other_names.keys() & claim.words()
        }

    def _judge(self, claim: Claim, **names: Any) -> Judgement:
        self.evidence.sources = {}
        with at(f"claim {claim.id}"):
            if claim.orderings:
                settings = itertools.product(claim.lookaheads, claim.orderings)
                comparisons = [self._compare(formula, d, names) for d, formula in settings]
                weakest = min(
                    comparisons, key=lambda c: np.nan_to_num([c.share, c.margin[0]]).tolist()
                )
                verdict, values = ordering_verdict(comparisons), weakest.margin
            else:
                values, comparisons = estimate(self.evidence.evaluate(claim.estimate, **names)), []
                verdict = number_verdict(claim.paper or 0, claim.unit or "", values)
        return Judgement(claim, verdict, values, comparisons, list(self.evidence.sources))

    def _compare(self, formula: str, d: int, names: dict[str, Any]) -> Comparison:
        greater, lesser = re.split(">=?", formula)
        margin = estimate(self.evidence.evaluate(f"({greater}) / ({lesser})", d=d, **names))
        sides = [estimate(self.evidence.evaluate(side, d=d, **names)) for side in (greater, lesser)]
        holds = (np.greater_equal if ">=" in formula else np.greater)(sides[0][1:], sides[1][1:])
        share = math.nan if np.isnan([side[0] for side in sides]).any() else float(holds.mean())
        return Comparison(formula.replace("d=d", f"d={d}"), margin, share)
