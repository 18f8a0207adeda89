"""Running agents from Python: one run, many runs, or one decision at a time."""

from lrts.kernel.ties import Ties
from lrts.runs.batch import run_each, run_many
from lrts.runs.inputs import DEFAULT_MAX_STORED, DEFAULT_SEED, Settings
from lrts.runs.result import COLUMNS, Result  # users' pickles name lrts.runs.Result
from lrts.runs.single import run
from lrts.runs.stepper import Stepper

__all__ = [
    "COLUMNS",
    "DEFAULT_MAX_STORED",
    "DEFAULT_SEED",
    "Result",
    "Settings",
    "Stepper",
    "Ties",
    "run",
    "run_each",
    "run_many",
]
