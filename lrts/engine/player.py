"""An agent made ready for any number of runs, so that each of them starts at once."""

import warnings
from collections.abc import Hashable

from lrts.domains.problem import Problem
from lrts.engine import kernels
from lrts.engine.agent import Agent, check_lookahead, scale_of
from lrts.engine.own_code import OwnCode, is_chance
from lrts.errors import InputError, LrtsWarning
from lrts.jit.compiler import is_switched_off, layout_of
from lrts.jit.primitives import INFINITE
from lrts.kernel.trials import Limits, Log, Pause
from lrts.kernel.world import World

TOO_LARGE = "too large for exact arithmetic; use fewer decimals in the costs or parameters"


class Player:
    def __init__(self, agent: Agent) -> None:
        self.agent, self.name, self.scale = agent, agent.name, scale_of(agent)
        self.weight = agent.inflation().times(self.scale)
        self._code = OwnCode(type(agent))
        self._compiled: dict[Hashable, kernels.Kernel | None] = {}
        self.uses_chance = self._code.uses_chance or any(map(is_chance, vars(agent).values()))
        if self.uses_chance:
            warnings.warn(
                f"{agent.label} draws its own random numbers. Those of `random` and `numpy.random` "
                "follow the seed in a whole run, but differ when compiled and interpreted, and a "
                "generator of its own does not follow it; use `world.draw(n)`",
                LrtsWarning,
                stacklevel=2,
            )

    def __reduce__(self) -> tuple[type, tuple[Agent]]:
        return Player, (self.agent,)

    def check(self, problem: Problem, lookahead: int, count_generated: bool = False) -> None:
        """Refuse what cannot be run, before any work."""
        check_lookahead(self.agent, lookahead, problem.max_depth)
        if count_generated and lookahead > 1:
            raise InputError(
                "generated states are counted at lookahead 1 only, as deeper searches prune"
            )
        if self.weight < self.scale:
            raise InputError(f"{self.name}: the factor on h0 must be at least 1")
        if problem.largest_step * self.weight >= INFINITE // 4:
            raise InputError(f"{self.name}: the values are {TOO_LARGE}")

    def compiled(self, world: World, limits: Limits, log: Log) -> kernels.Kernel | None:
        """The trial loop as machine code, or None if it is to run in the interpreter."""
        core = world.core
        if (
            not isinstance(core.domain, tuple)
            or "describe" in self._code.names
            or is_switched_off()
        ):
            return None
        parts = world.explorer, core.values, core.tied, core.eyes, limits.count_generated
        key = layout_of(core.domain), *map(type, parts)
        if key not in self._compiled:
            arguments = world, limits, Pause(0, 0, 0), log
            self._compiled[key] = kernels.compiled(self.agent, self._code, arguments)
        return self._compiled[key]
