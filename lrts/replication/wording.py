"""Findings in words, for a reader who knows only the paper's abstract."""

import itertools

from lrts.replication.claims import Claim
from lrts.replication.evaluator import ClaimResult, Finding, Verdict, share
from lrts.study.numbers import short

LEGEND = (
    "γ, ε and δ tune γ-Trap, weighted LRTA* and bounded LRTA*. Our main reading of the paper takes "
    "γ 0.2, ε up to 2 and δ 2. A number's range is where 95% of repeated studies would land. Close "
    "is within a factor of 1.25. Attainable means that a claim holds only under another reading, "
    "so it could be true, not that it is."
)
_UNITS = {"times": " times", "percent": "%"}


def _number_and_range(claim: Claim, finding: Finding) -> tuple[str, str]:
    least = 100 if claim.unit == "percent" else 0  # a difference of means can stray below it
    low, high = (short(max(end, least)) for end in finding.range)
    return short(finding.values[0]) + _UNITS.get(claim.unit or "", ""), f"{low} to {high}"


def found(claim: Claim, finding: Finding) -> str:
    """What one reading gives."""
    if finding.verdict is Verdict.NOT_MEASURED:
        return "This study lacks the runs"
    if claim.unit == "faults":
        return finding.note
    if finding.comparisons:
        words = _weakest(finding)
    else:
        words = "{} ({})".format(*_number_and_range(claim, finding))
    return ", ".join(filter(None, [words, finding.note]))


def _weakest(finding: Finding) -> str:
    weakest, *others = finding.comparisons
    words = weakest.words
    if not finding.holds and weakest.margin[0] > 1:
        words += f", but only in {share(finding.comparisons):.0%} of resamples"
    if others:
        return f"{'Closest' if finding.holds else 'Worst'} case: {words}"
    return words[0].upper() + words[1:] if words[0].isascii() else words


def either(labels: list[str]) -> str:
    """As in "γ 0.7, 0.8 or 1, or with δ 0"."""
    groups = []
    for first_word, group in itertools.groupby(labels, lambda label: label.split()[0]):
        first, *others = group
        *most, last = first, *(label.removeprefix(f"{first_word} ") for label in others)
        groups.append(" or ".join(filter(None, [", ".join(most), last])))
    return ", or with ".join(groups)


def dependence(result: ClaimResult) -> str:
    """How the claim fares under the other readings."""
    holding, breaking = result.holds_under, result.breaks_under
    tried = len(holding) + len(breaking)
    if not tried or result.verdict is Verdict.NOT_MEASURED:
        return ""
    if result.main.holds:
        return f"breaks with {either(breaking)}" if breaking else "no other reading breaks it"
    if not holding:
        return f"holds under no other reading ({tried} tried)"
    if not result.claim.orderings:
        holding = [
            "{} ({}, {})".format(each, *_number_and_range(result.claim, result.others[each]))
            for each in holding
        ]
    return f"holds with {either(holding)}, which is {len(holding)} of {tried} other readings"


def summary(result: ClaimResult) -> str:
    return "; ".join(filter(None, [found(result.claim, result.main), dependence(result)]))
