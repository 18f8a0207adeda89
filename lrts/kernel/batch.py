"""Many runs in one call, as setting up a short run in Python takes as long as playing it."""

from typing import Any, NamedTuple

from lrts.jit.primitives import Record, Vector, record
from lrts.kernel.core import Core, Totals
from lrts.kernel.trials import Limits, Log, Outcome, Pause, Policy, play
from lrts.kernel.world import World

TOTALS = 3 + len(Totals._fields)
"""A run's outcome, trials, unfinished cost or −1, and its `Totals`."""


@record
class Position(Record):
    finished: int  # runs
    written: int  # words of the output


class Batch(NamedTuple):
    """Runs on one small puzzle board, which differ only in their starts and random streams."""

    starts: Vector
    keys: Vector  # two for each run: `Core.key` and `Core.own_key`
    output: Vector  # for each finished run: its totals, and then the cost of each trial
    position: Position


def play_many(
    agent: Policy, world: World, limits: Limits, pause: Pause, log: Log, batch: Batch
) -> Outcome:
    """Play the runs in turn. Like `play`, it can pause between any two decisions."""
    run, position = world.core.run, batch.position
    outcome = Outcome.UNDECIDED
    while position.finished < len(batch.starts):
        if position.written + TOTALS + len(log.costs) > len(batch.output):
            return Outcome.UNDECIDED
        outcome = play(agent, _world_for(world, batch), limits, pause, log)
        if outcome == Outcome.UNDECIDED:
            break
        _write(world.core, outcome, log, batch)
        position.finished += 1
        pause = Pause(pause.decisions, pause.effort - run.decisions - run.planning, pause.margin, 0)
        _forget(world)
    return outcome


def _world_for(world: World, batch: Batch) -> World:
    number, old = batch.position.finished, world.core
    start = batch.starts[number]
    domain: Any = old.domain
    core = Core(
        domain.starting_at(start),
        old.lookahead,
        old.scale,
        old.weight,
        batch.keys[2 * number],
        batch.keys[2 * number + 1],
        old.h_table,
        old.second_table,
        old.run,
        old.trial,
        old.tied,
        old.waypoints,
        old.stack,
        old.sensor,
    )
    return World(
        start, world.lookahead, world.unit, world.scratch, world.region, core, world.search
    )


def _write(core: Core, outcome: Outcome, log: Log, batch: Batch) -> None:
    run, trial, output, at = core.run, core.trial, batch.output, batch.position.written
    output[at] = outcome.value
    output[at + 1] = run.trials
    output[at + 2] = trial.spent if trial.is_under_way else -1
    for index, total in enumerate(core.totals()):
        output[at + 3 + index] = total
    for index in range(run.trials):
        output[at + TOTALS + index] = log.costs[index]
    batch.position.written = at + TOTALS + run.trials


def _forget(world: World) -> None:
    core: Any = world.core
    core.h_table.clear()
    core.second_table.clear()
    core.run.clear()
    core.trial.clear()
    world.region.extent.levels_for = 0
