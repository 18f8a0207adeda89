"""wLSS-LRTA* (Rivera, Baier and Hernández 2015)."""

from lrts.agents.lss_lrta import LSSLRTA
from lrts.toolkit import Ratio


class WeightedLSSLRTA(LSSLRTA):
    """LSS-LRTA that counts each edge w times when it learns; it ends within w of optimal."""

    label = "wLSS-LRTA"
    w: Ratio

    def check(self) -> None:
        if float(self.w) < 1:
            raise ValueError("w must be at least 1")

    def charge(self, cost: int) -> int:
        return self.w.times(cost)
