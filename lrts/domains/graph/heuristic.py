"""Checks a graph's h0, and corrects it where rounding has left it slightly too high."""

import heapq
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from lrts.domains.costs import (
    DECIMALS,
    ROUNDING,
    FixedPointArray,
    check_estimate,
    inconsistency,
    overestimate,
)
from lrts.domains.graph.edges import CSRGraph
from lrts.errors import at
from lrts.jit.primitives import INFINITE, Array


def checked_h0(
    h0: FixedPointArray, graph: CSRGraph, nodes: Sequence[Any], goals: list[int]
) -> tuple[FixedPointArray, str]:
    """Refuse an h0 that overestimates. Return it, with words for an inconsistent edge if any."""
    for node in [int(h0.scaled.argmin()), *goals]:
        with at(f"h0 of {nodes[node]!r}"):
            check_estimate(Fraction(int(h0.scaled[node]), h0.unit), node in goals)
    if not h0.scaled.any():
        return h0, ""
    unit = math.lcm(h0.unit, graph.costs.unit)
    values, costs, sources = h0.in_unit(unit), graph.costs.in_unit(unit), graph.sources()
    inward, slack = graph.reverse_costs.in_unit(unit), _tolerance(graph.costs.unit, h0.unit) * unit
    excess = values[sources] - values[graph.targets] - costs
    is_faulty = excess > int(slack)
    if not is_faulty.any():
        _lower(values, np.unique(graph.targets[excess > 0]), graph, inward)
        return FixedPointArray(values, unit).reduced(), ""

    distances = np.full(len(values), INFINITE)
    distances[goals] = 0
    _lower(distances, np.array(goals), graph, inward)
    if (is_over := values - distances > int(slack)).any():
        node = int(is_over.argmax())
        raise overestimate(nodes[node], values[node] / unit, distances[node] / unit)
    a, b = sources[edge := is_faulty.argmax()], graph.targets[edge]
    words = inconsistency(nodes[a], nodes[b], *np.array([values[a], values[b], costs[edge]]) / unit)
    return FixedPointArray(np.minimum(values, distances), unit).reduced(), words


def _tolerance(cost_unit: int, h0_unit: int) -> Fraction:
    """Allow half of the costs' last place, and one of the estimates' if costs have decimals."""

    def last_place(unit: int) -> Fraction:
        places = next((n for n in range(DECIMALS) if 10**n % unit == 0), DECIMALS)
        return Fraction(1, 10**places)

    if cost_unit == 1:
        return Fraction(1, 2) - ROUNDING
    of_costs = last_place(cost_unit)
    return max(of_costs / 2 + min(of_costs, last_place(h0_unit)), ROUNDING)


def _lower(values: Array, seeds: Array, graph: CSRGraph, inward: Array) -> None:
    """Lower each value to the cost of reaching a seed plus the seed's value, as Dijkstra does."""
    waiting = sorted(zip(values[seeds].tolist(), seeds.tolist(), strict=True))
    while waiting:
        value, node = heapq.heappop(waiting)
        for edge in range(graph.offsets[node], graph.offsets[node + 1]):
            if values[other := int(graph.targets[edge])] > value + inward[edge]:
                values[other] = value + inward[edge]
                heapq.heappush(waiting, (int(values[other]), other))
