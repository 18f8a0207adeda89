"""Optimal solutions of tile puzzles: IDA* with additive pattern databases (Korf and Felner 2002).

Tiles are named here by their goal cell, so one database serves every goal with the same blank.
"""

import functools
import logging
from typing import NamedTuple

import numpy as np

from lrts.domains.tiles.boards import Board, Shape, spell
from lrts.domains.tiles.encoding import Tiles, pack, tiles_for
from lrts.jit import cache, compiler
from lrts.jit.primitives import Array, Vector, trailing_zeros, vector, zeros

_GROUP = 6
_FAR = 255
_PAUSE_AFTER = 5_000_000  # nodes, so that Ctrl-C is noticed
_LONG = 10  # pauses, or a second or two
_MAX_LENGTH = 256

log = logging.getLogger("lrts")


def _groups(shape: Shape, blank: int) -> list[list[int]]:
    """Three compact sets of goal cells, of up to six each; some may be empty."""
    cells = [cell for cell in range(shape.cells) if cell != blank]
    if shape == (4, 4):
        others = [cell for cell in cells if cell // 4 != blank // 4]
        halves = [[cell for cell in others if cell % 4 // 2 == half] for half in (0, 1)]
        return [*halves, [cell for cell in cells if cell not in others]]
    if shape.columns > shape.rows:
        cells.sort(key=lambda cell: cell % shape.columns)
    if 2 * cells.index(min(cells, key=lambda cell: shape.distance(cell, blank))) < len(cells):
        cells.reverse()  # the small group goes beside the blank
    return [cells[start : start + _GROUP] for start in range(0, 3 * _GROUP, _GROUP)]


def _spread(
    beside: Vector, size: int, costs: Vector, seen: Vector, now: Vector, soon: Vector, cost: int
) -> int:
    """One level of the search back from the goal, in which only the group's moves count.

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


def _database(shape: Shape, blank: int, group: list[int]) -> Array:
    beside = vector([sum(1 << c for c in shape.beside(cell)) for cell in range(shape.cells)])
    costs = np.full(16 ** len(group), _FAR, np.uint8)
    seen, now, soon = (zeros(len(costs), np.uint16) for _ in range(3))
    now[pack(tuple(group))] = 1 << blank
    cost = 0
    while compiler.call(_spread, beside, len(group), costs.data, seen, now, soon, cost):
        now, soon, cost = soon, now, cost + 1
    return costs


class _View(NamedTuple):
    """The databases as seen directly, or through a mirror that leaves the goal's blank alone."""

    fields: Vector  # by tile: where its group's pattern sits in a word of three patterns
    shifts: Vector  # by tile: where its own cell sits in that word
    cells: Vector  # by cell: its mirror image

    def moved(self, word: int, tile: int, source: int, target: int) -> int:
        return word + ((self.cells[target] - self.cells[source]) << self.shifts[tile])


class _Search(NamedTuple):
    tiles: Tiles
    costs: Vector  # the three databases, end to end
    offsets: Vector  # of each database in `costs`, by field
    masks: Vector
    plain: _View
    mirrored: _View
    stack: Vector  # eight numbers a depth, as `enter` lists them

    def change(self, view: _View, tile: int, before: int, after: int) -> int:
        field = view.fields[tile]
        offset, mask = self.offsets[field], self.masks[field]
        old = self.costs[offset + (before >> field & mask)]
        return self.costs[offset + (after >> field & mask)] - old

    def enter(self, depth: int, state: int, word: int, h: int, image: int, image_h: int) -> None:
        stack, at = self.stack, 8 * depth
        stack[at], stack[at + 1] = self.tiles.edges(state)
        stack[at + 2], stack[at + 3], stack[at + 4] = state, word, h
        stack[at + 5], stack[at + 6] = image, image_h


_SOLVED, _EXHAUSTED = -2, -1


def _deepen(search: _Search, depth: int, bound: int) -> int:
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
            return _SOLVED
        image = search.mirrored.moved(stack[at + 5], tile, source, target)
        image_h = stack[at + 6] + search.change(search.mirrored, tile, stack[at + 5], image)
        if depth + 1 + image_h <= bound:
            depth += 1
            search.enter(depth, child, word, h, image, image_h)
    return depth


def _mirror(shape: Shape, blank: int) -> list[int]:
    """A diagonal reflection that fixes `blank`, or else the identity."""
    grid = np.arange(shape.cells).reshape(shape)
    images = [grid.T, grid[::-1, ::-1].T] if shape.rows == shape.columns else []
    return next(i.ravel().tolist() for i in [*images, grid] if i.ravel()[blank] == blank)


@functools.lru_cache(maxsize=2)
def _search_for(shape: Shape, goal: Board) -> _Search:
    blank = goal.index(0)
    groups = _groups(shape, blank)
    costs = cache.arrays(
        f"patterns-{shape}-{blank}",
        f"the pattern databases for {shape} boards",
        lambda: {"costs": np.concatenate([_database(shape, blank, group) for group in groups])},
    )["costs"]
    offsets, masks, fields, shifts = (zeros(64) for _ in range(4))
    field = offset = 0
    for group in filter(None, groups):
        offsets[field], masks[field] = offset, 16 ** len(group) - 1
        for index, home in enumerate(group):
            fields[home], shifts[home] = field, field + 4 * index
        field, offset = field + 4 * len(group), offset + 16 ** len(group)

    def view(cells: list[int]) -> _View:
        homes = [cells[goal.index(tile)] for tile in range(shape.cells)]
        by_tile = [vector([part[home] for home in homes]) for part in (fields, shifts)]
        return _View(by_tile[0], by_tile[1], vector(cells))

    views = view([*range(shape.cells)]), view(_mirror(shape, blank))
    return _Search(tiles_for(shape, goal), costs.data, offsets, masks, *views, zeros(0))


def _estimate(search: _Search, view: _View, board: Board) -> tuple[int, int]:
    word = sum(view.cells[cell] << view.shifts[tile] for cell, tile in enumerate(board) if tile)
    fields = {view.fields[tile] for tile in board if tile}
    return word, sum(
        search.costs[search.offsets[f] + (word >> f & search.masks[f])] for f in fields
    )


def optimal_length(board: Board, goal: Board, shape: Shape) -> int:
    """The fewest moves from a solvable `board` to `goal`."""
    if board == goal:
        return 0
    search = _search_for(shape, goal)._replace(stack=zeros(8 * _MAX_LENGTH))
    plain, mirrored = (_estimate(search, view, board) for view in (search.plain, search.mirrored))
    # Every solution has the parity of the Manhattan distance, and so has each estimate.
    bound, pauses = max(plain[1], mirrored[1]), 0
    while True:
        search.enter(0, pack(board), *plain, *mirrored)
        depth = 0
        while depth >= 0:
            depth = compiler.call(_deepen, search, depth, bound)
            pauses += depth >= 0
            if depth >= 0 and pauses == _LONG:
                log.info("Proving the optimum of %s; --no-optimal runs without it", spell(board))
        if depth == _SOLVED:
            return bound
        bound += 2
