"""Results quoted in prose. Each quote carries its formula, so it can be checked or rewritten.

In Markdown, `<!--= FORMULA as FORMAT -->text<!--/-->`. A page quotes the replication, unless it
says `<!-- study: results/NAME -->`.
"""

import itertools
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from lrts import files
from lrts.errors import at
from lrts.replication import verdicts
from lrts.replication.claims import Jury
from lrts.replication.evidence import Evidence, point
from lrts.study.measures import MEASURES
from lrts.study.results import Results
from lrts.study.tables import markdown, short

_QUOTE = re.compile(r"<!--= (?P<formula>[^\n]*?) -->(?P<text>(?:(?!<!--= ).)*?)<!--/-->", re.DOTALL)
_STUDY = re.compile(r"<!-- study: (\S+) -->")
UNTRUE = "[no longer true]"


def quoting_names(jury: Jury) -> dict[str, Any]:
    """What prose may ask about the claims."""
    judged = jury.judgements
    return {
        "claim": lambda name: judged[name].values,
        "beside": lambda name: jury.beside[name].values,
        "share": lambda name: min(each.share for each in judged[name].comparisons),
        "verdict": lambda name: judged[name].verdict,
        "verdicts": lambda verdict=None: sum(verdict in (None, j.verdict) for j in judged.values()),
        "verdict_table": lambda: (
            f"\n{markdown(verdicts.rows(jury, True), '<<>><>')}\n{verdicts.legend(jury)}\n"
        ),
    }


def quote(evidence: Evidence, formula: str, **names: Any) -> str:
    """A formula's value as text. A condition gives nothing if it holds."""

    def table(experiment: str, *measures: str) -> str:
        frame = evidence.results.estimates(experiment)
        header = ["Agent", "Lookahead", *(MEASURES[measure].title for measure in measures)]
        body = [
            [r.agent, str(r.lookahead), *(short(r[m]) for m in measures)]
            for _, r in frame.iterrows()
        ]
        return "\n" + markdown([header, *body])

    formula, _, spec = formula.partition(" as ")
    value = point(evidence.evaluate(formula, table=table, **names))
    if isinstance(value, bool | np.bool_):
        return "" if value else UNTRUE
    if isinstance(value, str):
        return value
    return format(value, spec) if spec and math.isfinite(value) else short(value)


def other_study(page: Path, root: Path) -> Path | None:
    match = _STUDY.search(page.read_text("utf-8"))
    return root / match[1] if match else None


def _requoted(page: Path, jury: Jury) -> Iterator[tuple[re.Match[str], int, str]]:
    text, evidence, names = page.read_text("utf-8"), jury.evidence, quoting_names(jury)
    if folder := other_study(page, evidence.results.layout.root):
        evidence, names = Evidence(Results(folder, verify=False), {}), {}
    for match in _QUOTE.finditer(text):
        line = text.count("\n", 0, match.start()) + 1
        with at(f"{page}, line {line}"):
            yield match, line, quote(evidence, match["formula"], **names)


def misquotes(page: Path, jury: Jury) -> Iterator[str]:
    for match, line, truth in _requoted(page, jury):
        if truth == UNTRUE:
            yield f"{page}, line {line}: the text relies on `{match['formula']}`, which is false"
        elif truth != match["text"]:
            pairs = itertools.zip_longest(
                match["text"].split("\n"), truth.split("\n"), fillvalue=""
            )
            offset, (said, true) = next(
                ((n, p) for n, p in enumerate(pairs) if p[0] != p[1]), (0, ("", ""))
            )
            yield f"{page}, line {line + offset}: it says {said!r}, and the data say {true!r}"


def requote(page: Path, jury: Jury) -> None:
    text = before = page.read_text("utf-8")
    for match, _, truth in reversed(list(_requoted(page, jury))):
        text = text[: match.start("text")] + truth.replace(UNTRUE, "") + text[match.end("text") :]
    if text != before:
        files.write(page, text)
