"""Stores keep a value by state. The three kinds have the same methods, and differ in speed."""

from lrts.jit import compiler
from lrts.jit.primitives import Array, Vector, vector
from lrts.kernel.tables.arrays import ABSENT, ArrayStore, NarrowStore, array_store, narrow_store
from lrts.kernel.tables.hashed import HashStore, hash_store

__all__ = [
    "ABSENT",
    "HashStore",
    "Store",
    "array_store",
    "filled",
    "hash_store",
    "narrow_store",
    "with_room",
]

Store = ArrayStore | NarrowStore | HashStore


def with_room(store: Store, count: int) -> Store:
    while isinstance(store, HashStore) and store.room() < count:
        store = store.grown()
    return store


def filled(store: Store, states: Array, values: Array) -> Store:
    store, pairs = with_room(store, len(states)), (vector(states), vector(values))
    if isinstance(store.slots, dict):
        _put_all(store, *pairs)
    elif len(states):
        compiler.call(_put_all, store, *pairs)
    return store


def _put_all(store: Store, states: Vector, values: Vector) -> None:
    for index in range(len(states)):
        store.put(states[index], values[index])
