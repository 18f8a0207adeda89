"""Compiles a function once that is worth the wait, and keeps the machine code between runs."""

import functools
import gc
import hashlib
import logging
import os
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from types import FunctionType
from typing import Any, cast

from lrts import files
from lrts.jit import cache
from lrts.jit.primitives import Function, fixed_length
from lrts.jit.reasons import reason

log = logging.getLogger("lrts")

Callee = str | FunctionType
"""A function, or the name of a module of them."""

KERNEL_SOURCES = ("jit", "kernel")
# Read at import, so that a file edited later cannot lend its name to the code that is running.
_SOURCES_CHECKSUM = files.checksum(*files.sources(KERNEL_SOURCES))
_compiled: dict[Hashable, Callable[..., Any]] = {}
_refused: dict[Hashable, str] = {}  # with the reason, as a failure takes long too
_interpreted: defaultdict[Hashable, float] = defaultdict(float)  # seconds, for each helper

# Seconds in the interpreter before the wait to compile, and before the wait to load Numba.
PATIENCE, _PATIENCE_IF_CACHED = 1.0, 0.2
COMPILE_TIME = 5.0  # seconds, roughly
_SECONDS_A_STEP = 1e-6


class NotCompilable(Exception):
    """Numba refused the code; the message is its reason, in one line."""


def compiled(
    function: Function,
    args: Sequence[Any],
    callees: Sequence[Callee] = (),
    keep: bool = True,
    on_wait: Callable[[], None] = lambda: log.info("Compiling a kernel (once)"),
) -> Function:
    """Compile `function` for arguments that are laid out like `args`.

    It may call anything in lrts, and `callees`. Numba does not notice an edit to a callee, so
    the cache entry is named after the kernel sources and the classes of the arguments; a class
    from elsewhere must carry its own checksum in its name, or pass `keep=False`. `on_wait` is
    called first if the machine code is neither loaded nor in the cache.
    """
    key = (function, layout_of(tuple(args)))
    if key in _refused:
        raise NotCompilable(_refused[key])
    if key not in _compiled:
        try:
            _compiled[key] = _compile(function, args, callees, keep, on_wait)
        except NotCompilable as error:
            _refused[key] = str(error)
            raise
    return cast(Function, _compiled[key])


def is_switched_off() -> bool:
    """Tell whether agents are to stay in the interpreter, for a debugger."""
    return _is_set("LRTS_INTERPRET") or _NO_JIT


def _is_set(variable: str) -> bool:
    return os.environ.get(variable, "0") not in ("", "0")


_NO_JIT = _is_set("NUMBA_DISABLE_JIT")  # Numba too reads it once


def is_worthwhile(
    function: Any, args: Sequence[Any], seconds: float, patience: float = PATIENCE
) -> bool:
    """Tell whether to change to machine code, after this much work in the interpreter.

    The work to come is unknown, so the interpreter goes on until it has cost a good part of the
    wait.
    """
    layout = layout_of(tuple(args))
    if _is_set("LRTS_COMPILE") or (function, layout) in _compiled or seconds >= patience:
        return True
    patience = _PATIENCE_IF_CACHED / 10 if "numba" in sys.modules else _PATIENCE_IF_CACHED
    return seconds >= patience and cache.holds(_entry_name(function, repr(layout)))


def compile_now(function: Function, *args: Any) -> Function:
    """Return the function to call with arguments like these, compiled unless Numba is off."""
    return function if _NO_JIT else compiled(function, args)


def call_or_compile(function: Callable[..., Any], *args: Any, steps: int) -> Any:
    """Call a helper that takes at most about `steps` steps, compiled if that is worthwhile."""
    key = function, layout_of(args)
    expected = _interpreted[key] + steps * _SECONDS_A_STEP
    patience = PATIENCE / 4 if _compiled else PATIENCE  # once Numba is warm, a helper is quick
    if key in _compiled or (not _NO_JIT and is_worthwhile(function, args, expected, patience)):
        return compiled(function, args)(*args)
    began = time.perf_counter()
    result = function(*args)
    _interpreted[key] += time.perf_counter() - began
    return result


def call_without_waiting(function: Callable[..., Any], *args: Any) -> Any:
    """Call a helper without any wait: as machine code if that is loaded, and otherwise as it is."""
    return _compiled.get((function, layout_of(args)), function)(*args)


@functools.cache
def _entry_name(function: FunctionType, layout: str) -> str:
    import importlib.metadata

    versions = f"{importlib.metadata.version('numba')} {sys.version}"
    identity = f"{_SOURCES_CHECKSUM} {layout} {versions} {files.PACKAGE}"
    return f"{function.__name__}-{hashlib.sha256(identity.encode()).hexdigest()[:20]}"


def layout_of(value: Any) -> object:
    """Return all about a value that its machine code depends on."""
    if isinstance(value, memoryview):
        return value.format, fixed_length(value)
    return (type(value), *map(layout_of, value)) if isinstance(value, tuple) else type(value)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Pause the garbage collector, which takes an eighth of Numba's time and finds little."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting()
def _compile(
    function: Any,
    args: Sequence[Any],
    callees: Sequence[Callee],
    keep: bool,
    on_wait: Callable[[], None],
) -> Callable[..., Any]:
    import numba

    from lrts.jit import numba_ext

    ours = tuple(f"lrts.{part}." for part in KERNEL_SOURCES)
    for name, module in list(sys.modules.items()):
        if name.startswith(ours) or name in callees:
            numba_ext.register_module(module)
    users_functions = [callee for callee in callees if isinstance(callee, FunctionType)]
    for callee in users_functions:
        numba_ext.register_function(callee)

    def build(dispatcher: Any) -> Callable[..., Any]:
        try:
            # The entry point skips Numba's dispatch, which is slow on nested tuples.
            return cast(Callable[..., Any], dispatcher.compile(tuple(map(numba_ext.type_of, args))))
        except (OSError, MemoryError):
            raise
        except Exception as error:  # on odd code, Numba fails in more ways than it declares
            users_files = (callee.__code__.co_filename for callee in users_functions)
            raise NotCompilable(reason(error, users_files)) from error

    if not keep:
        on_wait()
        return build(numba.njit(function))
    with cache.entry(_entry_name(function, repr(layout_of(tuple(args))))) as folder:
        if not any(folder.iterdir()):
            on_wait()
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            dispatcher = numba.njit(function, cache=True)
        finally:
            numba.config.CACHE_DIR = usual
        # A user's function may need parts of Numba that only the long way loads.
        signature = tuple(map(numba_ext.type_of, args))
        loaded = not users_functions and numba_ext.load(dispatcher, signature)
        return loaded or build(dispatcher)
