"""One agent on one problem: builds the world, and gives the kernel more room when it asks."""

import copy
import math
import traceback
from pathlib import Path
from typing import Any

import numpy as np

from lrts.domains.custom import CustomProblem
from lrts.domains.problem import Problem
from lrts.engine import kernels, trials
from lrts.engine.agent import Agent, check_lookahead, scale_of
from lrts.engine.lookahead import Explorer
from lrts.engine.lookahead.adjacent import Adjacent
from lrts.engine.lookahead.breadth import new_breadth
from lrts.engine.lookahead.tree_walk import new_tree_walk
from lrts.engine.region import buffer, new_region
from lrts.engine.tables import ArrayTable, HashTable, Table, copy_values, new_hash_table, new_table
from lrts.engine.trials import Log, Plan
from lrts.engine.world import (
    COUNTERS,
    DECISIONS,
    NOTED,
    PLANNING,
    RECORDED,
    STACKED,
    STATE,
    STORED,
    TRIALS,
    World,
)
from lrts.errors import AgentError, InputError, LrtsError
from lrts.files import PACKAGE
from lrts.native import compiler
from lrts.native.draws import stream_key
from lrts.native.primitives import INFINITE, Vector, fixed, vector, zeros

TIES = ("random", "first")
_EFFORT = 4_000_000  # between returns to Python: some tens of milliseconds
_TOO_LARGE = "too large for exact arithmetic; use fewer decimals in the costs or parameters"


class Session:
    def __init__(
        self,
        problem: Problem,
        agent: Agent,
        lookahead: int,
        seed: int,
        ties: str,
        keep_path: bool,
        count_generated: bool = False,
    ) -> None:
        check_run(problem, agent, lookahead, count_generated)
        self._count_generated = bool(count_generated)
        if ties not in TIES:
            raise InputError(f"ties must be {' or '.join(TIES)}, not {ties!r}")
        self.problem, self.agent = problem, agent
        self._is_native = not isinstance(problem, CustomProblem)
        key = stream_key(seed, problem.identity, agent.name, lookahead) or 1
        self.world, self._margin = _new_world(
            problem, agent, int(lookahead), key * (ties == "random")
        )
        self.log = Log(zeros(1024), zeros(2 * self._margin * keep_path))
        self._kernel: kernels.Kernel | None = None

    def play(self, max_trials: int, max_moves: int, max_stored: int, decisions: int) -> int:
        """Go on until the run ends, or has made `decisions` decisions; returns the status."""
        counters = self.world.counters
        while True:
            self._make_room()
            effort = counters[DECISIONS] + counters[PLANNING] + _EFFORT
            plan = Plan(
                max_trials,
                max_moves,
                max_stored,
                decisions,
                effort,
                self._margin,
                self._count_generated,
            )
            status = self._call(plan)
            if status == trials.ILLEGAL_MOVE:
                raise AgentError(f"{self._where()}: it moved to a state that is not a neighbour")
            if status == trials.STALLED:
                raise AgentError(f"{self._where()}: no move in {trials.MAX_IDLE:,} decisions")
            if status != trials.PAUSED or counters[DECISIONS] >= decisions:
                return status

    def _call(self, plan: Plan) -> int:
        if self._kernel is None:
            fast = self._is_native and kernels.fastest(self.agent, self.world, plan, self.log)
            self._kernel = fast or kernels.interpreted(copy.deepcopy(self.agent))
        try:
            return self._kernel(self.world, plan, self.log)
        except (LrtsError, MemoryError):
            raise
        except OverflowError as error:
            raise InputError(f"{self._where()}: {error} is {_TOO_LARGE}") from None
        except Exception as error:
            raise AgentError(f"{self._where()}: {_explain(error)}") from error

    def _where(self) -> str:
        state = self.decode(self.world.counters[STATE])
        instance = f" on instance {self.problem.name}" if self.problem.name else ""
        return f"{self.agent.name}{instance}, at {state!r}"

    def decode(self, state: int) -> Any:
        return self.problem.decode(self.world.domain, state)

    def recorded(self) -> list[Any]:
        """The states entered since the trial began, or since the count was last reset."""
        return [self.decode(self.log.path[at]) for at in range(self.world.counters[RECORDED])]

    def trial_steps(self) -> list[int]:
        costs: list[int] = np.asarray(self.log.costs)[: self.world.counters[TRIALS]].tolist()
        return costs

    def learned(self) -> dict[Any, float]:
        """The stored h of each state that has one, in the problem's units."""
        table, world = self.world.values, self.world
        slots = np.asarray(table.slots)
        states = (
            np.flatnonzero(slots) if isinstance(table, ArrayTable) else slots[::2][slots[::2] != 0]
        )
        values = ((self.decode(state), world.h(state)) for state in states.tolist())
        return {state: math.inf if h == INFINITE else h / world.unit for state, h in values}

    def _make_room(self) -> None:
        world, log, counters = self.world, self.log, self.world.counters
        needed = counters[STACKED] + self._margin
        self.world = world._replace(
            values=self._grown(world.values, counters[STORED] + needed),
            notes=self._grown(world.notes, counters[NOTED] + needed),
            stack=_at_least(world.stack, needed),
        )
        path = _at_least(log.path, counters[RECORDED] + self._margin) if len(log.path) else log.path
        self.log = Log(_at_least(log.costs, counters[TRIALS] + 1), path)

    def _grown(self, table: Table, count: int) -> Table:
        while isinstance(table, HashTable) and not table.holds(count):
            bits = 64 - table.shift
            larger = new_hash_table(bits + (2 if bits < 23 else 1))
            if self._is_native:
                compiler.call(copy_values, table, larger)
            else:
                copy_values(table, larger)
            table = larger
        return table


