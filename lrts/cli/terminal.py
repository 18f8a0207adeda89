"""What goes to standard error: faults and progress."""

import _thread
import io
import logging
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import typer

from lrts.errors import LrtsError
from lrts.formats.rows import printable
from lrts.runs.progress import bar, tracked

Item = TypeVar("Item")


def print_error(message: str) -> None:
    print(f"lrts: {printable(message)}", file=sys.stderr)


class _Activity(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        print_error(record.getMessage())  # looks up sys.stderr anew, as a progress bar replaces it


def _show_activity() -> None:
    if sys.stderr.isatty():
        logging.getLogger("lrts").setLevel(logging.INFO)
        logging.getLogger("lrts").addHandler(_Activity())


@contextmanager
def counter(what: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function of (done, total) that draws a bar, or prints each tenth to a file."""
    if sys.stderr.isatty():
        with bar(what) as show:
            yield show
        return

    def write(done: int, total: int) -> None:
        if 10 * done // total > 10 * (done - 1) // total:
            print(f"{what}: {done} of {total} done", file=sys.stderr, flush=True)

    yield write


def with_progress(items: Iterable[Item], total: int) -> Iterable[Item]:
    return tracked(items, total) if sys.stderr.isatty() else items


def _keep_interrupt(lost: Any) -> None:
    """Send Ctrl-C again when it lands in one of LLVM's callbacks, which cannot raise."""
    if lost.exc_type is KeyboardInterrupt:
        threading.Timer(0.001, _thread.interrupt_main).start()
    else:
        sys.__unraisablehook__(lost)


def guarded(command: Callable[[], int | None]) -> int:
    """Run a command, and turn each fault that a user can fix into one line and a status."""
    for stream in (sys.stdout, sys.stderr):  # the same bytes under any locale
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    os.environ.pop("MPLBACKEND", None)  # we draw to files only, and a stray one stops matplotlib
    warnings.showwarning = lambda message, *_, **__: print_error(f"warning: {message}")
    sys.unraisablehook = _keep_interrupt
    _show_activity()
    try:
        status = command()
        sys.stdout.flush()
        return int(status or 0)
    except (LrtsError, typer.TyperException) as error:
        print_error(getattr(error, "format_message", error.__str__)())
        return 2
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would flush again
        if not isinstance(error, BrokenPipeError):
            print_error(f"{error.filename or 'standard output'}: {error.strerror}")
        return 2
    except MemoryError:
        print_error("out of memory; lower --max-stored or --lookahead")
        return 2
    except (KeyboardInterrupt, typer.Abort):
        return 130
