"""A graph's h0: checked, and mended where rounding has left it a hair too high."""

import heapq
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from lrts.domains.costs import DECIMALS, ROUNDING, Amounts, check_estimate, inconsistent
from lrts.domains.graph.edges import Links
from lrts.errors import at
from lrts.jit.primitives import Array


def consistent(h0: Amounts, links: Links, nodes: Sequence[Any], goals: list[int]) -> Amounts:
    for node in [*np.flatnonzero(h0.steps < 0)[:1].tolist(), *goals]:
        with at(f"h0 of {nodes[node]!r}"):
            check_estimate(Fraction(int(h0.steps[node]), h0.unit), node in goals)
    if not h0.steps.any():
        return h0
    unit = math.lcm(h0.unit, links.costs.unit)
    values, costs, sources = h0.in_unit(unit), links.costs.in_unit(unit), links.sources()
    excess = abs(values[sources] - values[links.targets]) - costs
    for edge in np.flatnonzero(excess > int(_tolerance(links.costs.unit, h0.unit) * unit))[:1]:
        a, b = sources[edge], links.targets[edge]
        raise inconsistent(
            nodes[a], nodes[b], *np.array([values[a], values[b], costs[edge]]) / unit
        )
    _lower(values, np.unique(sources[excess > 0]), links, costs)
    return Amounts(values, unit).reduced()


def _tolerance(cost_unit: int, h0_unit: int) -> Fraction:
    """Half of the costs' last decimal place; if they have decimals, also one of the estimates'."""

    def last_place(unit: int) -> Fraction:
        places = next((n for n in range(DECIMALS) if 10**n % unit == 0), DECIMALS)
        return Fraction(1, 10**places)

    if cost_unit == 1:
        return Fraction(1, 2) - ROUNDING
    of_costs = last_place(cost_unit)
    return max(of_costs / 2 + min(of_costs, last_place(h0_unit)), ROUNDING)


def _lower(values: Array, suspects: Array, links: Links, costs: Array) -> None:
    waiting = sorted(zip(values[suspects].tolist(), suspects.tolist(), strict=True))
    while waiting:
        value, node = heapq.heappop(waiting)
        for edge in range(links.offsets[node], links.offsets[node + 1]):
            if values[other := int(links.targets[edge])] > value + costs[edge]:
                values[other] = value + costs[edge]
                heapq.heappush(waiting, (int(values[other]), other))
