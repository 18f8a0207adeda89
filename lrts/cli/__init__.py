"""The `lrts` command: thin commands over the library, and one line for any fault."""

import os
import sys
import warnings
from typing import Annotated

import typer

import lrts
from lrts.cli import replication, search, solve
from lrts.cli.terminal import complain, show_activity
from lrts.errors import LrtsError

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _command in (
    search.run,
    solve.solve,
    search.optimal,
    search.generate,
    search.agents,
    replication.replicate,
    replication.audit,
):
    app.command()(_command)


@app.callback(invoke_without_command=True)
def _overview(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Learning real-time search, and a replication of Bulitko (2004)."""
    if version or context.invoked_subcommand is None:
        print(f"lrts {lrts.__version__}" if version else context.get_help())
        raise typer.Exit


def main() -> int:
    for stream in (sys.stdout, sys.stderr):  # the same bytes under any locale
        stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")  # type: ignore[union-attr]
    warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
    show_activity()
    try:
        status = app(prog_name="lrts", standalone_mode=False)
        sys.stdout.flush()
        return int(status or 0)
    except (LrtsError, typer.TyperException) as error:
        complain(getattr(error, "format_message", error.__str__)())
        return 2
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would flush again
        if not isinstance(error, BrokenPipeError):
            complain(f"{error.filename or 'standard output'}: {error.strerror}")
        return 2
    except MemoryError:
        complain("out of memory; lower --max-stored or --lookahead")
        return 2
    except (KeyboardInterrupt, typer.Abort):
        return 130
