"""Deep lookahead on tiles: a pruned depth-first walk of the precomputed move tree.

Every move costs one step, h is at least h0, and h0 falls by at most one step a move. So a node
bounds everything below it, and a subtree is cut only where it can neither win nor tie.
"""

from typing import NamedTuple

from lrts.jit.primitives import INFINITE, Vector, out_of_line
from lrts.kernel.core import Core
from lrts.kernel.domains.tiles import blank_of
from lrts.kernel.lookahead.breadth_first import least_worth_within
from lrts.kernel.lookahead.minimin import Minimin
from lrts.kernel.lookahead.one_step import Reach
from lrts.kernel.search_space import LocalSearchSpace
from lrts.kernel.ties import Best

TREE_FRAME = 4  # the next branch, state, h0, and f or the route so far
_ALL_TIES = -INFINITE


class MoveTreeSearch(NamedTuple):
    branches: Vector
    frames: Vector
    witness: Vector  # by level, the states on the last route that settled a minimum; else 0
    paths: Minimin
    region: LocalSearchSpace  # for the few searches that the tree cannot serve

    def enter(self, depth: int, node: int, state: int, h0: int, extra: int) -> None:
        frames, at = self.frames, TREE_FRAME * depth
        frames[at], frames[at + 1], frames[at + 2], frames[at + 3] = node, state, h0, extra

    @out_of_line
    def scan(self, core: Core, state: int, depth: int, ceiling: int, enough: int) -> Best:
        """Return the routes to the least h on a level, if it is at most `ceiling`.

        A route is its moves, two bits each. Unless `enough` is _ALL_TIES, one route will do, and
        so will any h up to `enough`.
        """
        domain, frames, weight = core.domain, self.frames, core.weight
        best, above, generated = core.best(), 0, 0
        # A node can lead to the ceiling only if its depth + h0 is at most this.
        limit = depth + ceiling // weight
        cursor, here, h0, route = self.branches[blank_of(state)], state, domain.h0(state), 0
        while h0 + above <= limit or above:
            branch = self.branches[cursor]
            if branch == 0:
                if above == 0:
                    break
                above -= 1
                at = TREE_FRAME * above
                cursor, here, h0, route = frames[at], frames[at + 1], frames[at + 2], route >> 2
                continue
            cursor, generated, edge = cursor + 1, generated + 1, branch & 63
            child_h0 = domain.h0_across(here, edge, h0)
            if above + 1 + child_h0 > limit:
                continue
            child, child_route = domain.edge(here, edge)[0], route << 2 | edge & 3
            if above + 1 < depth:
                self.enter(above, cursor, here, h0, 0)
                cursor, here, h0, route = branch >> 6, child, child_h0, child_route
                above += 1
                continue
            h = core.h_table.at_least(child, child_h0 * weight)
            if h <= ceiling:
                best = best.offer(child_route, h)
                if h <= enough:
                    break
                ceiling = h if enough == _ALL_TIES else h - 1
                limit = depth + ceiling // weight
        core.run.planning += generated
        return best

    def holds_goal(self, core: Core, state: int, depth: int) -> bool:
        return core.domain.h0(state) <= depth and self.scan(core, state, depth, 0, 0).ties > 0

    def cheapest(self, core: Core, state: int, depth: int, step: int, ceiling: int) -> Reach:
        best = self.scan(core, state, depth, ceiling - step * depth, _ALL_TIES)
        if best.ties == 0:
            return Reach(INFINITE, state, depth, 0)
        route = best.pick()
        for moves_left in range(depth - 1, -1, -1):
            state = _step(core, state, route, moves_left)
        return Reach(best.value + step * depth, state, depth, route)

    def raise_to_minimum(self, core: Core, state: int, depth: int, step: int, floor: int) -> int:
        enough = ceiling = floor - step * depth
        witness = self.witness
        if witness[0] == state and witness[depth] and core.h(witness[depth]) <= enough:
            return floor
        rise = 2 * core.weight  # low ceilings prune hardest, so they are tried first
        while ceiling < INFINITE:
            best = self.scan(core, state, depth, ceiling, enough)
            if best.ties:
                witness[0] = state
                for level in range(1, len(witness)):
                    state = _step(core, state, best.pick(), depth - level) if level <= depth else 0
                    witness[level] = state
                return max(floor, best.value + step * depth)
            enough, ceiling, rise = ceiling + 1, ceiling + rise, 2 * rise
        return INFINITE

    def trace(self, core: Core, state: int, reach: Reach) -> None:
        for moves_left in range(reach.depth - 1, 0, -1):
            state = _step(core, state, reach.route, moves_left)
            core.via(state)

    def minimin(self, core: Core, state: int, neighbour: int) -> int:
        return self.paths.estimate(core, state, neighbour)

    @out_of_line
    def least_worth(self, core: Core, state: int) -> Best:
        domain, frames, lookahead = core.domain, self.frames, core.lookahead
        best, depth, generated = core.best(), 0, 0
        neighbour, worth, bound = 0, INFINITE, INFINITE  # a leaf matters if its f is below bound
        self.enter(0, self.branches[blank_of(state)], state, domain.h0(state), 0)
        while True:
            at = TREE_FRAME * depth
            branch, here = self.branches[frames[at]], frames[at + 1]
            if depth == 0 and neighbour:
                best = best.offer(neighbour, worth)
                neighbour, worth, bound = 0, INFINITE, min(best.value + 1, INFINITE)
            if branch == 0 or frames[at + 3] >= bound:
                if depth == 0:
                    break
                depth -= 1
                continue
            frames[at] += 1
            generated += 1
            h0 = domain.h0_across(here, branch & 63, frames[at + 2])
            g = (depth + 1) * core.scale
            if g + h0 * core.weight >= bound:
                continue
            child = domain.edge(here, branch & 63)[0]
            neighbour = neighbour if depth else child
            f = max(frames[at + 3], g + core.h_table.at_least(child, h0 * core.weight))
            if f < bound and (depth + 1 == lookahead or h0 == 0):
                worth = bound = f
            elif f < bound:
                depth += 1
                self.enter(depth, branch >> 6, child, h0, f)
        core.run.planning += generated
        # A goal blocks its subtree, whose states may then be leaves under other parents. Such a
        # leaf has f ≥ lookahead + h0, so only a worth that high needs the full search.
        beyond = best.value - lookahead * core.scale
        if beyond >= core.weight and self.sees_goal(core, state):
            return least_worth_within(core, self.region, state, lookahead + beyond // core.weight)
        return best

    def sees_goal(self, core: Core, state: int) -> bool:
        """Tell whether a goal lies short of the last level."""
        seen = False
        for depth in range(core.domain.h0(state), core.lookahead, 2):
            seen = seen or self.holds_goal(core, state, depth)
        return seen


def _step(core: Core, state: int, route: int, moves_left: int) -> int:
    return core.domain.edge(state, 4 * blank_of(state) + (route >> 2 * moves_left & 3))[0]
