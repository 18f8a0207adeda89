"""daLSS-LRTA* and daRTAA* (Hernández and Baier 2012). They need not end optimal."""

from lrts.agents.lss_lrta import LSSLRTA
from lrts.agents.rtaa import RTAA
from lrts.toolkit import INFINITE, World


class DaLSSLRTA(LSSLRTA):
    """LSS-LRTA that walks to the open state whose h has risen least."""

    label = "daLSS-LRTA"

    def destination(self, world: World, best: int) -> int:
        return least_raised(world, best)


class DaRTAA(RTAA):
    """RTAA that walks to the open state whose h has risen least."""

    label = "daRTAA"

    def destination(self, world: World, best: int) -> int:
        return least_raised(world, best)


def least_raised(world: World, best: int) -> int:
    """Of several, the one that A* would take first."""
    region, least = world.region, INFINITE
    for node in range(region.size()):
        if region.is_open(node):
            rise = world.h(region.state[node]) - world.h0(region.state[node])
            if rise < least or (rise == least and region.precedes(node, best)):
                best, least = node, rise
    return best
