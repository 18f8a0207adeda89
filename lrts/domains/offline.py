"""Searches of a whole domain with numbered states: which are connected, and the optimal cost."""

import heapq

import numpy as np

from lrts.domains.problem import Domain
from lrts.jit import compiler
from lrts.jit.primitives import INFINITE, Array, Vector, follow, sparse_zeros


def _label(domain: Domain, labels: Vector) -> None:
    for root in range(len(labels)):
        if labels[root] >= 0:
            continue
        labels[root], waiting = root, [root]
        while waiting:
            state = waiting.pop()
            first, end = domain.edges(state)
            for other, _ in follow(domain, state, first, end):
                if labels[other] < 0:
                    labels[other] = root
                    waiting.append(other)


def components(domain: Domain, states: int) -> Array:
    """For each state, a label that it shares with just the states it can reach."""
    labels = np.full(states, -1, np.int32)
    compiler.call(_label, domain, labels.data)
    return labels


def _astar(domain: Domain, start: int, spare: Vector) -> int:
    """`spare` is INFINITE − g, so that it starts as zeros. Ties go to the greater g."""
    spare[start] = INFINITE
    frontier = [(domain.h0(start), 0, start)]
    while frontier:
        f, negated_g, state = heapq.heappop(frontier)
        if domain.is_goal(state):
            return f
        if spare[state] == INFINITE + negated_g:
            first, end = domain.edges(state)
            for other, cost in follow(domain, state, first, end):
                if INFINITE + negated_g - cost > spare[other]:
                    spare[other], g = INFINITE + negated_g - cost, cost - negated_g
                    heapq.heappush(frontier, (g + domain.h0(other), -g, other))
    return INFINITE


def shortest(domain: Domain, states: int, start: int) -> int:
    """The optimal cost from `start` to a goal."""
    return int(compiler.call(_astar, domain, start, sparse_zeros(states)))


def _heads_for_goal(domain: Domain, start: int, seen: Vector) -> bool:
    frontier = [(0, start)]
    while frontier:
        state = heapq.heappop(frontier)[1]
        if domain.is_goal(state):
            return True
        first, end = domain.edges(state)
        for other, _ in follow(domain, state, first, end):
            if not seen[other]:
                seen[other] = 1
                heapq.heappush(frontier, (domain.h0(other), other))
    return False


def can_arrive(domain: Domain, states: int, start: int) -> bool:
    """By a greedy search, which mostly ends long before it has seen the whole domain."""
    return bool(compiler.call(_heads_for_goal, domain, start, sparse_zeros(states, np.uint8)))
