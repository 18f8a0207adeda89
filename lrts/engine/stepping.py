"""A session that a caller's loop drives, in a world that may change between decisions.

The kernel makes all of a decision's moves at once. The caller is then given them, all together or
one at a time, and any that it turns out not to have made are taken back.
"""

import copy
import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, cast

import numpy as np

from lrts.domains.problem import Problem
from lrts.engine import tables
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.environments import Change, GridEnvironment, environment_of
from lrts.engine.learned import Values, context_of
from lrts.engine.session import Session
from lrts.engine.settings import Settings
from lrts.errors import AgentError
from lrts.jit.primitives import INFINITE
from lrts.kernel.tables.hashed import HashTable
from lrts.kernel.trials import Limits, Outcome, sense


@dataclass
class Walk:
    """The moves of the latest decision, and how far along them the caller is."""

    states: list[int] = field(default_factory=list)  # from where it was decided
    costs: list[int] = field(default_factory=list)
    outcome: Outcome = Outcome.UNDECIDED  # of the trial, if the walk ends it
    reached: int = 0  # the index of the last state where the caller has been
    given: int = 0  # the index of the last state that it has been given

    @property
    def ends_trial(self) -> bool:
        return self.outcome is not Outcome.UNDECIDED

    @property
    def is_all_given(self) -> bool:
        return self.given == len(self.costs)

    def find(self, state: int) -> int | None:
        """Find a state among those that the caller has been given and not yet left behind."""
        if self.states and self.states[self.given] == state:
            return self.given
        ahead = self.states[self.reached : self.given]
        return self.reached + ahead.index(state) if state in ahead else None


@dataclass
class History:
    """What the session remembers of its caller, apart from the kernel's counters."""

    walk: Walk = field(default_factory=Walk)
    converged: bool = False
    was_displaced: bool = False  # since the agent last dropped its plans
    finishes_walks: bool = False  # whether a walk that is left part-way is given again
    replanned_at: set[int] = field(default_factory=set)  # since the last update of h
    updates: int = 0  # when `replanned_at` was last emptied

    def as_plain(self) -> dict[str, Any]:
        """Copy it as plain data, so that a pickle names none of the engine's classes."""
        plain = asdict(self)
        plain["walk"]["outcome"] = self.walk.outcome.name
        return plain

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "History":
        walk = Walk(**plain["walk"] | {"outcome": Outcome[plain["walk"]["outcome"]]})
        kept = {name: plain[name] for name in plain if name != "may_overestimate"}  # from 1.2
        return cls(**kept | {"walk": walk})


