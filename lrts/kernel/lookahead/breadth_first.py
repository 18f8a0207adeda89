"""Deep lookahead on any graph: a breadth-first search that fills a region."""

from typing import NamedTuple

from lrts.jit.primitives import INFINITE, Vector, follow, out_of_line
from lrts.kernel.core import Core
from lrts.kernel.lookahead.minimin import Minimin
from lrts.kernel.lookahead.one_step import Reach
from lrts.kernel.search_space import LocalSearchSpace
from lrts.kernel.ties import Best


class BreadthFirstSearch(NamedTuple):
    region: LocalSearchSpace
    starts: Vector  # the first node of each level
    paths: Minimin

    def level(self, core: Core, state: int, depth: int) -> range:
        """Return the nodes of a level. Each one's `value` is its dist, in the domain's costs."""
        region, extent = self.region, self.region.extent
        if extent.levels_for != core.run.decisions + 1 or region.state[0] != state:
            region.restart(state)
            extent.levels_for, self.starts[1] = core.run.decisions + 1, 1
        while extent.levels < depth:
            extent.levels += 1
            self.deepen(core, extent.levels)
        return range(self.starts[depth], self.starts[depth + 1])

    @out_of_line
    def deepen(self, core: Core, depth: int) -> None:
        """Add a level. The level above it may also open cheaper paths among the earlier ones."""
        region, following = self.region, self.starts[depth - 1]
        while following < self.starts[depth] or region.waiting():
            if following < self.starts[depth]:
                node, following = following, following + 1
            else:
                node = region.dequeue()
            first, end = core.edges(region.state[node])
            for state, cost in follow(core.domain, region.state[node], first, end):
                other = region.add(state, depth)
                if region.relax(other, node, cost) and region.depth[other] < depth:
                    region.enqueue(other, region.g[other])
        self.starts[depth + 1] = region.size()
        for node in range(self.starts[depth], region.size()):
            region.value[node] = region.g[node]

    def holds_goal(self, core: Core, state: int, depth: int) -> bool:
        found = False
        for node in self.level(core, state, depth):
            found |= core.domain.is_goal(self.region.state[node])
        return found

    @out_of_line
    def least(self, core: Core, state: int, depth: int, step: int) -> Best:
        region, best = self.region, core.best()
        for node in self.level(core, state, depth):
            best = best.offer(node, step * region.value[node] + core.h(region.state[node]))
        return best

    def cheapest(self, core: Core, state: int, depth: int, step: int, ceiling: int) -> Reach:
        best = self.least(core, state, depth, step)
        return Reach(best.value, self.region.state[best.pick()], depth, 0)

    def raise_to_minimum(self, core: Core, state: int, depth: int, step: int, floor: int) -> int:
        return max(floor, self.least(core, state, depth, step).value)

    def trace(self, core: Core, state: int, reach: Reach) -> None:
        if reach.depth > 1:
            if self.region.extent.levels > reach.depth:  # deeper levels may have changed the way
                self.region.restart(state)
            self.level(core, state, reach.depth)
            plan_walk(core, self.region, self.region.find(reach.state))

    def minimin(self, core: Core, state: int, neighbour: int) -> int:
        return self.paths.estimate(core, state, neighbour)

    def least_worth(self, core: Core, state: int) -> Best:
        return least_worth_within(core, self.region, state, INFINITE)


def plan_walk(core: Core, region: LocalSearchSpace, node: int) -> None:
    """Make the region's path to a node the decision's waypoints."""
    stacked, above = core.trial.stacked, region.parent[node] if node else 0
    while above:
        core.push(region.state[above])
        above = region.parent[above]
    while core.trial.stacked > stacked:
        core.via(core.pop())


@out_of_line
def least_worth_within(core: Core, region: LocalSearchSpace, state: int, limit: int) -> Best:
    """Do `least_worth` over the states whose depth + h0 is at most `limit`."""
    _fill_to_leaves(core, region, state, limit)
    # Dijkstra's order settles each parent first. `value` holds f, and `priority` the worth.
    region.enqueue(0, 0)
    while region.waiting():
        node = region.dequeue()
        here = region.state[node]
        region.priority[node] = INFINITE
        if node:
            f = region.g[node] + core.h(here)
            region.value[node] = max(region.value[region.parent[node]], f)
        if _is_leaf(core, region, node):
            top = node
            while region.parent[top]:
                top = region.parent[top]
            region.priority[top] = min(region.priority[top], region.value[node])
            continue
        first, end = core.edges(here)
        for neighbour, cost in follow(core, here, first, end):
            other = region.find(neighbour)
            if other > 0 and region.relax(other, node, cost):
                region.enqueue(other, region.g[other])
    best = core.best()
    for node in range(1, region.size()):
        if region.depth[node] > 1:
            break
        best = best.offer(region.state[node], region.priority[node])
    return best


def _fill_to_leaves(core: Core, region: LocalSearchSpace, state: int, limit: int) -> None:
    region.restart(state)
    node = 0
    while node < region.size():
        if not _is_leaf(core, region, node):
            depth = region.depth[node] + 1
            first, end = core.edges(region.state[node])
            for neighbour, _ in follow(core.domain, region.state[node], first, end):
                if limit == INFINITE or depth + core.domain.h0(neighbour) <= limit:
                    region.add(neighbour, depth)
        node += 1


def _is_leaf(core: Core, region: LocalSearchSpace, node: int) -> bool:
    return region.depth[node] == core.lookahead or core.domain.is_goal(region.state[node])
