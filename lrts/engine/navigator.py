"""Gives a stepper's caller the agent's moves, and works out which of them were made.

The kernel makes all of a decision's moves at once. The caller is then given them, all together or
one at a time, and any that it turns out not to have made are taken back.
"""

from dataclasses import dataclass, field
from typing import Any

from lrts.engine.environments import Change
from lrts.engine.stepping import SteppedSession
from lrts.kernel.trials import Outcome


@dataclass
class Progress:
    """What the navigator remembers from one walk to the next."""

    converged: bool = False
    finishes_walks: bool = False  # whether a walk that is left part-way is given again
    replanned_at: set[int] = field(default_factory=set)  # since the last update of h
    updates: int = 0  # when `replanned_at` was last emptied


class Navigator:
    """Follows the caller along the session's walk, and asks for a decision when one is due."""

    def __init__(self, session: SteppedSession) -> None:
        self.session, self.progress = session, Progress()
        self._last_given: object = object()  # passed back as it is, it need not be encoded

    def decide(self, state: Any) -> list[Any]:
        """Return the moves of a new decision, or the rest of one that was left part-way."""
        here, session = self._locate(state), self.session
        walk, progress = session.walk, self.progress
        if session.is_goal(here):
            if (index := walk.find(here)) is not None:
                self._stop_at(index)
            return []
        index = self._place_on_walk(here)
        is_part_way = index is not None and 0 < index < len(walk.costs)
        goes_on = is_part_way and walk.is_clear is not False
        if not (goes_on and (index == walk.given or self._finishes(here)) and session.check_walk()):
            self._decide_at(here)
        walk = session.walk
        end = len(walk.costs)
        if walk.ends_trial and (progress.finishes_walks or progress.converged):
            # A caller on the start could be part-way or in a new trial, so give no more than that.
            ahead = walk.states[walk.reached + 1 : end]
            if session.start in ahead:
                end = walk.reached + 1 + ahead.index(session.start)
        return self._give(end)

    def step(self, state: Any) -> Any:
        """Return the next state of the agent's walk, deciding as often as that takes."""
        here, session = self._locate(state), self.session
        walk = session.walk
        if session.is_goal(here):
            index = walk.find(here)
            self._stop_at(walk.given if index is None else index)
            return state
        if self._place_on_walk(here) != walk.given or walk.is_all_given or not session.check_walk():
            self._decide_at(here)
            while not session.walk.costs:
                self._decide_at(here)
        return self._give(session.walk.reached + 1)[0]

    def note(self, change: Change) -> None:
        """Take account of a change that the session has dealt with."""
        if change is Change.NONE:
            return
        self._last_given, self.progress.converged = object(), False
        self.progress.replanned_at.clear()
        if change is Change.NEW_GOAL:
            self.progress = Progress()

    def _locate(self, state: Any) -> int:
        session = self.session
        if state is self._last_given and session.walk.states:
            here = session.walk.states[session.walk.given]
        else:
            here = session.environment.locate(state)
        self.note(session.look_for_changes(here))
        return here

    def _place_on_walk(self, here: int) -> int | None:
        """Note how far the caller has come, and check that it can still reach a goal."""
        walk = self.session.walk
        index = walk.find(here)
        if walk.ends_trial and walk.is_all_given and here == self.session.start:
            index = None  # a new trial
        self.session.environment.check_path(here, has_walked_here=index is not None)
        walk.reached = walk.given if index is None else index
        if index is None:
            self.progress.replanned_at.clear()
        return index

    def _finishes(self, here: int) -> bool:
        """Tell whether to go on with a walk that was left part-way, rather than decide again.

        Deciding again can undo the walk for ever. An agent that uses A* seldom does that, so it
        decides again until it comes round to the same state with nothing learned.
        """
        progress, session = self.progress, self.session
        if progress.updates != session.updates:
            progress.replanned_at.clear()
            progress.updates, progress.finishes_walks = session.updates, False
        if not session.counts_expansions or here in progress.replanned_at:
            progress.finishes_walks = True
        progress.replanned_at.add(here)
        return progress.finishes_walks

    def _decide_at(self, here: int) -> None:
        self._stop_at(self.session.walk.reached)
        self.session.decide_at(here)

    def _stop_at(self, index: int) -> None:
        """End the walk at the state where the caller has left it."""
        walk = self.session.walk
        walk.reached = index
        if index < len(walk.costs):
            self._last_given = object()
            self.progress.converged &= not walk.ends_trial
            self.session.take_back(index)

    def _give(self, end: int) -> list[Any]:
        walk = self.session.walk
        walk.given, ahead = end, walk.states[walk.reached + 1 : end + 1]
        moves = [*map(self.session.decode, ahead)]
        self._last_given = moves[-1] if moves else object()
        if walk.ends_trial and walk.is_all_given:
            self.progress.converged = walk.outcome is Outcome.CONVERGED
        return moves
