"""Explorers do the work of looking ahead. The three give the same answers, and differ in speed."""

import numpy as np

from lrts.domains.problem import Problem
from lrts.jit.primitives import vector
from lrts.kernel.lookahead.breadth_first import Breadth, new_breadth
from lrts.kernel.lookahead.move_tree import TreeWalk, new_tree_walk
from lrts.kernel.lookahead.one_step import Adjacent
from lrts.kernel.search_space import Region

Explorer = Adjacent | Breadth | TreeWalk


def explorer_for(problem: Problem, region: Region, depth: int) -> Explorer:
    if depth == 1:
        return Adjacent()
    if (tree := problem.move_tree(depth)) is None:
        return new_breadth(region, depth)
    return new_tree_walk(vector(tree, np.int32), region, depth)
