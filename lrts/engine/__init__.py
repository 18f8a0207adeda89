"""What agents share: stores, ties, lookahead and the trial loop."""
