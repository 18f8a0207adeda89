"""What an agent may call. Costs and values are integers, `unit` to a unit of cost."""

from collections.abc import Iterator
from typing import NamedTuple

from lrts.jit.primitives import Vector, follow, select
from lrts.kernel.core import Core, checked
from lrts.kernel.lookahead.breadth_first import BreadthFirstSearch
from lrts.kernel.lookahead.move_tree import MoveTreeSearch
from lrts.kernel.lookahead.one_step import OneStepSearch
from lrts.kernel.search_space import LocalSearchSpace
from lrts.kernel.tables.arrays import ABSENT
from lrts.kernel.ties import Best

Search = OneStepSearch | BreadthFirstSearch | MoveTreeSearch


class World(NamedTuple):
    start: int
    lookahead: int
    unit: int
    scratch: Vector
    """Eight integers for the agent's own use, zero when a trial begins."""
    region: LocalSearchSpace
    """What `astar` fills."""

    # The engine's own
    core: Core
    search: Search

    # The problem

    def neighbours(self, state: int) -> Iterator[tuple[int, int]]:
        """Pairs of a neighbour and the cost of moving there, in the domain's order."""
        first, end = self.core.edges(state)
        return follow(self.core, state, first, end)

    def cost(self, state: int, neighbour: int) -> int:
        return self.core.domain.cost(state, neighbour) * self.core.scale

    def is_goal(self, state: int) -> bool:
        return self.core.domain.is_goal(state)

    def h0(self, state: int) -> int:
        return self.core.domain.h0(state) * self.core.weight

    def from_start(self, state: int) -> int:
        """A consistent estimate of the cost from the start to `state`."""
        return self.core.domain.from_start(state) * self.core.scale

    # The heuristic

    def h(self, state: int) -> int:
        """The stored value of `state`, else its h0."""
        return self.core.h(state)

    def has_value(self, state: int) -> bool:
        return self.core.h_table.get(state) != ABSENT

    def lift(self, state: int, value: int) -> int:
        """Store `value` if it is greater than h(state), and return the rise."""
        return self.core.lift(state, value)

    def store(self, state: int, value: int) -> None:
        """Store `value` whatever was there; h never falls below h0. It counts as learning."""
        self.core.h_table.put(state, checked(value))
        self.core.run.updates += 1
        self.mark_learning()

    def mark_learning(self) -> None:
        """Keep this trial from being the last."""
        self.core.trial.learned = 1

    # A second table, for whatever else an agent keeps by state

    def recall(self, state: int, default: int) -> int:
        value = self.core.second_table.get(state)
        return select(value == ABSENT, default, value)

    def remember(self, state: int, value: int) -> None:
        self.core.second_table.put(state, checked(value))

    # Choosing and moving

    def best(self) -> Best:
        """An empty choice, to offer candidates to."""
        return self.core.best()

    def draw(self, choices: int) -> int:
        """One of 0 … choices − 1, by the run's seed. It leaves the ties' draws alone."""
        return self.core.draw(choices)

    def via(self, state: int) -> None:
        """Pass through `state` on the way to the one that this decision returns."""
        self.core.via(state)

    def spent(self) -> int:
        """The cost of this trial so far."""
        return self.core.trial.spent * self.core.scale

    # A stack of integers, empty when a trial begins

    def push(self, value: int) -> None:
        self.core.push(value)

    def pop(self) -> int:
        return self.core.pop()

    def stacked(self) -> int:
        return self.core.trial.stacked
