"""Explicit graphs for kernels: numbered states with their edges in one array."""

import heapq
from typing import Any, NamedTuple

import numpy as np

from lrts.native import compiler
from lrts.native.primitives import INFINITE, Array, Vector, select, vector


class Edges(NamedTuple):
    """The edges of state s are those from `offsets[s]` up to `offsets[s + 1]`."""

    offsets: Vector
    targets: Vector
    costs: Vector


def edges_from(degrees: Array, targets: Array, costs: Array) -> Edges:
    offsets = np.concatenate([[0], np.cumsum(degrees)])
    return Edges(vector(offsets, np.int32), vector(targets, np.int32), vector(costs))


class Adjacency(NamedTuple):
    links: Edges
    goals: Vector
    estimates: Vector
    start_estimates: Vector

    def edges(self, state: int) -> tuple[int, int]:
        return self.links.offsets[state], self.links.offsets[state + 1]

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        return self.links.targets[edge], self.links.costs[edge]

    def cost(self, state: int, other: int) -> int:
        first, end = self.edges(state)
        found = -1
        for edge in range(first, end):
            found = select(self.links.targets[edge] == other, edge, found)
        return 0 if found < 0 else self.links.costs[found]

    def is_goal(self, state: int) -> bool:
        return self.goals[state] != 0

    def h0(self, state: int) -> int:
        return self.estimates[state]

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self.estimates[self.links.targets[edge]]

    def from_start(self, state: int) -> int:
        return self.start_estimates[state]

    def foresee(self, state: int, table: Any) -> None:
        pass


def _label_components(links: Edges, labels: Vector) -> None:
    for root in range(len(labels)):
        waiting = [root]
        while waiting:
            state = waiting.pop()
            if labels[state] < 0:
                labels[state] = root
                for edge in range(links.offsets[state], links.offsets[state + 1]):
                    if labels[links.targets[edge]] < 0:
                        waiting.append(links.targets[edge])


def components(links: Edges) -> Array:
    """For each state, a label that it shares with just the states it can reach."""
    labels = np.full(len(links.offsets) - 1, -1)
    compiler.call(_label_components, links, labels.data)
    return labels


def _astar(graph: Adjacency, start: int, g: Vector) -> int:
    g[start] = 0
    frontier = [(graph.h0(start), start)]
    while frontier:
        f, state = heapq.heappop(frontier)
        if graph.is_goal(state):
            return f
        if f == g[state] + graph.h0(state):
            first, end = graph.edges(state)
            for edge in range(first, end):
                other, cost = graph.edge(state, edge)
                if g[state] + cost < g[other]:
                    g[other] = g[state] + cost
                    heapq.heappush(frontier, (g[other] + graph.h0(other), other))
    return INFINITE


def shortest(graph: Adjacency, start: int) -> int:
    """The optimal cost from `start` to a goal."""
    return int(compiler.call(_astar, graph, start, np.full(len(graph.goals), INFINITE).data))
