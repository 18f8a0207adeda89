"""The inner loops of building pattern databases, and of IDA* over them."""

from typing import NamedTuple

from lrts.jit.primitives import Vector, trailing_zeros
from lrts.kernel.domains.tiles import TileDomain

_PAUSE_AFTER = 5_000_000  # nodes, so that Ctrl-C is noticed


def expand_patterns(
    beside: Vector, size: int, costs: Vector, seen: Vector, now: Vector, soon: Vector, cost: int
) -> int:
    """Search one level further back from the goal, counting only the group's moves.

    A pattern is the cells of the group's tiles, four bits each. `now` gives, for each pattern,
    the cells where the blank has just arrived. Returns how many patterns were new.
    """
    grown = 0
    for pattern in range(len(costs)):
        fringe = now[pattern]
        if fringe == 0:
            continue
        now[pattern] = 0
        fringe &= ~seen[pattern]
        if fringe == 0:
            continue
        grown += 1
        costs[pattern] = min(costs[pattern], cost)
        taken = room = 0
        for tile in range(size):
            taken |= 1 << (pattern >> 4 * tile & 15)
        while fringe:
            cell = trailing_zeros(fringe)
            room |= 1 << cell
            fringe = (fringe | beside[cell]) & ~taken & ~room
        seen[pattern] |= room
        for tile in range(size):
            cell = pattern >> 4 * tile & 15
            choices = beside[cell] & room
            while choices:
                soon[pattern + ((trailing_zeros(choices) - cell) << 4 * tile)] |= 1 << cell
                choices &= choices - 1
    return grown


class PatternView(NamedTuple):
    """The databases as seen directly, or through a mirror that leaves the goal's blank alone."""

    fields: Vector  # by tile: where its group's pattern sits in a word of three patterns
    shifts: Vector  # by tile: where its own cell sits in that word
    cells: Vector  # by cell: its mirror image

    def moved(self, word: int, tile: int, source: int, target: int) -> int:
        return word + ((self.cells[target] - self.cells[source]) << self.shifts[tile])


class PatternSearch(NamedTuple):
    tiles: TileDomain
    costs: Vector  # the three databases, end to end
    offsets: Vector  # of each database in `costs`, by field
    masks: Vector
    plain: PatternView
    mirrored: PatternView
    stack: Vector  # eight numbers a depth, as `enter` lists them

    def change(self, view: PatternView, tile: int, before: int, after: int) -> int:
        field = view.fields[tile]
        offset, mask = self.offsets[field], self.masks[field]
        old = self.costs[offset + (before >> field & mask)]
        return self.costs[offset + (after >> field & mask)] - old

    def enter(self, depth: int, state: int, word: int, h: int, image: int, image_h: int) -> None:
        stack, at = self.stack, 8 * depth
        stack[at], stack[at + 1] = self.tiles.edges(state)
        stack[at + 2], stack[at + 3], stack[at + 4] = state, word, h
        stack[at + 5], stack[at + 6] = image, image_h


SOLVED, _EXHAUSTED = -2, -1


def search_to_bound(search: PatternSearch, depth: int, bound: int) -> int:
    """Go on with a depth-first search. Returns the depth to resume at, or how it ended."""
    stack, tiles = search.stack, search.tiles
    for _ in range(_PAUSE_AFTER):
        at = 8 * depth
        edge, state = stack[at], stack[at + 2]
        if edge == stack[at + 1]:
            depth -= 1
            if depth == _EXHAUSTED:
                break
            continue
        stack[at] = edge + 1
        child = tiles.edge(state, edge)[0]
        if depth and child == stack[at - 6]:
            continue
        source, target = tiles.sources[edge] >> 2, edge >> 2
        tile = tiles.sliding(state, edge)
        word = search.plain.moved(stack[at + 3], tile, source, target)
        h = stack[at + 4] + search.change(search.plain, tile, stack[at + 3], word)
        if depth + 1 + h > bound:
            continue
        if h == 0:
            return SOLVED
        image = search.mirrored.moved(stack[at + 5], tile, source, target)
        image_h = stack[at + 6] + search.change(search.mirrored, tile, stack[at + 5], image)
        if depth + 1 + image_h <= bound:
            depth += 1
            search.enter(depth, child, word, h, image, image_h)
    return depth
