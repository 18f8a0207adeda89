"""Searches of a whole domain, which know nothing of agents."""

import heapq

from lrts.jit.primitives import INFINITE, Vector, follow
from lrts.kernel.domains import Domain

GAVE_UP = -1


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


def offline_astar(domain: Domain, start: int, best: Vector, most_states: int) -> int:
    """Return the optimal cost: INFINITE if there is no path, and GAVE_UP beyond `most_states`.

    `best` holds INFINITE − g for each state, so that it can start as zeros.
    """
    best[start], reached = INFINITE, 1
    frontier = [(domain.h0(start), 0, start)]  # ties go to the greater g
    while frontier:
        _, negated_g, state = heapq.heappop(frontier)
        if domain.is_goal(state):
            return -negated_g
        if reached > most_states:
            return GAVE_UP
        if best[state] != INFINITE + negated_g:
            continue
        first, end = domain.edges(state)
        for other, cost in follow(domain, state, first, end):
            g = cost - negated_g
            if INFINITE - g > best[other]:
                reached += best[other] == 0
                best[other] = INFINITE - g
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
