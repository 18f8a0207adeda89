"""The paper's claims, and the readings of what it leaves unsaid, as data."""

from pathlib import Path
from typing import Any, Literal, Self, TypeVar

import yaml
from pydantic import TypeAdapter, ValidationError, model_validator

from lrts.errors import InputError
from lrts.files import PROJECT
from lrts.study.layout import Layout
from lrts.study.problem_sets import Section

Model = TypeVar("Model")


class Question(Section):
    """Something that the paper leaves unsaid. A reading answers it by giving values to names."""

    unsaid: str
    main: str
    why: str
    values: dict[str, Any]
    others: dict[str, dict[str, Any]]


class Claim(Section):
    id: str
    section: str
    says: str
    settings: str
    inferred: str = ""
    aside: str = ""
    """Why it is not counted, if it is not."""
    paper: float | None = None
    unit: Literal["times", "percent", "faults"] | None = None
    estimate: str = ""
    orderings: list[str] = []
    note: str = ""
    """Words to follow the finding, with formulas in braces."""
    first_verdict: str | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.orderings) == (bool(self.estimate) and None not in (self.paper, self.unit)):
            raise ValueError("give `paper`, `unit` and `estimate`, or else `orderings`")
        return self

    @property
    def is_primary(self) -> bool:
        return not self.aside


class Claims(Section):
    samples: dict[str, int]
    questions: list[Question]
    together: dict[str, list[str]]
    names: dict[str, str]
    beside: dict[str, str]
    claims: list[Claim]

    def main_reading(self) -> dict[str, Any]:
        return {name: value for each in self.questions for name, value in each.values.items()}

    def other_readings(self) -> dict[str, dict[str, Any]]:
        """By label, the names that each one changes."""
        single = {label: names for each in self.questions for label, names in each.others.items()}
        return single | {
            label: {name: value for part in parts for name, value in single[part].items()}
            for label, parts in self.together.items()
        }


def has_first_verdicts(layout: Layout) -> bool:
    """Whether release 1.0 judged this study. Its rules knew no readings."""
    path = layout.verdicts()[0]
    return (
        path.is_file()
        and b'"best_gamma"' in (saved := path.read_bytes())
        and b'"primary"' not in saved
    )


def paper_file(layout: Layout, name: str) -> Path:
    """A source under paper/: the folder's own, or else the one that came with lrts."""
    own = layout.root / "paper" / name
    return own if own.is_file() and not has_first_verdicts(layout) else PROJECT / "paper" / name


def read_source(layout: Layout, name: str, model: type[Model]) -> Model:
    path = paper_file(layout, name)
    try:
        return TypeAdapter(model).validate_python(yaml.safe_load(path.read_bytes()))
    except (ValidationError, yaml.YAMLError) as error:
        raise InputError(f"{path}: {' '.join(str(error).split())}") from None


def read_claims(layout: Layout) -> Claims:
    return read_source(layout, "claims.yaml", Claims)
