"""Grid maps."""

from lrts.domains.grid.map import Grid
from lrts.domains.grid.problem import GridProblem

__all__ = ["Grid", "GridProblem"]  # older pickles name them here
