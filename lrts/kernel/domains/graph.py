"""Explicit graphs: numbered states, with all their edges in one array."""

from typing import Any, NamedTuple

from lrts.jit.primitives import Vector, select


class GraphDomain(NamedTuple):
    """The edges of state s are those from `offsets[s]` up to `offsets[s + 1]`."""

    offsets: Vector
    targets: Vector
    costs: Vector
    goals: Vector
    estimates: Vector
    start_estimates: Vector
    symmetric: bool

    def edges(self, state: int) -> tuple[int, int]:
        return self.offsets[state], self.offsets[state + 1]

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        return self.targets[edge], self.costs[edge]

    def cost(self, state: int, other: int) -> int:
        first, end = self.edges(state)
        found = -1
        for edge in range(first, end):
            found = select(self.targets[edge] == other, edge, found)
        return 0 if found < 0 else self.costs[found]

    def is_symmetric(self) -> bool:
        return self.symmetric

    def is_goal(self, state: int) -> bool:
        return self.goals[state] != 0

    def h0(self, state: int) -> int:
        return self.estimates[state]

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self.estimates[self.targets[edge]]

    def from_start(self, state: int) -> int:
        return self.start_estimates[state]

    def prefetch_around(self, state: int, table: Any) -> None:
        pass
