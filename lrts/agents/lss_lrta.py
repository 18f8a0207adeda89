"""LSS-LRTA* (Koenig and Sun 2009)."""

from lrts.toolkit import INFINITE, Agent, World, astar, walk_to_node


class LSSLRTA(Agent):
    """Searches with A*, then lifts every expanded state as far as the open ones allow."""

    label = "LSS-LRTA"
    counts_expansions = True

    def decide(self, world: World, state: int) -> int:
        target, region = self.destination(world, astar(world, state)), world.region
        for node in range(region.size()):
            region.value[node] = 0 if region.is_open(node) else INFINITE  # nothing improves a 0
        region.empty_queue()
        for node in range(region.size()):
            if region.value[node] == 0:
                self.pass_inward(world, node, world.h(region.state[node]))
        while region.waiting():  # Dijkstra, from the open states inward
            node = region.dequeue()
            world.lift(region.state[node], region.value[node])
            self.pass_inward(world, node, region.value[node])
        return walk_to_node(world, target)

    def pass_inward(self, world: World, node: int, value: int) -> None:
        region = world.region
        for neighbour, cost in world.neighbours(region.state[node]):
            other, through = region.find(neighbour), self.charge(cost) + value
            if other >= 0 and through < region.value[other]:
                region.value[other] = through
                region.enqueue(other, through)

    def destination(self, world: World, best: int) -> int:
        return best

    def charge(self, cost: int) -> int:
        return cost
