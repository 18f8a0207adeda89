"""Grows a hash store a little at each decision, for an agent that must never stall."""

from lrts.jit import compiler
from lrts.jit.primitives import Record, sparse_zeros, zeros
from lrts.kernel.tables.hashed import HashStore, new_hash_store

_JOURNAL = 1 << 14
_WORDS_AT_ONCE = 1 << 11
_RECENT_AT_ONCE = 1 << 6  # fewer, as each of them may touch a fresh page


class Progress(Record):
    copied: int  # words of the recent values, and then of the slots
    writes: int  # that have been repeated


class Growth:
    """The agent goes on using the old store, while a larger copy catches up with it."""

    def __init__(self, store: HashStore) -> None:
        self._catch_up = compiler.ready(_catch_up, store, store, Progress())
        self._copy: tuple[HashStore, HashStore, Progress] | None = None
        self._outgrown: list[HashStore] = []  # to free their pages would be a stall too

    def advance(self, store: HashStore) -> HashStore:
        """Returns the store to use from now on."""
        if len(store.journal) < _JOURNAL:
            return store._replace(journal=zeros(_JOURNAL))
        if self._copy is None or self._copy[0] is not store:
            if 2 * store.room() > store.fill.count:
                return store
            self._copy = store, new_hash_store(66 - store.shift, sparse_zeros), Progress()
            self._copy[2].writes = store.fill.ever
        _, larger, progress = self._copy
        if store.fill.ever - progress.writes > _JOURNAL:  # one decision wrote too much to follow
            self._copy = None
        elif self._catch_up(store, larger, progress):
            self._outgrown.append(store)
            return larger
        return store


def _catch_up(source: HashStore, target: HashStore, progress: Progress) -> bool:
    """Tells whether the copy is complete."""
    for write in range(progress.writes, source.fill.ever):
        _repeat(source, target, source.journal[write & len(source.journal) - 1])
    recent, start = len(source.recent), progress.copied
    words = recent + len(source.slots)
    end = min(start + (_RECENT_AT_ONCE if start < recent else _WORDS_AT_ONCE), words)
    for at in range(start, end, 2):
        _repeat(source, target, source.recent[at] if at < recent else source.slots[at - recent])
    progress.copied, progress.writes = end, source.fill.ever
    return end == words


def _repeat(source: HashStore, target: HashStore, state: int) -> None:
    if state:
        target.put(state, source.get(state))
