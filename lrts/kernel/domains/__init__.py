"""Each kind of problem as integer states and integer costs."""

from typing import Any, Protocol


class Domain(Protocol):
    """A graph on integer states, with integer costs. Every edge has a reverse."""

    def edges(self, state: int) -> tuple[int, int]:
        """Return the first edge of `state`, and the one after its last."""

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        """Return where an edge of `state` leads, and its cost."""

    def cost(self, state: int, other: int) -> int:
        """Return the cost of the edge between two states, or 0 if there is none."""

    def is_symmetric(self) -> bool:
        """Tell whether every edge is known to cost the same as its reverse."""

    def is_goal(self, state: int) -> bool: ...

    def h0(self, state: int) -> int:
        """Return the initial heuristic: admissible, and 0 on goals."""

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        """Return `h0` at the far end of an edge, given `h0` at `state`."""

    def from_start(self, state: int) -> int:
        """Return a consistent estimate of the cost from the start."""

    def prefetch_around(self, state: int, table: Any) -> None:
        """Optionally call `table.prefetch_value` on states that may soon be looked up."""
