"""Spreads work over several processes."""

import os
import pickle
import signal
import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from lrts.errors import InputError, LrtsError

Item = TypeVar("Item")
_MOST_AT_ONCE = 100  # items in one message, which costs as much as a few short runs
_work: Any  # in a worker: the function, or its pickle until it is first needed


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):  # a cluster or `taskset` may allow fewer than there are
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def can_start_processes() -> bool:
    """A worker of a `multiprocessing.Pool` is a daemon, which may have no children."""
    import multiprocessing

    return not multiprocessing.current_process().daemon


def in_order(work: Callable[[range], Iterator[Item]], count: int, jobs: int) -> Iterator[Item]:
    """Yield `work(range(count))`, made in parts by `jobs` processes, with warnings and errors."""
    import loky

    size, pool = max(1, min(count // (50 * jobs), _MOST_AT_ONCE)), _pool(work, min(jobs, count))
    seen: dict[Any, Any] = {}
    try:
        parts = (range(first, min(first + size, count)) for first in range(0, count, size))
        waiting = deque(pool.submit(_do, part) for part in parts)
        while waiting:
            items, warned, error = waiting.popleft().result()
            for message, category, file, line in warned:
                warnings.warn_explicit(message, category, file, line, registry=seen)
            yield from items
            if error:
                raise error
    except loky.BrokenProcessPool:
        raise LrtsError("a process died, perhaps for lack of memory; try fewer jobs") from None
    finally:
        pool.shutdown(kill_workers=True)


def _pool(work: Callable[[range], Any], jobs: int) -> Any:
    """Fork where that is safe, as it needs nothing pickled. Elsewhere start fresh interpreters."""
    import multiprocessing

    import cloudpickle
    import loky

    payload: Any = work
    if sys.platform == "linux" and multiprocessing.get_start_method(True) in (None, "fork"):
        context: Any = multiprocessing.get_context("fork")
    else:
        context = loky.backend.get_context("loky")  # unlike spawn, it does not rerun the script
        try:
            payload = cloudpickle.dumps(work)
        except Exception as error:
            message = f"the problems and agents must be picklable to use several jobs: {error}"
            raise InputError(message) from error
    arguments = payload, os.getpid()
    return loky.ProcessPoolExecutor(jobs, context=context, initializer=_begin, initargs=arguments)


def _begin(work: Any, parent: int) -> None:
    """Set up a worker, which leaves Ctrl-C to its parent and does not outlive it."""
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()


def _end_with(parent: int) -> None:
    # On Windows the first parent may be the launcher of a virtual environment.
    parent = os.getppid() if sys.platform == "win32" else parent
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(0)


def _do(part: range) -> tuple[list[Any], list[Any], LrtsError | None]:
    global _work
    if isinstance(_work, bytes):
        with warnings.catch_warnings(action="ignore"):  # the parent has given them
            _work = pickle.loads(_work)
    items, error = [], None
    with warnings.catch_warnings(record=True) as caught:
        try:
            for item in _work(part):
                items.append(item)
        except LrtsError as fault:
            error = fault
    return items, [(w.message, w.category, w.filename, w.lineno) for w in caught], error
