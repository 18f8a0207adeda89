"""A study's summaries, read back from its folder."""

import functools
import io
from collections import defaultdict
from pathlib import Path

import pandas as pd

from lrts.errors import InputError
from lrts.study.config import read_settings
from lrts.study.statistics import by_fold, over_folds, with_measures


def to_csv(frame: pd.DataFrame) -> str:
    return frame.to_csv(index=False, float_format="%.10g", lineterminator="\n")


def from_csv(content: bytes) -> pd.DataFrame:
    """Read a summary. Numbers are floats, as the squared indices can pass 64 bits."""
    names = dict.fromkeys(("instance", "agent", "baseline", "outcome", "measure"), "str")
    whole = dict.fromkeys(("lookahead", "baseline_lookahead", "fold", "trial", "pairs"), "int64")
    kinds = defaultdict(lambda: "float64", names | whole)
    return pd.read_csv(io.BytesIO(content), dtype=kinds, keep_default_na=False, na_values=[""])


class Results:
    """With `verify`, a summary that differs from its checksum is refused."""

    def __init__(self, root: Path, verify: bool = True) -> None:
        self.study, self.layout = read_settings(root)
        self._verify = verify
        self.read = functools.cache(self._read)
        self.runs = functools.cache(self._runs)

    def _read(self, experiment: str, kind: str) -> pd.DataFrame:
        outputs = self.layout.summaries(experiment)
        if self._verify:
            outputs.verify("restore it, or delete it and run the study again")
        path = outputs[kind]
        try:
            return from_csv(path.read_bytes())
        except (ValueError, OSError) as error:
            raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None

    def _runs(self, experiment: str) -> pd.DataFrame:
        is_first_trial = self.study.experiments[experiment].is_first_trial
        return with_measures(self.read(experiment, "problems"), is_first_trial)

    def estimates(self, experiment: str) -> pd.DataFrame:
        return over_folds(by_fold(self.runs(experiment)))
