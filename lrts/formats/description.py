"""What a file was read as, in one line, so that a user can see a misreading at once."""

import numpy as np

from lrts.domains.graph.problem import GraphProblem
from lrts.domains.grid.problem import GridProblem
from lrts.domains.problem import Problem
from lrts.domains.tiles.puzzle import Puzzle
from lrts.formats.detection import Format
from lrts.formats.problems import Contents

_KINDS: dict[Format, str] = {
    "boards": "a puzzle",
    "map": "a Moving AI map",
    "scenario": "a scenario's map",
    "vw": "a vacuum world",
    "maze": "a maze",
    "table": "a table",
    "npy": "a NumPy array",
    "image": "an image",
    "ros": "a ROS map",
    "edges": "an edge list",
    "networkx": "a NetworkX edge list",
    "dimacs": "a DIMACS graph",
    "mtx": "a Matrix Market graph",
    "graphml": "a GraphML graph",
    "gml": "a GML graph",
    "pajek": "a Pajek network",
}


def described(contents: Contents, problem: Problem) -> str:
    """Describe one of a file's problems, as in "an image, 120 x 80, with 2,310 walls"."""
    words = _KINDS[contents.format]
    if isinstance(problem, Puzzle):
        words += f", {problem.shape.rows} x {problem.shape.columns}"
    elif isinstance(problem, GridProblem):
        grid, walls = problem.grid, int((~problem.grid.passable).sum())
        words += f", {grid.width} x {grid.height}, with {_counted(walls, 'wall')}"
        if costs := grid.cell_costs:
            words += f" and cells {_costing(costs.least / costs.unit, costs.greatest / costs.unit)}"
    elif isinstance(problem, GraphProblem):
        domain = problem.domain(1)
        nodes, each_way = problem.state_count(domain), np.asarray(domain.costs) / problem.unit
        words += f", with {_counted(nodes, 'node')} and {_counted(len(each_way) // 2, 'edge')}"
        if len(each_way):
            words += f" {_costing(each_way.min(), each_way.max())}"
    if (count := len(contents.problems)) > 1:
        words += f" (instance {problem.name}, of {count:,} problems)"
    return words


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _costing(least: float, greatest: float) -> str:
    return f"of cost {least:,.10g}" + ("" if least == greatest else f" to {greatest:,.10g}")
