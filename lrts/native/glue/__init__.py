"""All that we teach Numba, so that kernels can be plain Python. Importing a part installs it.

This relies on Numba's internals, which is why its version is pinned.
"""

from typing import Any

import numpy as np
from numba import from_dtype, typeof, types

from lrts.native import primitives
from lrts.native.glue import edges, words
from lrts.native.glue.calls import FieldlessType, adopt, adopt_function
from lrts.native.glue.loading import load
from lrts.native.glue.records import RecordType
from lrts.native.glue.vectors import VectorType
from lrts.native.record import Record

__all__ = ["adopt", "adopt_function", "edges", "load", "type_of", "words"]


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
