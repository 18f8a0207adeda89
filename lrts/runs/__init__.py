"""Running agents from Python: one run, many runs, or one decision at a time."""

from lrts.runs.batch import run_each, run_many
from lrts.runs.result import COLUMNS, Result  # the oldest pickles name lrts.runs.Result
from lrts.runs.single import run
from lrts.runs.stepper import Stepper

__all__ = ["COLUMNS", "Result", "Stepper", "run", "run_each", "run_many"]
