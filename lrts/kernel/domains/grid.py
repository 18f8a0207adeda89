"""Grid maps: the domain that agents search, the map behind it, and the sensor that reveals it."""

from typing import Any, NamedTuple

from lrts.jit.primitives import Vector, out_of_line, select

WALL, LAND, WATER = range(3)


STEPS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))


class GridDomain(NamedTuple):
    """A state is y << shift | x. Edge 8e + i is the i-th open way of a cell whose exits are e."""

    exits: Vector  # by state: a bit for each of the STEPS that can be taken
    shift: int
    least_straight: int  # the least that a straight move costs
    least_saving: int  # of a diagonal over two straight moves; 0 if there are no diagonals
    start: int
    goal: int
    offsets: Vector  # by way: what it adds to a state
    lengths: Vector  # by way
    cell_costs: Vector | None  # by state; with None, their code is not compiled in
    degrees: Vector
    ways: Vector

    def edges(self, state: int) -> tuple[int, int]:
        exits = self.exits[state]
        return 8 * exits, 8 * exits + self.degrees[exits]

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        way = self.ways[edge & 2047] & 7
        other = state + self.offsets[way]
        return other, self.lengths[way] * _cost_of(self.cell_costs, other)

    def cost(self, state: int, other: int) -> int:
        ways = 0
        for way in range(8):
            ways |= (state + self.offsets[way] == other) << way
        ways &= self.exits[state]
        length = select(ways > 15, self.lengths[4], select(ways > 0, self.lengths[0], 0))
        return length * _cost_of(self.cell_costs, select(ways > 0, other, state))

    def is_symmetric(self) -> bool:
        return self.cell_costs is None

    def is_goal(self, state: int) -> bool:
        return state == self.goal

    def distance(self, a: int, b: int) -> int:
        """Return the distance on an empty map of the least cost: octile, or Manhattan."""
        row = (1 << self.shift) - 1
        dx, dy = abs((a & row) - (b & row)), abs((a >> self.shift) - (b >> self.shift))
        return self.least_straight * (dx + dy) - self.least_saving * min(dx, dy)

    def h0(self, state: int) -> int:
        return self.distance(state, self.goal)

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self.h0(self.edge(state, edge)[0])

    def from_start(self, state: int) -> int:
        return self.distance(state, self.start)

    def prefetch_around(self, state: int, table: Any) -> None:
        pass


def _cost_of(cell_costs: Vector | None, state: int) -> int:
    if cell_costs is None:
        return 1
    return cell_costs[state]


class GridMap(NamedTuple):
    """A map as it is or as it is believed to be. Its vectors are indexed by state."""

    terrain: Vector
    exits: Vector
    cell_costs: Vector | None
    width: int
    height: int
    shift: int
    ways: int

    def kind(self, x: int, y: int) -> int:
        is_inside = 0 <= x < self.width and 0 <= y < self.height
        return self.terrain[y << self.shift | x] if is_inside else WALL

    @out_of_line
    def update_moves(self, left: int, top: int, right: int, bottom: int) -> None:
        """Find the exits of a rectangle of cells. No move leaves its terrain or cuts a corner."""
        for y in range(max(top, 0), min(bottom + 1, self.height)):
            for x in range(max(left, 0), min(right + 1, self.width)):
                own, exits = self.kind(x, y), 0
                for way in range(0 if own == WALL else self.ways):
                    dx, dy = STEPS[way]
                    if (
                        self.kind(x + dx, y + dy)
                        == self.kind(x + dx, y)
                        == self.kind(x, y + dy)
                        == own
                    ):
                        exits |= 1 << way
                self.exits[y << self.shift | x] = exits

    def change(self, state: int, kind: int) -> bool:
        """Set a cell to a kind of terrain, and tell whether it was of another."""
        if self.terrain[state] == kind:
            return False
        self.terrain[state] = kind
        x, y = state & (1 << self.shift) - 1, state >> self.shift
        self.update_moves(x - 1, y - 1, x + 1, y + 1)
        return True


def update_all_moves(grid_map: GridMap) -> None:
    grid_map.update_moves(0, 0, grid_map.width, grid_map.height)


def change_all(grid_map: GridMap, states: Vector, kind: int) -> int:
    """Set cells to a kind of terrain, and count those that were of another."""
    changed = 0
    for index in range(len(states)):
        changed += grid_map.change(states[index], kind)
    return changed


class Sensor(NamedTuple):
    """What an agent sees: every cell within `radius` columns and rows, even through walls."""

    truth: GridMap
    belief: GridMap
    free: int  # the terrain that the agent moves on
    radius: int

    def sense(self, state: int, before: int) -> bool:
        """Look at the cells not in sight from `before` (−1 for none). Tell if any is news."""
        belief, radius, row = self.belief, self.radius, (1 << self.belief.shift) - 1
        x0, y0, is_new = state & row, state >> belief.shift, False
        for y in range(max(y0 - radius, 0), min(y0 + radius + 1, belief.height)):
            first, end = max(x0 - radius, 0), min(x0 + radius + 1, belief.width)
            if before >= 0 and abs(y - (before >> belief.shift)) <= radius:
                if x0 > before & row:
                    first = (before & row) + radius + 1
                else:
                    end = (before & row) - radius
            for x in range(first, end):
                cell = y << belief.shift | x
                if self.truth.terrain[cell] != self.free:
                    is_new |= belief.change(cell, WALL)
                else:
                    is_new |= _learn_cost(self.truth.cell_costs, belief.cell_costs, cell)
        return is_new


def _learn_cost(truth: Vector | None, belief: Vector | None, cell: int) -> bool:
    if truth is None or belief is None:
        return False
    is_new, belief[cell] = belief[cell] != truth[cell], truth[cell]
    return is_new
