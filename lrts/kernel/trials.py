"""The trial loop. It can stop between any two decisions, and go on from the run's state."""

from enum import IntEnum, auto
from typing import Literal, NamedTuple, Protocol

from lrts.jit.primitives import INFINITE, Vector, as_state, follow
from lrts.kernel.core import Core
from lrts.kernel.domains.grid import Sensor
from lrts.kernel.world import World

_MAX_IDLE = 100_000
_STALLED = f"no move in {_MAX_IDLE:,} decisions"


class IllegalMove(Exception):
    """The agent broke a rule."""


class Log(NamedTuple):
    costs: Vector  # by trial
    path: Vector  # of the trial under way; empty if it is not wanted
    retraced: Vector  # beside the path: 1 for a move made in backtracking


class Outcome(IntEnum):
    UNDECIDED = auto()
    CONVERGED = auto()
    TRIAL_LIMIT = auto()
    MOVE_LIMIT = auto()
    MEMORY_LIMIT = auto()


OUTCOMES: dict[Outcome, str] = {
    each: each.name.lower() for each in Outcome if each != Outcome.UNDECIDED
}
"""As results spell them."""


class Limits(NamedTuple):
    trials: int = INFINITE
    moves: int = INFINITE  # in a trial
    stored: int = INFINITE
    count_generated: Literal[True] | None = None  # with None, its code is not compiled in


class Pause(NamedTuple):
    """When the loop must return to Python, which then gets to see Ctrl-C and to make room."""

    decisions: int
    effort: int  # decisions plus states generated
    margin: int  # what one decision may add to a table, the stack or the path
    only_begins: int = 0  # 1 to call the agent's `begin`, wherever it stands, and nothing else


class Policy(Protocol):
    """What the trial loop calls. `lrts.Agent` describes the three methods."""

    def begin(self, world: World) -> None: ...
    def decide(self, world: World, state: int) -> int: ...
    def arrive(self, world: World, goal: int) -> None: ...


def play(agent: Policy, world: World, limits: Limits, pause: Pause, log: Log) -> Outcome:
    core = world.core
    run, trial = core.run, core.trial
    if pause.only_begins:
        agent.begin(world)
        return Outcome.UNDECIDED
    while run.trials < len(log.costs):
        if not trial.is_under_way:
            _reset(world)
            sense(core, core.sensor, world.start, -1)
            agent.begin(world)
        state, clear_until = trial.state, 0
        while not world.is_goal(state):
            if trial.moves >= limits.moves:
                return Outcome.MOVE_LIMIT
            if run.decisions >= clear_until:
                clear_until = run.decisions + _decisions_ahead(core, pause, log)
                if run.decisions >= clear_until:
                    return Outcome.UNDECIDED
            _fetch_ahead(core, state)
            trial.waypoints = trial.advanced = trial.is_retracing = 0
            target = as_state(agent.decide(world, state))
            run.decisions += 1
            _store_generated(core, state, limits.count_generated)
            if core.stored() > limits.stored:
                return Outcome.MEMORY_LIMIT
            state = carry_out(core, limits.moves, log, state, target)
        agent.arrive(world, state)
        log.costs[run.trials] = trial.spent
        run.trials += 1
        trial.is_under_way = 0
        if core.stored() > limits.stored:
            return Outcome.MEMORY_LIMIT
        if not trial.learned:
            return Outcome.CONVERGED
        if run.trials >= limits.trials:
            return Outcome.TRIAL_LIMIT
    return Outcome.UNDECIDED


def _reset(world: World) -> None:
    run, trial = world.core.run, world.core.trial
    run.earlier_moves += trial.moves
    run.earlier_decisions, run.earlier_draws = run.decisions, run.draws
    trial.moves = trial.spent = trial.learned = trial.idle = trial.stacked = trial.recorded = 0
    trial.state, trial.is_under_way = world.start, 1
    for index in range(len(world.scratch)):
        world.scratch[index] = 0


