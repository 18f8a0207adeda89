"""Other people's files in, result tables out."""
