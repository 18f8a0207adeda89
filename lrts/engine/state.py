"""Where a run stands. A new counter is a new field here."""

from lrts.native.record import Record


class Run(Record):
    trials: int  # completed
    decisions: int
    planning: int  # states generated
    draws: int  # that the agent has asked for
    earlier_moves: int  # before the latest trial


class Trial(Record):
    is_under_way: int
    state: int
    moves: int
    spent: int  # in the domain's steps
    learned: int  # not 0 once it has learned anything
    idle: int  # decisions since the last move
    stacked: int  # on the agent's stack
    waypoints: int  # planned in this decision
    recorded: int  # states in the log of its path
