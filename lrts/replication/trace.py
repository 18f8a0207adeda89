"""Follows one claim from its formula to the rows behind it and the commands that make them."""

import shlex
import textwrap
from collections.abc import Iterator

from lrts.formats.rows import aligned
from lrts.replication import verdicts
from lrts.replication.claims import Jury
from lrts.replication.evidence import Source
from lrts.study.config import Study
from lrts.study.problem_sets import FromFile
from lrts.study.results import Results
from lrts.study.tables import short


def trace(jury: Jury, name: str) -> Iterator[str]:
    judgement, results = jury.judgements[name], jury.evidence.results
    claim = judgement.claim
    facts = [("Claim", f"{name} (section {claim.section})"), ("Says", claim.says)]
    facts += [("Settings", claim.settings), ("Inferred", claim.inferred or "nothing")]
    facts += [("Formula", claim.estimate)] if claim.estimate else []
    for each in judgement.comparisons:
        outcome = f"margin {short(each.margin[0])}; holds in {each.share:.1%} of resamples"
        facts.append(("Ordering", f"{each.formula}: {outcome}"))
    for used in claim.words():
        if used in jury.file.names:
            facts.append(("Where", f"{used} = {jury.evidence.names[used]}"))
    facts += [("Paper", verdicts.paper_value(judgement)), ("Ours", verdicts.with_range(judgement))]
    facts.append(("Verdict", judgement.verdict))
    if beside := jury.beside.get(name):
        facts.append(("Best γ", f"{verdicts.with_range(beside)}, {beside.verdict}"))
    for label, text in facts:
        yield textwrap.fill(
            f"{label:10}{text}", 80, subsequent_indent=" " * 10, break_on_hyphens=False
        )
    for source in judgement.sources:
        yield "\n" + _rows(results, source)


def _rows(results: Results, source: Source) -> str:
    if source.experiment == "theorem":
        path = results.layout.theorem()[0]
        return (
            f"{source.measure}, in {path}\n  snakemake --cores 1 --force {shlex.quote(str(path))}"
        )
    folds = results.read(source.experiment, "folds")
    rows = folds[(folds.agent == source.agent) & (folds.lookahead == source.lookahead)]
    columns = ["fold", "runs", "converged", source.measure]
    table = aligned(
        [columns, *([f"{v:.10g}" for v in row] for row in rows[columns].to_numpy())], ">>>>"
    )
    path = results.layout.result(f"{source.experiment}.folds.csv")
    body = textwrap.indent(f"{table}\n{command(results.study, source)}", "  ")
    return f"{source.agent} at lookahead {source.lookahead}, in {path}\n{body}"


def command(study: Study, source: Source) -> str:
    """Prints the runs behind a cell, in the order of its folds."""
    experiment, problems = (
        study.experiments[source.experiment],
        study.problems_of(source.experiment),
    )
    options = {"agent": source.agent, "lookahead": source.lookahead, "seed": study.seed}
    options |= experiment.model_dump(include={"ties", "max_trials", "max_moves", "max_stored"})
    flags = [
        f"--{key.replace('_', '-')}={value}" for key, value in options.items() if value is not None
    ]
    if isinstance(problems, FromFile):
        head = f" | head -n {problems.first + 1}" if problems.first else ""
        return shlex.join(["lrts", "run", problems.file, *flags]) + head
    shape = [f"--size={problems.size}", f"--goal={problems.goal}"]
    generate = ["lrts", "generate", *shape, f"--count={problems.count()}", f"--seed={study.seed}"]
    return f"{shlex.join(generate)} | {shlex.join(['lrts', 'run', '-', *shape, *flags])}"
