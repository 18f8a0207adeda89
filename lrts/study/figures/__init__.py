"""A study's figures. Drawing takes finished estimates: it runs no search and no statistic."""
