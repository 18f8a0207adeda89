"""Values by state, where states are numbered."""

from typing import NamedTuple

from lrts.jit.primitives import Record, Vector, record, select

ABSENT = -(2**63)
"""What is read for a state with no value."""
_ENDLESS = 1 << 40
WIDE = 2**16 - 1


@record
class Fill(Record):
    count: int


class ArrayTable(NamedTuple):
    slots: Vector  # values XOR ABSENT, so that zeros are empty
    states: Vector  # those with a value, so that no sweep depends on the number of states
    fill: Fill

    def get(self, state: int) -> int:
        return self.slots[state] ^ ABSENT

    def at_least(self, state: int, floor: int) -> int:
        """Return the value, or `floor` if that is greater or there is none. `floor` is ≥ −1."""
        return max(self.get(state), floor)

    def put(self, state: int, value: int) -> None:
        self.states[self.fill.count] = state
        self.fill.count += self.slots[state] == 0
        self.slots[state] = value ^ ABSENT

    def lift(self, state: int, value: int, floor: int) -> int:
        """Store a value that is above both the old one and `floor`, and return the rise."""
        old = self.get(state)
        rise = max(value - max(old, floor), 0)
        self.slots[state] = select(rise > 0, value, old) ^ ABSENT
        self.states[self.fill.count] = state
        self.fill.count += (rise > 0) & (old == ABSENT)
        return rise

    def room(self) -> int:
        return _ENDLESS

    def is_slow(self) -> bool:
        return False

    def prefetch_value(self, state: int) -> None:
        pass


class NarrowTable(NamedTuple):
    """Two bytes a value wherever that is enough, so that all of a small puzzle stays in cache."""

    slots: Vector  # 0 if empty, else 1 + the value, or WIDE
    wide: Vector  # the values that do not fit
    states: Vector
    mask: int  # from a state to its slot
    fill: Fill

    def get(self, state: int) -> int:
        kept = self.slots[state & self.mask]
        if kept == WIDE:
            return self.wide[state & self.mask]
        return select(kept == 0, ABSENT, kept - 1)

    def at_least(self, state: int, floor: int) -> int:
        value = self.slots[state & self.mask] - 1  # −1 if empty, so that needs no test
        if value == WIDE - 1:
            value = self.wide[state & self.mask]
        return max(value, floor)

    def put(self, state: int, value: int) -> None:
        self.write(state, value, True)

    def lift(self, state: int, value: int, floor: int) -> int:
        rise = max(value - self.at_least(state, floor), 0)
        self.write(state, value, rise > 0)
        return rise

    def write(self, state: int, value: int, really: bool) -> None:
        at, kept = state & self.mask, value + 1
        if not 0 < kept < WIDE:
            self.wide[at], kept = select(really, value, self.wide[at]), WIDE
        self.states[self.fill.count] = state
        self.fill.count += really & (self.slots[at] == 0)
        self.slots[at] = select(really, kept, self.slots[at])

    def clear(self) -> None:
        for index in range(self.fill.count):
            self.slots[self.states[index] & self.mask] = 0
        self.fill.count = 0

    def room(self) -> int:
        return _ENDLESS

    def is_slow(self) -> bool:
        return False

    def prefetch_value(self, state: int) -> None:
        pass
