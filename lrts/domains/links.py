"""From edges as they were listed to an undirected graph, with one cost between two nodes."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lrts.domains.amounts import Amounts, not_positive
from lrts.errors import InputError, at
from lrts.jit.primitives import INFINITE, Array


class Listing(NamedTuple):
    """The arrays have an entry for each edge, in the order of the list."""

    numbers: dict[Any, int]
    """Of the nodes, from 0 up."""
    sources: Array
    targets: Array
    costs: Amounts
    is_one_way: Array
    place: Callable[[int], str]
    """Where an edge was listed."""


class Links(NamedTuple):
    """Each edge in both directions, sorted by source. Neighbours keep the order of the list."""

    offsets: Array
    targets: Array
    costs: Amounts

    def sources(self) -> Array:
        return np.repeat(np.arange(len(self.offsets) - 1, dtype=np.int32), np.diff(self.offsets))


def links_of(listing: Listing, undirected: bool) -> Links:
    """Loops are dropped, and of parallel edges the cheapest is kept."""
    first, steps = _pairs(listing, undirected)
    order = np.argsort(first)
    first, steps = first[order], steps[order]
    ends = np.column_stack([listing.sources[first], listing.targets[first]])
    order = np.argsort(ends.ravel(), kind="stable")
    degrees = np.bincount(ends.ravel(), minlength=len(listing.numbers))
    offsets = np.concatenate([[0], degrees.cumsum()]).astype(np.int32)
    costs = Amounts(steps, listing.costs.unit).reduced()
    return Links(offsets, ends.ravel()[order ^ 1], costs._replace(steps=costs.steps[order >> 1]))


def _pairs(listing: Listing, undirected: bool) -> tuple[Array, Array]:
    """For each pair of nodes that is joined: its first edge, and its cost."""
    sources, targets, steps = listing.sources, listing.targets, listing.costs.steps
    edges = np.flatnonzero(sources != targets)
    for edge in edges[steps[edges] <= 0][:1].tolist():
        with at(listing.place(edge)):
            raise not_positive(f"{steps[edge] / listing.costs.unit:g}")
    keys = (np.minimum(sources, targets).astype(np.int64) << 32 | np.maximum(sources, targets))[
        edges
    ]
    order = np.argsort(keys, kind="stable")
    edges, starts = edges[order], np.flatnonzero(np.diff(keys[order], prepend=-1))

    def least(is_counted: Array) -> Array:
        counted = np.where(is_counted, steps, INFINITE)[edges]
        return np.minimum.reduceat(counted, starts) if len(starts) else counted

    up, down = least(sources < targets), least(sources > targets)
    cheapest = np.minimum(up, down)
    if not undirected:
        is_listed_once = np.maximum(up, down) == INFINITE
        is_fine = (up == down) | (is_listed_once & (least(~listing.is_one_way) == cheapest))
        if len(faulty := np.flatnonzero(~is_fine)):
            pair = faulty[edges[starts[faulty]].argmin()]
            raise _directed(listing, edges[starts[pair] : np.append(starts, len(edges))[pair + 1]])
    return edges[starts], cheapest


def _directed(listing: Listing, edges: Array) -> InputError:
    """`edges` join one pair of nodes, but not equally in both directions."""
    steps, nodes = listing.costs.steps, list(listing.numbers)
    cheapest = {listing.sources[e]: e for e in sorted(edges.tolist(), key=lambda e: -steps[e])}
    *others, edge = sorted(cheapest.values())
    fault = "goes one way only"
    for other in others:
        there, back = (f"{steps[each] / listing.costs.unit:.12g}" for each in (edge, other))
        fault = f"costs {there}, and the way back {back}"
    return InputError(
        f"{listing.place(edge)}: the edge {nodes[listing.sources[edge]]!r} to "
        f"{nodes[listing.targets[edge]]!r} {fault}, so the graph is directed, and every move must "
        "be reversible; --undirected (undirected=True) lets edges go both ways, at their least cost"
    )
