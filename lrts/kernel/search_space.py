"""The states that one lookahead has met, as numbered nodes, with a priority queue over them."""

from typing import NamedTuple

from lrts.jit.primitives import (
    INFINITE,
    Record,
    Vector,
    out_of_line,
    select,
    shift_right,
    wrap,
)
from lrts.kernel.ties import GOLDEN


class Extent(Record):
    nodes: int
    waiting: int
    enqueued: int  # ever, which orders the arrivals
    levels: int  # that a breadth-first search has filled
    levels_for: int  # 1 + the decision that they were filled in, or 0


class LocalSearchSpace(NamedTuple):
    """Node 0 is the root. The first six fields are columns, indexed by node."""

    state: Vector
    g: Vector
    parent: Vector
    depth: Vector
    value: Vector  # free for the search that fills the region
    priority: Vector  # as last enqueued

    slots: Vector  # 1 + node, by the hash of its state
    shift: int
    heap: Vector
    place: Vector  # 1 + a node's place in the heap, or 0
    arrival: Vector
    extent: Extent

    def size(self) -> int:
        return self.extent.nodes

    def slot(self, state: int) -> int:
        at = shift_right(wrap(state * GOLDEN), self.shift)
        while self.slots[at] and self.state[self.slots[at] - 1] != state:
            at = at + 1 & shift_right(-1, self.shift)
        return at

    def find(self, state: int) -> int:
        """The node of `state`, or −1."""
        return self.slots[self.slot(state)] - 1

    def add(self, state: int, depth: int) -> int:
        """The node of `state`; a new one is at `depth`, and no path to it is known."""
        at = self.slot(state)
        if not self.slots[at]:
            node = self.size()
            self.state[node], self.depth[node], self.g[node] = state, depth, INFINITE
            self.place[node] = self.value[node] = 0
            self.slots[at] = self.extent.nodes = node + 1
        return self.slots[at] - 1

    def relax(self, node: int, parent: int, cost: int) -> bool:
        """Reach `node` from `parent` if that is cheaper, and tell whether it was."""
        g = self.g[parent] + cost
        if g >= self.g[node]:
            return False
        self.g[node], self.parent[node] = g, parent
        return True

    @out_of_line
    def restart(self, root: int) -> None:
        for node in range(self.size() - 1, -1, -1):  # last first, so no probe meets a gap
            self.slots[self.slot(self.state[node])] = 0
        self.extent.nodes = self.extent.waiting = self.extent.levels = self.extent.levels_for = 0
        self.g[self.add(root, 0)] = 0

    # The queue: least priority first, then greatest g, then earliest enqueued

    def waiting(self) -> int:
        return self.extent.waiting

    def is_open(self, node: int) -> bool:
        return self.place[node] > 0

    def is_waiting(self, node: int) -> bool:
        return self.is_open(node)

    def first(self) -> int:
        return self.heap[0]

    def precedes(self, a: int, b: int) -> bool:
        gap, g_gap = self.priority[a] - self.priority[b], self.g[b] - self.g[a]
        tie_gap = select(g_gap != 0, g_gap, self.arrival[a] - self.arrival[b])
        return select(gap != 0, gap, tie_gap) < 0

    @out_of_line
    def enqueue(self, node: int, priority: int) -> None:
        """Add a node, or move a waiting one to a lower priority."""
        self.extent.enqueued += 1
        self.priority[node], self.arrival[node] = priority, self.extent.enqueued
        at = self.place[node] - 1
        if at < 0:
            at = self.waiting()
            self.extent.waiting += 1
        while at and self.precedes(node, self.heap[at - 1 >> 1]):
            self.seat(self.heap[at - 1 >> 1], at)
            at = at - 1 >> 1
        self.seat(node, at)

    @out_of_line
    def dequeue(self) -> int:
        first = self.first()
        self.extent.waiting -= 1
        count = self.waiting()
        last, at = self.heap[count], 0
        while 2 * at + 1 < count:
            child = 2 * at + 1
            child += child + 1 < count and self.precedes(self.heap[child + 1], self.heap[child])
            if self.precedes(last, self.heap[child]):
                break
            self.seat(self.heap[child], at)
            at = child
        self.seat(last, at)
        self.place[first] = 0
        return first

    def empty_queue(self) -> None:
        for at in range(self.waiting()):
            self.place[self.heap[at]] = 0
        self.extent.waiting = 0

    def seat(self, node: int, at: int) -> None:
        self.heap[at], self.place[node] = node, at + 1
