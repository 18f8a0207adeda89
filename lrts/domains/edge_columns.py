"""What the columns of an edge list mean, in a file or a DataFrame."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from lrts.domains.amounts import exact
from lrts.errors import InputError

_ENDS = [
    ("source", "target"),
    (
        "(source|src|from|origin)_?(node)?_?(id)?",
        "(target|dst|dest|destination|to)_?(node)?_?(id)?",
    ),
    ("u", "v"),
    ("(node|vertex|id|n|v)_?(1|a)", "(node|vertex|id|n|v)_?(2|b)"),
    ("(start|init)_?node(_?id)?", "(end|term)_?node(_?id)?"),
    ("tail", "head"),
]
_COSTS = ("cost|weight", "length|distance|dist", "w")
_DIRECTIONS = r"type|edge_?type|direction|directed|is_directed|one_?way|is_one_?way"
_NEVER_A_COST = rf"{_DIRECTIONS}|(edge_?|osm_?)?id|key|index|label|name|unnamed_0|"
_NO = ("false", "f", "no", "n", "0", "0.0", "", "nan", "none", "unknown", "undirected")

Edge = tuple[Any, Any, Any, bool]
"""Its source, target and cost, and whether it goes that way only."""


def plain_name(heading: object) -> str:
    """In lower case, with underscores between words."""
    return re.sub(r"\W+", "_", str(heading).lower()).strip("_")


def column(header: Sequence[str], pattern: str) -> int | None:
    """The one column whose name matches."""
    found = [index for index, name in enumerate(header) if re.fullmatch(pattern, name)]
    if len(found) > 1:
        names = " and ".join(repr(header[index]) for index in found[:2])
        raise InputError(f"the columns {names} mean the same; keep one")
    return found[0] if found else None


def names_of_ends(header: Sequence[str]) -> tuple[str, str] | None:
    def is_named(pattern: str) -> bool:
        return any(re.fullmatch(pattern, name) for name in header)

    return next((pair for pair in _ENDS if all(map(is_named, pair))), None)


class Columns(NamedTuple):
    source: int
    target: int
    cost: int | None
    reverse_cost: int | None = None
    directions: tuple[tuple[int, bool], ...] = ()
    """Columns that may mark an edge as one-way, and whether a yes or no there does."""

    def edges(self, row: Sequence[Any]) -> Iterator[Edge]:
        source, target = row[self.source], row[self.target]
        cost = "1" if self.cost is None else row[self.cost]
        if self.reverse_cost is None:
            yield source, target, cost, any(_is_one_way(row[n], yes) for n, yes in self.directions)
            return
        for edge in (source, target, cost, True), (target, source, row[self.reverse_cost], True):
            if str(edge[2]).lower() not in ("", "nan", "inf", "infinity") and exact(edge[2]) >= 0:
                yield edge  # as in pgRouting, a negative cost means that there is no way


def _is_one_way(cell: object, takes_yes_or_no: bool) -> bool:
    word = plain_name(cell).replace("_", "")
    if word in ("directed", "oneway", "forward", "backward", "reverse"):
        return True
    return takes_yes_or_no and str(cell).lower() not in _NO


def columns_of(header: Sequence[str], first_row: Sequence[Any], weight: str | None = "") -> Columns:
    """`weight` names the costs' column; None gives every edge the cost 1."""
    if not (ends := names_of_ends(header)):
        raise InputError(
            "an edge list needs the columns source,target or from,to or u,v or node1,node2"
        )
    source, target = (column(header, pattern) or 0 for pattern in ends)
    patterns = [] if weight is None else [re.escape(plain_name(weight))] if weight else _COSTS
    cost = next((n for pattern in patterns if (n := column(header, pattern)) is not None), None)
    if cost is None and weight:
        raise InputError(f"there is no column {weight!r}")
    if cost is None and weight is not None:
        for index, (name, cell) in enumerate(zip(header, first_row, strict=False)):
            is_free = index not in (source, target) and not re.fullmatch(_NEVER_A_COST, name)
            if is_free and re.fullmatch(r"[-+]?[0-9.,]+(e[-+]?[0-9]+)?", str(cell).lower()):
                raise InputError(
                    f"the column {name!r} may hold the costs; if so, name it cost, weight, length "
                    "or distance, and if every edge costs 1, remove it"
                )
    directions = tuple(
        (index, "type" not in name and name != "direction")
        for index, name in enumerate(header)
        if re.fullmatch(_DIRECTIONS, name)
    )
    reverse = column(header, r"(reverse|rev|r|backward)_?(cost|weight)|(cost|weight)_reverse")
    return Columns(source, target, cost, reverse, directions)
