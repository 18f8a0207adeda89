"""Running plain Python at machine speed. Only `glue` imports Numba, and only when needed."""
