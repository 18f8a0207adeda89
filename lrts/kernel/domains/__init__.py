"""Each kind of problem as integer states and integer costs."""
