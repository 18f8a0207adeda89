"""Gathers the finished estimates that a figure needs, and has it drawn."""

from fnmatch import fnmatch

import pandas as pd
from matplotlib.figure import Figure

from lrts.errors import InputError
from lrts.study import checksums
from lrts.study.config import Panel
from lrts.study.figures.compose import compose
from lrts.study.figures.plan import figures_of
from lrts.study.figures.style import family_of, parameters_of, save
from lrts.study.measures import MEASURES, averaged_over
from lrts.study.results import Results


def _data(results: Results, panel: Panel) -> pd.DataFrame:
    """By agent and lookahead: MEASURE, MEASURE_sd, and the runs behind them, MEASURE_n."""
    frames = []
    for experiment in panel.experiments:
        frame = results.estimates(experiment)
        is_first_trial = results.study.experiments[experiment].is_first_trial
        for measure in MEASURES:
            over = averaged_over(measure, is_first_trial)
            frame[f"{measure}_n"] = frame[over] if over else 0
        if panel.kind == "curves":
            curves = results.read(experiment, "curves").drop(columns="runs")
            frame = frame.merge(curves, how="left", on=["agent", "lookahead"])
        frames.append(frame)
    frame = pd.concat(frames, ignore_index=True)
    wanted = [any(fnmatch(a.lower(), p.lower()) for p in panel.agents) for a in frame.agent]
    frame = frame[wanted]
    if len(frames) > 1:
        frame = _by_family(frame)
    return frame[frame.lookahead.isin(panel.lookaheads)] if panel.lookaheads else frame


def _by_family(frame: pd.DataFrame) -> pd.DataFrame:
    """Bring together the rows of each family of agents, in the order of their parameters."""
    families = list(dict.fromkeys(frame.agent.map(family_of)))

    def rank(agent: str) -> tuple[int, list[float]]:
        return families.index(family_of(agent)), parameters_of(agent)

    return frame.sort_values("agent", key=lambda agents: agents.map(rank), kind="stable")


def draw_figure(results: Results, name: str) -> Figure:
    figure = figures_of(results.study)[name]
    data = [_data(results, panel) for panel in figure.panels]
    if empty := [number for number, frame in enumerate(data, 1) if frame.empty]:
        raise InputError(f"figures.{name}: panel {empty[0]} selects no agent at any lookahead")
    return compose(figure, data)


def write_figure(results: Results, name: str) -> None:
    step = results.layout.figure(name)
    save(lambda: draw_figure(results, name), step[:-1])
    checksums.record(results.layout, step)
