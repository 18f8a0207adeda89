"""Grid maps."""

from lrts.domains.grid.problem import Grid, GridProblem

__all__ = ["Grid", "GridProblem"]  # older pickles name them here
