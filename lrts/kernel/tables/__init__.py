"""Tables that keep a value for each state. The three kinds have the same methods."""