class SteppedSession(Session):
    """A run that is placed and advanced from outside."""

    def __init__(
        self, problem: Problem, agent: CompiledAgent, settings: Settings, may_wait: bool = False
    ) -> None:
        super().__init__(problem, agent, settings, keep_path=True)
        self.environment = environment_of(problem, self._domain, self._sensor)
        self.history, self._is_walk_checked = History(), False
        self._last_given: object = object()  # passed back as it is, it need not be encoded
        self._space.reserve()
        self._growths = [
            tables.Growth(table)
            for table in (self._space.h_table, self._space.second_table)
            if isinstance(table, HashTable)
        ]
        self._rebuild()
        # It compiles when the stepper is made or never, so that the caller's loop does not stall.
        if may_wait:
            self.environment.compile_helpers()
        ahead = math.inf if may_wait else -math.inf
        self._kernel = agent.kernel(self._loop, self._arguments(Limits(), 0, 0), ahead)
        self._stays_interpreted = self._kernel is None

    # Moving

    def decide(self, state: Any) -> list[Any]:
        """Return the moves of a new decision, or the rest of one that was left part-way."""
        here, history = self._locate(state), self.history
        if self._domain.is_goal(here):
            return []
        walk, index = history.walk, self._place_on_walk(here)
        is_part_way = index is not None and 0 < index < len(walk.costs)
        if not (
            is_part_way and (index == walk.given or self._finishes_walk(here)) and self._is_clear()
        ):
            self._decide_at(here)
        walk = history.walk
        end = len(walk.costs)
        if walk.ends_trial and (history.finishes_walks or history.converged):
            # A caller on the start could be part-way or in a new trial, so give no more than that.
            ahead = walk.states[walk.reached + 1 : end]
            if self._start in ahead:
                end = walk.reached + 1 + ahead.index(self._start)
        return self._give(end)

    def step(self, state: Any) -> Any:
        """Return the next state of the agent's walk, deciding as often as that takes."""
        here, walk = self._locate(state), self.history.walk
        if self._domain.is_goal(here):
            self._take_back(walk.given)
            return state
        if self._place_on_walk(here) != walk.given or walk.is_all_given or not self._is_clear():
            self._decide_at(here)
            while not self.history.walk.costs:
                self._decide_at(here)
        return self._give(self.history.walk.reached + 1)[0]

    def trial_costs(self) -> list[int]:
        costs, walk = self.report().trial_costs, self.history.walk
        return costs[:-1] if walk.ends_trial and not walk.is_all_given else costs

    def _locate(self, state: Any) -> int:
        walk = self.history.walk
        if state is self._last_given and walk.states and not self.environment.has_news:
            here = walk.states[walk.given]
        else:
            here = self.environment.locate(state)
        self._react(self.environment.look_for_changes(here))
        return here

    def _place_on_walk(self, here: int) -> int | None:
        """Note how far the caller has come, and check that it can still reach a goal."""
        walk = self.history.walk
        index = walk.find(here)
        if walk.ends_trial and walk.is_all_given and here == self._start:
            index = None  # a new trial
        self.environment.check_path(here, has_walked_here=index is not None)
        walk.reached = walk.given if index is None else index
        if index is None:
            self.history.replanned_at.clear()
        return index

    def _finishes_walk(self, here: int) -> bool:
        """Tell whether to go on with a walk that was left part-way, rather than decide again.

        Deciding again can undo the walk for ever. An agent that uses A* seldom does that, so it
        decides again until it comes round to the same state with nothing learned.
        """
        history = self.history
        if history.updates != self._run.updates:
            history.replanned_at.clear()
            history.updates, history.finishes_walks = self._run.updates, False
        if not self._agent.instance.counts_expansions or here in history.replanned_at:
            history.finishes_walks = True
        history.replanned_at.add(here)
        return history.finishes_walks

    def _is_clear(self) -> bool:
        """Tell whether the rest of the walk is still possible, at no greater cost."""
        walk, cost = self.history.walk, self._domain.cost
        if self._is_walk_checked:
            return True
        moves = range(walk.reached, len(walk.costs))
        is_clear = all(0 < cost(*walk.states[n : n + 2]) <= walk.costs[n] for n in moves)
        self._is_walk_checked = is_clear and isinstance(self._domain, tuple)  # a class never is
        return is_clear

    def _give(self, end: int) -> list[Any]:
        walk = self.history.walk
        walk.given, ahead = end, walk.states[walk.reached + 1 : end + 1]
        moves = [self.problem.decode(self._domain, state) for state in ahead]
        self._last_given = moves[-1] if moves else object()
        if walk.ends_trial and walk.is_all_given:
            self.history.converged = walk.outcome is Outcome.CONVERGED
        return moves

    def _take_back(self, index: int) -> None:
        """Refund the moves of the walk beyond an index, and reopen the trial if they ended it."""
        walk, trial = self.history.walk, self._trial
        if index == len(walk.costs):
            return
        trial.moves -= len(walk.costs) - index
        trial.spent -= sum(walk.costs[index:])
        trial.state, trial.stacked = walk.states[index], 0
        if walk.ends_trial:
            self._run.trials -= 1
            trial.is_under_way, self.history.converged = 1, False
        self.history.walk, self.history.was_displaced = Walk(), True

    def _decide_at(self, here: int) -> None:
        """Put the agent at `here`, in a new trial if none is under way, and make one decision."""
        trial, history = self._trial, self.history
        self._take_back(history.walk.reached)
        if not trial.is_under_way:
            self._begin_trial(here)
        if here != trial.state:  # its way back no longer starts here
            trial.state, trial.stacked, history.was_displaced = here, 0, True
            sense(self._world.core, self._sensor, here, -1)
        history.walk, trial.recorded, spent = Walk(), 0, trial.spent
        outcome = self._play_one_decision(here)
        path = self._space.log.path
        states = [here, *(path[at] for at in range(trial.recorded))]
        costs = [trial.spent - spent]
        if len(states) != 2:
            costs = [self._domain.cost(*move) for move in itertools.pairwise(states)]
        history.walk = Walk(states, costs, outcome)
        self._is_walk_checked = isinstance(self._domain, tuple)
        if self._growths:
            self._grow()
        if self._agent.instance.single_trial and self._world.h(trial.state) == INFINITE:
            self._forget_dead_ends()  # they were marked for a walk that began elsewhere

    def _begin_trial(self, here: int) -> None:
        start = self._start
        if self._domain.is_goal(start):  # a trial from there would end at once
            self._start, self._world = here, self._world._replace(start=here)
        self._play(Limits(), self._run.decisions)
        if start != self._start:
            self._start, self._world = start, self._world._replace(start=start)

    def _play_one_decision(self, here: int) -> Outcome:
        limits, decisions = Limits(self._run.trials + 1), self._run.decisions + 1
        try:
            return self._play(limits, decisions)
        except AgentError as error:
            if not (self.environment.excuses_a_fault(here) or self.history.was_displaced):
                if self._lacks_a_line(error):
                    self._interpret_up_to(limits, decisions)
                raise
        self._drop_plans()
        return Outcome.UNDECIDED

    def _grow(self) -> None:
        space, (of_h, of_second) = self._space, self._growths
        h_table = of_h.advance(cast(HashTable, space.h_table))
        second_table = of_second.advance(cast(HashTable, space.second_table))
        if h_table is not space.h_table or second_table is not space.second_table:
            space.h_table, space.second_table = h_table, second_table
            self._world = self._new_world()

    # Changes

    def observe(self, blocked: Iterable[Any], free: Iterable[Any], costs: Any) -> "SteppedSession":
        """Pass on what the caller has seen. Returns the session that goes on, usually this one."""
        session = self
        if problem := self.environment.rescaled(costs):
            session = self._on_another_scale(problem)
        change = session.environment.observe(blocked, free, costs)
        session._rebuild()
        session._react(change if session is self else Change.OPENED)
        return session

    def _on_another_scale(self, problem: Problem) -> "SteppedSession":
        """Return a session that goes on from this one, in the problem's new integers."""

        def rescaled(values: Any) -> Any:
            exact = (int(n) * problem.unit // self.problem.unit for n in values)
            return np.array([min(n, INFINITE) for n in exact], np.int64)

        other = SteppedSession(problem, self._agent, self._settings)
        self._agent.check(problem, self._lookahead)
        space, own, _, history = self.snapshot()
        *counters, trial_costs, (states, values), second_table = space
        values = np.where(values == INFINITE, INFINITE, rescaled(values))
        other._space.restore([*counters, rescaled(trial_costs), (states, values), second_table])
        vars(other._interpreted_agent).update(own)
        cast(GridEnvironment, other.environment).carry_over(cast(GridEnvironment, self.environment))
        other.history = History.from_plain(history)
        other.history.walk.costs = rescaled(other.history.walk.costs).tolist()
        other._trial.spent = int(rescaled([self._trial.spent])[0])
        other._rebuild()
        sense(other._world.core, other._sensor, other._trial.state, -1)
        other._drop_plans()
        return other

    def with_goal(self, goal: Any) -> "SteppedSession":
        """Return a session that goes on from this one, towards another goal."""
        problem, distance = self.environment.with_goal(goal)
        if distance == 0 and problem.identity == self.problem.identity != "custom":
            return self
        self._take_back(self.history.walk.given)
        is_admissible = self._agent.instance.learns_admissibly
        other = SteppedSession(problem, self._agent, self._settings)
        other.restore(self.snapshot())
        other._aim_anew(distance if is_admissible else INFINITE)
        return other

    def afresh(self) -> "SteppedSession":
        """Return a session that knows the same map, and has learned nothing."""
        other = SteppedSession(self.problem, self._agent, self._settings)
        other.restore_environment(self.environment.snapshot())
        return other

    def _react(self, change: Change) -> None:
        """Discard what a change has put in doubt."""
        if change is Change.NONE:
            return
        history = self.history
        self._trial.learned, history.converged, self._is_walk_checked = 1, False, False
        history.replanned_at.clear()
        if history.walk.outcome is Outcome.CONVERGED:
            history.walk.outcome = Outcome.TRIAL_LIMIT
        if change is Change.NEW_GOAL:
            self._take_back(history.walk.given)
            self._aim_anew(INFINITE)
        elif change is Change.OPENED:
            self._forget_dead_ends()
            if self._space.second_table.fill.count:
                self._drop_plans()

    def _aim_anew(self, distance: int) -> None:
        """Lower each learned value by the cost from the new goal to the old one.

        By the triangle inequality, a value then overestimates no more than it did before.
        """
        states, values = tables.contents(self._space.h_table)
        lowered = values - min(distance * self._agent.weight, INFINITE)
        is_kept = (lowered > 0) & (values < INFINITE)
        is_kept[is_kept] = [
            value > self._world.h0(state) and not self._domain.is_goal(state)
            for state, value in zip(
                states[is_kept].tolist(), lowered[is_kept].tolist(), strict=True
            )
        ]
        empty = tables.emptied(self._space.h_table)
        self._space.h_table = tables.filled(
            empty, states[is_kept], lowered[is_kept], may_wait=False
        )
        self.history, self._trial.learned = History(), 1
        self._drop_plans()

    def _forget_dead_ends(self) -> None:
        states, values = tables.contents(self._space.h_table)
        for state in states[values == INFINITE].tolist():
            self._space.h_table.put(state, 0)

    def _drop_plans(self) -> None:
        """Let the agent begin again where it stands, keeping only its h."""
        self._trial.stacked, self.history.was_displaced = 0, False
        self._space.second_table = tables.emptied(self._space.second_table)
        self._world = self._new_world()
        world, limits, pause, log = self._arguments(Limits(), 0, 0)
        self._call_loop(world, limits, pause._replace(only_begins=1), log)

    # Saving and restoring

    def warm_start(self, learned: Mapping[Any, float]) -> None:
        super().warm_start(learned)
        context = context_of(learned, self.problem)
        is_same = context is not None and context.origin[0] == self.problem.identity
        if context and context.environment and isinstance(self.environment, GridEnvironment):
            if is_same:
                self.environment.restore(context.environment)
            elif context.space_key == self.problem.space_key:
                self.environment.adopt(context.environment)
            self._rebuild()

    def values(self) -> Values:
        values = self.learned()()
        if values.context:
            values.context = values.context._replace(environment=self.environment.snapshot())
        return values

    def snapshot(self) -> tuple[Any, ...]:
        """Return all that `restore` needs, as plain data that can be pickled."""
        own = copy.deepcopy(vars(self._interpreted_agent)) if self._stays_interpreted else {}
        return self._space.snapshot(), own, self.environment.snapshot(), self.history.as_plain()

    def restore(self, snapshot: tuple[Any, ...]) -> None:
        """Load a snapshot into a new session that has the same arguments."""
        space, own, environment, *newer = snapshot  # version 1.1 saved no history
        self._space.restore(space)
        vars(self._interpreted_agent).update(own)
        self.restore_environment(environment)
        if newer:
            self.history = History.from_plain(newer[0])

    def restore_environment(self, snapshot: Any) -> None:
        self.environment.restore(snapshot)
        self._rebuild()

    def _rebuild(self) -> None:
        self._domain, self._sensor = self.environment.domain, self.environment.sensor
        self._world = self._new_world()
