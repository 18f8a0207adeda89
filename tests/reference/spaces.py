"""Problems written the obvious way, sharing no code with the package."""

import heapq
import itertools
import math
import random
from fractions import Fraction

import lrts

ROOT_2 = Fraction(math.isqrt(2 * 10**60), 10**30)


class Space:
    def look(self, state):
        """Whether a wall is new."""
        return False

    is_even = True  # whether each move costs the same as its reverse

    def from_start(self, state):
        fall = self.heuristic(self.start) - self.heuristic(state)
        return abs(fall) if self.is_even else max(fall, 0)

    def back(self, state, other):
        return dict(self.neighbours(other))[state]

    def distances(self, sources, inward=False):
        found, order = {}, itertools.count()
        frontier = [(0, next(order), source) for source in sources]
        while frontier:
            cost, _, state = heapq.heappop(frontier)
            if state not in found:
                found[state] = cost
                for other, step in self.neighbours(state):
                    step = self.back(state, other) if inward else step
                    heapq.heappush(frontier, (cost + step, next(order), other))
        return found

    def optimum(self):
        return min(cost for s, cost in self.distances([self.start]).items() if self.is_goal(s))


class TileSpace(Space):
    def __init__(self, start, rows, columns, goal=None):
        self.start, self.rows, self.columns = tuple(start), rows, columns
        self.goal = tuple(goal or range(rows * columns))

    def neighbours(self, board):
        blank = board.index(0)
        row, column = divmod(blank, self.columns)
        for r, c in (row, column + 1), (row, column - 1), (row + 1, column), (row - 1, column):
            if 0 <= r < self.rows and 0 <= c < self.columns:
                tiles = list(board)
                tiles[blank], tiles[r * self.columns + c] = tiles[r * self.columns + c], 0
                yield tuple(tiles), 1

    def manhattan(self, a, b):
        cells = [(a.index(tile), b.index(tile)) for tile in a if tile]
        width = self.columns
        return sum(abs(p // width - q // width) + abs(p % width - q % width) for p, q in cells)

    def heuristic(self, board):
        return self.manhattan(board, self.goal)

    def from_start(self, board):
        return self.manhattan(board, self.start)

    def is_goal(self, board):
        return board == self.goal

    def problem(self):
        return lrts.Puzzle(self.start, goal=self.goal, size=(self.rows, self.columns))


def scrambled(rows, columns, steps, seed):
    """A board at most `steps` moves from the goal."""
    space, rng = TileSpace(range(rows * columns), rows, columns), random.Random(seed)
    before = None
    for _ in range(steps):
        choices = [board for board, _ in space.neighbours(space.start) if board != before]
        before, space.start = space.start, rng.choice(choices)
    return space


class GridSpace(Space):
    costs, least = None, 1

    def entering(self, x, y):
        return self.costs[y][x] if self.costs else 1

    def __init__(self, rows, start, goal, sides=8):
        self.rows, self.start, self.goal, self.sides = rows, start, goal, sides

    def is_free(self, x, y):
        return 0 <= y < len(self.rows) and 0 <= x < len(self.rows[0]) and self.rows[y][x] == "."

    def neighbours(self, cell):
        x, y = cell
        steps = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]
        for dx, dy in steps[: self.sides]:
            if self.is_free(x + dx, y + dy) and self.is_free(x + dx, y) and self.is_free(x, y + dy):
                yield (x + dx, y + dy), (ROOT_2 if dx and dy else 1) * self.entering(x + dx, y + dy)

    def apart(self, a, b):
        short, long = sorted([abs(a[0] - b[0]), abs(a[1] - b[1])])
        return self.least * (long + short * (ROOT_2 - 1 if self.sides == 8 else 1))

    def heuristic(self, cell):
        return self.apart(cell, self.goal)

    def from_start(self, cell):
        return self.apart(cell, self.start)

    def is_goal(self, cell):
        return cell == self.goal

    def problem(self):
        return lrts.GridProblem(self.grid(), self.start, self.goal)

    def grid(self):
        return lrts.Grid(self.rows, neighbours=self.sides, costs=self.costs)


class UnknownGrid(GridSpace):
    """A map as an agent believes it to be."""

    def __init__(self, known, sight):
        super().__init__(known.rows, known.start, known.goal, known.sides)
        self.known, self.sight, self.walls = known, sight, set()
        self.least, self.seen = known.least, {}

    def entering(self, x, y):
        return self.seen.get((x, y), self.least)

    def is_free(self, x, y):
        return 0 <= y < len(self.rows) and 0 <= x < len(self.rows[0]) and (x, y) not in self.walls

    def look(self, cell):
        around = itertools.product(*(range(n - self.sight, n + self.sight + 1) for n in cell))
        is_new = False
        for seen in (each for each in around if self.is_free(*each)):
            if not self.known.is_free(*seen):
                self.walls.add(seen)
                is_new = True
            elif self.known.entering(*seen) != self.entering(*seen):
                self.seen[seen], is_new = self.known.entering(*seen), True
        return is_new

    def problem(self):
        return lrts.GridProblem(self.known.grid(), self.start, self.goal, sight=self.sight)


def cluttered(side, seed, sides=8):
    """A map with random walls, from its corner to the farthest cell that can be reached."""
    rng = random.Random(seed)
    rows = ["".join(rng.choices(".@", (3, 1), k=side)) for _ in range(side)]
    rows[:2] = [".." + row[2:] for row in rows[:2]]
    space = GridSpace(rows, (0, 0), None, sides)
    space.goal = list(space.distances([space.start]))[-1]
    return space


def swampy(side, seed, sides=8):
    """As `cluttered`, with a cost for each cell."""
    space, rng = cluttered(side, seed, sides), random.Random(seed)
    space.costs = [rng.choices([Fraction(1, 2), 1, 1, 3], k=side) for _ in range(side)]
    space.costs[0][0] = space.least = Fraction(1, 2)
    return space


class GraphSpace(Space):
    def __init__(self, edges, start, goals, h0=None):
        self.edges, self.start, self.goals, self.h0 = edges, start, goals, h0 or {}

    def neighbours(self, node):
        return [(b if a == node else a, cost) for a, b, cost in self.edges if node in (a, b)]

    def heuristic(self, node):
        return self.h0.get(node, 0)

    def is_goal(self, node):
        return node in self.goals

    def problem(self):
        return lrts.GraphProblem(self.edges, self.start, self.goals, h0=self.h0)


def random_graph(seed, costs=(1, 1, 2, 3, 10, Fraction(1, 2))):
    """Connected, with dead ends, cycles, one or two goals and a consistent h0."""
    rng = random.Random(seed)
    size = rng.randint(2, 14)
    pairs = {(rng.randrange(max(0, node - 3), node), node) for node in range(1, size)}
    pairs |= {tuple(sorted(rng.sample(range(size), 2))) for _ in range(rng.randrange(size))}
    edges = [(a, b, rng.choice(costs)) for a, b in rng.sample(sorted(pairs), len(pairs))]
    space = GraphSpace(edges, 0, sorted({size - 1, rng.randrange(size // 2, size)}))
    if rng.random() < 0.75:  # true distances under lower costs are consistent
        lower = [(a, b, cost * Fraction(rng.randint(0, 2), 2)) for a, b, cost in edges]
        space.h0 = GraphSpace(lower, 0, space.goals).distances(space.goals)
    return space


class DirectedSpace(GraphSpace):
    """Each edge is (a, b, the cost from a to b, the cost back)."""

    @property
    def is_even(self):
        return all(there == back for *_, there, back in self.edges)

    def neighbours(self, node):
        return [(b, c) if a == node else (a, r) for a, b, c, r in self.edges if node in (a, b)]

    def problem(self):
        arcs = [arc for a, b, c, r in self.edges for arc in [(a, b, c), (b, a, r)]]
        return lrts.GraphProblem(arcs, self.start, self.goals, h0=self.h0)


def uneven_graph(seed):
    """As `random_graph`, but the way back has a cost of its own."""
    even, rng = random_graph(seed), random.Random(seed)
    edges = [(a, b, cost, rng.choice([1, 2, 3, 10])) for a, b, cost in even.edges]
    lower = [(a, b, *(c * Fraction(rng.randint(0, 2), 2) for c in costs)) for a, b, *costs in edges]
    h0 = DirectedSpace(lower, 0, even.goals).distances(even.goals, inward=True)
    return DirectedSpace(edges, 0, even.goals, h0)


def inconsistent_graph(seed):
    """Each node's h0 is its own share of its true distance. Half of these are uneven too."""
    space, rng = (uneven_graph if seed % 2 else random_graph)(seed), random.Random(seed)
    truth = space.distances(space.goals, inward=True)
    space.h0 = {node: int(cost * rng.choice([0, 0.5, 1, 1])) for node, cost in truth.items()}
    return space
