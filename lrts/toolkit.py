"""Everything that an agent is written with. The built-in agents use nothing else.

Start with `Agent` and `World`. `INFINITE` is an integer that is greater than any cost.
"""

from lrts.engine.agent import Agent
from lrts.engine.diagnostics import describe
from lrts.jit.primitives import INFINITE
from lrts.kernel.lookahead.one_step import Reach
from lrts.kernel.planning import (
    advance,
    astar,
    backtrack,
    cheapest,
    least_worth,
    level_minimum,
    may_deepen,
    minimin,
    walk,
    walk_to_node,
)
from lrts.kernel.ratio import Ratio
from lrts.kernel.search_space import LocalSearchSpace
from lrts.kernel.ties import Best
from lrts.kernel.world import World

__all__ = [
    "INFINITE",
    "Agent",
    "Best",
    "LocalSearchSpace",
    "Ratio",
    "Reach",
    "World",
    "advance",
    "astar",
    "backtrack",
    "cheapest",
    "describe",
    "least_worth",
    "level_minimum",
    "may_deepen",
    "minimin",
    "walk",
    "walk_to_node",
]
