"""Makes the moves that an agent decides on: each is checked, paid for, logged and looked from."""

from typing import NamedTuple

from lrts.jit.primitives import INFINITE, Vector
from lrts.kernel.core import Core
from lrts.kernel.domains.grid import Eyes

_MAX_IDLE = 100_000
_STALLED = f"no move in {_MAX_IDLE:,} decisions"


class Foul(Exception):
    """The agent broke a rule."""


class Log(NamedTuple):
    costs: Vector  # by trial
    path: Vector  # of the trial under way; empty if it is not wanted
    retraced: Vector  # beside the path: 1 for a move made in backtracking


def carry_out(core: Core, most_moves: int, log: Log, state: int, target: int) -> int:
    """Returns where the moves end: early on a goal, at the limit, or when a wall is in the way."""
    trial = core.trial
    if trial.waypoints == 0 and target == state:
        trial.idle += 1
        if trial.idle > _MAX_IDLE:
            raise Foul(_STALLED)
        return state
    trial.idle = 0
    for index in range(trial.waypoints):
        before, state = state, _move(core, log, state, core.waypoints[index])
        saw_a_wall = look(core, core.eyes, state, before)
        if core.domain.is_goal(state) or trial.moves >= most_moves:
            return state
        if saw_a_wall and not _is_open(core, index, target):
            _keep_the_part_made(core, index)
            return state
    look(core, core.eyes, _move(core, log, state, target), state)
    return target


def look(core: Core, eyes: Eyes | None, state: int, before: int) -> bool:
    """Tells whether a wall was new, which counts as learning."""
    if eyes is None:
        return False
    is_new = eyes.look(state, before)
    core.trial.learned |= is_new
    return is_new


def _is_open(core: Core, reached: int, target: int) -> bool:
    """Whether the walk can go on from waypoint `reached`."""
    for index in range(core.trial.waypoints - 1, reached - 1, -1):
        if core.domain.cost(core.waypoints[index], target) == 0:
            return False
        target = core.waypoints[index]
    return True


def _keep_the_part_made(core: Core, reached: int) -> None:
    """Shorten the walk that `advance` put on the stack, so that only real moves are retraced."""
    if 0 < core.trial.advanced == core.trial.stacked:
        core.trial.stacked -= core.trial.waypoints + 1 - reached
        core.push(reached)


def _move(core: Core, log: Log, state: int, target: int) -> int:
    trial, cost = core.trial, core.domain.cost(state, target)
    if cost == 0:
        raise Foul("it moved to a state that is not a neighbour")
    trial.state = target
    trial.moves += 1
    trial.spent += cost
    if trial.spent > INFINITE:
        raise OverflowError("the cost of a trial")
    if len(log.path):
        log.path[trial.recorded], log.retraced[trial.recorded] = target, trial.is_retracing
        trial.recorded += 1
    return target
