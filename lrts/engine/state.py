"""Where a run stands. A new counter goes last in its record, so that old pickles still open."""

from lrts.jit.primitives import Record


class Run(Record):
    trials: int  # completed
    decisions: int
    planning: int  # states generated
    draws: int  # that the agent has asked for
    earlier_moves: int  # before the latest trial
    earlier_decisions: int
    earlier_draws: int
    updates: int  # of h


class Trial(Record):
    is_under_way: int
    state: int
    moves: int
    spent: int  # in the domain's steps
    learned: int  # not 0 once it has learned anything
    idle: int  # decisions since the last move
    stacked: int  # on the agent's stack
    waypoints: int  # planned in this decision
    advanced: int  # the stack's height, if this decision has put its walk there
    is_retracing: int  # whether this decision backtracks
    recorded: int  # states in the log of its path
