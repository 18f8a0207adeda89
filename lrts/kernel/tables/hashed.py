"""Values by state, where states are too many to number."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lrts.jit import compiler
from lrts.jit.draws import GOLDEN
from lrts.jit.primitives import (
    Array,
    Record,
    Vector,
    fixed,
    prefetch,
    select,
    shift_right,
    wrap,
    zeros,
)
from lrts.kernel.tables.arrays import ABSENT

_FIRST_BITS, _RECENT_BITS, _LARGEST_KEPT = 13, 10, 24


class Writes(Record):
    count: int  # of states with a value
    ever: int


class HashStore(NamedTuple):
    """Linear probing, with two small helpers in front that spare most waits for main memory.

    Most states that are looked up were never stored, which a Bloom filter tells. A new value first
    stays among the recent ones, while its slot is fetched. No state is 0, which marks a free slot.
    """

    slots: Vector  # pairs of a state and its value XOR ABSENT
    recent: Vector  # the same, each state having one place
    bloom: Vector
    shift: int  # from a hash to a slot
    bloom_shift: int
    fill: Writes
    journal: Vector  # the states last written, as a ring; of length 1 unless a copy follows them

    def get(self, state: int) -> int:
        mixed = wrap(state * GOLDEN)
        at, unseen = _recent_place(mixed), _bloom_bits(mixed) & ~self.bloom[self.word(mixed)]
        is_recent = self.recent[at] == state
        if select(is_recent, 1, unseen):  # one predictable test, where two would be coin flips
            return select(is_recent, self.recent[at + 1], 0) ^ ABSENT
        return self.slots[self.slot(state) + 1] ^ ABSENT

    def put(self, state: int, value: int) -> None:
        self.fill.count += self.get(state) == ABSENT
        self.keep(state, value)

    def lift(self, state: int, value: int, floor: int) -> int:
        old = self.get(state)
        rise = max(value - max(old, floor), 0)
        if rise:
            self.fill.count += old == ABSENT
            self.keep(state, value)
        return rise

    def keep(self, state: int, value: int) -> None:
        mixed = wrap(state * GOLDEN)
        at = _recent_place(mixed)
        if self.recent[at]:
            self.settle(self.recent[at], self.recent[at + 1])
        self.recent[at], self.recent[at + 1] = state, value ^ ABSENT
        self.journal[self.fill.ever & len(self.journal) - 1] = state
        self.fill.ever += 1
        self.bloom[self.word(mixed)] |= _bloom_bits(mixed)
        prefetch(self.slots, 2 * shift_right(mixed, self.shift))

    def settle(self, state: int, kept: int) -> None:
        at = self.slot(state)
        self.slots[at], self.slots[at + 1] = state, kept

    def slot(self, state: int) -> int:
        at = home = 2 * shift_right(wrap(state * GOLDEN), self.shift)
        while select(self.slots[at] == state, 0, self.slots[at]) != 0:
            at = at + 2 & len(self.slots) - 1
            if at == home:
                raise IndexError("too many values stored in one decision")
        return at

    def word(self, mixed: int) -> int:
        return shift_right(mixed, self.bloom_shift)

    def room(self) -> int:
        """How many more values would leave half of the slots free."""
        return (len(self.slots) >> 2) - self.fill.count

    def expect(self, state: int) -> None:
        mixed = wrap(state * GOLDEN)
        prefetch(self.bloom, self.word(mixed))
        prefetch(self.slots, 2 * shift_right(mixed, self.shift))

    def is_slow(self) -> bool:
        """Whether even the filter has outgrown the processor's nearer caches."""
        return len(self.bloom) > 1 << 16

    def emptied(self) -> "HashStore":
        """An empty store of the first size, in exchange for this one."""
        _shelve(self)
        return hash_store()

    def contents(self) -> tuple[Array, Array]:
        """A state may come twice, and then its later value counts."""
        parts = (np.asarray(part).reshape(-1, 2) for part in (self.slots, self.recent))
        pairs = np.concatenate([part[part[:, 0] != 0] for part in parts])
        return pairs[:, 0], pairs[:, 1] ^ ABSENT

    def grown(self) -> "HashStore":
        """A larger store with the same values, in exchange for this one."""
        bits = 64 - self.shift
        larger = hash_store(bits + (2 if bits < 23 else 1))
        if self.fill.count:
            compiler.call(_copy, self, larger)
        _shelve(self)
        return larger


def _recent_place(mixed: int) -> int:
    return 2 * shift_right(mixed, 64 - _RECENT_BITS)


def _bloom_bits(mixed: int) -> int:
    return wrap(1 << (mixed >> 34 & 63) | 1 << (mixed >> 28 & 63))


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
        recent=fixed(np.zeros(2 << _RECENT_BITS)),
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


def _copy(source: HashStore, target: HashStore) -> None:
    for at in range(0, len(source.slots), 2):
        if source.slots[at]:
            mixed = wrap(source.slots[at] * GOLDEN)
            target.bloom[target.word(mixed)] |= _bloom_bits(mixed)
            target.settle(source.slots[at], source.slots[at + 1])
    for at in range(0, len(source.recent), 2):
        if source.recent[at]:
            target.keep(source.recent[at], source.recent[at + 1] ^ ABSENT)
    target.fill.count = source.fill.count
