"""Korf's minimin search with alpha pruning, on any domain."""

from typing import NamedTuple

from lrts.jit.primitives import INFINITE, Vector, out_of_line, shift_right, wrap
from lrts.kernel.core import Core
from lrts.kernel.tables.arrays import ABSENT
from lrts.kernel.ties import GOLDEN

PATH_FRAME = 5  # state, next edge, end of edges, g, h0
MEMO_BITS = 14
MEMO_ROW = 4  # state, the state before it, depth and search, g
MEMO_FROM = 5  # steps to go; with fewer, searching again is cheaper than remembering


class Minimin(NamedTuple):
    frames: Vector
    memo: Vector

    def estimate(self, core: Core, state: int, neighbour: int) -> int:
        if core.h_table.get(neighbour) != ABSENT:
            return core.h(neighbour)
        least = self.search(core, state, neighbour)
        return INFINITE if least == INFINITE else least * core.weight

    @out_of_line
    def search(self, core: Core, state: int, root: int) -> int:
        domain, frames, steps = core.domain, self.frames, core.lookahead - 1
        floor = domain.h0(root)
        if domain.is_goal(root):
            return 0
        search = core.run.planning  # grows with every search, so it names this one
        alpha, generated, depth = INFINITE, 1, 1
        frames[0] = state
        self.enter(core, depth, root, 0, floor)
        while depth and alpha > floor:
            at = PATH_FRAME * depth
            here, edge = frames[at], frames[at + 1]
            if edge == frames[at + 2]:
                depth -= 1
                continue
            frames[at + 1] = edge + 1
            child, cost = domain.edge(here, edge)
            if child == frames[at - PATH_FRAME]:
                continue
            generated += 1
            g, h0 = frames[at + 3] + cost, domain.h0_across(here, edge, frames[at + 4])
            if g + h0 >= alpha:
                continue
            if depth == steps or domain.is_goal(child):
                alpha = g + h0
            elif steps - depth < MEMO_FROM or self.is_new(child, here, 128 * search + depth, g):
                depth += 1
                self.enter(core, depth, child, g, h0)
        core.run.planning += generated
        return alpha

    def enter(self, core: Core, depth: int, state: int, g: int, h0: int) -> None:
        frames, at = self.frames, PATH_FRAME * depth
        frames[at], frames[at + 3], frames[at + 4] = state, g, h0
        frames[at + 1], frames[at + 2] = core.domain.edges(state)

    def is_new(self, state: int, before: int, when: int, g: int) -> bool:
        """Tell whether the search has not been here as cheaply. On grids most paths are repeats."""
        memo = self.memo
        mixed = wrap((wrap(wrap(state * GOLDEN + before) * GOLDEN) + when) * GOLDEN)
        at = MEMO_ROW * shift_right(mixed, 64 - MEMO_BITS)
        if (memo[at], memo[at + 1], memo[at + 2]) == (state, before, when) and memo[at + 3] <= g:
            return False
        memo[at], memo[at + 1], memo[at + 2], memo[at + 3] = state, before, when, g
        return True
