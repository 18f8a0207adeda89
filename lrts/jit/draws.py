"""Random numbers that never change: SplitMix64 (Steele, Lea and Flood 2014), keyed by SHA-256."""

import hashlib

from lrts.jit.primitives import shift_right, wrap

GOLDEN = wrap(0x9E3779B97F4A7C15)
_MIX_1 = wrap(0xBF58476D1CE4E5B9)
_MIX_2 = wrap(0x94D049BB133111EB)


def stream_key(*parts: object) -> int:
    """The first eight bytes of the SHA-256 of the parts, joined by `|`, as a big-endian word."""
    digest = hashlib.sha256("|".join(map(str, parts)).encode()).digest()
    return int.from_bytes(digest[:8], "big", signed=True)


def draw(key: int, index: int, choices: int) -> int:
    """One of 0 … choices − 1, from output number `index` (counted from 0) of the stream."""
    word = wrap(key + (index + 1) * GOLDEN)
    word = wrap((word ^ shift_right(word, 30)) * _MIX_1)
    word = wrap((word ^ shift_right(word, 27)) * _MIX_2)
    word ^= shift_right(word, 31)
    return shift_right(word, 32) * choices >> 32


class Stream:
    """Successive draws, for generating problems."""

    def __init__(self, *parts: object) -> None:
        self._key = stream_key(*parts)
        self._drawn = 0

    def below(self, limit: int) -> int:
        self._drawn += 1
        return draw(self._key, self._drawn - 1, limit)
