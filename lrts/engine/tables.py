"""Stores keep a value by state. The three kinds have the same methods, and differ in speed."""

from collections.abc import Callable

import numpy as np

from lrts.jit import compiler
from lrts.jit.primitives import (
    Array,
    Vector,
    buffer,
    fixed,
    sparse_zeros,
    vector,
    zeros,
)
from lrts.kernel.core import Store, put_all
from lrts.kernel.tables.arrays import ABSENT, WIDE, ArrayStore, Fill, NarrowStore
from lrts.kernel.tables.hashed import RECENT_BITS, HashStore, Progress, Writes, catch_up, copy_all


def with_room(store: Store, count: int) -> Store:
    while isinstance(store, HashStore) and store.room() < count:
        store = _grown(store)
    return store


def _grown(store: HashStore) -> HashStore:
    """Exchange a store for a larger one with the same values."""
    bits = 64 - store.shift
    larger = hash_store(bits + (2 if bits < 23 else 1))
    if store.fill.count:
        compiler.call(copy_all, store, larger)
    _shelve(store)
    return larger


def emptied(store: Store) -> Store:
    """Exchange a store for an empty one of the same kind. Only what was written is cleared."""
    if isinstance(store, HashStore):
        _shelve(store)
        return hash_store()
    if isinstance(store.slots, dict):
        return array_store(None)
    if store.fill.count:
        written = np.asarray(store.states)[: store.fill.count]
        if isinstance(store, NarrowStore):
            written = written & store.mask
        np.asarray(store.slots)[written] = 0
        store.fill.count = 0
    return store


def contents(store: Store) -> tuple[Array, Array]:
    """Copy the states that have a value, and the values. Of a repeated state, the later counts."""
    if isinstance(store, HashStore):
        parts = (np.asarray(part).reshape(-1, 2) for part in (store.slots, store.recent))
        pairs = np.concatenate([part[part[:, 0] != 0] for part in parts])
        return pairs[:, 0], pairs[:, 1] ^ ABSENT
    if isinstance(store.slots, dict):
        written = [store.states[n] for n in range(store.fill.count)]
        return np.array(written, np.int64), np.array([*map(store.get, written)], np.int64)
    states = np.asarray(store.states)[: store.fill.count]
    if isinstance(store, NarrowStore):
        states = states.astype(np.int64)
        kept, wide = (np.asarray(part)[states & store.mask] for part in (store.slots, store.wide))
        return states, np.where(kept == WIDE, wide, kept - 1)
    states = np.sort(states)
    return states, np.asarray(store.slots)[states] ^ ABSENT


def filled(store: Store, states: Array, values: Array) -> Store:
    store, pairs = with_room(store, len(states)), (vector(states), vector(values))
    if isinstance(store.slots, dict):
        put_all(store, *pairs)
    elif len(states):
        compiler.call(put_all, store, *pairs)
    return store


def array_store(states: int | None) -> ArrayStore:
    """With no number of states it serves the interpreter alone."""
    if states is None:
        return ArrayStore(buffer(None), buffer(None), Fill())
    return ArrayStore(sparse_zeros(states), sparse_zeros(states + 1, np.int32), Fill())


def narrow_store(states: int, mask: int) -> NarrowStore:
    slots, journal = sparse_zeros(states, np.uint16), sparse_zeros(states + 1, np.int32)
    return NarrowStore(slots, sparse_zeros(states), journal, mask, Fill())


_FIRST_BITS, _LARGEST_KEPT = 13, 24


# Fresh pages cost more than a short run's search, so an emptied store of each size is kept.
_spare: dict[int, HashStore] = {}


def hash_store(bits: int | None = None) -> HashStore:
    """With 2**bits slots."""
    bits = bits or _FIRST_BITS
    return _spare.pop(bits, None) or new_hash_store(bits, zeros)


def new_hash_store(bits: int, memory: Callable[[int], Vector]) -> HashStore:
    words = max(bits - 4, 1)  # eight bits for each value, when it is full
    return HashStore(
        slots=memory(2 << bits),
        recent=fixed(np.zeros(2 << RECENT_BITS)),
        bloom=memory(1 << words),
        shift=64 - bits,
        bloom_shift=64 - words,
        fill=Writes(),
        journal=zeros(1),
    )


def _shelve(store: HashStore) -> None:
    if (bits := 64 - store.shift) <= _LARGEST_KEPT:
        for part in (store.slots, store.recent, store.bloom) if store.fill.count else ():
            np.asarray(part).fill(0)
        store.fill.count, _spare[bits] = 0, store


_JOURNAL = 1 << 14


class Growth:
    """The agent goes on using the old store, while a larger copy catches up with it."""

    def __init__(self, store: HashStore) -> None:
        self._catch_up = compiler.ready(catch_up, store, store, Progress())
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
