"""A run, decision by decision."""

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack

from lrts.agents.names import AgentLike
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.tracing import TracedSession
from lrts.errors import LrtsWarning
from lrts.kernel.trials import Outcome
from lrts.runs import DEFAULT_MAX_STORED, DEFAULT_SEED, Settings
from lrts.runs.inputs import (
    ProblemLike,
    as_compiled_agent,
    as_limit,
    as_limits,
    as_problem,
    as_seed,
    check_settings,
)

if TYPE_CHECKING:
    import pandas as pd


class Decision(NamedTuple):
    trial: int
    state: Any
    h_before: float
    h_after: float
    moves: list[Any]
    backtracks: bool


def traced_session(problem: Problem, compiled: CompiledAgent, settings: Settings) -> TracedSession:
    check_settings(settings)
    lookahead, count_generated = (
        settings.get("lookahead", 1),
        settings.get("count_generated", False),
    )
    compiled.check(problem, lookahead, count_generated)
    most = settings.get("max_trials"), settings.get("max_moves")
    limits = as_limits(*most, settings.get("max_stored", DEFAULT_MAX_STORED), count_generated)
    seed, ties = as_seed(settings.get("seed", DEFAULT_SEED)), settings.get("ties", "random")
    return TracedSession(problem, compiled, lookahead, seed, ties, limits)


def decisions(
    problem: Problem, compiled: CompiledAgent, most: int, settings: Settings
) -> Iterator[Decision]:
    session = traced_session(problem, compiled, settings)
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
    **settings: Unpack[Settings],
) -> "pd.DataFrame":
    """A row for each decision: its trial, its state, that state's h, and the moves made."""
    import pandas as pd

    most = as_limit("max_decisions", max_decisions)
    rows = decisions(as_problem(problem), as_compiled_agent(agent), most, settings)
    return pd.DataFrame(rows, columns=Decision._fields)
