"""Sliding tiles for kernels: a board is one 64-bit word, four bits a cell."""

import functools
from typing import Any, NamedTuple

import numpy as np

from lrts.domains.boards import Board, Shape
from lrts.native import cache
from lrts.native.primitives import (
    Array,
    Vector,
    fixed,
    prefetch,
    select,
    trailing_zeros,
    vector,
    wrap,
)

_LOW_BITS = 0x1111111111111111
MAX_NUMBERED_CELLS = 9


def pack(board: Board) -> int:
    return wrap(sum(tile << 4 * cell for cell, tile in enumerate(board)))


def unpack(state: int, cells: int) -> Board:
    return tuple(state >> 4 * cell & 15 for cell in range(cells))


def blank_of(state: int) -> int:
    return trailing_zeros(~(state | state >> 1 | state >> 2 | state >> 3) & _LOW_BITS) >> 2


def _sum_by_bytes(table: Vector, state: int) -> int:
    total = 0
    for byte in range(8):
        total += table[256 * byte + (state >> 8 * byte & 255)]
    return total


class Tiles(NamedTuple):
    """Any board of up to 16 cells. Edge 4b + i takes the blank from cell b to its i-th choice."""

    goal: int
    degrees: Vector
    sources: Vector  # by edge: the first bit of the tile that slides
    slides: Vector  # by edge: what sliding tile 1 adds to the word
    onward: Vector  # three to an edge: those that may follow it without undoing it
    joining: Vector  # the edge, or −1, by 17·(the blank's cell) + its next cell (16 for none)
    changes: Vector  # of h0, by 16·edge + the tile that slides
    to_goal: Vector  # Manhattan distances, two cells at a time
    to_start: Vector

    def edges(self, state: int) -> tuple[int, int]:
        blank = blank_of(state)
        return 4 * blank, 4 * blank + self.degrees[blank]

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        return wrap(state + self.sliding(state, edge) * self.slides[edge & 63]), 1

    def sliding(self, state: int, edge: int) -> int:
        """The tile that moves."""
        return state >> (self.sources[edge & 63] & 63) & 15

    def foresee(self, state: int, table: Any) -> None:
        blank = blank_of(state) & 15
        for choice in range(4):  # fixed counts, padded with edges that change nothing, never branch
            edge = 4 * blank + choice
            near = self.edge(state, edge)[0]
            for turn in range(3):
                table.expect(self.edge(near, self.onward[3 * edge + turn])[0])

    def cost(self, state: int, other: int) -> int:
        edge = self.joining[17 * blank_of(state) + blank_of(other)]
        return int(edge >= 0 and self.edge(state, edge)[0] == other)

    def is_goal(self, state: int) -> bool:
        return state == self.goal

    def h0(self, state: int) -> int:
        return _sum_by_bytes(self.to_goal, state)

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return h0 + self.changes[16 * edge + self.sliding(state, edge)]

    def from_start(self, state: int) -> int:
        return _sum_by_bytes(self.to_start, state)


class NumberedTiles(NamedTuple):
    """A small board with every state numbered, so that values fit in a plain array."""

    goal: int
    targets: Vector  # four to a state; −1 where the blank has fewer choices
    estimates: Vector
    boards: Vector
    to_start: Vector

    def edges(self, state: int) -> tuple[int, int]:
        first = 4 * state
        missing = (self.targets[first + 1] < 0) + (self.targets[first + 2] < 0)
        return first, first + 4 - missing - (self.targets[first + 3] < 0)

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        prefetch(self.targets, 4 * self.targets[edge])
        return self.targets[edge], 1

    def cost(self, state: int, other: int) -> int:
        found = 0
        for choice in range(4):
            found = select(self.targets[4 * state + choice] == other, 1, found)
        return select(other < 0, 0, found)

    def is_goal(self, state: int) -> bool:
        return state == self.goal

    def h0(self, state: int) -> int:
        return self.estimates[state]

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self.estimates[self.targets[edge]]

    def from_start(self, state: int) -> int:
        return _sum_by_bytes(self.to_start, self.boards[state])

    def foresee(self, state: int, table: Any) -> None:
        pass


@functools.cache
def destinations(shape: Shape) -> Array:
    """[cell, choice] → where the blank goes, or −1."""
    table = np.full((16, 4), -1)
    for cell in range(shape.cells):
        table[cell, : len(shape.beside(cell))] = shape.beside(cell)
    return table


