"""The breadth-first tree of a tile board, which depends only on where the blank is.

Walking this tree visits each state once and in breadth-first order, with no set of seen states.
Equal subtrees are stored once, so the millions of nodes of a deep tree take a few kilobytes.

The tree is one array. Its first 16 entries give the root for each cell of the blank. A node is
a run of branches ended by 0, and a branch is 64·(its own node) + (its edge in `TileDomain`).
"""

import functools

import numpy as np

from lrts.domains.tiles.boards import Shape
from lrts.domains.tiles.encoding import pack, slide_all
from lrts.jit import cache
from lrts.jit.primitives import Array

_LEAF = 16


@functools.lru_cache(maxsize=8)
def move_tree(shape: Shape, depth: int) -> dict[str, Array]:
    """Build the tree's `branches`, and its `size`: the most states within `depth` moves."""

    def build() -> dict[str, Array]:
        branches = [0] * (_LEAF + 1)
        nodes: dict[tuple[int, ...], int] = {(): _LEAF}
        size = 0
        for blank in range(shape.cells):
            levels = _levels(shape, blank, depth)
            size = max(size, 1 + sum(int((level >= 0).sum()) for level in levels))
            branches[blank] = _fold(levels, branches, nodes)
        return {"branches": np.array(branches, np.int32), "size": np.array(size)}

    return cache.arrays(f"tree-{shape}-{depth}", f"the {shape} move tree of depth {depth}", build)


def _levels(shape: Shape, blank: int, depth: int) -> list[Array]:
    """Tabulate each level's edges by [state, choice], with −1 for those that repeat a state."""
    board = [*range(1, shape.cells)]
    board.insert(blank, 0)
    earlier = states = np.array([pack(tuple(board))])
    blanks = np.array([blank])
    levels = []
    for _ in range(depth):
        reached, moved = slide_all(shape, states, blanks)
        possible = np.flatnonzero(moved >= 0)
        # Moves change parity, so a repeat comes from this new level or from the one before last.
        met = np.concatenate([earlier, reached.ravel()[possible]])
        first = np.sort(np.unique(met, return_index=True)[1]) - len(earlier)
        fresh = possible[first[first >= 0]]
        edges = np.full(moved.shape, -1, np.int8)
        edges.ravel()[fresh] = 4 * blanks[fresh // 4] + fresh % 4
        levels.append(edges)
        earlier, states, blanks = states, reached.ravel()[fresh], moved.ravel()[fresh]
    return levels


def _fold(levels: list[Array], branches: list[int], nodes: dict[tuple[int, ...], int]) -> int:
    """Add the levels to the tree, deepest first, and return their root."""
    below = np.array(_LEAF)
    for edges in reversed(levels):
        rows = np.zeros(edges.shape, np.int32)
        rows[edges >= 0] = 64 * below + edges[edges >= 0]
        kinds, kind_of = np.unique(rows.view("V16").ravel(), return_inverse=True)
        numbers = []
        for row in kinds.view(np.int32).reshape(-1, 4).tolist():
            node = tuple(branch for branch in row if branch)
            if node not in nodes:
                nodes[node] = len(branches)
                branches += [*node, 0]
            numbers.append(nodes[node])
        below = np.array(numbers, np.int32)[kind_of]
    return int(below[0])
