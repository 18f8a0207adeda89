"""Turns the problems and agents that callers pass into those that the engine takes."""

import functools
from collections.abc import Iterable

from lrts.agents.names import BUILT_IN, AgentLike, resolve, split_file
from lrts.domains.custom import CustomProblem, SearchSpace
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent

ProblemLike = Problem | SearchSpace


def as_problem(problem: ProblemLike) -> Problem:
    return problem if isinstance(problem, Problem) else CustomProblem(problem)


def as_compiled_agent(agent: AgentLike) -> CompiledAgent:
    if isinstance(agent, str) and not split_file(agent)[0]:
        return _built_in(agent)
    instance = resolve(agent)
    return CompiledAgent(instance, is_built_in=type(instance) in BUILT_IN)  # a subclass is not


def listed(agents: Iterable[AgentLike] | AgentLike) -> list[AgentLike]:
    """Take one agent or several."""
    if isinstance(agents, str) or not isinstance(agents, Iterable):
        return [agents]
    return list(agents)


def as_compiled_agents(agents: Iterable[AgentLike] | AgentLike) -> list[CompiledAgent]:
    return [as_compiled_agent(agent) for agent in listed(agents)]


@functools.lru_cache(maxsize=256)
def _built_in(name: str) -> CompiledAgent:
    return CompiledAgent(resolve(name), is_built_in=True)
