"""Weighted undirected graphs, from a list of edges or from NetworkX."""

import functools
import hashlib
import math
from collections import deque
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

import numpy as np

from lrts.domains.adjacency import Adjacency, components, edges_from, shortest
from lrts.domains.problem import Domain, Problem
from lrts.errors import InputError, at
from lrts.native.primitives import INFINITE, vector

Number = int | float | str | Decimal | Fraction
DECIMALS = 9
MAX_COST = 10**12
# A cost and two estimates, each rounded, can disagree by this much without a fault.
_ROUNDING = Fraction(2, 10**DECIMALS)


def exact(value: Number) -> Fraction:
    """A cost as a fraction. Decimals and floats are read as written, rounded to nine places."""
    try:
        number = value if isinstance(value, Fraction) else Decimal(str(value))
        if not -MAX_COST <= number <= MAX_COST:
            raise InputError(f"{str(value)[:40]} is over the limit of {MAX_COST:,}")
        return number if isinstance(number, Fraction) else Fraction(round(number, DECIMALS))
    except InvalidOperation:
        raise InputError(f"{repr(value)[:40]} is not a number") from None


def exact_cost(value: Number) -> Fraction:
    cost = exact(value)
    if cost <= 0:
        raise InputError(f"the cost {value} is not positive (to {DECIMALS} decimal places)")
    return cost


def add_edge(edges: dict[Any, dict[Any, Fraction]], a: Hashable, b: Hashable, cost: Number) -> None:
    """Add an edge to a map of neighbours. It may be listed again, either way, at the same cost."""
    with at(f"edge {a!r} to {b!r}"):
        amount = exact_cost(cost)
        if a == b:
            raise InputError("an edge must lead to another node")
        earlier = edges.setdefault(a, {}).setdefault(b, amount)
        if earlier != amount:
            raise InputError(
                f"it costs {float(amount):g} here and {float(earlier):g} earlier; the graph must "
                "be undirected, with one cost between two nodes"
            )
    edges.setdefault(b, {})[a] = amount


