"""A progress bar, on standard error or in a notebook."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


@contextmanager
def bar(what: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function of (done, total) that draws a progress bar."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console, columns = Console(stderr=True), (*Progress.get_default_columns(), MofNCompleteColumn())
    if console.is_jupyter:  # where Rich would ask for ipywidgets
        yield _line_in_a_notebook(what)
        print(file=sys.stderr)
        return
    with Progress(
        *columns, console=console, transient=console.is_terminal, redirect_stdout=False
    ) as progress:
        task = progress.add_task(what, total=None)
        yield lambda done, total: progress.update(task, completed=done, total=total)


def _line_in_a_notebook(what: str) -> Callable[[int, int], None]:
    def show(done: int, total: int) -> None:
        if total and 100 * done // total > 100 * (done - 1) // total:
            filled = "█" * (30 * done // total)
            print(f"\r{what} {filled:░<30} {done}/{total}", end="", file=sys.stderr, flush=True)

    return show


def tracked(items: Iterable[Item], total: int) -> Iterator[Item]:
    with bar("Searching") as show:
        show(0, total)
        for done, item in enumerate(items, 1):
            yield item
            show(done, total)
