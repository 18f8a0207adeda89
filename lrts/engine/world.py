"""All that an agent sees and changes. Costs and values are integers, `unit` to a unit of cost."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from lrts.domains.problem import Domain
from lrts.engine.best import Best
from lrts.engine.region import Region
from lrts.engine.tables import ABSENT, Table, get, put
from lrts.native.primitives import INFINITE, Vector, follow, select

if TYPE_CHECKING:
    from lrts.engine.lookahead import Explorer

# The places in `World.counters`: first those of the run, then those that each trial resets.
STORED, NOTED, DECISIONS, PLANNING, TRIALS, STATE, UNDER_WAY, WAYPOINTS, EARLIER_MOVES = range(9)
LEVELS, LEVELS_AT = range(9, 11)  # how many levels the region holds, and for which decision
LEARNED, SPENT, MOVES, STACKED, IDLE, RECORDED = range(11, 17)
COUNTERS = 17


class World(NamedTuple):
    start: int
    lookahead: int
    unit: int
    scratch: Vector
    """Eight integers for the agent's own use, zero when a trial begins."""
    region: Region

    domain: Domain
    explorer: "Explorer"
    scale: int  # a step of the domain in the world's integers
    weight: int  # the same for h0, which an agent may inflate
    key: int  # of the stream of draws; 0 takes the first of any ties
    values: Table
    notes: Table
    counters: Vector
    tied: Vector
    waypoints: Vector
    stack: Vector

    # The problem

    def neighbours(self, state: int) -> Iterator[tuple[int, int]]:
        """Pairs of a neighbour and the cost of moving there, in the domain's order."""
        first, end = self.edges(state)
        return follow(self, state, first, end)

    def edges(self, state: int) -> tuple[int, int]:
        first, end = self.domain.edges(state)
        self.counters[PLANNING] += end - first
        return first, end

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        neighbour, cost = self.domain.edge(state, edge)
        return neighbour, cost * self.scale

    def cost(self, state: int, neighbour: int) -> int:
        return self.domain.cost(state, neighbour) * self.scale

    def is_goal(self, state: int) -> bool:
        return self.domain.is_goal(state)

    def h0(self, state: int) -> int:
        return self.domain.h0(state) * self.weight

    def from_start(self, state: int) -> int:
        """A consistent estimate of the cost from the start to `state`."""
        return self.domain.from_start(state) * self.scale

    # The heuristic

    def h(self, state: int) -> int:
        """The stored value of `state`, else its h0."""
        return max(get(self.values, state), self.h0(state))

    def has_value(self, state: int) -> bool:
        return get(self.values, state) != ABSENT

    def lift(self, state: int, value: int) -> int:
        """Store `value` if it is greater than h(state), and return the rise."""
        value, at = _checked(value), self.values.probe(state)
        rise = max(value - max(self.values.read(at), self.h0(state)), 0)
        self.counters[STORED] += self.values.write(at, state, value, rise > 0)
        self.counters[LEARNED] |= rise
        return rise

    def store(self, state: int, value: int) -> None:
        """Store `value` whatever was there; h never falls below h0. It counts as learning."""
        self.counters[STORED] += put(self.values, state, _checked(value))
        self.mark_learning()

    # A second table, for whatever else an agent keeps by state

    def recall(self, state: int, default: int) -> int:
        value = get(self.notes, state)
        return select(value == ABSENT, default, value)

    def remember(self, state: int, value: int) -> None:
        self.counters[NOTED] += put(self.notes, state, _checked(value))

    def mark_learning(self) -> None:
        """Keep this trial from being the last."""
        self.counters[LEARNED] = 1

    # Choosing and moving

    def best(self) -> Best:
        """An empty choice, to offer candidates to."""
        return Best(2 * INFINITE, 0, self.tied, self.key, self.counters[DECISIONS])

    def via(self, state: int) -> None:
        """Pass through `state` on the way to the one that this decision returns."""
        self.waypoints[self.counters[WAYPOINTS]] = state
        self.counters[WAYPOINTS] += 1

    def spent(self) -> int:
        """The cost of this trial so far."""
        return self.counters[SPENT] * self.scale

    # A stack of integers, empty when a trial begins

    def push(self, value: int) -> None:
        self.stack[self.counters[STACKED]] = value
        self.counters[STACKED] += 1

    def pop(self) -> int:
        if self.counters[STACKED] == 0:
            raise IndexError("a pop from the empty stack")
        self.counters[STACKED] -= 1
        return self.stack[self.counters[STACKED]]

    def stacked(self) -> int:
        return self.counters[STACKED]


def _checked(value: int) -> int:
    """No one step is long enough to leap from a finite value to INFINITE unnoticed."""
    if value >= INFINITE // 2:
        if value < INFINITE:
            raise OverflowError("a value")
        return INFINITE
    return value
