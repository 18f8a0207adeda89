"""Large vectors, lent out again and again: fresh pages cost more than a short run's search."""

import weakref
from collections import deque
from contextlib import suppress

import numpy as np

from lrts.native.primitives import Vector

_LARGEST = 1 << 24
_spare: dict[int, deque[np.ndarray]] = {}
_SIZES_KEPT = 8


def borrowed_zeros(size: int) -> Vector:
    """Zeros whose memory returns to the pool when the last reference to them goes."""
    if size > _LARGEST:
        return np.zeros(size, np.int64).data
    shelf = _spare[size] = _spare.pop(size, deque(maxlen=2))
    with suppress(KeyError):  # another thread may be tidying too
        while len(_spare) > _SIZES_KEPT:
            del _spare[next(iter(_spare))]
    try:
        memory = shelf.pop()
        memory.fill(0)
    except IndexError:
        memory = np.zeros(size + 8, np.int64)
    loan = memory[-memory.ctypes.data % 64 // 8 :][:size]
    weakref.finalize(loan, shelf.append, memory)
    return loan.data
