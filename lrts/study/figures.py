"""Gathers the finished estimates that a figure needs, and has it drawn."""

from fnmatch import fnmatch

import pandas as pd

from lrts.errors import InputError
from lrts.study import checksums
from lrts.study.config import Panel
from lrts.study.figure_plan import figures_of
from lrts.study.plots.compose import compose
from lrts.study.plots.style import save
from lrts.study.results import Results


def _data(results: Results, panel: Panel) -> pd.DataFrame:
    frames = []
    for experiment in panel.experiments:
        frame = results.estimates(experiment)
        if panel.kind == "curves":
            curves = results.read(experiment, "curves").drop(columns="runs")
            frame = frame.merge(curves, how="left", on=["agent", "lookahead"])
        frames.append(frame)
    frame = pd.concat(frames, ignore_index=True)
    wanted = [any(fnmatch(a.lower(), p.lower()) for p in panel.agents) for a in frame.agent]
    frame = frame[wanted]
    return frame[frame.lookahead.isin(panel.lookaheads)] if panel.lookaheads else frame


def write_figure(results: Results, name: str) -> None:
    figure, step = figures_of(results.study)[name], results.layout.figure(name)
    data = [_data(results, panel) for panel in figure.panels]
    if empty := [number for number, frame in enumerate(data, 1) if frame.empty]:
        raise InputError(f"figures.{name}: panel {empty[0]} selects no agent at any lookahead")
    save(lambda: compose(figure, data), step[:-1])
    checksums.record(results.layout, step)
