"""wLSS-LRTA* (Rivera, Baier and Hernández 2015)."""

from lrts.agents.lss_lrta import LSSLRTA
from lrts.toolkit import Ratio


class WeightedLSSLRTA(LSSLRTA):
    """wLSS-LRTA*: LSS-LRTA* that counts each move w times when it learns.

    Its name is ``wLSS-LRTA-w``.

    Parameters
    ----------
    w : float
        The weight, from 1 up. A larger weight raises h faster.

    Notes
    -----
    It converges to a path that costs at most w times the optimum.
    It needs a consistent heuristic.

    References
    ----------
    .. [1] N. Rivera, J. A. Baier and C. Hernández. Incorporating weights into real-time heuristic
       search. Artificial Intelligence 225, 2015.

    Examples
    --------
    >>> lrts.run(lrts.Puzzle("0 1 4 7 6 8 3 5 2"), "wLSS-LRTA-2", lookahead=10).final_cost
    18
    """

    label = "wLSS-LRTA"
    learns_admissibly = False
    w: Ratio

    def check(self) -> None:
        if float(self.w) < 1:
            raise ValueError("w must be at least 1")

    def charge(self, cost: int) -> int:
        return self.w.times(cost)
