"""Stored values by state: a plain array where states are numbered, else a hash table."""

from typing import NamedTuple

from lrts.native.draws import GOLDEN
from lrts.native.pool import borrowed_zeros
from lrts.native.primitives import Vector, prefetch, select, shift_right, wrap

_FIRST_BITS = 13
ABSENT = -(2**63)
"""What is read for a state with no value. Values are kept XOR this, so zeros are empty."""


class ArrayTable(NamedTuple):
    slots: Vector

    def probe(self, state: int) -> int:
        """Where the value of `state` is, or would go."""
        return state

    def read(self, at: int) -> int:
        return self.slots[at] ^ ABSENT

    def write(self, at: int, state: int, value: int, really: bool) -> bool:
        """Store a value if `really`, and tell whether the state is new to the table."""
        old = self.slots[at]
        self.slots[at] = select(really, value ^ ABSENT, old)
        return really & (old == 0)

    def holds(self, count: int) -> bool:
        return True

    def expect(self, state: int) -> None:
        pass

    def is_slow(self) -> bool:
        return False


class HashTable(NamedTuple):
    """Linear probing, with each key beside its value. No state is 0, which marks a free slot."""

    slots: Vector
    shift: int

    def home(self, state: int) -> int:
        return 2 * shift_right(wrap(state * GOLDEN), self.shift)

    def probe(self, state: int) -> int:
        at = home = self.home(state)
        # One test for "another state is here" is predictable; hit or miss would not be.
        while select(self.slots[at] == state, 0, self.slots[at]) != 0:
            at = at + 2 & len(self.slots) - 1
            if at == home:
                raise IndexError("too many values stored in one decision")
        return at

    def read(self, at: int) -> int:
        return self.slots[at + 1] ^ ABSENT

    def write(self, at: int, state: int, value: int, really: bool) -> bool:
        old = self.slots[at]
        self.slots[at] = select(really, state, old)
        self.slots[at + 1] = select(really, value ^ ABSENT, self.slots[at + 1])
        return really & (old == 0)

    def holds(self, count: int) -> bool:
        """Whether `count` values leave half of the slots free."""
        return 4 * count <= len(self.slots)

    def expect(self, state: int) -> None:
        prefetch(self.slots, self.home(state))

    def is_slow(self) -> bool:
        """Whether the table has outgrown the processor's nearer caches."""
        return len(self.slots) > 1 << 19


Table = ArrayTable | HashTable


def get(table: Table, state: int) -> int:
    return table.read(table.probe(state))


def put(table: Table, state: int, value: int) -> bool:
    return table.write(table.probe(state), state, value, True)


def new_table(states: int | None) -> Table:
    """An empty table for states numbered below `states`, or for any if that is None."""
    return new_hash_table(_FIRST_BITS) if states is None else ArrayTable(borrowed_zeros(states))


def new_hash_table(bits: int) -> HashTable:
    return HashTable(borrowed_zeros(2 << bits), 64 - bits)


def copy_values(source: HashTable, target: HashTable) -> None:
    for at in range(0, len(source.slots), 2):
        if source.slots[at]:
            put(target, source.slots[at], source.read(at))
