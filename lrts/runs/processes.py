"""Work on several cores."""

import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from lrts.errors import LrtsError

Item = TypeVar("Item")
_MOST_AT_ONCE = 100  # items in one message, which costs as much as a few short runs
_work: Callable[[int], Any]


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):  # a cluster or `taskset` may allow fewer than there are
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(work: Callable[[int], Item], count: int, jobs: int) -> Iterator[Item]:
    """Yield `map(work, range(count))` from `jobs` processes, with warnings and errors."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    size = max(1, min(count // (50 * jobs), _MOST_AT_ONCE))
    # A forked process needs nothing pickled, so classes from a notebook work too.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    watched, stop = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(min(jobs, count), context, _begin, (work, watched, stop))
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
    except BrokenExecutor:
        raise LrtsError("a process died, perhaps for lack of memory; try fewer jobs") from None
    finally:
        stop.close()
        pool.shutdown()


def _begin(work: Callable[[int], Any], watched: Any, stop: Any) -> None:
    """Set up a worker, which ends at once when its parent closes the pipe or dies."""
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    stop.close()
    threading.Thread(target=lambda: watched.poll(None) and os._exit(0), daemon=True).start()


def _do(part: range) -> tuple[list[Any], list[Any], LrtsError | None]:
    items, error = [], None
    with warnings.catch_warnings(record=True) as caught:
        try:
            for index in part:
                items.append(_work(index))
        except LrtsError as fault:
            error = fault
    return items, [(w.message, w.category, w.filename, w.lineno) for w in caught], error
