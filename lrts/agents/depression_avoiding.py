"""daLSS-LRTA* and daRTAA* (Hernández and Baier 2012). They need not end optimal."""

from lrts.agents.lss_lrta import LSSLRTA
from lrts.agents.rtaa import RTAA
from lrts.toolkit import INFINITE, World


class DaLSSLRTA(LSSLRTA):
    """daLSS-LRTA*: LSS-LRTA* that walks to the open state whose h has risen least.

    Its name is ``daLSS-LRTA``.

    Notes
    -----
    It reaches a goal in every trial, but need not converge to an optimal path. It is made for
    maps, and may stray for very long on a 15-puzzle. It needs a consistent heuristic.

    References
    ----------
    .. [1] C. Hernández and J. A. Baier. Avoiding and escaping depressions in real-time heuristic
       search. JAIR 43, 2012.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "daLSS-LRTA", lookahead=10).final_cost
    18
    """

    label = "daLSS-LRTA"

    def destination(self, world: World, best: int) -> int:
        return least_raised(world, best)


class DaRTAA(RTAA):
    """daRTAA*: RTAA* that walks to the open state whose h has risen least.

    Its name is ``daRTAA``.

    Notes
    -----
    It reaches a goal in every trial, but need not converge to an optimal path. It is made for
    maps, and may stray for very long on a 15-puzzle. It needs a consistent heuristic.

    References
    ----------
    .. [1] C. Hernández and J. A. Baier. Avoiding and escaping depressions in real-time heuristic
       search. JAIR 43, 2012.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "daRTAA", lookahead=10).final_cost
    18
    """

    label = "daRTAA"

    def destination(self, world: World, best: int) -> int:
        return least_raised(world, best)


def least_raised(world: World, best: int) -> int:
    """Find the open node whose h has risen least; of several, the one that A* would take first."""
    region, least = world.region, INFINITE
    for node in range(region.size()):
        if region.is_open(node):
            rise = world.h(region.state[node]) - world.h0(region.state[node])
            if rise < least or (rise == least and region.precedes(node, best)):
                best, least = node, rise
    return best
