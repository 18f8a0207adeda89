"""Audits the project itself: files against their checksums, and prose against the data."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from lrts.errors import InputError
from lrts.replication import quotes, report, verdicts
from lrts.replication.bounds import runs_over_bound
from lrts.replication.claims import has_earlier_verdicts
from lrts.replication.evaluator import ClaimEvaluator
from lrts.study.figures.plan import figures_of
from lrts.study.layout import Outputs
from lrts.study.results import Results
from lrts.study.statistics import by_fold, with_measures


def altered_files(results: Results) -> Iterator[str]:
    study, layout = results.study, results.layout
    written = [layout.recorded_settings(), *map(layout.figure, figures_of(study))]
    written += [*map(layout.summaries, study.experiments), *map(layout.tables, study.experiments)]
    if not study.is_from_first_release:
        written += [_problem_files(results, name) for name in study.problem_sets()]
    if study.claims:
        written += [layout.proof(), layout.theorem(), layout.verdicts(), layout.report()]
        if not has_earlier_verdicts(layout) or layout.difficulty().checksums.exists():
            written.append(layout.difficulty())  # releases before 1.3 did not draw it
    for outputs in written:
        yield from outputs.differences()


def _problem_files(results: Results, name: str) -> Outputs:
    """Find a problem set's files without reading its source, which an audit does not need."""
    others = results.layout.maps_and_graphs(name)
    return others if others["counts"].exists() else results.layout.boards(name)


def inconsistent_summaries(results: Results) -> Iterator[str]:
    """Check the folds against the rows, which catches an edit with a rewritten checksum."""
    for name in results.study.experiments:
        stated, true = results.read(name, "folds"), by_fold(results.runs(name))
        if results.study.is_from_first_release:  # it measured every experiment alike
            true = by_fold(with_measures(results.read(name, "problems"))).drop(
                columns="first_percent"
            )
        path = results.layout.result(f"{name}.folds.csv")
        if stated.shape != true.shape:
            yield f"{path}: it has other rows or columns than {name}.problems.csv gives"
            continue
        numbers = [frame.drop(columns="agent").to_numpy(float) for frame in (stated, true)]
        same = np.isclose(numbers[0], numbers[1], rtol=1e-9, atol=0, equal_nan=True).all(axis=1)
        if len(rows := np.flatnonzero(~same | (stated.agent != true.agent))):
            yield f"{path}, line {rows[0] + 2}: it does not follow from {name}.problems.csv"


def stale_products(evaluator: ClaimEvaluator) -> Iterator[str]:
    layout = evaluator.results.layout
    if _text(layout.verdicts()["json"]) != verdicts.as_json(evaluator):
        yield f"{layout.verdicts()['json']}: it differs from what the claims and the data give"
    try:
        true, stated = report.contents(evaluator), json.loads(_text(layout.report()["json"]))
    except (InputError, json.JSONDecodeError) as error:
        yield f"{layout.report()['pdf']}: {error}"
        return
    pairs = [
        (f"`{name}`", stated["quotes"].get(name), text) for name, text in true["quotes"].items()
    ]
    pairs += [(f"its {key}", stated.get(key), true[key]) for key in true if key != "quotes"]
    for what in (what for what, said, truth in pairs if said != truth):
        yield f"{layout.report()['pdf']}: {what} differs from paper/replication.typ and the data"


def _text(path: Path) -> str:
    return path.read_text("utf-8", "replace") if path.is_file() else ""


def faults(evaluator: ClaimEvaluator) -> Iterator[str]:
    """Yield every fault but the replication's own `altered_files`, which come first."""
    results, pages = evaluator.results, evaluator.results.layout.pages()
    yield from inconsistent_summaries(results)
    yield from runs_over_bound(results)
    for folder in sorted({*map(quotes.study_of, pages)} - {quotes.THE_REPLICATION}):
        study = Results(results.layout.root / folder, verify=False)
        yield from altered_files(study)
        yield from inconsistent_summaries(study)
        yield from runs_over_bound(study)
    if not has_earlier_verdicts(results.layout):
        yield from stale_products(evaluator)
        for page in pages:
            yield from quotes.misquotes(page, evaluator)
