"""Sets panels side by side, with one legend and a note that explains the marks."""

import math
import string
import textwrap

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from lrts.study import config
from lrts.study.plots.labels import place
from lrts.study.plots.panels import KINDS, counted
from lrts.study.plots.style import WIDTH, Looks


def compose(wanted: config.Figure, data: list[pd.DataFrame]) -> Figure:
    panels = list(zip(wanted.panels, data, strict=True))
    columns = min(wanted.columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    tall = 2.7 if rows == 1 else 2.0
    height = max(0.6 + 0.115 * len(frame) if p.kind == "agents" else tall for p, frame in panels)
    figure = Figure((WIDTH, rows * height + 0.25), layout="constrained")
    FigureCanvasAgg(figure)
    looks, labels = Looks(pd.concat(data).agent), []
    entries: dict[str, Artist] = {}
    for number, (panel, frame) in enumerate(panels):
        axes = figure.add_subplot(rows, columns, number + 1)
        labels += KINDS[panel.kind](axes, panel, frame, looks)
        letter = f"({string.ascii_lowercase[number % 26]}) " if len(panels) > 1 else ""
        axes.set_title(letter + panel.title)
        handles, names = axes.get_legend_handles_labels()
        entries |= dict(zip(names, handles, strict=True))
    if entries:
        across = math.ceil(len(entries) / (7 * rows * height))
        figure.legend(entries.values(), list(entries), loc="outside right upper", ncols=across)
    figure.supxlabel(
        textwrap.fill(_note(panels), 135), x=0.01, ha="left", size=6.5, color="#444444"
    )
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    place(labels)
    return figure


def _note(panels: list[tuple[config.Panel, pd.DataFrame]]) -> str:
    notes = []
    for panel, frame in panels:
        if panel.kind == "curves":
            notes.append(
                "Mean over the runs that converged; after that, a run stays at its final cost."
            )
            continue
        has_folds = frame[f"{panel.measure}_sd"].notna().any()
        notes.append(
            "Bars: ±1 standard deviation over folds." if has_folds else "One fold: no bars."
        )
        if (counted(frame, panel.measure) < frame.runs).any():
            numbers = " (n/N)" * (panel.kind == "agents")
            notes.append(
                f"Hollow or missing: runs hit a limit, and the mean is over the rest{numbers}."
            )
    return " ".join(sorted(set(notes)))