class GraphProblem(Problem):
    """A walk from `start` to `goals`: one node, or any of several.

    `edges` holds (source, target, cost) triples, or is a NetworkX graph whose costs are in the
    attribute `weight` (1 where it is missing). Neighbours come in the order of their edges.
    `h0` maps nodes to initial estimates; a node that it leaves out has 0.
    """

    def __init__(
        self,
        edges: Iterable[tuple[Any, Any, Number]] | Any,
        start: Hashable,
        goals: Iterable[Hashable] | Any,
        *,
        h0: Mapping[Any, Number] | None = None,
        weight: str = "weight",
        name: str = "",
    ) -> None:
        self.name, self.start = name, start
        neighbours = _neighbours(edges, weight)
        is_one = not isinstance(goals, Iterable) or isinstance(goals, str)
        is_one = is_one or (isinstance(goals, Hashable) and goals in neighbours)
        self.goals: list[Any] = [goals] if is_one else list(goals)
        self._nodes = list(neighbours)
        self._numbers = {node: number for number, node in enumerate(self._nodes)}
        first = self._number(start, "start")
        ends = [self._number(goal, "goal") for goal in self.goals]
        estimates = self._estimates(neighbours, h0 or {})
        costs = [cost for row in neighbours.values() for cost in row.values()]
        self.unit = math.lcm(*{value.denominator for value in [*costs, *estimates]})
        self.largest_step = int(max([*costs, *estimates]) * self.unit)
        if sum(costs) * self.unit >= INFINITE:
            raise InputError("the costs are too large for their precision; round them")
        degrees = np.array([len(row) for row in neighbours.values()])
        self._degree = int(degrees.max())
        targets = np.array([self._numbers[node] for row in neighbours.values() for node in row])
        links = edges_from(degrees, targets, np.array([int(cost * self.unit) for cost in costs]))
        labels = components(links)
        if labels[first] not in labels[ends]:
            raise InputError(f"no goal can be reached from {start!r}")
        steps = np.array([int(value * self.unit) for value in estimates])
        is_goal = vector(np.isin(np.arange(len(steps)), ends), np.int8)
        self._domain = Adjacency(links, is_goal, vector(steps), vector(abs(steps - steps[first])))

    def _number(self, node: Hashable, role: str) -> int:
        if node not in self._numbers:
            raise InputError(f"the {role} {node!r} is not in the graph")
        return self._numbers[node]

    def _estimates(
        self, neighbours: dict[Any, dict[Any, Fraction]], h0: Mapping[Any, Number]
    ) -> list[Fraction]:
        values = dict.fromkeys(neighbours, Fraction(0))
        for node, value in h0.items():
            with at(f"h0 of {node!r}"):
                self._number(node, "node")
                values[node] = exact(value)
                check_estimate(values[node], node in self.goals)
        for node in h0:
            for other, cost in neighbours[node].items():
                check_consistent(node, other, values[node], values[other], cost)
        return list(_without_rounding_faults(values, neighbours).values())

    @functools.cached_property
    def identity(self) -> str:
        domain = self._domain
        parts = [np.asarray(part, "<i8").tobytes() for part in (*domain.links, *domain[1:3])]
        return f"{hashlib.sha256(b''.join(parts)).hexdigest()}:{self._numbers[self.start]}"

    def domain(self, depth: int) -> Adjacency:
        return self._domain

    def encode(self, domain: Domain, state: Hashable) -> int:
        return self._number(state, "node")

    def decode(self, domain: Domain, state: int) -> Hashable:
        node: Hashable = self._nodes[state]
        return node

    def state_count(self, domain: Domain) -> int:
        return len(self._nodes)

    def states_within(self, depth: int) -> int:
        return int(min((self._degree + 1) ** depth, len(self._nodes)))

    def optimal_steps(self, reached: int | None = None) -> int:
        return shortest(self._domain, self._numbers[self.start])


def _neighbours(edges: Any, weight: str) -> dict[Any, dict[Any, Fraction]]:
    neighbours: dict[Any, dict[Any, Fraction]] = {}
    if hasattr(edges, "is_directed"):
        if edges.is_directed():
            raise InputError("the graph is directed, and every move must be reversible")
        neighbours = {node: {} for node in edges.nodes}
        if weight != "weight" and not any(weight in data for *_, data in edges.edges(data=True)):
            raise InputError(f"no edge has the attribute {weight!r}")
        edges = edges.edges(data=weight, default=1)
    for edge in edges:
        if len(edge) != 3:
            raise InputError(f"the edge {edge!r} is not (source, target, cost)")
        add_edge(neighbours, *edge)
    return neighbours


def _without_rounding_faults(
    values: dict[Any, Fraction], neighbours: dict[Any, dict[Any, Fraction]]
) -> dict[Any, Fraction]:
    """Lower the estimates that rounding left a hair too high, so that they are consistent."""
    waiting = deque(sorted(values, key=values.__getitem__) if any(values.values()) else ())
    while waiting:
        node = waiting.popleft()
        for other, cost in neighbours[node].items():
            if values[other] > values[node] + cost:
                values[other] = values[node] + cost
                waiting.append(other)
    return values


def check_estimate(value: Fraction, is_goal: bool) -> None:
    if value < 0:
        raise InputError(f"{float(value):g} is negative")
    if is_goal and value:
        raise InputError(f"it must be 0 on a goal, not {float(value):g}")


def check_consistent(a: Any, b: Any, at_a: Fraction, at_b: Fraction, cost: Fraction) -> None:
    if abs(at_a - at_b) > cost + _ROUNDING:
        raise InputError(
            f"h0 is not consistent on the edge {a!r} to {b!r}: it goes from {float(at_a):.12g} "
            f"to {float(at_b):.12g}, and the edge costs only {float(cost):.12g}"
        )
