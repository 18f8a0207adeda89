"""The few operations that compiled code does differently. `numba_ext` holds their machine versions.

Everything else in a kernel is ordinary Python, and runs unchanged in the interpreter.
"""

import ctypes
import itertools
import mmap
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any, Protocol, TypeVar, cast

import numpy as np
import numpy.typing as npt

Function = TypeVar("Function", bound=Callable[..., Any])
AnyRecord = TypeVar("AnyRecord", bound="Record")
Array = npt.NDArray[Any]

INFINITE = 1 << 61
"""Greater than any cost. Two of these still add up within 64 bits."""


class Vector(Protocol):
    """Integers by index: a memoryview, which compiles to a bounds-checked pointer."""

    def __getitem__(self, index: int, /) -> int: ...
    def __setitem__(self, index: int, value: int, /) -> None: ...
    def __len__(self) -> int: ...


def vector(values: npt.ArrayLike, dtype: npt.DTypeLike = np.int64) -> Vector:
    return np.ascontiguousarray(values, dtype).reshape(-1).data


def zeros(size: int, dtype: npt.DTypeLike = np.int64) -> Vector:
    return np.zeros(size, dtype).data


def sparse_zeros(size: int, dtype: npt.DTypeLike = np.int64) -> Vector:
    """Allocate zeros that take neither time nor memory until a page of them is written."""
    pages = mmap.mmap(-1, size * np.dtype(dtype).itemsize, access=mmap.ACCESS_COPY)
    return np.frombuffer(pages, dtype).data


def buffer(size: int | None, dtype: npt.DTypeLike = np.int64) -> Vector:
    """Allocate zeros. With no size they are endless, which only the interpreter can offer."""
    return cast(Vector, defaultdict(int)) if size is None else zeros(size, dtype)


class FixedLength(np.ndarray):
    """Marks an array whose length is compiled into the kernel."""


def fixed(values: npt.ArrayLike, dtype: npt.DTypeLike = np.int64) -> Vector:
    """Make a vector that always has this length, so that most bounds checks fold away."""
    return np.ascontiguousarray(values, dtype).reshape(-1).view(FixedLength).data


def fixed_length(view: memoryview) -> int:
    return len(view) if isinstance(view.obj, FixedLength) else 0


def wrap(value: int) -> int:
    """Reduce a value to a signed 64-bit word."""
    return (value + 2**63) % 2**64 - 2**63


def shift_right(word: int, bits: int) -> int:
    """Shift a 64-bit word, filling with zeros."""
    return (word % 2**64) >> bits


def trailing_zeros(word: int) -> int:
    return (word & -word).bit_length() - 1 if word else 64


def select(condition: bool, if_true: int, if_false: int) -> int:
    """Choose a value without a branch, for conditions that look like coin flips."""
    return if_true if condition else if_false


class NotAState(Exception):
    """What `decide` returned."""


def as_state(value: int) -> int:
    if not hasattr(value, "__index__"):
        raise NotAState(f"`decide` {what_is_returned(value is None, type(value).__name__)}")
    return int(value)


def what_is_returned(is_none: bool, kind: str) -> str:
    if is_none:
        return "must return a state on every path, and returns None"
    return f"returns a {kind.removesuffix('64')}, and a state is an integer"


def prefetch(values: Vector, index: int) -> None:
    """Start fetching an element from memory."""


def follow(graph: Any, state: int, first: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield `graph.edge(state, e)` for each e from `first` up to `end`."""
    return map(graph.edge, itertools.repeat(state), range(first, end))


OUT_OF_LINE: set[Callable[..., Any]] = set()


def out_of_line(function: Function) -> Function:
    """Mark a long function, to be compiled once and called. All others are inlined."""
    OUT_OF_LINE.add(function)
    return function


class Record(ctypes.Structure):
    """Named integers that start at 0, in memory that Python and machine code share."""

    @property
    def words(self) -> memoryview:
        return memoryview(self).cast("B").cast("q")

    def clear(self) -> None:
        ctypes.memset(ctypes.addressof(self), 0, ctypes.sizeof(self))


def record(fields: type[AnyRecord]) -> type[AnyRecord]:
    """Give a subclass of Record the fields that it annotates."""
    fields._fields_ = [(name, ctypes.c_int64) for name in fields.__annotations__]
    return fields
