"""Everything an agent is written with. The built-in agents use nothing else."""

from lrts.engine.agent import Agent
from lrts.engine.explorers.reach import Reach
from lrts.engine.faults import describe
from lrts.engine.lookahead import (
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
from lrts.engine.ratio import Ratio
from lrts.engine.world import World
from lrts.jit.primitives import INFINITE

__all__ = [
    "INFINITE",
    "Agent",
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
