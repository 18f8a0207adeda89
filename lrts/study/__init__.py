"""Studies: config → problems → runs → summaries → figures and tables."""
