"""One decision at a time."""

from typing import Any

from lrts.agents.names import AgentLike
from lrts.domains.problem import Cost
from lrts.engine.best import Ties
from lrts.engine.session import Session
from lrts.engine.trials import Limits, Outcome
from lrts.runs.inputs import DEFAULT_SEED, ProblemLike, as_player, as_problem, as_seed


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
        problem, player = as_problem(problem), as_player(agent)
        player.check(problem, lookahead)
        self._session = Session(problem, player, lookahead, as_seed(seed), ties, keep_path=True)
        self._session.prepare(Limits())  # so that the first decision does not wait for it
        self._settings = {"agent": agent, "lookahead": lookahead, "seed": seed, "ties": ties}

    def __getstate__(self) -> tuple[Any, ...]:
        others = {key: value for key, value in vars(self).items() if key != "_session"}
        return others, self._session.problem, self._session.snapshot()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        others, problem, snapshot = state
        Stepper.__init__(self, problem, **others["_settings"])
        vars(self).update(others)
        self._session.restore(snapshot)

    def decide(self, state: Any) -> list[Any]:
        """One decision at `state`: the states to move through, in order; none means stay.

        A trial ends when the moves reach a goal, and the next call begins a new one. If `state`
        is not where the last moves ended, the agent goes on from there, and forgets its way back.
        """
        if not self._session.place(state):
            return []
        moves, outcome = self._session.step()
        if outcome is not Outcome.UNDECIDED:
            self.converged = outcome is Outcome.CONVERGED
        return moves

    @property
    def trial_costs(self) -> list[Cost]:
        """The cost of the moves decided in each completed trial."""
        return [*map(self._session.problem.in_units, self._session.report().trial_costs)]

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one."""
        return self._session.learned()()
