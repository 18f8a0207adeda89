"""A session that is placed and stepped from outside, in a world that may change between steps."""

import copy
import itertools
from collections.abc import Iterable, Mapping
from typing import Any, cast

import numpy as np

from lrts.domains.problem import Problem
from lrts.engine import tables
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.environments import Environment, environment_of
from lrts.engine.learned import Values
from lrts.engine.session import Session
from lrts.engine.settings import Settings
from lrts.engine.tables import Growth
from lrts.errors import AgentError
from lrts.jit.primitives import INFINITE
from lrts.kernel.tables.hashed import HashTable
from lrts.kernel.trials import Limits, Outcome, sense


class SteppedSession(Session):
    def __init__(self, problem: Problem, agent: CompiledAgent, settings: Settings) -> None:
        super().__init__(problem, agent, settings, keep_path=True)
        self.environment: Environment = environment_of(problem, self._domain, self._sensor)
        self._last: tuple[Any, int] = (object(), 0)  # where the last moves ended, in both forms
        self._origin = self._start  # of the last moves
        self._space.reserve()
        self._growths = [
            Growth(table)
            for table in (self._space.h_table, self._space.second_table)
            if isinstance(table, HashTable)
        ]
        self._rebuild()
        self.prepare()  # so that the first decision does not wait for it

    @property
    def trials(self) -> int:
        return self._run.trials

    def place(self, state: Any) -> bool:
        """Put the agent at `state`, in a new trial if none is under way. A goal gives False."""
        is_expected = state is self._last[0] and not self.environment.has_news
        here = self._last[1] if is_expected else self.environment.locate(state)
        if self._domain.is_goal(here):
            return False
        trial = self._trial
        if here != trial.state:
            self._take_back_moves(here)
        self.environment.prepare(here, is_expected or here == trial.state)
        if not trial.is_under_way:
            self._play(Limits(), self._run.decisions)
        if here != trial.state:  # its way back no longer starts here
            trial.state, trial.stacked = here, 0
            sense(self._world.core, self._sensor, here, -1)
        return True

    def step(self) -> tuple[list[Any], Outcome]:
        """Make one decision. Return its moves, and how its trial ended if it did."""
        self._trial.recorded, self._origin = 0, self._trial.state
        limits, decisions = Limits(self._run.trials + 1), self._run.decisions + 1
        try:
            outcome = self._play(limits, decisions)
        except AgentError as error:
            if not self.environment.excuses_a_fault():
                if self._lacks_a_line(error):
                    self._interpret_up_to(limits, decisions)
                raise
            self._drop_plans()
            outcome = Outcome.UNDECIDED
        if moves := self.path():
            self._last = moves[-1], self._trial.state
        if self._growths:
            self._grow()
        return moves, outcome

    def observe(self, blocked: Iterable[Any], free: Iterable[Any]) -> bool:
        """Pass on what the user has seen, and tell whether anything changed."""
        has_changed, has_opened = self.environment.observe(blocked, free)
        self._trial.learned |= has_changed
        self._rebuild()
        if has_opened:  # a dead end may be one no longer, and the second table may be wrong
            states, values = tables.contents(self._space.h_table)
            for state in states[values == INFINITE].tolist():
                self._space.h_table.put(state, 0)
            if self._space.second_table.fill.count:
                self._drop_plans()
        return has_changed

    def warm_start(self, learned: Mapping[Any, float]) -> None:
        super().warm_start(learned)
        context = getattr(learned, "context", None)
        if context and context.environment and context.origin[0] == self.problem.identity:
            self.restore_environment(context.environment)

    def values(self) -> Values:
        values = self.learned()()
        if values.context:
            values.context = values.context._replace(environment=self.environment.snapshot())
        return values

    def snapshot(self) -> tuple[Any, ...]:
        """Return all that `restore` needs, in a form that can be pickled."""
        own = copy.deepcopy(vars(self._copy)) if self._kernel == self._interpret else {}
        return self._space.snapshot(), own, self.environment.snapshot()

    def restore(self, snapshot: tuple[Any, ...]) -> None:
        """Load a snapshot into a new session that has the same arguments."""
        self._space.restore(snapshot[0])
        vars(self._copy).update(snapshot[1])
        self.restore_environment(snapshot[2])

    def restore_environment(self, snapshot: Any) -> None:
        self.environment.restore(snapshot)
        self._rebuild()

    def _rebuild(self) -> None:
        self._domain, self._sensor = self.environment.domain, self.environment.sensor
        self._world = self._new_world()

    def _take_back_moves(self, here: int) -> None:
        """Refund the rest of a walk that was left at `here`, and reopen its trial."""
        trial = self._trial
        walk = [self._origin, *np.asarray(self._space.log.path)[: trial.recorded].tolist()]
        if (
            not trial.recorded
            or here not in walk
            or (here == self._start and not trial.is_under_way)
        ):
            return
        for move in itertools.pairwise(walk[walk.index(here) :]):
            trial.moves, trial.spent = trial.moves - 1, trial.spent - self.environment.cost(*move)
        self._run.trials -= not trial.is_under_way
        trial.is_under_way, trial.recorded = 1, 0

    def _grow(self) -> None:
        space, (of_values, of_notes) = self._space, self._growths
        values = of_values.advance(cast(HashTable, space.h_table))
        notes = of_notes.advance(cast(HashTable, space.second_table))
        if values is not space.h_table or notes is not space.second_table:
            space.h_table, space.second_table = values, notes
            self._world = self._new_world()

    def _drop_plans(self) -> None:
        """Let the agent begin again where it stands, keeping only its h."""
        self._trial.stacked, self._space.second_table = 0, tables.emptied(self._space.second_table)
        self._world = self._new_world()
        self._copy.begin(self._world)
