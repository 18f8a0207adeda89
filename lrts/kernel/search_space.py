"""The states that one lookahead has met, with a priority queue over them."""

from typing import NamedTuple

from lrts.jit.primitives import (
    INFINITE,
    Record,
    Vector,
    out_of_line,
    record,
    select,
    shift_right,
    wrap,
)
from lrts.kernel.ties import GOLDEN


@record
class Extent(Record):
    nodes: int
    waiting: int
    enqueued: int  # ever, which orders the arrivals
    levels: int  # that a breadth-first search has filled
    levels_for: int  # 1 + the decision that they were filled in, or 0


class LocalSearchSpace(NamedTuple):
    """The states that a lookahead has met, as ``world.region`` holds them.

    The states are numbered as nodes, from 0 for the root. The attributes are columns that are
    indexed by node, as in ``region.g[node]``. The open nodes wait in a priority queue, whose ties
    go to the greater g and then to the earlier insertion.

    Rely on the contents only within one decision, as the next lookahead overwrites them. To keep
    something for longer, use ``world.push`` or ``world.remember``.

    Attributes
    ----------
    state : sequence of int
        The node's state.
    g : sequence of int
        The cost of the cheapest known path from the root.
    parent : sequence of int
        The node before it on that path.
    depth : sequence of int
        The number of moves from the root when the node was first met.
    value : sequence of int
        Free for the agent's own use.
    priority : sequence of int
        The priority with which the node was last enqueued. After `astar`, that is f.
    slots, shift, heap, place, arrival, extent
        The engine's own.
    """

    state: Vector
    g: Vector
    parent: Vector
    depth: Vector
    value: Vector
    priority: Vector

    slots: Vector  # 1 + node, by the hash of its state
    shift: int
    heap: Vector
    place: Vector  # 1 + a node's place in the heap, or 0
    arrival: Vector
    extent: Extent

    def size(self) -> int:
        """Return the number of nodes.

        Returns
        -------
        int
            Open and closed nodes together.
        """
        return self.extent.nodes

    def _slot(self, state: int) -> int:
        at = shift_right(wrap(state * GOLDEN), self.shift)
        while self.slots[at] and self.state[self.slots[at] - 1] != state:
            at = at + 1 & shift_right(-1, self.shift)
        return at

    def find(self, state: int) -> int:
        """Look up a state.

        Parameters
        ----------
        state : int
            A state.

        Returns
        -------
        int
            Its node, or −1 if it has none.
        """
        return self.slots[self._slot(state)] - 1

    def add(self, state: int, depth: int) -> int:
        """Add a state, unless it is there already. A new node has no path yet.

        Parameters
        ----------
        state : int
            A state.
        depth : int
            The depth of the node, if it is new.

        Returns
        -------
        int
            The state's node.
        """
        at = self._slot(state)
        if not self.slots[at]:
            node = self.size()
            self.state[node], self.depth[node], self.g[node] = state, depth, INFINITE
            self.place[node] = self.value[node] = 0
            self.slots[at] = self.extent.nodes = node + 1
        return self.slots[at] - 1

    def relax(self, node: int, parent: int, cost: int) -> bool:
        """Reach a node from a parent, if that path is cheaper than the one known.

        Parameters
        ----------
        node : int
            A node.
        parent : int
            A node that has a move to it.
        cost : int
            The cost of that move.

        Returns
        -------
        bool
            Whether the path was cheaper.
        """
        g = self.g[parent] + cost
        if g >= self.g[node]:
            return False
        self.g[node], self.parent[node] = g, parent
        return True

    @out_of_line
    def restart(self, root: int) -> None:
        """Forget every node, and begin again with one.

        Parameters
        ----------
        root : int
            The state of node 0.
        """
        for node in range(self.size() - 1, -1, -1):  # last first, so no probe meets a gap
            self.slots[self._slot(self.state[node])] = 0
        self.extent.nodes = self.extent.waiting = self.extent.levels = self.extent.levels_for = 0
        self.g[self.add(root, 0)] = 0

    # The queue: least priority first, then greatest g, then earliest enqueued

    def waiting(self) -> int:
        """Return the length of the queue.

        Returns
        -------
        int
            The number of open nodes.
        """
        return self.extent.waiting

    def is_open(self, node: int) -> bool:
        """Tell whether a node is in the queue.

        Parameters
        ----------
        node : int
            A node.

        Returns
        -------
        bool
            True for an open node.
        """
        return self.place[node] > 0

    def is_waiting(self, node: int) -> bool:
        """Tell whether a node is in the queue. This is another name for `is_open`.

        Parameters
        ----------
        node : int
            A node.

        Returns
        -------
        bool
            True for an open node.
        """
        return self.is_open(node)

    def first(self) -> int:
        """Look at the head of the queue, without removing it.

        Returns
        -------
        int
            The open node with the least priority.
        """
        return self.heap[0]

    def precedes(self, a: int, b: int) -> bool:
        """Compare two nodes in the order of the queue.

        Parameters
        ----------
        a, b : int
            Two nodes.

        Returns
        -------
        bool
            Whether `a` would be taken before `b`.
        """
        gap, g_gap = self.priority[a] - self.priority[b], self.g[b] - self.g[a]
        tie_gap = select(g_gap != 0, g_gap, self.arrival[a] - self.arrival[b])
        return select(gap != 0, gap, tie_gap) < 0

    @out_of_line
    def enqueue(self, node: int, priority: int) -> None:
        """Put a node in the queue, or move an open node to a lower priority.

        Parameters
        ----------
        node : int
            A node.
        priority : int
            Its priority. The least is taken first.
        """
        self.extent.enqueued += 1
        self.priority[node], self.arrival[node] = priority, self.extent.enqueued
        at = self.place[node] - 1
        if at < 0:
            at = self.waiting()
            self.extent.waiting += 1
        while at and self.precedes(node, self.heap[at - 1 >> 1]):
            self._seat(self.heap[at - 1 >> 1], at)
            at = at - 1 >> 1
        self._seat(node, at)

    @out_of_line
    def dequeue(self) -> int:
        """Remove the head of the queue.

        Returns
        -------
        int
            The open node with the least priority.
        """
        first = self.first()
        self.extent.waiting -= 1
        count = self.waiting()
        last, at = self.heap[count], 0
        while 2 * at + 1 < count:
            child = 2 * at + 1
            child += child + 1 < count and self.precedes(self.heap[child + 1], self.heap[child])
            if self.precedes(last, self.heap[child]):
                break
            self._seat(self.heap[child], at)
            at = child
        self._seat(last, at)
        self.place[first] = 0
        return first

    def empty_queue(self) -> None:
        """Close every open node."""
        for at in range(self.waiting()):
            self.place[self.heap[at]] = 0
        self.extent.waiting = 0

    def _seat(self, node: int, at: int) -> None:
        self.heap[at], self.place[node] = node, at + 1
