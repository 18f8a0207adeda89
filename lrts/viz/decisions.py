"""A run, decision by decision."""

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from lrts.agents.names import AgentLike
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.settings import Settings, as_limit
from lrts.engine.tracing import TracedSession
from lrts.errors import LrtsWarning
from lrts.kernel.trials import Outcome
from lrts.runs.inputs import ProblemLike, as_compiled_agent, as_problem

if TYPE_CHECKING:
    import pandas


class Decision(NamedTuple):
    trial: int
    state: Any
    h_before: float
    h_after: float
    moves: list[Any]
    backtracks: bool


def decisions(
    problem: Problem, compiled: CompiledAgent, most: int, settings: Settings
) -> Iterator[Decision]:
    session = TracedSession(problem, compiled, settings)
    while session.outcome is Outcome.UNDECIDED:
        if (made := session.decisions) == most:
            message = (
                f"the trace of {compiled.name} stops after {most:,} decisions, and the run goes on"
            )
            warnings.warn(message, LrtsWarning, stacklevel=2)
            return
        before = session.h(state := session.position())
        segment = session.advance(1)
        if session.decisions > made:
            moves = [*map(session.decode, segment.states.tolist())]
            seen = session.decode(state), before, session.h(state)
            yield Decision(segment.trial, *seen, moves, bool(segment.retraced.any()))


def trace(
    problem: ProblemLike,
    agent: AgentLike,
    *,
    max_decisions: int | None = 100_000,
    **settings: Any,
) -> "pandas.DataFrame":
    """A row for each decision: its trial, its state, that state's h, and the moves made."""
    import pandas

    most = as_limit("max_decisions", max_decisions)
    rows = decisions(
        as_problem(problem), as_compiled_agent(agent), most, Settings.from_keywords(settings)
    )
    return pandas.DataFrame(rows, columns=Decision._fields)
