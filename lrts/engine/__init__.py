"""What agents share: value tables, ties, lookahead and the trial loop."""
