"""Typesets the replication report. Its source holds formulas, and no result of its own."""

import json
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

from lrts import files
from lrts.errors import InputError, at
from lrts.replication import verdicts
from lrts.replication.claims import Jury, paper_file
from lrts.replication.quotes import UNTRUE, quote, quoting_names
from lrts.study import checksums
from lrts.study.config import Study, parse_study
from lrts.study.figure_plan import figures_of
from lrts.study.pipeline import PAPER_CONFIG, paper_settings

SOURCES = ("replication.typ", "template.typ")
_FORMULA = re.compile(r'\b(?:q|given)\(\s*"([^"]+)"')


def is_full(study: Study) -> bool:
    """Whether these are the paper's experiments at their full size, under any seed."""
    paper = parse_study(paper_settings(), PAPER_CONFIG)
    parts = {"problems", "experiments"}
    return study.model_dump(include=parts) == paper.model_dump(include=parts)


def contents(jury: Jury) -> dict[str, Any]:
    """All that the report takes from the data, and the checksum of the text around it."""
    study, root = jury.evidence.results.study, jury.evidence.results.layout.root
    sources = [paper_file(root, name) for name in SOURCES]
    text, quotes, full = sources[0].read_text("utf-8"), {}, is_full(study)
    for match in _FORMULA.finditer(text):
        with at(f"{sources[0]}, line {text.count(chr(10), 0, match.start()) + 1}"):
            quotes[match[1]] = quote(jury.evidence, match[1], **quoting_names(jury))
            if full and quotes[match[1]] == UNTRUE:
                raise InputError(f"the sentence relies on `{match[1]}`, which is no longer true")
    return {
        "source": files.checksum(*sources),
        "full": full,
        "seed": str(study.seed),
        "captions": {name: figure.caption for name, figure in figures_of(study).items()},
        "verdicts": verdicts.rows(jury, with_words=True),
        "legend": verdicts.legend(jury),
        "quotes": quotes,
    }


def write_report(jury: Jury) -> None:
    import typst

    study, layout = jury.evidence.results.study, jury.evidence.results.layout
    step = layout.report()
    files.write(step[1], json.dumps(contents(jury), indent=2, ensure_ascii=False) + "\n")
    parts = [*(paper_file(layout.root, name) for name in SOURCES), step[1]]
    made = [(layout.figure(name), 1) for name in figures_of(study)] + [(layout.verdicts(), 2)]
    for outputs, wanted in made + [(layout.tables(name), 0) for name in study.experiments]:
        for difference in checksums.differences(layout, outputs):
            raise InputError(f"{difference}; `make figures` draws it again")
        parts.append(outputs[wanted])
    with tempfile.TemporaryDirectory() as folder:
        for part in parts:
            shutil.copy(part, folder)
        try:
            pdf, warnings = typst.compile_with_warnings(
                Path(folder, SOURCES[0]), ignore_system_fonts=True
            )
        except typst.TypstError as error:
            raise InputError(f"{parts[0]}: {getattr(error, 'diagnostic', error)}") from None
    if warnings or not isinstance(pdf, bytes):
        raise InputError(f"{parts[0]}: {'; '.join(warning.message for warning in warnings)}")
    files.write(step[0], pdf)
    checksums.record(layout, step)
