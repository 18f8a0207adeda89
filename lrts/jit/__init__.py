"""Running plain Python at machine speed. Only `numba_ext` imports Numba, and only when needed."""
