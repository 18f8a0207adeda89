"""What is searched: sliding tiles, grids, graphs and users' own classes."""
