"""Explicit graphs."""

from lrts.domains.graph.problem import GraphProblem

__all__ = ["GraphProblem"]  # older pickles name it here
