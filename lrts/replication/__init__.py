"""What the replication adds to a study: claims, verdicts, the theorem, the report, the audit."""
