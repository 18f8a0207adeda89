"""`lrts audit`."""

import secrets
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from lrts.cli.terminal import complain, with_progress
from lrts.errors import InputError
from lrts.files import PROJECT
from lrts.formats.rows import aligned

if TYPE_CHECKING:
    from lrts.replication.claims import Jury
    from lrts.study.results import Results


def audit(
    claim: Annotated[str | None, Argument(metavar="[ID]", help="Trace one claim.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print the verdicts as JSON.")] = False,
    rerun: Annotated[int, Option(min=0, metavar="N", help="Recompute N random cells.")] = 0,
    seed: Annotated[int | None, Option(metavar="N", help="Fixes the choice of cells.")] = None,
    update: Annotated[
        bool, Option("--update", help="Rewrite the results quoted in the README and docs.")
    ] = False,
    folder: Annotated[
        Path | None, Option("--dir", metavar="DIR", help="The results to audit (here, by default).")
    ] = None,
) -> None:
    """Judge the paper's claims, and check this project's files and quotes against its data."""
    from lrts.replication import audit, quotes
    from lrts.replication.claims import Jury, read_claims
    from lrts.study.layout import Layout
    from lrts.study.results import Results

    elsewhere = not Layout(Path()).settings.exists() and Layout(PROJECT).settings.exists()
    results = Results(folder or (PROJECT if elsewhere else Path()), verify=False)
    if claim and claim not in (each.id for each in read_claims(results.layout.root).claims):
        raise InputError(f"no claim is named {claim!r}; `lrts audit` lists them")
    faults = list(audit.altered_files(results))
    try:
        if results.study.claims:
            jury = Jury(results)
            for page in results.layout.pages() if update and not faults else ():
                quotes.requote(page, jury)
            _print_verdicts(jury, claim, as_json)
            faults += audit.faults(jury)
        else:
            faults += audit.inconsistent_summaries(results)
        faults += _rerun(results, rerun, secrets.randbelow(10**6) if seed is None else seed)
    except (InputError, OSError, LookupError, AttributeError, ValueError):
        if not faults:  # otherwise the damage already found is the cause
            raise
    for fault in faults:
        complain(fault)
    if faults:
        raise Exit(1)
    if not (as_json or claim):
        print("\nThe files match their checksums, and the quoted results match the data.")


def _print_verdicts(jury: "Jury", claim: str | None, as_json: bool) -> None:
    from lrts.replication import trace, verdicts

    if as_json:
        print(verdicts.as_json(jury, claim), end="")
    elif claim:
        print(*trace.trace(jury, claim), sep="\n")
    else:
        print(
            aligned(verdicts.rows(jury), "<><<>"),
            textwrap.fill(verdicts.legend(jury), 80),
            sep="\n\n",
        )


def _rerun(results: "Results", count: int, seed: int) -> list[str]:
    from lrts.replication import rerun

    if not count:
        return []
    cells = rerun.sample(results, count, seed)
    found = [
        f for cell in with_progress(cells, len(cells)) for f in rerun.differences(results, cell)
    ]
    complain(f"recomputed {len(cells)} cells (--seed {seed}): {len(found)} differ")
    return found
