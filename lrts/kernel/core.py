"""What lies behind an agent's world: the domain, the tables, the counters and the buffers."""

from typing import NamedTuple

from lrts.jit.primitives import INFINITE, Record, Vector, record
from lrts.kernel.domains import Domain
from lrts.kernel.domains.grid import Sensor
from lrts.kernel.tables.arrays import ArrayTable, NarrowTable
from lrts.kernel.tables.hashed import HashTable
from lrts.kernel.ties import Best, draw

Table = ArrayTable | NarrowTable | HashTable


@record
class Run(Record):
    """The counters of a run. A new one goes last, so that old pickles still open."""

    trials: int  # completed
    decisions: int
    planning: int  # states generated
    draws: int  # that the agent has asked for
    earlier_moves: int  # before the latest trial
    earlier_decisions: int
    earlier_draws: int
    updates: int  # of h


@record
class Trial(Record):
    """The counters of the trial under way. A new one goes last here too."""

    is_under_way: int
    state: int
    moves: int
    spent: int  # in the domain's integers
    learned: int  # not 0 once it has learned anything
    idle: int  # decisions since the last move
    stacked: int  # on the agent's stack
    waypoints: int  # planned in this decision
    advanced: int  # the stack's height, if this decision has put its walk there
    is_retracing: int  # whether this decision backtracks
    recorded: int  # states in the log of its path


class Totals(NamedTuple):
    """The counters that a run reports. A new one goes last, as the columns follow this order."""

    stored: int
    moves: int
    planning: int
    updates: int


class Core(NamedTuple):
    """The state of a run that compiled code reads and writes."""

    domain: Domain
    lookahead: int
    scale: int  # from the domain's integer costs to the world's
    weight: int  # the same for h0, which an agent may inflate
    key: int  # of the ties' stream of draws; 0 takes the first of any ties
    own_key: int  # of the agent's own stream
    h_table: Table
    second_table: Table
    run: Run
    trial: Trial
    tied: Vector
    waypoints: Vector
    stack: Vector
    sensor: Sensor | None  # with None, their code is not compiled in

    def edges(self, state: int) -> tuple[int, int]:
        """Return the domain's edges of a state, and count them as planning."""
        first, end = self.domain.edges(state)
        self.run.planning += end - first
        return first, end

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        neighbour, cost = self.domain.edge(state, edge)
        return neighbour, cost * self.scale

    def h(self, state: int) -> int:
        return self.h_table.at_least(state, self.domain.h0(state) * self.weight)

    def lift(self, state: int, value: int) -> int:
        rise = self.h_table.lift(state, checked(value), self.domain.h0(state) * self.weight)
        self.trial.learned |= rise
        self.run.updates += rise > 0
        return rise

    def stored(self) -> int:
        return self.h_table.fill.count + self.second_table.fill.count

    def totals(self) -> Totals:
        run = self.run
        moves = run.earlier_moves + self.trial.moves
        return Totals(self.stored(), moves, run.planning, run.updates)

    def best(self) -> Best:
        return Best(2 * INFINITE, 0, self.tied, self.key, self.run.decisions)

    def draw(self, choices: int) -> int:
        if not 0 < choices <= 1 << 31:
            raise ValueError("a draw needs 1 to 2**31 choices")
        self.run.draws += 1
        return draw(self.own_key, self.run.draws - 1, choices)

    def via(self, state: int) -> None:
        self.waypoints[self.trial.waypoints] = state
        self.trial.waypoints += 1

    def push(self, value: int) -> None:
        self.stack[self.trial.stacked] = value
        self.trial.stacked += 1

    def pop(self) -> int:
        if self.trial.stacked == 0:
            raise IndexError("a pop from the empty stack")
        self.trial.stacked -= 1
        return self.stack[self.trial.stacked]


def checked(value: int) -> int:
    """Refuse a value that nears INFINITE. No move is long enough to leap there unnoticed."""
    if value >= INFINITE // 2:
        if value < INFINITE:
            raise OverflowError("a value")
        return INFINITE
    return value


def put_all(table: Table, states: Vector, values: Vector) -> None:
    for index in range(len(states)):
        table.put(states[index], values[index])
