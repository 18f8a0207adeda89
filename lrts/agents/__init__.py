"""The built-in algorithms. Each is one short file, written against `lrts.toolkit` alone.

Pass an agent to `lrts.run` by its name, as in ``"gTrap-BT-0.2"``, or as an instance of its class,
as in ``GammaTrap(0.2)``. Names may be in any letter case.

==============  ================  ==========================================
Name            Class             Algorithm
==============  ================  ==========================================
LRTA            LRTA              LRTA*
RTA             RTA               RTA*
iLRTA           ImprovedLRTA      LRTA* with a lookahead without duplicates
eiLRTA-ε        WeightedLRTA      Weighted LRTA*
biLRTA-δ        BoundedLRTA       Bounded LRTA*
biLRTA-once-δ   BoundedLRTAOnce   The same, backing up its first path only
biLRTA-never-δ  BoundedLRTANever  The same, backing up no path
FALCONS         FALCONS           FALCONS
gTrap-BT-γ      GammaTrap         γ-Trap
gTrap-γ         ForwardGammaTrap  γ-Trap without backtracking
LRTS-γ-T        LRTS              LRTS
LSS-LRTA        LSSLRTA           LSS-LRTA*
RTAA            RTAA              RTAA*
wLSS-LRTA-w     WeightedLSSLRTA   Weighted LSS-LRTA*
daLSS-LRTA      DaLSSLRTA         LSS-LRTA* that avoids depressions
daRTAA          DaRTAA            RTAA* that avoids depressions
==============  ================  ==========================================
"""

from lrts.agents.bounded_lrta import BoundedLRTA, BoundedLRTANever, BoundedLRTAOnce
from lrts.agents.depression_avoiding import DaLSSLRTA, DaRTAA
from lrts.agents.falcons import FALCONS
from lrts.agents.gamma_trap import ForwardGammaTrap, GammaTrap
from lrts.agents.ilrta import ImprovedLRTA, WeightedLRTA
from lrts.agents.lrta import LRTA
from lrts.agents.lrts import LRTS
from lrts.agents.lss_lrta import LSSLRTA
from lrts.agents.rta import RTA
from lrts.agents.rtaa import RTAA
from lrts.agents.wlss_lrta import WeightedLSSLRTA

__all__ = [
    "FALCONS",
    "LRTA",
    "LRTS",
    "LSSLRTA",
    "RTA",
    "RTAA",
    "BoundedLRTA",
    "BoundedLRTANever",
    "BoundedLRTAOnce",
    "DaLSSLRTA",
    "DaRTAA",
    "ForwardGammaTrap",
    "GammaTrap",
    "ImprovedLRTA",
    "WeightedLRTA",
    "WeightedLSSLRTA",
]
