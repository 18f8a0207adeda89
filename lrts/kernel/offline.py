"""Searches of a whole domain, which know nothing of agents."""

import heapq

from lrts.jit.primitives import INFINITE, Vector, follow
from lrts.kernel.domains import Domain


def label_components(domain: Domain, labels: Vector) -> None:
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


def offline_astar(domain: Domain, start: int, spare: Vector) -> int:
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


def greedy_search(domain: Domain, start: int, seen: Vector) -> bool:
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
