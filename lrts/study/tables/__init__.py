"""The tables of an experiment: what they hold, and how they are set in Markdown and LaTeX."""
