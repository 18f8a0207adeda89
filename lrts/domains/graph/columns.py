"""What the columns of an edge list mean, in a file or a DataFrame."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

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
_KINDS = r"type|edge_?type|direction"
_ONE_WAY = r"(is_)?(directed|one_?way)"
_TWO_WAY = r"(is_)?(undirected|bi_?directional|two_?way|both_?ways)"
_REVERSE = "(reverse|rev|r|backward|back)_?({0})|({0})_(reverse|rev|back|backward)"
_NEVER_A_COST = rf"{_KINDS}|{_ONE_WAY}|{_TWO_WAY}|(edge_?|osm_?)?id|key|index|label|name|unnamed_0|"
_NO, _UNSAID = ("false", "f", "no", "n", "0", "0.0"), ("", "nan", "none", "unknown", "undirected")

Edge = tuple[Any, Any, Any, bool]
"""Its source, target and cost, and whether it goes that way only."""


def plain_name(heading: object) -> str:
    """Put a heading in lower case, with underscores between its words."""
    return re.sub(r"\W+", "_", str(heading).lower()).strip("_")


def column(header: Sequence[str], pattern: str) -> int | None:
    """Return the one column whose name matches."""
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
    marks: tuple[tuple[int, Callable[[str], bool]], ...] = ()
    """Columns, each with the test of whether its cell makes an edge one-way."""

    def edges(self, row: Sequence[Any]) -> Iterator[Edge]:
        source, target = row[self.source], row[self.target]
        cost = "1" if self.cost is None else row[self.cost]
        is_one_way = any(says_so(str(row[place]).lower()) for place, says_so in self.marks)
        if self.reverse_cost is None:
            yield source, target, cost, is_one_way
            return
        ways = (source, target, cost, True), (target, source, row[self.reverse_cost], True)
        for edge in ways[: 1 if is_one_way else 2]:
            if not _is_no_way(str(edge[2]).lower()):
                yield edge


def _is_no_way(cost: str) -> bool:
    """Tell whether a cost means that there is no edge, as a negative one does in pgRouting."""
    return cost in ("", "nan", "inf", "infinity") or bool(re.match(r"-[0.]*[1-9]", cost))


_MARKS: dict[str, Callable[[str], bool]] = {
    _KINDS: lambda cell: bool(re.fullmatch(r"directed|one.?way|forward|backward|reverse", cell)),
    _ONE_WAY: lambda cell: cell not in (*_NO, *_UNSAID),
    _TWO_WAY: lambda cell: cell in _NO,
}


def columns_of(
    header: Sequence[str], rows: Sequence[Sequence[Any]], weight: str | None = ""
) -> Columns:
    """Work out the columns from the header and the first rows. A None `weight` ignores costs."""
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
        _refuse_unnamed_costs(header, rows, (source, target))
    kin = ""  # the headings that mean the same as the cost's
    if cost is not None:
        kin = next((each for each in _COSTS if re.fullmatch(each, header[cost])), header[cost])
    reverse = column(header, _REVERSE.format(kin)) if kin else None
    # The reverse of some other measure is in another unit, but still tells if there is a way back.
    tests = _MARKS | {_REVERSE.format("|".join(_COSTS)): _is_no_way}
    marks = [
        (index, test)
        for (index, name), (pattern, test) in itertools.product(enumerate(header), tests.items())
        if index != reverse and re.fullmatch(pattern, name)
    ]
    return Columns(source, target, cost, reverse, tuple(marks))


def _refuse_unnamed_costs(
    header: Sequence[str], rows: Sequence[Sequence[Any]], ends: tuple[int, int]
) -> None:
    for index, name in enumerate(header):
        if index in ends or re.fullmatch(_NEVER_A_COST, name):
            continue
        if any(re.search("[0-9]", str(row[index])) for row in rows if index < len(row)):
            raise InputError(
                f"the column {name!r} may hold the costs; if so, name it cost, weight, length or "
                "distance, and if every edge costs 1, remove it"
            )
