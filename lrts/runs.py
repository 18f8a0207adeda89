"""Running agents from Python: one run, many runs, or one decision at a time."""

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Unpack

from lrts.agents.names import AgentLike, resolve
from lrts.domains.custom import CustomProblem, SearchSpace
from lrts.domains.problem import Cost, Problem
from lrts.engine import trials
from lrts.engine import world as counter
from lrts.engine.indices import error_indices, sum_of_differences
from lrts.engine.session import Session, check_run
from lrts.errors import InputError
from lrts.native.primitives import INFINITE

if TYPE_CHECKING:
    import pandas as pd

DEFAULT_SEED = 0
DEFAULT_MAX_STORED = 4_000_000
COLUMNS = (
    *("instance", "agent", "lookahead", "outcome", "trials", "total_cost", "first_cost"),
    *("final_cost", "optimal_cost", "stored", "iae", "ise", "itae", "itse", "sod"),
)
Ties = Literal["random", "first"]
ProblemLike = Problem | SearchSpace


@dataclass(frozen=True)
class Result:
    """What a run reports. Costs are in the problem's units; None means there is none to give."""

    instance: str
    agent: str
    lookahead: int
    outcome: str
    trials: int
    total_cost: Cost
    first_cost: Cost | None
    final_cost: Cost | None
    optimal_cost: Cost | None
    stored: int
    iae: Cost | None
    ise: Cost | None
    itae: Cost | None
    itse: Cost | None
    sod: Cost
    moves: int
    planning: int
    """States generated while deciding, after pruning: a measure of work, not of behaviour."""
    trial_costs: list[Cost] = field(repr=False)
    path: list[Any] | None = field(repr=False)
    """The last trial, from start to goal; None if a limit cut it short."""
    _learned: Callable[[], dict[Any, float]] = field(repr=False, compare=False)

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one."""
        return self._learned()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_learned": self.learned().copy}  # the tables cannot be pickled


class Settings(TypedDict, total=False):
    lookahead: int
    seed: int
    ties: Ties
    max_trials: int | None
    max_moves: int | None
    max_stored: int | None
    count_generated: bool


def as_problem(problem: ProblemLike) -> Problem:
    return problem if isinstance(problem, Problem) else CustomProblem(problem)


def run(
    problem: ProblemLike,
    agent: AgentLike,
    *,
    lookahead: int = 1,
    seed: int = DEFAULT_SEED,
    ties: Ties = "random",
    max_trials: int | None = None,
    max_moves: int | None = None,
    max_stored: int | None = DEFAULT_MAX_STORED,
    count_generated: bool = False,
    details: bool = True,
) -> Result:
    """Repeat trials until one learns nothing, or a limit is reached.

    `max_moves` applies to each trial. With `count_generated`, every state that the agent generates
    is stored, learned or not. Without `details`, the result holds neither the path nor the learned
    values, which saves their memory.
    """
    problem, agent = as_problem(problem), resolve(agent)
    most_trials, most_moves = _limit("max_trials", max_trials), _limit("max_moves", max_moves)
    most_stored = _limit("max_stored", max_stored, least=0)
    session = Session(problem, agent, lookahead, _seed(seed), ties, details, count_generated)
    status = session.play(
        1 if agent.single_trial else most_trials, most_moves, most_stored, INFINITE
    )
    if agent.single_trial and status == trials.CONVERGED:
        status = trials.TRIAL_LIMIT
    counters, steps = session.world.counters, session.trial_steps()
    cut_short = counters[counter.UNDER_WAY]
    optimal = problem.optimal_steps(min(steps, default=None))
    indices: list[Cost | None] = [None] * 4
    if optimal is not None:
        indices = list(map(problem.in_units, error_indices(steps, optimal), (1, 2, 1, 2)))
    costs: list[Cost] = [*(steps if problem.unit == 1 else map(problem.in_units, steps))]
    return Result(
        instance=problem.name,
        agent=agent.name,
        lookahead=lookahead,
        outcome=trials.OUTCOMES[status],
        trials=len(steps),
        total_cost=problem.in_units(sum(steps) + cut_short * counters[counter.SPENT]),
        first_cost=costs[0] if costs else None,
        final_cost=costs[-1] if costs else None,
        optimal_cost=None if optimal is None else problem.in_units(optimal),
        stored=min(counters[counter.STORED] + counters[counter.NOTED], most_stored),
        iae=indices[0],
        ise=indices[1],
        itae=indices[2],
        itse=indices[3],
        sod=problem.in_units(sum_of_differences(steps)),
        moves=counters[counter.EARLIER_MOVES] + counters[counter.MOVES],
        planning=counters[counter.PLANNING],
        trial_costs=costs,
        path=[problem.start, *session.recorded()] if details and not cut_short else None,
        _learned=session.learned if details else dict,
    )


def _limit(name: str, value: int | None, least: int = 1) -> int:
    if value is None:
        return INFINITE
    if not hasattr(value, "__index__") or value < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
    return min(operator.index(value), INFINITE)


def _seed(seed: int) -> int:
    if not hasattr(seed, "__index__"):
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    return operator.index(seed)


def run_each(
    problems: Iterable[ProblemLike], agents: Iterable[AgentLike], **settings: Unpack[Settings]
) -> Iterator[Result]:
    """Check every pairing now; then give results lazily, agent by agent."""
    if not isinstance(problems, Iterable):
        raise InputError("give a list of problems, or call `run` for one")
    ready = [as_problem(problem) for problem in problems]
    resolved = [resolve(agent) for agent in ([agents] if isinstance(agents, str) else agents)]
    for agent in resolved:
        for problem in ready:
            check_run(
                problem, agent, settings.get("lookahead", 1), settings.get("count_generated", False)
            )

    def results() -> Iterator[Result]:
        for agent in resolved:
            for number, problem in enumerate(ready, 1):
                result = run(problem, agent, details=False, **settings)
                yield result if problem.name else replace(result, instance=str(number))

    return results()


def run_many(
    problems: Iterable[ProblemLike], agents: Iterable[AgentLike], **settings: Unpack[Settings]
) -> "pd.DataFrame":
    """A row for each agent and problem, with every field of Result but the path."""
    import pandas as pd

    columns = [*COLUMNS, "moves", "planning", "trial_costs"]
    row = operator.attrgetter(*columns)
    return pd.DataFrame(map(row, run_each(problems, agents, **settings)), columns=columns)


class Stepper:
    """An agent driven from your own loop. It keeps what it learns from trial to trial."""

    converged = False
    """Whether the last completed trial learned nothing."""

    def __init__(
        self,
        problem: ProblemLike,
        agent: AgentLike,
        *,
        lookahead: int = 1,
        seed: int = DEFAULT_SEED,
        ties: Ties = "random",
    ) -> None:
        self._session = Session(
            as_problem(problem), resolve(agent), lookahead, _seed(seed), ties, True
        )

    def decide(self, state: Any) -> list[Any]:
        """One decision at `state`: the states to move through, in order; none means stay.

        A trial ends when the moves reach a goal, and the next call begins a new one. If `state`
        is not where the last moves ended, the agent goes on from there, and forgets its way back.
        """
        session, counters = self._session, self._session.world.counters
        here = session.problem.encode(session.world.domain, state)
        if session.world.is_goal(here):
            return []
        if not counters[counter.UNDER_WAY]:  # begin a trial, and pause before its first decision
            session.play(INFINITE, INFINITE, INFINITE, counters[counter.DECISIONS])
        if here != counters[counter.STATE]:
            counters[counter.STATE], counters[counter.STACKED] = here, 0
        counters[counter.RECORDED] = 0
        one_more = counters[counter.TRIALS] + 1, counters[counter.DECISIONS] + 1
        status = session.play(one_more[0], INFINITE, INFINITE, one_more[1])
        if status != trials.PAUSED:
            self.converged = status == trials.CONVERGED and not session.agent.single_trial
        return session.recorded()

    @property
    def trial_costs(self) -> list[Cost]:
        """The cost of the moves decided in each completed trial."""
        return [self._session.problem.in_units(steps) for steps in self._session.trial_steps()]

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one."""
        return self._session.learned()
