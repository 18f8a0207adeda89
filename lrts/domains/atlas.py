"""A map as it is or as it is believed to be, with the moves that it allows."""

from typing import NamedTuple

from lrts.domains.terrain import WALL
from lrts.jit.primitives import Vector, out_of_line
from lrts.kernel.domains.grid import STEPS


class Atlas(NamedTuple):
    """Both vectors are by state, as in `Cells`."""

    terrain: Vector
    exits: Vector
    width: int
    height: int
    shift: int
    ways: int

    def kind(self, x: int, y: int) -> int:
        is_inside = 0 <= x < self.width and 0 <= y < self.height
        return self.terrain[y << self.shift | x] if is_inside else WALL

    @out_of_line
    def fit(self, left: int, top: int, right: int, bottom: int) -> None:
        """Find the exits of a rectangle of cells. No move leaves its terrain or cuts a corner."""
        for y in range(max(top, 0), min(bottom + 1, self.height)):
            for x in range(max(left, 0), min(right + 1, self.width)):
                own, exits = self.kind(x, y), 0
                for way in range(self.ways * (own != WALL)):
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
        """Tells whether the cell was of another kind."""
        if self.terrain[state] == kind:
            return False
        self.terrain[state] = kind
        x, y = state & (1 << self.shift) - 1, state >> self.shift
        self.fit(x - 1, y - 1, x + 1, y + 1)
        return True


def fit_all(atlas: Atlas) -> None:
    atlas.fit(0, 0, atlas.width, atlas.height)


def change_all(atlas: Atlas, states: Vector, kind: int) -> int:
    """Returns how many cells were of another kind."""
    changed = 0
    for index in range(len(states)):
        changed += atlas.change(states[index], kind)
    return changed


class Eyes(NamedTuple):
    """They see every cell within `radius` columns and rows, through walls."""

    truth: Vector
    belief: Atlas
    free: int  # the terrain that the agent moves on
    radius: int

    def look(self, state: int, before: int) -> bool:
        """Tells whether a wall is new. What was in sight at `before`, unless −1, is left out."""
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
                if self.truth[y << belief.shift | x] != self.free:
                    is_new |= belief.change(y << belief.shift | x, WALL)
        return is_new
