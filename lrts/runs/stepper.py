"""One decision at a time."""

from collections.abc import Iterable, Mapping
from typing import Any

from lrts.agents.names import AgentLike
from lrts.domains.grid.problem import Cell
from lrts.domains.problem import Cost
from lrts.engine.settings import Settings, Ties
from lrts.engine.stepping import SteppedSession
from lrts.kernel.trials import Outcome
from lrts.runs.inputs import ProblemLike, as_compiled_agent, as_problem


class Stepper:
    """An agent driven from your own loop. It keeps what it learns from trial to trial."""

    converged = False
    """Whether the last completed trial learned nothing."""
    _trials = 0

    def __init__(
        self,
        problem: ProblemLike,
        agent: AgentLike,
        *,
        lookahead: int = Settings.lookahead,
        seed: int = Settings.seed,
        ties: Ties = Settings.ties,
        learned: Mapping[Any, float] | None = None,
    ) -> None:
        self._arguments = as_problem(problem), agent, lookahead, seed, ties
        self._session = self._new_session()
        if learned is not None:
            self._session.warm_start(learned)

    def _new_session(self) -> SteppedSession:
        problem, agent, lookahead, seed, ties = self._arguments
        settings = Settings(lookahead=lookahead, seed=seed, ties=ties)
        compiled = as_compiled_agent(agent)
        compiled.check(problem, lookahead)
        return SteppedSession(problem, compiled, settings)

    def decide(self, state: Any) -> list[Any]:
        """One decision at `state`: the states to move through, in order; none means stay.

        A trial ends when the moves reach a goal, and the next call begins a new one. If `state`
        is not where the last moves ended, the agent goes on from there, and forgets its way back.
        If it lies on those moves, the rest of them are not paid for, and end no trial.
        """
        if not self._session.place(state):
            return []
        self.converged &= self._session.trials >= self._trials  # unless its last walk was abandoned
        moves, outcome = self._session.step()
        if outcome is not Outcome.UNDECIDED:
            self.converged, self._trials = outcome is Outcome.CONVERGED, self._session.trials
        return moves

    def observe(self, blocked: Iterable[Cell] = (), free: Iterable[Cell] = ()) -> None:
        """Tell an agent on a grid what it saw. With no cells: your class's edges have changed."""
        if self._session.observe(blocked, free):
            self.converged = False

    def forget(self) -> None:
        """Start afresh, with nothing learned but where the walls are."""
        known = self._session.environment.snapshot()
        self._session, self.converged = self._new_session(), False
        self._session.restore_environment(known)

    @property
    def trial_costs(self) -> list[Cost]:
        """The cost of the moves decided in each completed trial."""
        return [*map(self._session.problem.in_units, self._session.report().trial_costs)]

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one."""
        return self._session.values()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_session": self._session.snapshot()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._session = self._new_session()
        self._session.restore(state["_session"])