def _distances(shape: Shape, target: Board) -> Array:
    """[cell, tile] → how far that tile is there from its place in `target`."""
    row, column = np.divmod(np.arange(shape.cells), shape.columns)
    home = np.argsort(target)
    table = np.zeros((16, 16), np.int8)
    table[: shape.cells, : shape.cells] = abs(row[:, None] - row[home]) + abs(
        column[:, None] - column[home]
    )
    table[:, 0] = 0
    return table


def distances_by_bytes(shape: Shape, target: Board) -> Vector:
    table = _distances(shape, target)
    return fixed(table[1::2, :, None] + table[0::2, None, :], np.int8)


@functools.lru_cache(maxsize=16)
def tiles_for(shape: Shape, goal: Board) -> Tiles:
    """The domain of all boards with this goal; `to_start` is left for each puzzle to fill."""
    moves, distances = destinations(shape), _distances(shape, goal)
    to_goal = distances_by_bytes(shape, goal)
    changes = distances[:, None, :] - distances[moves]
    degrees = (moves >= 0).sum(axis=1)
    joining = np.full((16, 17), -1)
    edges = np.flatnonzero(moves >= 0)
    joining[edges // 4, moves.ravel()[edges]] = edges
    cells = np.arange(16)[:, None]
    onward = np.full((64, 3), 3)  # cell 0 is a corner, so edge 3 changes nothing
    for edge, cell in zip(edges, moves.ravel()[edges], strict=True):
        following = [joining[cell, other] for other in shape.beside(cell) if other != edge // 4]
        onward[edge, : len(following)] = following
    return Tiles(
        goal=pack(goal),
        degrees=fixed(degrees, np.int8),
        sources=fixed(4 * moves, np.int8),
        slides=fixed(np.where(moves < 0, 0, (1 << 4 * cells) - (1 << 4 * moves))),
        onward=fixed(onward, np.int8),
        joining=fixed(joining, np.int8),
        changes=fixed(changes, np.int8),
        to_goal=to_goal,
        to_start=to_goal,
    )


def slide_all(shape: Shape, states: Array, blanks: Array) -> tuple[Array, Array]:
    """[state, choice] → the next state and its blank; the blank is −1 for a missing choice."""
    moved = destinations(shape)[blanks]
    source, states = 4 * np.maximum(moved, 0), states[:, None]
    tile = states >> source & 15
    return states - (tile << source) + (tile << 4 * blanks[:, None]), moved


@functools.lru_cache(maxsize=4)
def enumeration(shape: Shape, goal: Board) -> dict[str, Array]:
    """All solvable boards of a small shape in sorted order, with moves, h0 and optimal costs."""

    def build() -> dict[str, Array]:
        levels, blanks = [np.array([pack(goal)])], [np.array([goal.index(0)])]
        while len(levels[-1]):
            states, moved = slide_all(shape, levels[-1], blanks[-1])
            fresh = (moved >= 0) & ~np.isin(states, levels[-2:][0])
            states, first = np.unique(states[fresh], return_index=True)
            levels.append(states)
            blanks.append(moved[fresh][first])
        order = np.argsort(np.concatenate(levels))
        boards = np.concatenate(levels)[order]
        states, moved = slide_all(shape, boards, np.concatenate(blanks)[order])
        distances = _distances(shape, goal)
        estimates = [distances[cell, boards >> 4 * cell & 15] for cell in range(shape.cells)]
        return {
            "boards": boards,
            "targets": np.where(moved >= 0, np.searchsorted(boards, states), -1).astype(np.int32),
            "estimates": np.array(sum(estimates), np.int8),
            "optimal": np.repeat(np.arange(len(levels), dtype=np.int8), [*map(len, levels)])[order],
        }

    return cache.arrays(f"boards-{shape}-{pack(goal):x}", f"the table of {shape} boards", build)


def number_of(boards: Vector | Array, board: Board) -> int:
    return int(np.searchsorted(np.asarray(boards), pack(board)))


def numbered_tiles(shape: Shape, goal: Board, to_start: Vector) -> NumberedTiles:
    table = enumeration(shape, goal)
    return NumberedTiles(
        number_of(table["boards"], goal),
        vector(table["targets"], np.int32),
        vector(table["estimates"], np.int8),
        vector(table["boards"]),
        to_start,
    )
