"""The three kinds of table give the same answers, also where a narrow one must widen."""

import itertools

import pytest

from lrts.engine import tables
from lrts.jit.primitives import INFINITE
from lrts.kernel.tables.arrays import ABSENT, WIDE

VALUES = [0, 1, WIDE - 2, WIDE - 1, WIDE, INFINITE]
KINDS = {
    "array": lambda: tables.array_table(8),
    "narrow": lambda: tables.narrow_table(8, mask=7),
    "hashed": tables.hash_table,
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_value_is_read_back_and_only_ever_lifted(kind):
    for old, new, floor in itertools.product([ABSENT, *VALUES], VALUES, [-1, *VALUES]):
        table = KINDS[kind]()
        if old != ABSENT:
            table.put(3, old)
        assert (table.get(3), table.at_least(3, floor)) == (old, max(old, floor))
        rise = max(new - max(old, floor), 0)
        assert table.lift(3, new, floor) == rise
        assert table.get(3) == (new if rise else old)
