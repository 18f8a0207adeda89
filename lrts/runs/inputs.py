"""What callers pass, checked and turned into what the engine takes."""

import functools
import operator
from collections.abc import Iterable
from typing import TypedDict

from lrts.agents.names import AgentLike, resolve, split_file
from lrts.domains.custom import CustomProblem, SearchSpace
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent
from lrts.errors import InputError
from lrts.jit.primitives import INFINITE
from lrts.kernel.ties import Ties
from lrts.kernel.trials import Limits

DEFAULT_SEED = 0
DEFAULT_MAX_STORED = 4_000_000
ProblemLike = Problem | SearchSpace


class Settings(TypedDict, total=False):
    lookahead: int
    seed: int
    ties: Ties
    max_trials: int | None
    max_moves: int | None
    max_stored: int | None
    count_generated: bool
    optimal: bool
    scrubbing: bool


class UnknownSetting(InputError, TypeError):
    """Like any unknown keyword, it is also a TypeError."""


def as_problem(problem: ProblemLike) -> Problem:
    return problem if isinstance(problem, Problem) else CustomProblem(problem)


def as_compiled_agent(agent: AgentLike | CompiledAgent) -> CompiledAgent:
    if isinstance(agent, CompiledAgent):
        return agent
    if isinstance(agent, str) and not split_file(agent)[0]:
        return _built_in(agent)
    return CompiledAgent(resolve(agent))


def as_compiled_agents(agents: Iterable[AgentLike] | AgentLike) -> list[CompiledAgent]:
    if isinstance(agents, str) or not isinstance(agents, Iterable):
        return [as_compiled_agent(agents)]
    return [*map(as_compiled_agent, agents)]


@functools.lru_cache(maxsize=256)
def _built_in(name: str) -> CompiledAgent:
    return CompiledAgent(resolve(name))


def check_settings(settings: Settings) -> None:
    if unknown := sorted({*settings} - {*Settings.__annotations__}):
        raise UnknownSetting(f"there is no setting {unknown[0]!r}")


def as_limits(
    max_trials: int | None, max_moves: int | None, max_stored: int | None, count_generated: bool
) -> Limits:
    return Limits(
        as_limit("max_trials", max_trials),
        as_limit("max_moves", max_moves),
        as_limit("max_stored", max_stored, least=0),
        True if count_generated else None,
    )


def as_limit(name: str, value: int | None, least: int = 1) -> int:
    if value is None:
        return INFINITE
    if not hasattr(value, "__index__") or value < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
    return min(operator.index(value), INFINITE)


def as_seed(seed: int) -> int:
    if not hasattr(seed, "__index__"):
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    return operator.index(seed)
