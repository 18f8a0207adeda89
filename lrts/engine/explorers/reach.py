"""What a search of one level finds."""

from typing import NamedTuple


class Reach(NamedTuple):
    value: int
    state: int
    depth: int
    route: int  # the explorer's own record of the way there
