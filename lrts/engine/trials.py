"""The trial loop. It can stop between any two decisions and go on from the world's counters."""

from typing import NamedTuple

from lrts.engine.agent import Agent
from lrts.engine.tables import put
from lrts.engine.world import (
    COUNTERS,
    DECISIONS,
    EARLIER_MOVES,
    IDLE,
    LEARNED,
    MOVES,
    NOTED,
    PLANNING,
    RECORDED,
    SPENT,
    STACKED,
    STATE,
    STORED,
    TRIALS,
    UNDER_WAY,
    WAYPOINTS,
    World,
)
from lrts.native.primitives import INFINITE, Vector, follow

CONVERGED, TRIAL_LIMIT, MOVE_LIMIT, MEMORY_LIMIT, PAUSED, ILLEGAL_MOVE, STALLED, _GO_ON = range(8)
OUTCOMES = ("converged", "trial_limit", "move_limit", "memory_limit")
MAX_IDLE = 100_000
"""Decisions in a row without a move, after which an agent is taken to be stuck."""


class Plan(NamedTuple):
    """When `play` must return."""

    trials: int
    moves: int
    stored: int
    decisions: int
    effort: int  # decisions plus states generated; Python then gets to see Ctrl-C
    margin: int  # what one decision may add to a table, the stack or the path
    count_generated: bool


class Log(NamedTuple):
    costs: Vector  # by trial
    path: Vector  # of the trial under way; empty if it is not wanted


def play(agent: Agent, world: World, plan: Plan, log: Log) -> int:
    counters = world.counters
    while True:
        if not counters[UNDER_WAY]:
            if counters[TRIALS] == len(log.costs):
                return PAUSED
            _reset(world)
            agent.begin(world)
        state = counters[STATE]
        while not world.is_goal(state):
            if counters[MOVES] >= plan.moves:
                return MOVE_LIMIT
            if _must_pause(world, plan, log):
                return PAUSED
            _look_out(world, state)
            counters[WAYPOINTS] = 0
            target = agent.decide(world, state)
            counters[DECISIONS] += 1
            if plan.count_generated:
                _store_neighbours(world, state)
            if counters[STORED] + counters[NOTED] > plan.stored:
                return MEMORY_LIMIT
            status, state = _carry_out(world, plan, log, state, target)
            if status != _GO_ON:
                return status
        agent.arrive(world, state)
        log.costs[counters[TRIALS]] = counters[SPENT]
        counters[TRIALS] += 1
        counters[UNDER_WAY] = 0
        if counters[STORED] + counters[NOTED] > plan.stored:
            return MEMORY_LIMIT
        if not counters[LEARNED]:
            return CONVERGED
        if counters[TRIALS] >= plan.trials:
            return TRIAL_LIMIT


def _reset(world: World) -> None:
    world.counters[EARLIER_MOVES] += world.counters[MOVES]
    for counter in range(LEARNED, COUNTERS):
        world.counters[counter] = 0
    for index in range(len(world.scratch)):
        world.scratch[index] = 0
    world.counters[STATE], world.counters[UNDER_WAY] = world.start, 1


def _must_pause(world: World, plan: Plan, log: Log) -> bool:
    counters = world.counters
    # An agent may store a value for each state on its stack when it arrives.
    needed = counters[STACKED] + plan.margin
    return (
        counters[DECISIONS] >= plan.decisions
        or counters[DECISIONS] + counters[PLANNING] >= plan.effort
        or not world.values.holds(counters[STORED] + needed)
        or not world.notes.holds(counters[NOTED] + needed)
        or needed > len(world.stack)
        or 0 < len(log.path) < counters[RECORDED] + plan.margin
    )


def _look_out(world: World, state: int) -> None:
    """A large table waits on memory, so ask for the states two moves away before they matter."""
    if world.values.is_slow():
        world.domain.foresee(state, world.values)
    if world.notes.is_slow():
        world.domain.foresee(state, world.notes)


def _store_neighbours(world: World, state: int) -> None:
    """As a program does that enters every state it generates in its table. No h changes."""
    first, end = world.domain.edges(state)
    for neighbour, _ in follow(world.domain, state, first, end):
        world.counters[STORED] += put(world.values, neighbour, world.h(neighbour))


def _carry_out(world: World, plan: Plan, log: Log, state: int, target: int) -> tuple[int, int]:
    """Make a decision's moves, up to the move limit or the first goal."""
    counters = world.counters
    waypoints = counters[WAYPOINTS]
    if waypoints == 0 and target == state:
        counters[IDLE] += 1
        return (STALLED if counters[IDLE] > MAX_IDLE else _GO_ON), state
    counters[IDLE] = 0
    for index in range(waypoints):
        if not _move(world, log, state, world.waypoints[index]):
            return ILLEGAL_MOVE, state
        state = world.waypoints[index]
        if world.is_goal(state) or counters[MOVES] >= plan.moves:
            return _GO_ON, state
    return (_GO_ON if _move(world, log, state, target) else ILLEGAL_MOVE), target


def _move(world: World, log: Log, state: int, target: int) -> bool:
    counters, cost = world.counters, world.domain.cost(state, target)
    if cost == 0:
        return False
    counters[STATE] = target
    counters[MOVES] += 1
    counters[SPENT] += cost
    if counters[SPENT] > INFINITE:
        raise OverflowError("the cost of a trial")
    if len(log.path):
        log.path[counters[RECORDED]] = target
        counters[RECORDED] += 1
    return True
