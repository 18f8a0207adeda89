"""The searches that look ahead from a state. The three kinds give the same answers."""
