"""Other people's files in, rows out."""
