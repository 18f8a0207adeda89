"""The pipeline's steps, as the Snakemake rules call them. This is not a public interface.

Each step imports what it needs, so that a search job starts without pandas or plotting.
"""

import gc
import sys
import time
from pathlib import Path

from lrts import files
from lrts.cli.terminal import guarded


def search(root: str, job: str, output: str) -> None:
    from lrts.study.raw_runs import Job, write_runs

    write_runs(Job.model_validate_json(job), Path(output))


def settings(root: str, study: str) -> None:
    from lrts.study.config import Study
    from lrts.study.layout import Layout

    layout = Layout(Path(root))
    files.write(layout.settings, Study.model_validate_json(study).model_dump_json(indent=2) + "\n")
    layout.recorded_settings().record()


def problems(root: str, name: str) -> None:
    from lrts.study.config import read_settings
    from lrts.study.problem_files import write_problems

    study, layout = read_settings(Path(root))
    write_problems(layout, name, study)


def summarise(root: str, experiment: str) -> None:
    from lrts.study import summaries
    from lrts.study.config import read_settings

    summaries.summarise(*read_settings(Path(root)), experiment)


def tables(root: str, experiment: str) -> None:
    from lrts.study.results import Results
    from lrts.study.tables.write import write_tables

    write_tables(Results(Path(root)), experiment)


def figure(root: str, name: str) -> None:
    from lrts.study.figures.compose import write_figure
    from lrts.study.results import Results

    write_figure(Results(Path(root)), name)


def proof(root: str) -> None:
    from lrts.study.layout import Layout
    from lrts.study.problem_files import write_proof

    write_proof(Layout(Path(root)))


def theorem(root: str) -> None:
    from lrts.replication.theorem import write_theorem
    from lrts.study.results import Results

    write_theorem(Results(Path(root)))


def verdicts(root: str) -> None:
    from lrts.replication.evaluator import ClaimEvaluator
    from lrts.replication.verdicts import write_verdicts
    from lrts.study.results import Results

    write_verdicts(ClaimEvaluator(Results(Path(root))))


def difficulty(root: str) -> None:
    from lrts.replication.difficulty import write_difficulty
    from lrts.replication.evaluator import ClaimEvaluator
    from lrts.study.results import Results

    write_difficulty(ClaimEvaluator(Results(Path(root))))


def report(root: str) -> None:
    from lrts.replication.evaluator import ClaimEvaluator
    from lrts.replication.report import write_report
    from lrts.study.results import Results

    write_report(ClaimEvaluator(Results(Path(root))))


def audit(root: str) -> int:
    from lrts.cli import app

    return int(app(["audit", f"--dir={root}"], standalone_mode=False) or 0)


def redraw(root: str) -> None:
    """Redraw every table and figure from the summaries, with no search."""
    from lrts.study.config import read_settings
    from lrts.study.figures.plan import figures_of

    study, _ = read_settings(Path(root))
    for name in study.experiments:
        tables(root, name)
    for name in figures_of(study):
        figure(root, name)
    if study.claims:
        verdicts(root)
        difficulty(root)
        report(root)


def _peak_memory() -> str:
    try:
        import resource
    except ImportError:  # as on Windows
        return ""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return f", {peak // (2**20 if sys.platform == 'darwin' else 2**10)} MB"


def main() -> None:
    status = guarded(lambda: globals()[sys.argv[1]](*sys.argv[2:]))
    # Snakemake's `benchmark` would tell the same, but its polling took a tenth of a study's time.
    print(f"{sys.argv[1]}: {time.process_time():.1f} CPU s{_peak_memory()}", file=sys.stderr)
    gc.freeze()  # the last collection would only delay the exit
    sys.exit(status)


if __name__ == "__main__":
    main()
