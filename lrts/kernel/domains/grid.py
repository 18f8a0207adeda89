"""Grids for kernels. Estimates are computed as they are needed, so a problem costs no set-up."""

from typing import Any, NamedTuple

import numpy as np

from lrts.jit.primitives import Vector, fixed, select

# DIAGONAL / STRAIGHT is a convergent of √2. Sums of the two therefore compare, and tie, exactly
# as the real numbers do while they stay below STRAIGHT · DIAGONAL, which exceeds INFINITE.
STRAIGHT, DIAGONAL = 1_311_738_121, 1_855_077_841
STEPS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))

_OPEN = [[way for way in range(8) if exits >> way & 1] for exits in range(256)]
_DEGREES = fixed([*map(len, _OPEN)], np.int8)
_WAYS = fixed([ways + [0] * (8 - len(ways)) for ways in _OPEN], np.int8)
_COSTS = fixed([DIAGONAL if dx and dy else STRAIGHT for dx, dy in STEPS])


class Cells(NamedTuple):
    """A state is y << shift | x. Edge 8e + i is the i-th open way of a cell whose exits are e."""

    exits: Vector  # by state: a bit for each of the STEPS that can be taken
    shift: int
    saving: int  # of a diagonal over two straight moves; 0 if there are no diagonals
    start: int
    goal: int
    offsets: Vector  # by way: what it adds to a state
    costs: Vector = _COSTS
    degrees: Vector = _DEGREES
    ways: Vector = _WAYS

    def edges(self, state: int) -> tuple[int, int]:
        exits = self.exits[state]
        return 8 * exits, 8 * exits + self.degrees[exits]

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        way = self.ways[edge & 2047] & 7
        return state + self.offsets[way], self.costs[way]

    def cost(self, state: int, other: int) -> int:
        ways = 0
        for way in range(8):
            ways |= (state + self.offsets[way] == other) << way
        ways &= self.exits[state]
        return select(ways > 15, DIAGONAL, select(ways > 0, STRAIGHT, 0))

    def is_goal(self, state: int) -> bool:
        return state == self.goal

    def distance(self, a: int, b: int) -> int:
        """On an empty map: octile, or Manhattan."""
        row = (1 << self.shift) - 1
        dx, dy = abs((a & row) - (b & row)), abs((a >> self.shift) - (b >> self.shift))
        return STRAIGHT * (dx + dy) - self.saving * min(dx, dy)

    def h0(self, state: int) -> int:
        return self.distance(state, self.goal)

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self.h0(self.edge(state, edge)[0])

    def from_start(self, state: int) -> int:
        return self.distance(state, self.start)

    def foresee(self, state: int, store: Any) -> None:
        pass
