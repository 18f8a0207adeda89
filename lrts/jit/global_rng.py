"""Seeds `random` and NumPy's global generator, for agents that do not use `world.draw`."""

import random
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from lrts.jit import compiler


def _seed(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)


@contextmanager
def seeded(key: int) -> Iterator[None]:
    """Seed the global generators, and give Python's their states back afterwards."""
    before = random.getstate(), np.random.get_state()
    _seed(key % 2**32)
    compiler.compile_now(_seed, key)(key % 2**32)  # compiled code has generators of its own
    try:
        yield
    finally:
        random.setstate(before[0])
        np.random.set_state(before[1])
