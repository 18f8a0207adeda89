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
    """An agent that your own loop drives, one decision at a time.

    The agent keeps what it learns from trial to trial. A stepper can be copied and pickled.

    Parameters
    ----------
    problem : Problem or SearchSpace
        The problem, as in `run`.
    agent : str or Agent
        The agent, as in `run`.
    lookahead : int, default 1
        The search depth of one decision. For agents that use A*, the number of expansions.
    seed : int, default 0
        Decides every random choice.
    ties : {"random", "first"}, default "random"
        Whether to choose among equally good moves at random, or to take the first.
    learned : mapping, optional
        Heuristic values to start from, usually what ``learned()`` gave earlier.

    Attributes
    ----------
    converged : bool
        Whether the last completed trial learned nothing.

    Examples
    --------
    >>> hall = lrts.GridProblem(["...."], (0, 0), (3, 0))
    >>> lrts.Stepper(hall, "RTAA", lookahead=2).decide((0, 0))
    [(1, 0), (2, 0)]
    """

    converged = False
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
        """Make one decision.

        A trial ends when the moves reach a goal, and the next call begins a new one.

        Parameters
        ----------
        state : object
            Where the agent stands. If that is not where its last moves ended, it goes on from there
            and forgets its way back. Moves that it did not make cost nothing, and end no trial.

        Returns
        -------
        list
            The states to move through, in order. It is empty if the agent stays where it is.
        """
        if not self._session.place(state):
            return []
        self.converged &= self._session.trials >= self._trials  # unless its last walk was abandoned
        moves, outcome = self._session.step()
        if outcome is not Outcome.UNDECIDED:
            self.converged, self._trials = outcome is Outcome.CONVERGED, self._session.trials
        return moves

    def observe(self, blocked: Iterable[Cell] = (), free: Iterable[Cell] = ()) -> None:
        """Tell the agent that its problem has changed.

        On a grid, pass the cells. On a class of your own, change the class and pass nothing.

        Parameters
        ----------
        blocked : iterable of (int, int), optional
            Cells that are walls.
        free : iterable of (int, int), optional
            Cells that are free. If a wall is removed, the learned values may overestimate, and the
            agent may miss the new shortcut.
        """
        if self._session.observe(blocked, free):
            self.converged = False

    def forget(self) -> None:
        """Discard all that was learned, except where the walls are."""
        known = self._session.environment.snapshot()
        self._session, self.converged = self._new_session(), False
        self._session.restore_environment(known)

    @property
    def trial_costs(self) -> list[Cost]:
        """The cost of the moves decided in each completed trial."""
        return [*map(self._session.problem.in_units, self._session.report().trial_costs)]

    def learned(self) -> dict[Any, float]:
        """Return the heuristic values that the agent has learned.

        Returns
        -------
        dict
            The learned h of each state that has one. As with `Result.learned`, you can pickle it
            and pass it as ``learned=``.
        """
        return self._session.values()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_session": self._session.snapshot()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._session = self._new_session()
        self._session.restore(state["_session"])
