"""The algorithms, one to a file, each written against `lrts.toolkit` alone."""
