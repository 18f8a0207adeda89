"""Streams of random numbers that depend only on a seed and on what they are for."""

import hashlib

from lrts.kernel.ties import draw


def stream_key(*parts: object) -> int:
    """Hash the parts, joined by `|`, to the first eight bytes of SHA-256 as a big-endian word."""
    digest = hashlib.sha256("|".join(map(str, parts)).encode()).digest()
    return int.from_bytes(digest[:8], "big", signed=True)


class Stream:
    """Successive draws, for generating problems."""

    def __init__(self, *parts: object) -> None:
        self._key = stream_key(*parts)
        self._drawn = 0

    def below(self, limit: int) -> int:
        self._drawn += 1
        return draw(self._key, self._drawn - 1, limit)
