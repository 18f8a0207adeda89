"""The trial loop. It can stop between any two decisions, and go on from the run's state."""

from enum import IntEnum, auto
from typing import Literal, NamedTuple

from lrts.engine.agent import Agent
from lrts.engine.moves import Log, carry_out, look
from lrts.jit.primitives import INFINITE, as_state, follow
from lrts.kernel.core import Core
from lrts.kernel.world import World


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
    margin: int  # what one decision may add to a store, the stack or the path


def play(agent: Agent, world: World, limits: Limits, pause: Pause, log: Log) -> Outcome:
    core = world.core
    run, trial = core.run, core.trial
    while run.trials < len(log.costs):
        if not trial.is_under_way:
            _reset(world)
            look(core, core.eyes, world.start, -1)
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
    """How many decisions can be made before the next look at this; at 0 or less, none."""
    run, trial = core.run, core.trial
    if run.decisions + run.planning >= pause.effort:
        return 0
    # An agent may store a value for each state on its stack when it arrives.
    room = min(core.values.room(), core.notes.room(), len(core.stack)) - trial.stacked
    if len(log.path):
        room = min(room, len(log.path) - trial.recorded)
    fitting = (room + pause.margin) // (2 * pause.margin)
    return min(fitting, pause.decisions - run.decisions, 64 if core.lookahead == 1 else 1)


def _fetch_ahead(core: Core, state: int) -> None:
    """A large store waits on memory, so ask for the states two moves away before they matter."""
    if core.values.is_slow():
        core.domain.foresee(state, core.values)
    if core.notes.is_slow():
        core.domain.foresee(state, core.notes)


def _store_generated(core: Core, state: int, is_wanted: bool | None) -> None:
    """As a program does that stores every state it generates. No h changes."""
    if is_wanted is not None:
        first, end = core.domain.edges(state)
        for neighbour, _ in follow(core.domain, state, first, end):
            core.values.lift(neighbour, core.domain.h0(neighbour) * core.weight, -1)
