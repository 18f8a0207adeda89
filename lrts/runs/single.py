"""One run, from its first trial to its Result."""

from collections.abc import Mapping
from typing import Any

from lrts.agents.names import AgentLike
from lrts.domains.custom import CustomProblem
from lrts.domains.problem import Cost
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.session import Session
from lrts.kernel.ties import Ties
from lrts.kernel.trials import OUTCOMES
from lrts.runs.inputs import (
    DEFAULT_MAX_STORED,
    DEFAULT_SEED,
    ProblemLike,
    as_compiled_agent,
    as_limits,
    as_problem,
    as_seed,
)
from lrts.runs.result import Result, error_indices, sum_of_differences


def run(
    problem: ProblemLike,
    agent: AgentLike | CompiledAgent,
    *,
    lookahead: int = 1,
    seed: int = DEFAULT_SEED,
    ties: Ties = "random",
    max_trials: int | None = None,
    max_moves: int | None = None,
    max_stored: int | None = DEFAULT_MAX_STORED,
    count_generated: bool = False,
    optimal: bool = True,
    scrubbing: bool = False,
    learned: Mapping[Any, float] | None = None,
    details: bool = True,
) -> Result:
    """Repeat trials until one learns nothing, or a limit is reached.

    `max_moves` applies to each trial. With `count_generated`, every state that the agent generates
    is stored, learned or not. Without `optimal`, the optimum is not sought, and what needs it is
    None. `scrubbing` asks for that measure. `learned` is what `learned()` gave, to start from.
    Without `details`, the result holds neither the path nor the learned values, which saves their
    memory.
    """
    problem, compiled = as_problem(problem), as_compiled_agent(agent)
    limits = as_limits(max_trials, max_moves, max_stored, count_generated)
    compiled.check(problem, lookahead, count_generated)
    if optimal and isinstance(problem, CustomProblem):
        problem.scaled_optimum()  # an agent would never find out that no goal can be reached
    session = Session(
        problem, compiled, lookahead, as_seed(seed), ties, keep_path=bool(details or scrubbing)
    )
    if learned is not None:
        session.warm_start(learned)
    visits: list[float] = []
    outcome = session.play(limits, (lambda: visits.append(session.visits())) if scrubbing else None)
    report = session.report()
    has_path = details and report.unfinished_cost is None
    path = [problem.start, *session.path()] if has_path else None
    values = session.learned() if details else dict
    session.close()

    scaled = report.trial_costs
    least = problem.scaled_optimum(min(scaled, default=None)) if optimal else None
    indices: list[Cost | None] = [None] * 4
    if least is not None:
        indices = list(map(problem.in_units, error_indices(scaled, least), (1, 2, 1, 2)))
    costs: list[Cost] = [*(scaled if problem.unit == 1 else map(problem.in_units, scaled))]
    return Result(
        instance=problem.name,
        agent=compiled.name,
        lookahead=lookahead,
        outcome=OUTCOMES[outcome],
        trials=len(scaled),
        total_cost=problem.in_units(sum(scaled) + (report.unfinished_cost or 0)),
        first_cost=costs[0] if costs else None,
        final_cost=costs[-1] if costs else None,
        optimal_cost=None if least is None else problem.in_units(least),
        stored=min(report.stored, limits.stored),
        iae=indices[0],
        ise=indices[1],
        itae=indices[2],
        itse=indices[3],
        sod=problem.in_units(sum_of_differences(scaled)),
        moves=report.moves,
        planning=report.planning,
        trial_costs=costs,
        path=path,
        scrubbing=visits[0] if visits else None,
        updates=report.updates,
        _learned=values,
    )
