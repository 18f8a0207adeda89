"""Before Numba loads a cached function, it imports all that it would need to compile one.

That is a quarter of a short job's time, and finished machine code needs only the runtime.
"""

from typing import Any

from numba.core.runtime import rtsys


def load(dispatcher: Any, signature: tuple[Any, ...]) -> Any:
    """The entry point of the cached function, or None."""
    rtsys.initialize(dispatcher.targetctx)
    found = dispatcher._cache._load_overload(signature, dispatcher.targetctx)
    if found is None:
        return None
    _loaded.append(found)
    return found.entry_point


_loaded: list[Any] = []  # each owns its machine code
