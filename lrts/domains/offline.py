"""Runs the kernel's offline searches on a domain whose states are numbered."""

import numpy as np

from lrts.jit import compiler
from lrts.jit.primitives import INFINITE, Array, sparse_zeros
from lrts.kernel.domains import Domain
from lrts.kernel.offline import label_components, offline_astar


def components(domain: Domain, states: int, edges: int) -> Array:
    """Give each state a label that it shares with just the states that it can reach."""
    labels = np.full(states, -1, np.int32)
    compiler.call_or_compile(label_components, domain, labels.data, steps=edges)
    return labels


def shortest(domain: Domain, states: int, edges: int, start: int) -> int:
    """Return the optimal cost from `start` to a goal."""
    best = sparse_zeros(states)
    return int(compiler.call_or_compile(offline_astar, domain, start, best, INFINITE, steps=edges))
