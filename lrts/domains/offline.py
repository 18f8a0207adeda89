"""Runs the kernel's offline searches on a domain whose states are numbered."""

import numpy as np

from lrts.jit import compiler
from lrts.jit.primitives import INFINITE, Array, sparse_zeros
from lrts.kernel.domains import Domain
from lrts.kernel.offline import greedy_search, label_components, offline_astar


def components(domain: Domain, states: int) -> Array:
    """Give each state a label that it shares with just the states that it can reach."""
    labels = np.full(states, -1, np.int32)
    compiler.call(label_components, domain, labels.data)
    return labels


def shortest(domain: Domain, states: int, start: int, most_states: int = INFINITE) -> int:
    """Return the optimal cost from `start` to a goal, as `offline_astar` does."""
    return int(compiler.call(offline_astar, domain, start, sparse_zeros(states), most_states))


def can_arrive(domain: Domain, states: int, start: int) -> bool:
    """Tell whether a goal can be reached, by a greedy search that mostly ends early."""
    return bool(compiler.call(greedy_search, domain, start, sparse_zeros(states, np.uint8)))
