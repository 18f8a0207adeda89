"""Drawing. Plots take finished estimates: they run no search and compute no statistic."""
