"""Deep lookahead on any graph: a breadth-first search that fills the world's region."""

from typing import NamedTuple

from lrts.engine.best import Best
from lrts.engine.lookahead.minimin import Minimin, new_minimin
from lrts.engine.lookahead.reach import Reach
from lrts.engine.region import Region
from lrts.engine.world import DECISIONS, LEVELS, LEVELS_AT, World
from lrts.native.primitives import INFINITE, Vector, follow, out_of_line, zeros


class Breadth(NamedTuple):
    starts: Vector  # the first node of each level
    paths: Minimin

    def level(self, world: World, state: int, depth: int) -> range:
        """The nodes of a level. Each one's `value` is its dist, in the domain's steps."""
        counters = world.counters
        if counters[LEVELS_AT] != counters[DECISIONS] + 1 or world.region.state[0] != state:
            world.region.restart(state)
            counters[LEVELS_AT], counters[LEVELS] = counters[DECISIONS] + 1, 0
            self.starts[1] = 1
        while counters[LEVELS] < depth:
            counters[LEVELS] += 1
            self.deepen(world, counters[LEVELS])
        return range(self.starts[depth], self.starts[depth + 1])

    @out_of_line
    def deepen(self, world: World, depth: int) -> None:
        """Add a level. The level above it may also open cheaper paths among the earlier ones."""
        region, following = world.region, self.starts[depth - 1]
        while following < self.starts[depth] or region.waiting():
            if following < self.starts[depth]:
                node, following = following, following + 1
            else:
                node = region.dequeue()
            first, end = world.edges(region.state[node])
            for state, cost in follow(world.domain, region.state[node], first, end):
                other = region.add(state, depth)
                if region.relax(other, node, cost) and region.depth[other] < depth:
                    region.enqueue(other, region.g[other])
        self.starts[depth + 1] = region.size()
        for node in range(self.starts[depth], region.size()):
            region.value[node] = region.g[node]

    def holds_goal(self, world: World, state: int, depth: int) -> bool:
        found = False
        for node in self.level(world, state, depth):
            found |= world.is_goal(world.region.state[node])
        return found

    @out_of_line
    def least(self, world: World, state: int, depth: int, step: int) -> Best:
        region, best = world.region, world.best()
        for node in self.level(world, state, depth):
            best = best.offer(node, step * region.value[node] + world.h(region.state[node]))
        return best

    def cheapest(self, world: World, state: int, depth: int, step: int, ceiling: int) -> Reach:
        best = self.least(world, state, depth, step)
        return Reach(best.value, world.region.state[best.pick()], depth, 0)

    def raise_to_minimum(self, world: World, state: int, depth: int, step: int, floor: int) -> int:
        return max(floor, self.least(world, state, depth, step).value)

    def trace(self, world: World, state: int, reach: Reach) -> None:
        if reach.depth > 1:
            if world.counters[LEVELS] > reach.depth:  # deeper levels may have changed the way
                world.counters[LEVELS_AT] = 0
            self.level(world, state, reach.depth)
            walk_to_node(world, world.region.find(reach.state))

    def minimin(self, world: World, state: int, neighbour: int) -> int:
        return self.paths.estimate(world, state, neighbour)

    def least_worth(self, world: World, state: int) -> Best:
        return least_worth_within(world, state, INFINITE)


def new_breadth(lookahead: int) -> Breadth:
    return Breadth(zeros(lookahead + 2), new_minimin(lookahead))


def claim_region(world: World, state: int) -> Region:
    """The region, emptied but for `state`, for a search that is not by levels."""
    world.counters[LEVELS_AT] = 0
    world.region.restart(state)
    return world.region


def walk_to_node(world: World, node: int) -> int:
    """Plan the region's path to a node. The decision should return the result."""
    region, stacked = world.region, world.stacked()
    above = region.parent[node] if node else 0
    while above:
        world.push(region.state[above])
        above = region.parent[above]
    while world.stacked() > stacked:
        world.via(world.pop())
    return region.state[node]


@out_of_line
def least_worth_within(world: World, state: int, limit: int) -> Best:
    """`least_worth` over the states whose depth + h0, in steps, is at most `limit`."""
    region = _fill_to_leaves(world, state, limit)
    # Dijkstra's order settles each parent first. `value` holds f, and `priority` the worth.
    region.enqueue(0, 0)
    while region.waiting():
        node = region.dequeue()
        here = region.state[node]
        region.priority[node] = INFINITE
        if node:
            f = region.g[node] + world.h(here)
            region.value[node] = max(region.value[region.parent[node]], f)
        if _is_leaf(world, node):
            top = node
            while region.parent[top]:
                top = region.parent[top]
            region.priority[top] = min(region.priority[top], region.value[node])
            continue
        for neighbour, cost in world.neighbours(here):
            other = region.find(neighbour)
            if other > 0 and region.relax(other, node, cost):
                region.enqueue(other, region.g[other])
    best = world.best()
    for node in range(1, region.size()):
        if region.depth[node] > 1:
            break
        best = best.offer(region.state[node], region.priority[node])
    return best


def _fill_to_leaves(world: World, state: int, limit: int) -> Region:
    region, node = claim_region(world, state), 0
    while node < region.size():
        if not _is_leaf(world, node):
            depth = region.depth[node] + 1
            for neighbour, _ in world.neighbours(region.state[node]):
                if limit == INFINITE or depth + world.domain.h0(neighbour) <= limit:
                    region.add(neighbour, depth)
        node += 1
    return region


def _is_leaf(world: World, node: int) -> bool:
    return world.region.depth[node] == world.lookahead or world.is_goal(world.region.state[node])
