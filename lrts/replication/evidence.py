"""What formulas can ask of a study's results.

An estimate is an array: the value, then its resamples at our study's size, then as many again,
drawn independently at the paper's size. Arithmetic on estimates carries all three along.
"""

import functools
import json
from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from lrts.native.primitives import Array
from lrts.study.results import Results
from lrts.study.statistics import RESAMPLES, central_range, resampled_means, resampling

Item = TypeVar("Item")
OneOrMore = str | list[str]
MAIN = "convergence"


class Source(NamedTuple):
    experiment: str
    agent: str
    lookahead: int
    measure: str


def listed(value: Item | list[Item]) -> list[Item]:
    return value if isinstance(value, list) else [value]


def estimate(value: Any) -> Array:
    return np.broadcast_to(np.asarray(value, float), 1 + 2 * RESAMPLES)


def point(value: Any) -> Any:
    return value[0] if isinstance(value, np.ndarray) else value


def our_resamples(values: Array) -> Array:
    return values[1 : 1 + RESAMPLES]


def our_range(values: Array) -> tuple[float, float]:
    """The uncertainty of our own estimate."""
    return central_range(values[: 1 + RESAMPLES])


def second_study_range(values: Array) -> tuple[float, float]:
    """Where a study of the paper's size would land: ours, plus the difference between the two."""
    difference = values[1 + RESAMPLES :] - our_resamples(values)
    return central_range(values[0] + np.append(0, difference))


class Evidence:
    """`samples` maps patterns of agents to the paper's sample size; the first match counts.

    Wherever `of` is a list, a cell comes from the first of those experiments that has it.
    """

    def __init__(self, results: Results, samples: Mapping[str, int]) -> None:
        self.results, self._samples = results, samples
        self.sources: dict[Source, None] = {}
        """What the formulas evaluated so far have read."""
        self._cells = functools.cache(self._cells_of)
        self._mean = functools.cache(self._mean_of)
        functions = (self.mean, self.median, self.least, self.most, self.best)
        self.names: dict[str, Any] = {
            function.__name__: function for function in (*functions, self.count, self.theorem)
        } | {
            "low": lambda values: our_range(values)[0],
            "high": lambda values: our_range(values)[1],
            "all": lambda conditions: all(map(point, conditions)),
            "max": lambda values: float(np.max([*map(point, values)])),
        }

    def _cells_of(self, experiment: str) -> dict[Any, pd.DataFrame]:
        if experiment not in self.results.study.experiments:
            return {}
        return dict(iter(self.results.runs(experiment).groupby(["agent", "lookahead"], sort=False)))

    def _find(self, agent: str, measure: str, d: int, of: OneOrMore) -> Source | None:
        for experiment in listed(of):
            if (agent, d) in self._cells(experiment):
                self.sources[source := Source(experiment, agent, d, measure)] = None
                return source
        return None

    def _column(self, source: Source) -> "pd.Series[float]":
        return self._cells(source.experiment)[source.agent, source.lookahead][source.measure]

    def _mean_of(self, source: Source) -> Array:
        study, values = self.results.study, self._column(source).to_numpy(float)
        problems, size = study.experiments[source.experiment].problems, len(values)
        sizes = (n for pattern, n in self._samples.items() if fnmatchcase(source.agent, pattern))
        theirs = min(next(sizes, size), size)
        ours, again = (
            resampled_means(values, resampling(study.seed, f"{problems} {label}", size, sample))
            for label, sample in ((size, size), (f"{theirs} again", theirs))
        )
        return np.append(ours, again[1:])

    def mean(self, agent: str, measure: str, d: int = 1, of: OneOrMore = MAIN) -> Array:
        """Over the runs that the measure counts; NaN if there are none."""
        source = self._find(agent, measure, d, of)
        return self._mean(source) if source else estimate(np.nan)

    def median(self, agent: str, measure: str, d: int = 1, of: OneOrMore = MAIN) -> float:
        source = self._find(agent, measure, d, of)
        return self._column(source).median() if source else np.nan

    def count(self, agent: str, what: str, d: int = 1, of: OneOrMore = MAIN) -> float:
        """The runs with an outcome, or those behind the mean of a measure."""
        if not (source := self._find(agent, what, d, of)):
            return np.nan
        column = self._column(source)
        return float(column.sum() if column.dtype == bool else column.count())

    def _means(self, patterns: OneOrMore, measure: str, d: int, of: OneOrMore) -> dict[str, Array]:
        """Of the agents that match. If a pattern matches none, nothing can be said."""
        ran = [agent for name in listed(of) for agent, depth in self._cells(name) if depth == d]
        matches = [[a for a in ran if fnmatchcase(a, pattern)] for pattern in listed(patterns)]
        means = {agent: self.mean(agent, measure, d, of) for each in matches for agent in each}
        defined = {agent: mean for agent, mean in means.items() if not np.isnan(mean[0])}
        return defined if defined and all(matches) else {"no agent": estimate(np.nan)}

    def least(self, patterns: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN) -> Array:
        return np.asarray(np.fmin.reduce([*self._means(patterns, measure, d, of).values()]))

    def most(self, patterns: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN) -> Array:
        return np.asarray(np.fmax.reduce([*self._means(patterns, measure, d, of).values()]))

    def best(self, patterns: OneOrMore, measure: str, d: int = 1, of: OneOrMore = MAIN) -> str:
        """The name of the agent with the best mean: the least, or the most converged."""
        means, sign = self._means(patterns, measure, d, of), -1 if "converged" in measure else 1
        return min(means, key=lambda agent: sign * means[agent][0])

    def theorem(self, key: str) -> float:
        self.sources[Source("theorem", "", 0, key)] = None
        return float(json.loads(self.results.layout.theorem()[0].read_bytes()).get(key, np.nan))
