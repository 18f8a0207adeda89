"""Comparisons between agents, each with the words that state its outcome."""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrts.native.primitives import Array
from lrts.replication.evidence import MAIN, Evidence, OneOrMore, estimate, listed
from lrts.study.numbers import short

_FAMILIES = {
    "LRTA": "LRTA*",
    "iLRTA": "improved LRTA*",
    "eiLRTA": "weighted LRTA* (ε {})",
    "biLRTA": "bounded LRTA* (δ {})",
    "gTrap": "γ-Trap without backtracking",
    "gTrap-BT": "γ-Trap",
}
# What an agent does whose mean is the lesser, and one whose mean is the greater.
_PHRASES = {
    "total_cost": ("converges more cheaply", "converges more dearly"),
    "first_cost": ("has a cheaper first trial", "has a dearer first trial"),
    "final_percent": ("ends on shorter paths", "ends on longer paths"),
    "last_percent": ("ends on shorter paths", "ends on longer paths"),
    "stored": ("stores fewer values", "stores more values"),
    "iae": ("has less excess cost (IAE)", "has more excess cost (IAE)"),
    "sod": ("has smaller rises in cost (SOD)", "has larger rises in cost (SOD)"),
}


@dataclass(frozen=True)
class Comparison:
    words: str
    margin: Array
    """An estimate that is above 1 where the comparison comes out as claimed."""
    is_resampled: bool = True


def in_words(agent: str) -> str:
    family, _, parameter = agent.rpartition("-")
    return _FAMILIES.get(family or agent, agent).format(parameter.removesuffix(".0"))


class Orderings:
    """The functions that a claim's `orderings` call. Each gives a list of comparisons."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        functions = (self.below, self.above, self.falling, self.alike, self.only_converges)
        self.names: dict[str, Any] = {function.__name__: function for function in functions}

    def _compare(self, agent: str, rival: str, measure: str, d: int, of: OneOrMore) -> Comparison:
        """That the agent's mean is the lesser."""
        ours, theirs = (self._evidence.mean(each, measure, d, of) for each in (agent, rival))
        lesser, greater = sorted([ours[0], theirs[0]])
        phrase = _PHRASES[measure][int(ours[0] > theirs[0])]
        amount = f"by {short(greater / lesser)} times" if lesser else f"{short(greater)} against 0"
        first, second = (self._counted(each, measure, d, of) for each in (agent, rival))
        if first == "γ-Trap":  # the subject of every claim
            first, second = "it", second.removeprefix("γ-Trap ")
        depth = f" at lookahead {d}" * (d > 1)
        return Comparison(f"{first} {phrase} than {second}, {amount}{depth}", theirs / ours)

    def _counted(self, agent: str, measure: str, d: int, of: OneOrMore) -> str:
        counted, runs = (self._evidence.count(agent, what, d, of) for what in (measure, "runs"))
        return in_words(agent) + f" on its {counted:,.0f} finished boards" * (counted < runs)

    def below(
        self, agent: str, rivals: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        return [self._compare(agent, rival, measure, d, of) for rival in listed(rivals)]

    def above(
        self, agent: str, rivals: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        lower = self.below(agent, rivals, measure, d, of)
        return [Comparison(each.words, 1 / each.margin) for each in lower]

    def falling(self, agents: list[str], measure: str, of: OneOrMore = MAIN) -> list[Comparison]:
        steps = itertools.pairwise(agents)
        return [self._compare(after, before, measure, 1, of) for before, after in steps]

    def alike(
        self, agent: str, other: str, measure: str, within: float, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        compared = self._compare(agent, other, measure, 1, of)
        return [
            Comparison(compared.words, within / np.maximum(compared.margin, 1 / compared.margin))
        ]

    def only_converges(self, agent: str, rivals: list[str], of: OneOrMore) -> list[Comparison]:
        """The agent converges on every board, and no rival does. Counts are not resampled."""

        def counts(name: str) -> tuple[float, float]:
            count = self._evidence.count
            return count(name, "converged", of=of), count(name, "runs", of=of)

        ours, boards = counts(agent)
        comparisons = []
        for rival in rivals:
            theirs, tried = counts(rival)
            words = f"{in_words(agent)} converges on {ours:.0f} of {boards:.0f} boards, and "
            words += f"{in_words(rival)} on {theirs:.0f}" + f" of {tried:.0f}" * (tried < boards)
            margin = ours / boards if ours < boards else np.divide(tried, theirs)
            is_open = np.isnan([ours, theirs]).any() or theirs == tried < boards
            exact = estimate(np.nan if is_open else margin)
            comparisons.append(Comparison(words, exact, is_resampled=False))
        return comparisons