def _decisions_ahead(core: Core, pause: Pause, log: Log) -> int:
    """Count the decisions that are safe to make before this must be asked again."""
    run, trial = core.run, core.trial
    if run.decisions + run.planning >= pause.effort:
        return 0
    # An agent may store a value for each state on its stack when it arrives.
    room = min(core.h_table.room(), core.second_table.room(), len(core.stack)) - trial.stacked
    if len(log.path):
        room = min(room, len(log.path) - trial.recorded)
    fitting = (room + pause.margin) // (2 * pause.margin)
    return min(fitting, pause.decisions - run.decisions, 64 if core.lookahead == 1 else 1)


def _fetch_ahead(core: Core, state: int) -> None:
    """Prefetch the values two moves away, as a large table waits on main memory."""
    if core.h_table.is_slow():
        core.domain.prefetch_around(state, core.h_table)
    if core.second_table.is_slow():
        core.domain.prefetch_around(state, core.second_table)


def _store_generated(core: Core, state: int, is_wanted: bool | None) -> None:
    """Store each neighbour at its present h, as a program that keeps all it generates does."""
    if is_wanted is not None:
        first, end = core.domain.edges(state)
        for neighbour, _ in follow(core.domain, state, first, end):
            core.h_table.lift(neighbour, core.domain.h0(neighbour) * core.weight, -1)


def carry_out(core: Core, most_moves: int, log: Log, state: int, target: int) -> int:
    """Make a decision's moves, and return where they end: early at a goal, limit or obstacle."""
    trial = core.trial
    if trial.waypoints == 0 and target == state:
        trial.idle += 1
        if trial.idle > _MAX_IDLE:
            raise IllegalMove(_STALLED)
        return state
    trial.idle = 0
    expected = trial.spent
    if trial.waypoints:
        expected += _cost_ahead(core, core.sensor, state, 0, target)
    for index in range(trial.waypoints):
        before, state = state, _move(core, log, state, core.waypoints[index])
        has_news = sense(core, core.sensor, state, before)
        if core.domain.is_goal(state) or trial.moves >= most_moves:
            return state
        if (
            has_news
            and trial.spent + _cost_ahead(core, core.sensor, state, index + 1, target) > expected
        ):
            _keep_the_part_made(core, index)
            return state
    sense(core, core.sensor, _move(core, log, state, target), state)
    return target


def sense(core: Core, sensor: Sensor | None, state: int, before: int) -> bool:
    """Look around, and tell whether a wall or a cost was new. That counts as learning."""
    if sensor is None:
        return False
    is_new = sensor.sense(state, before)
    core.trial.learned |= is_new
    return is_new


def _cost_ahead(core: Core, sensor: Sensor | None, state: int, first: int, target: int) -> int:
    """Return the believed cost of a walk from waypoint `first` on; INFINITE if it is blocked."""
    if sensor is None:
        return 0
    total = 0
    for index in range(first, core.trial.waypoints + 1):
        following = core.waypoints[index] if index < core.trial.waypoints else target
        cost = core.domain.cost(state, following)
        if cost == 0:
            return INFINITE
        state, total = following, total + cost
    return total


def _keep_the_part_made(core: Core, reached: int) -> None:
    """Shorten the walk that `advance` put on the stack, so that only real moves are retraced."""
    if 0 < core.trial.advanced == core.trial.stacked:
        core.trial.stacked -= core.trial.waypoints + 1 - reached
        core.push(reached)


def _move(core: Core, log: Log, state: int, target: int) -> int:
    trial, cost = core.trial, core.domain.cost(state, target)
    if cost == 0:
        raise IllegalMove("it moved to a state that is not a neighbour")
    trial.state = target
    trial.moves += 1
    trial.spent += cost
    if trial.spent > INFINITE:
        raise OverflowError("the cost of a trial")
    if len(log.path):
        log.path[trial.recorded], log.retraced[trial.recorded] = target, trial.is_retracing
        trial.recorded += 1
    return target
