"""Draws a small graph, with each node's h and the agent on it."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable

from lrts.domains.graph.problem import GraphProblem
from lrts.domains.problem import Problem
from lrts.formats.rows import printable
from lrts.jit.primitives import Array

MOST_NODES, MOST_EDGES = 25, 50


class GraphPicture:
    """The part of a graph that the agent can reach, laid out once."""

    def __init__(self, problem: GraphProblem, costs: dict[tuple[int, int], float]) -> None:
        self._problem, self._costs, self._domain = problem, costs, problem.domain(1)
        self.states = sorted({problem.encode(self._domain, problem.start), *(a for a, _ in costs)})
        self._nodes = [problem.decode(self._domain, state) for state in self.states]
        self._places = dict(zip(self.states, _layout(self.states, list(costs)), strict=True))

    @classmethod
    def of(cls, problem: Problem) -> "GraphPicture | None":
        """Lay out a problem, unless it is no graph, or too large a one to read."""
        if not isinstance(problem, GraphProblem):
            return None
        domain, costs = problem.domain(1), {}
        states = [problem.encode(domain, problem.start)]
        for state in states:
            for edge in range(*domain.edges(state)):
                other, cost = domain.edge(state, edge)
                costs[state, other] = cost / problem.unit
                if other not in states:
                    states.append(other)
                if len(states) > MOST_NODES or len(costs) > 2 * MOST_EDGES:
                    return None
        return cls(problem, costs)

    def places_of(self, nodes: list[object]) -> Array:
        return np.array([self._places[self._problem.encode(self._domain, node)] for node in nodes])

    def draw(self, axes: Axes, values: Array, here: object, scale: ScalarMappable) -> None:
        """`values` holds the h and the first estimate of each of `states`."""
        for (a, b), cost in self._costs.items():
            if a < b:
                axes.plot(
                    *np.transpose([self._places[a], self._places[b]]), color="#BBBBBB", zorder=1
                )
            is_even = self._costs[b, a] == cost
            if a < b or not is_even:  # an uneven edge has each cost beside the node that it leaves
                place = self._places[a] + (0.5 if is_even else 0.33) * (
                    self._places[b] - self._places[a]
                )
                box = {"color": "white", "pad": 0.5}
                axes.text(
                    place[0], place[1], f"{cost:.4g}", size=6, color="#666666", bbox=box, **_CENTRED
                )
        size = 22 if len(self.states) <= 12 else 15
        for state, node, (h, h0) in zip(self.states, self._nodes, values, strict=True):
            look: dict[str, Any] = {
                "mfc": scale.to_rgba(h - h0) if h > h0 else "white",
                "mec": "#666666",
                "mew": 0.8,
            }
            if node == here:
                look |= {"mec": "black", "mew": 2.5}
            shape = "s" if self._domain.is_goal(state) else "o"
            axes.plot(*self._places[state], shape, ms=size, zorder=3, clip_on=False, **look)
            label = f"{printable(str(node))[:12]}\n{h:.4g}"
            x, y = self._places[state]
            axes.text(x, y, label, size=size / 3.3, zorder=4, **_CENTRED)
        axes.set(xticks=[], yticks=[], xlim=(-0.1, 1.1), ylim=(-0.12, 1.12), frame_on=False)


_CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}


def _layout(states: list[int], edges: list[tuple[int, int]]) -> Array:
    """Place the nodes in the unit square, as far apart as the moves between them (by SMACOF)."""
    count, index = len(states), {state: number for number, state in enumerate(states)}
    hops = np.where(np.eye(count), 0.0, count)
    for a, b in edges:
        hops[index[a], index[b]] = 1
    for via in range(count):
        hops = np.minimum(hops, hops[:, [via]] + hops[[via]])
    centring = np.eye(count) - 1 / count
    sizes, axes = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    turns = np.arange(count)  # a nudge parts the nodes that classical scaling puts in one place
    places = 0.01 * np.column_stack([np.cos(turns), np.sin(turns)])
    places[:, : min(count, 2)] += (axes * np.sqrt(sizes.clip(0)))[:, :-3:-1]
    for _ in range(200):
        gaps = places[:, None] - places
        pull = hops / np.maximum(np.linalg.norm(gaps, axis=2), 1e-9)
        places = (pull[..., None] * gaps).mean(axis=1)
    span = np.maximum(np.ptp(places, axis=0), 1)
    return np.asarray(0.5 + (places - (places.min(axis=0) + places.max(axis=0)) / 2) / span)
