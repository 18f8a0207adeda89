"""What goes to standard error: faults always, progress only on a terminal."""

import logging
import sys
from collections.abc import Iterable
from typing import TypeVar

from lrts.formats.rows import printable

Item = TypeVar("Item")


def complain(message: str) -> None:
    print(f"lrts: {printable(message)}", file=sys.stderr)


class _Activity(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        complain(record.getMessage())  # looks up sys.stderr anew, as a progress bar replaces it


def show_activity() -> None:
    if sys.stderr.isatty():
        logging.getLogger("lrts").setLevel(logging.INFO)
        logging.getLogger("lrts").addHandler(_Activity())


def with_progress(items: Iterable[Item], total: int, wanted: bool = True) -> Iterable[Item]:
    if not (wanted and sys.stderr.isatty()):
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, "Searching", total, console=Console(stderr=True), transient=True)
