"""The functions that formulas call. Each estimate is an array: the value, then its resamples."""

import functools
import json
from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from lrts.native.primitives import Array
from lrts.replication.expressions import evaluate
from lrts.study.results import Results
from lrts.study.statistics import RESAMPLES, central_range, resampled_means, resampling

Patterns = str | list[str]


class Source(NamedTuple):
    experiment: str
    agent: str
    lookahead: int
    measure: str


def estimate(value: Any) -> Array:
    return np.broadcast_to(np.asarray(value, float), 1 + RESAMPLES)


def point(value: Any) -> Any:
    return value[0] if isinstance(value, np.ndarray) else value


class Evidence:
    """`samples` maps patterns of agents to the size of their resamples; the first match counts."""

    def __init__(self, results: Results, samples: Mapping[str, int]) -> None:
        self.results, self._samples = results, samples
        self.sources: dict[Source, None] = {}
        """What the formulas evaluated so far have read."""
        self._means: dict[Source, Array] = {}
        self._cells = functools.cache(self._cells_of)
        functions = (self.mean, self.least, self.most, self.best, self.count, self.theorem)
        self.names: dict[str, Any] = {function.__name__: function for function in functions} | {
            "low": lambda values: central_range(values)[0],
            "high": lambda values: central_range(values)[1],
            "apart": lambda a, b: np.maximum(a / b, b / a),
        }

    def evaluate(self, formula: str, **more: Any) -> Any:
        return evaluate(formula, self.names | more)

    def _cells_of(self, experiment: str) -> dict[Any, pd.DataFrame]:
        if experiment not in self.results.study.experiments:
            return {}
        return dict(iter(self.results.runs(experiment).groupby(["agent", "lookahead"], sort=False)))

    def mean(self, agent: str, measure: str, d: int = 1, of: str = "convergence") -> Array:
        """Over the runs that the measure counts; NaN if there are none."""
        cell = self._cells(of).get((agent, d))
        if cell is None:
            return estimate(np.nan)
        self.sources[Source(of, agent, d, measure)] = None
        wanted = (size for pattern, size in self._samples.items() if fnmatchcase(agent, pattern))
        size, study = min(next(wanted, len(cell)), len(cell)), self.results.study
        weights = resampling(
            study.seed, f"{study.experiments[of].problems} {size}", len(cell), size
        )
        key = Source(of, agent, d, measure)
        if key not in self._means:
            self._means[key] = resampled_means(cell[measure].to_numpy(float), weights)
        return self._means[key]

    def count(self, agent: str, outcome: str, d: int = 1, of: str = "convergence") -> float:
        cell = self._cells(of).get((agent, d))
        return np.nan if cell is None else float(cell[outcome].sum())

    def _matching(self, patterns: Patterns, measure: str, d: int, of: str) -> dict[str, Array]:
        wanted = [patterns] if isinstance(patterns, str) else patterns
        agents = [
            a
            for a, depth in self._cells(of)
            if depth == d and any(fnmatchcase(a, p) for p in wanted)
        ]
        means = {agent: self.mean(agent, measure, d, of) for agent in agents}
        defined = {agent: mean for agent, mean in means.items() if not np.isnan(mean[0])}
        return defined or {"no agent": estimate(np.nan)}

    def least(self, patterns: Patterns, measure: str, d: int = 1, of: str = "convergence") -> Array:
        return np.asarray(np.fmin.reduce([*self._matching(patterns, measure, d, of).values()]))

    def most(self, patterns: Patterns, measure: str, d: int = 1, of: str = "convergence") -> Array:
        return np.asarray(np.fmax.reduce([*self._matching(patterns, measure, d, of).values()]))

    def best(self, patterns: Patterns, measure: str, d: int = 1, of: str = "convergence") -> str:
        """The name of the agent with the best mean: the least, or the most converged."""
        means, sign = self._matching(patterns, measure, d, of), -1 if "converged" in measure else 1
        return min(means, key=lambda agent: sign * means[agent][0])

    def theorem(self, key: str) -> float:
        self.sources[Source("theorem", "", 0, key)] = None
        return float(json.loads(self.results.layout.theorem()[0].read_bytes())[key])
