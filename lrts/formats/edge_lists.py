"""Weighted graphs as CSV: `source,target,cost`, with an optional file of `node,h0`."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from lrts.domains.graph import GraphProblem, add_edge, exact
from lrts.errors import InputError, at
from lrts.formats.table import Table, find_table
from lrts.formats.text import Text, name_from

_EDGES = ("source", "target", "cost|weight")
_ESTIMATES = ("node|state|name", "h0|h|heuristic")


def _find(text: Text, columns: Sequence[str]) -> Table | None:
    def is_header(names: list[str], delimiter: str) -> bool:
        return all(any(re.fullmatch(pattern, name) for name in names) for pattern in columns)

    return find_table(text, is_header)


def is_edge_list(text: Text) -> bool:
    return _find(text, _EDGES[:2]) is not None


def _records(text: Text, columns: Sequence[str]) -> Iterator[tuple[int, list[str], str]]:
    """Each row's line, its names, and its last column, a number."""
    table = _find(text, columns)
    if table is None:
        header = ",".join(pattern.partition("|")[0] for pattern in columns)
        raise InputError(f"{text.name}: the header `{header}` is missing")
    places = [table.column(pattern) or 0 for pattern in columns]
    for number, cells in table.rows():
        with text.at(number):
            if not max(places) < len(cells) <= len(table.header):
                raise InputError(
                    f"the row has {len(cells)} fields, and the header {len(table.header)}"
                )
            if empty := [table.header[place] for place in places if not cells[place]]:
                raise InputError(f"the {empty[0]} is empty")
            names = [name_from(cells[place]) for place in places[:-1]]
            yield number, names, _with_point(cells[places[-1]])


def _with_point(number: str) -> str:
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", number):
        raise InputError(
            f"the comma in {number} may mark decimals or thousands; use a point or none"
        )
    return number.replace(",", ".") if re.fullmatch(r"-?[0-9]+,[0-9]+", number) else number


def read_graph(text: Text, start: str, goals: Sequence[str], h0: Text | None) -> GraphProblem:
    edges = []
    seen: dict[Any, dict[Any, Fraction]] = {}
    for number, (source, target), cost in _records(text, _EDGES):
        with text.at(number):
            add_edge(seen, source, target, cost)
        edges.append((source, target, seen[source][target]))
    estimates: dict[str, Fraction] = {}
    if h0:
        for number, (node,), value in _records(h0, _ESTIMATES):
            with h0.at(number):
                if estimates.setdefault(node, exact(value)) != exact(value):
                    raise InputError(f"{node!r} already has another value")
    with at(f"{text.name} with {h0.name}" if h0 else text.name):
        ends = [name_from(goal) for goal in goals]
        return GraphProblem(edges, name_from(start), ends, h0=estimates, name="1")