def _explain(error: Exception) -> str:
    """The fault, at the last line of the user's own code that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not Path(frame.filename).is_relative_to(PACKAGE)]
    place = f"{theirs[-1].filename}, line {theirs[-1].lineno}: " if theirs else ""
    if isinstance(error, TypeError) and not (theirs and theirs[-1] is frames[-1]):
        if not theirs:
            return "`decide` must return a state on every path"
        return f"{place}states and values must be integers; multiply by a Ratio, not a float"
    return f"{place}{type(error).__name__}: {error}"


def _at_least(values: Vector, size: int) -> Vector:
    if size <= len(values):
        return values
    return vector(np.pad(np.asarray(values), (0, 2 * size - len(values))))


def check_run(
    problem: Problem, agent: Agent, lookahead: int, count_generated: bool = False
) -> None:
    """Refuse what cannot be run, before any work."""
    check_lookahead(agent, lookahead, problem.max_depth)
    if count_generated and lookahead > 1:
        raise InputError(
            "generated states are counted at lookahead 1 only, as deeper searches prune"
        )
    if float(agent.inflation()) < 1:
        raise InputError(f"{agent.name}: the factor on h0 must be at least 1")
    if problem.largest_step * agent.inflation().times(scale_of(agent)) >= INFINITE // 4:
        raise InputError(f"{agent.name}: the values are {_TOO_LARGE}")


def _new_world(problem: Problem, agent: Agent, lookahead: int, key: int) -> tuple[World, int]:
    """The world, and how much one decision may add to its tables and stack."""
    depth = 1 if agent.counts_expansions else lookahead
    domain, scale = problem.domain(depth), scale_of(agent)
    around, capacity = problem.states_within(1), problem.states_within(depth)
    count = problem.state_count(domain)
    if around and capacity:
        capacity = min(max(capacity, around * lookahead), count or INFINITE)
    # With unequal costs, a cheapest path may wind through the whole region.
    longest = min(capacity or 0, count or 0) + lookahead
    margin = 2 * longest + 64

    world = World(
        start=problem.encode(domain, problem.start),
        lookahead=lookahead,
        unit=problem.unit * scale,
        scratch=fixed([0] * 8),
        region=new_region(capacity),
        domain=domain,
        explorer=_explorer(problem, depth),
        scale=scale,
        weight=agent.inflation().times(scale),
        key=key,
        values=new_table(count),
        notes=new_table(count),
        counters=fixed([0] * COUNTERS),
        tied=buffer(capacity and capacity + 1024),
        waypoints=zeros(margin + 1024),
        stack=zeros(margin + 4096),
    )
    return world, margin


def _explorer(problem: Problem, depth: int) -> Explorer:
    if depth == 1:
        return Adjacent()
    tree = problem.move_tree(depth)
    return new_breadth(depth) if tree is None else new_tree_walk(vector(tree, np.int32), depth)
