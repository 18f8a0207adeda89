"""Many runs: each agent on each problem."""

import itertools
import operator
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, Unpack

from lrts.agents.names import AgentLike
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.session import Session
from lrts.errors import InputError
from lrts.runs.inputs import (
    ProblemLike,
    Settings,
    as_compiled_agents,
    as_limit,
    as_limits,
    as_problem,
    check_settings,
)
from lrts.runs.processes import in_order
from lrts.runs.progress import tracked
from lrts.runs.result import COLUMNS, Result
from lrts.runs.single import run

if TYPE_CHECKING:
    import pandas as pd


def run_each(
    problems: Iterable[ProblemLike],
    agents: Iterable[AgentLike],
    *,
    jobs: int = 1,
    progress: bool = False,
    **settings: Unpack[Settings],
) -> Iterator[Result]:
    """Check every pairing now; then give results lazily, agent by agent."""
    if not isinstance(problems, Iterable) or isinstance(problems, str):
        raise InputError("give a list of problems, or call `run` for one")
    check_settings(settings)
    compiled_agents = as_compiled_agents(agents)
    batch = _Batch([*map(as_problem, problems)], compiled_agents, settings)
    lookahead, count_generated = (
        settings.get("lookahead", 1),
        settings.get("count_generated", False),
    )
    for compiled, problem in itertools.product(compiled_agents, batch.problems):
        compiled.check(problem, lookahead, count_generated)
    count = len(compiled_agents) * len(batch.problems)
    results: Iterator[Result] = map(batch.result, range(count))
    if min(as_limit("jobs", jobs), count) > 1:
        limits = as_limits(None, None, None, count_generated)
        for compiled in compiled_agents:  # once, rather than in every process
            Session(batch.problems[0], compiled, lookahead, 0, "first", False).prepare(limits)
        results = in_order(batch.result, count, jobs)
    return tracked(results, count) if progress else results


class _Batch(NamedTuple):
    problems: list[Problem]
    compiled_agents: list[CompiledAgent]
    settings: Settings

    def result(self, index: int) -> Result:
        compiled, number = divmod(index, len(self.problems))
        problem = self.problems[number]
        result = run(problem, self.compiled_agents[compiled], details=False, **self.settings)
        return result if problem.name else replace(result, instance=str(number + 1))


def run_many(
    problems: Iterable[ProblemLike],
    agents: Iterable[AgentLike],
    *,
    jobs: int = 1,
    progress: bool = False,
    **settings: Unpack[Settings],
) -> "pd.DataFrame":
    """A row for each agent and problem, with every field of Result but the path.

    `jobs` runs are made at a time, each in a process; the rows are the same, in the same order.
    """
    import pandas as pd

    columns = [*COLUMNS, "moves", "planning", "trial_costs"]
    if settings.get("scrubbing"):
        columns.append("scrubbing")
    columns.append("updates")
    results = run_each(problems, agents, jobs=jobs, progress=progress, **settings)
    return pd.DataFrame(map(operator.attrgetter(*columns), results), columns=columns)
