"""All that we teach Numba, so that kernels can be plain Python. Importing a part installs it.

This relies on Numba's internals, which is why its version is pinned.
"""

from typing import Any

import numpy as np
from numba import from_dtype, typeof, types
from numba.core.runtime import rtsys

from lrts.jit import primitives
from lrts.jit.numba_ext import intrinsics, iterators
from lrts.jit.numba_ext.calls import FieldlessType, register_function, register_module
from lrts.jit.numba_ext.records import RecordType
from lrts.jit.numba_ext.vectors import VectorType
from lrts.jit.primitives import Record

__all__ = ["intrinsics", "iterators", "load", "register_function", "register_module", "type_of"]

_loaded: list[Any] = []  # each owns its machine code


def type_of(value: Any) -> Any:
    if isinstance(value, memoryview):
        return VectorType(from_dtype(np.dtype(value.format)), primitives.fixed_length(value))
    if isinstance(value, Record):
        return RecordType(type(value))
    if isinstance(value, tuple) and not value:
        return FieldlessType((), type(value))
    if isinstance(value, tuple):
        return types.BaseTuple.from_types([type_of(item) for item in value], type(value))
    return typeof(value)


def load(dispatcher: Any, signature: tuple[Any, ...]) -> Any:
    """Load a cached function without the imports that compiling needs, which take long."""
    rtsys.initialize(dispatcher.targetctx)
    found = dispatcher._cache._load_overload(signature, dispatcher.targetctx)
    if found is None:
        return None
    _loaded.append(found)
    return found.entry_point
