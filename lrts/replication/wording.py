"""Findings in words, for a reader who knows only the paper's abstract."""

from lrts.replication.claims import Claim, Claims, Setting
from lrts.replication.evaluator import ClaimResult, Finding, Verdict, share
from lrts.study.numbers import short

LEGEND = (
    "A claim is reproduced if it holds under our assumptions, and a number is close if it is "
    "within a factor of 1.25. A claim is undetermined if it holds only under an alternative "
    "assumption that contradicts none of the paper's other numbers. Brackets give the interval in "
    "which 95% of repeated studies would land. IAE sums each trial's excess over the optimal "
    "cost, and SOD the rises in cost from one trial to the next."
)
_UNITS = {"times": " times", "percent": "%"}


def with_unit(claim: Claim, value: float) -> str:
    return short(value) + _UNITS.get(claim.unit or "", "")


def reported(claim: Claim) -> str:
    """Spell the number that the paper reports."""
    return claim.count or with_unit(claim, claim.paper or 0)


def joined(items: list[str], conjunction: str) -> str:
    """Join items as in "a, b and c"."""
    if len(items) == 1:
        return items[0]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def setting_words(file: Claims, setting: Setting) -> str:
    if not setting:
        return "our assumptions"
    return joined([file.alternatives[id].words for id in setting], "and")


def contradiction(conflicts: list[Claim]) -> str:
    return "contradicts the paper's " + joined([reported(claim) for claim in conflicts], "and")


def found(claim: Claim, finding: Finding) -> str:
    """Say what the data give in one setting."""
    if finding.verdict is Verdict.NOT_MEASURED:
        return "This study lacks the runs."
    if claim.unit == "faults":
        return finding.note
    if finding.comparisons:
        return f"{_weakest(finding)} {finding.note}".strip()
    least = 100 if claim.unit == "percent" else 0  # a difference of means can stray below it
    low, high = (short(max(end, least)) for end in finding.interval)
    return f"{with_unit(claim, finding.values[0])} ({low} to {high}). {finding.note}".strip()


def _weakest(finding: Finding) -> str:
    weakest, count = finding.comparisons[0], len(finding.comparisons)
    words = weakest.words
    contrary = sum(each.margin[0] <= 1 for each in finding.comparisons)
    if finding.fails and not contrary:
        words += f", but the claim holds in only {share(finding.comparisons):.0%} of resamples"
    if count == 1:
        return f"{words[0].upper() if words[0].isascii() else words[0]}{words[1:]}."
    if contrary:
        return f"It fails in {contrary} of {count} comparisons. In the worst, {words}."
    return f"In the narrowest of {count} comparisons, {words}."


def _simplest(settings: list[Setting]) -> list[Setting]:
    """Drop each setting that only adds to another in the list."""
    return [each for each in settings if not any(set(other) < set(each) for other in settings)]


def _either(file: Claims, settings: list[Setting]) -> str:
    """List settings as in "γ = 0.7, 0.8 or 1, or with δ = 0"."""
    last_words: dict[tuple[str, ...], list[str]] = {}
    for setting in _simplest(settings):
        first, *others = (file.alternatives[id].words for id in setting)
        start, _, last = first.rpartition(" ")
        last_words.setdefault((start, *others), []).append(last)
    return ", or with ".join(
        joined([f"{start} {joined(lasts, 'or')}", *others], "and")
        for (start, *others), lasts in last_words.items()
    )


def dependence(file: Claims, result: ClaimResult) -> str:
    """Say how the claim fares under the alternative assumptions."""

    def holds_with(settings: list[Setting]) -> str:
        words, simplest = f"The claim holds with {_either(file, settings)}", _simplest(settings)
        if result.claim.orderings or len(simplest) > 1:
            return words
        return f"{words} ({with_unit(result.claim, result.others[simplest[0]].values[0])})"

    if result.main.holds and result.fails_under:
        return f"The claim does not hold with {_either(file, result.fails_under)}."
    if result.rescued_by:
        return f"{holds_with(result.rescued_by)}."
    if result.main.fails and result.holds_under:
        return " ".join(
            f"{holds_with([each])}, but that {contradiction(result.conflicts[each])}."
            for each in _simplest(result.holds_under)
        )
    if result.main.fails and result.fails_under:
        return "The claim holds under no alternative that we ran."
    return ""


def summary(file: Claims, result: ClaimResult) -> str:
    return f"{found(result.claim, result.main)} {dependence(file, result)}".strip()
