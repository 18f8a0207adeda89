"""Graphs of the ninth DIMACS challenge: `p sp NODES ARCS`, then `a SOURCE TARGET COST`."""

import re
from collections.abc import Iterator

from lrts.domains.graph.edges import Listing
from lrts.errors import InputError
from lrts.formats.edge_lists import Row, listing_from
from lrts.formats.text import Text, is_comment, is_empty

_PROBLEM = re.compile(r"^[ \t]*p[ \t]+sp[ \t]+([0-9]{1,12})[ \t]+([0-9]{1,12})[ \t]*$", re.M | re.I)


def is_dimacs(text: Text) -> bool:
    return text.path.suffix.lower() == ".gr" or bool(_PROBLEM.search(text.string, 0, 2**16))


def read_dimacs(text: Text) -> Listing:
    if not (problem := _PROBLEM.search(text.string)):
        raise InputError(f"{text.name}: the line `p sp NODES ARCS` is missing")
    line = text.string.count("\n", 0, problem.start()) + 1
    listing = listing_from(text, _arcs(text, line, int(problem[1])))
    if len(listing.sources) != int(problem[2]):
        raise text.error(line, f"it announces {problem[2]} arcs, and {len(listing.sources)} follow")
    return listing


def _arcs(text: Text, header: int, nodes: int) -> Iterator[Row]:
    for number, line in enumerate(text.lines(), 1):
        match line.split():
            case ["a" | "A", source, target, cost]:
                for node in source, target:
                    if not (node.isdecimal() and len(node) < 13 and 1 <= int(node) <= nodes):
                        raise text.error(
                            number, f"the node {node[:40]!r} is not one of 1 to {nodes}"
                        )
                yield number, source.lstrip("0"), target.lstrip("0"), cost, True
            case ["c" | "C", *_]:
                pass
            case _ if number > header and not (is_empty(line) or is_comment(line)):
                raise text.error(number, "expected `a SOURCE TARGET COST`, or a comment after `c`")
