"""LSS-LRTA* (Koenig and Sun 2009)."""

from lrts.toolkit import INFINITE, Agent, World, astar, walk_to_node


class LSSLRTA(Agent):
    """Searches with A*, then lifts every expanded state as far as the open ones allow."""

    label = "LSS-LRTA"
    counts_expansions = True

    def decide(self, world: World, state: int) -> int:
        target, region = self.destination(world, astar(world, state)), world.region
        learned = region.value  # 0 on open nodes, which no path below can improve
        for node in range(region.size()):
            if region.is_waiting(node):
                region.enqueue(node, world.h(region.state[node]))
            else:
                learned[node] = INFINITE
        while region.waiting():  # Dijkstra, from the open states inward
            node = region.dequeue()
            value = region.priority[node]
            world.lift(region.state[node], value)
            for neighbour, cost in world.neighbours(region.state[node]):
                other, through = region.find(neighbour), self.charge(cost) + value
                if other >= 0 and through < learned[other]:
                    learned[other] = through
                    region.enqueue(other, through)
        return walk_to_node(world, target)

    def destination(self, world: World, best: int) -> int:
        return best

    def charge(self, cost: int) -> int:
        return cost
