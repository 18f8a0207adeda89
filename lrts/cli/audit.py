"""`lrts audit`."""

import secrets
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from lrts.cli.terminal import print_error, with_progress
from lrts.errors import InputError
from lrts.files import PROJECT
from lrts.study.layout import Layout

if TYPE_CHECKING:
    from lrts.replication.evaluator import ClaimEvaluator
    from lrts.study.results import Results


def audit(
    claim: Annotated[str | None, Argument(metavar="[ID]", help="Trace one claim.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print the verdicts as JSON.")] = False,
    rerun: Annotated[int, Option(min=0, metavar="N", help="Recompute N random samples.")] = 0,
    seed: Annotated[int | None, Option(metavar="N", help="Fixes the choice of samples.")] = None,
    update: Annotated[
        bool, Option("--update", help="Rewrite the results quoted in the README and docs.")
    ] = False,
    folder: Annotated[
        Path | None, Option("--dir", metavar="DIR", help="The results to audit (here, by default).")
    ] = None,
) -> None:
    """Judge the paper's claims, and check our files against the data."""
    from lrts.replication import audit, quotes
    from lrts.replication.claims import has_earlier_verdicts, read_claims
    from lrts.replication.evaluator import ClaimEvaluator
    from lrts.study.results import Results

    results = Results(_find_study(folder), verify=False)
    if claim and not results.study.claims:
        raise InputError(
            f"the study {results.study.name!r} judges no claims, so it has none named {claim!r}; "
            "without an ID, `lrts audit` checks its files"
        )
    if claim and claim not in (each.id for each in read_claims(results.layout).claims):
        raise InputError(f"no claim is named {claim!r}; `lrts audit` lists them")
    if is_old := has_earlier_verdicts(results.layout):
        print_error(
            "an earlier release judged this study. These verdicts follow today's claims; its saved "
            "verdicts and report are checked by checksum only, and its pages not at all"
        )
    faults = list(audit.altered_files(results))
    try:
        if results.study.claims:
            evaluator = ClaimEvaluator(results)
            if update and not (faults or is_old):
                for page in results.layout.pages():
                    quotes.requote(page, evaluator)
            _print_verdicts(evaluator, claim, as_json)
            faults += audit.faults(evaluator)
        else:
            faults += audit.inconsistent_summaries(results)
            if as_json:
                print("[]")
        faults += _rerun(results, rerun, secrets.randbelow(10**6) if seed is None else seed)
    except (InputError, OSError, LookupError, AttributeError, ValueError):
        if not faults:  # otherwise the damage already found is the cause
            raise
    for fault in faults:
        print_error(fault)
    if faults:
        raise Exit(1)
    if not (as_json or claim):
        if results.study.claims and not is_old:
            print("\nThe files match their checksums, and the quoted results match the data.")
        else:
            print("\nThe files match their checksums.")


def _find_study(folder: Path | None) -> Path:
    """Find a folder's own study, else the only one under its results, else this checkout's."""
    place = folder or Path()
    if Layout(place).settings.exists():
        return place
    below = [each for each in sorted(place.glob("results/*")) if Layout(each).settings.exists()]
    if not folder and Layout(PROJECT).settings.exists():
        return PROJECT
    if (quick := place / "results" / "quick") in below or len(below) == 1:
        return quick if quick in below else below[0]
    if below:
        raise InputError(f"{place} holds {len(below)} studies; choose one, as in --dir {below[0]}")
    raise InputError(
        f"there is no study in {place.resolve()}; `lrts replicate DIR --quick` makes one in a few "
        "minutes, and `lrts audit --dir DIR` reads it"
    )


def _print_verdicts(evaluator: "ClaimEvaluator", claim: str | None, as_json: bool) -> None:
    from lrts.replication import explain, verdicts

    if as_json:
        print(verdicts.as_json(evaluator, claim), end="")
    elif claim:
        print(*explain.explain_claim(evaluator, claim), sep="\n")
    else:
        print(*verdicts.listing(evaluator), sep="\n")


def _rerun(results: "Results", count: int, seed: int) -> list[str]:
    from lrts.replication import rerun

    if not count:
        return []
    samples = rerun.draw_samples(results, count, seed)
    found = [
        f
        for sample in with_progress(samples, len(samples))
        for f in rerun.differences(results, sample)
    ]
    print_error(f"recomputed {len(samples)} samples (--seed {seed}): {len(found)} differ")
    return found
