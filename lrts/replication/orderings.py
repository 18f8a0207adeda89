"""Comparisons between agents, each with the words that state its outcome."""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrts.jit.primitives import Array
from lrts.replication.evidence import MAIN, Evidence, OneOrMore, estimate, listed
from lrts.study.numbers import short

_FAMILIES = {
    "LRTA": "LRTA*",
    "iLRTA": "improved LRTA*",
    "eiLRTA": "weighted LRTA* (ε = {})",
    "biLRTA": "bounded LRTA* (δ = {})",
    "gTrap": "γ-Trap without backtracking",
    "gTrap-BT": "γ-Trap",
}
# What to say of an agent whose mean is the lesser, and of one whose mean is the greater.
_PHRASES = {
    "total_cost": ("needs {} times fewer moves than", "needs {} times as many moves as"),
    "first_cost": (
        "makes {} times fewer moves in its first trial than",
        "makes {} times as many moves in its first trial as",
    ),
    "stored": ("stores {} times fewer values than", "stores {} times as many values as"),
    "updates": ("makes {} times fewer updates than", "makes {} times as many updates as"),
    "planning": ("generates {} times fewer states than", "generates {} times as many states as"),
    "iae": ("has an IAE {} times lower than", "has {} times the IAE of"),
    "sod": ("has an SOD {} times lower than", "has {} times the SOD of"),
}


@dataclass(frozen=True)
class Comparison:
    """One agent against another."""

    words: str
    margin: Array
    """An estimate that is above 1 where the comparison comes out as claimed."""
    is_resampled: bool = True


def in_words(agent: str) -> str:
    """Give an agent the name that prose uses for it."""
    family, _, parameter = agent.rpartition("-")
    return _FAMILIES.get(family or agent, agent).format(parameter.removesuffix(".0"))


def _sentence(agent: str, other: str, measure: str, ours: float, theirs: float) -> str:
    first, second = in_words(agent), in_words(other)
    if measure not in _PHRASES:
        return f"{first} ends at {short(ours)}% of optimal and {second} at {short(theirs)}%"
    lesser, greater = sorted([ours, theirs])
    if not lesser:
        return f"{first} has an {measure.upper()} of {short(ours)} and {second} of {short(theirs)}"
    phrase = _PHRASES[measure][0 if ours <= theirs else 1]
    return f"{first} {phrase.format(short(greater / lesser))} {second}"


class Orderings:
    """The functions that a claim's `orderings` call. Each gives a list of comparisons.

    Two agents are compared on the instances that both finished. With none, there is no comparison.
    """

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        functions = (self.below, self.above, self.falling, self.alike, self.only_converges)
        self.names: dict[str, Any] = {function.__name__: function for function in functions}

    def below(
        self, agent: str, others: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        """Claim that the agent's mean is less than each of the others'."""
        comparisons = []
        for other in listed(others):
            ours, theirs, instances = self._evidence.paired(agent, other, measure, d, of)
            if instances == 0:
                continue
            words = _sentence(agent, other, measure, ours[0], theirs[0])
            if d > 1:
                words = f"at lookahead {d}, {words}"
            if instances < self._evidence.count(agent, "runs", d, of):
                noun = "instance" if instances == 1 else "instances"
                words += f", on the {instances:,.0f} {noun} that both finish"
            margin = np.where(ours == theirs, 1, theirs / ours)  # 0 against 0 is a tie
            comparisons.append(Comparison(words, margin))
        return comparisons

    def above(
        self, agent: str, others: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        """Claim that the agent's mean is greater than each of the others'."""
        lower = self.below(agent, others, measure, d, of)
        return [Comparison(each.words, 1 / each.margin) for each in lower]

    def falling(self, agents: list[str], measure: str, of: OneOrMore = MAIN) -> list[Comparison]:
        """Claim that each agent's mean is less than that of the one before it."""
        steps = itertools.pairwise(agents)
        return [c for before, after in steps for c in self.below(after, before, measure, of=of)]

    def alike(
        self, agent: str, other: str, measure: str, within: float, of: OneOrMore = MAIN
    ) -> list[Comparison]:
        """Claim that the two means differ by less than the factor `within`."""
        return [
            Comparison(each.words, within / np.maximum(each.margin, 1 / each.margin))
            for each in self.below(agent, other, measure, of=of)
        ]

    def only_converges(self, agent: str, others: list[str], of: OneOrMore) -> list[Comparison]:
        """Claim that the agent converges on every instance, and no other does."""

        def counts(name: str) -> tuple[float, float]:
            count = self._evidence.count
            return count(name, "converged", of=of), count(name, "runs", of=of)

        ours, instances = counts(agent)
        comparisons = []
        for other in others:
            theirs, tried = counts(other)
            words = f"{in_words(agent)} converges on {ours:.0f} of {instances:.0f} instances, and "
            words += f"{in_words(other)} on {theirs:.0f}"
            if tried < instances:
                words += f" of {tried:.0f}"
            margin = ours / instances if ours < instances else np.divide(tried, theirs)
            is_unknown = np.isnan([ours, theirs]).any() or theirs == tried < instances
            exact = estimate(np.nan if is_unknown else margin)
            comparisons.append(Comparison(words, exact, is_resampled=False))
        return comparisons
