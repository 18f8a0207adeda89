"""What a run stored, kept as numbers until it is read: decoding millions of states is slow."""

import functools
import math
from typing import Any, Self

from lrts.domains.problem import Problem
from lrts.engine.world import World
from lrts.native.primitives import INFINITE


class Learned:
    def __init__(self, problem: Problem, world: World) -> None:
        core = world.core
        self._decode, self._h0 = functools.partial(problem.decode, core.domain), core.domain.h0
        self._weight, self._unit = core.weight, world.unit
        self._states, self._values = core.values.contents()

    def __call__(self) -> dict[Any, float]:
        """The stored h of each state that has one, in the problem's units."""
        pairs = zip(self._states.tolist(), self._values.tolist(), strict=True)
        return {self._decode(state): self._in_units(state, value) for state, value in pairs}

    def _in_units(self, state: int, value: int) -> float:
        h = max(value, self._h0(state) * self._weight)
        return math.inf if h == INFINITE else h / self._unit

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial, (dict, self())

    def __deepcopy__(self, memo: object) -> Self:
        return self
