"""Sets panels side by side, with one legend and a note that explains the marks."""

import math
import string
import textwrap

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from lrts.study import config
from lrts.study.figures.labels import place
from lrts.study.figures.panels import KINDS
from lrts.study.figures.style import WIDTH, Looks
from lrts.study.measures import MEASURES


def compose(wanted: config.Figure, data: list[pd.DataFrame]) -> Figure:
    panels = list(zip(wanted.panels, data, strict=True))
    columns = min(wanted.columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    tall = 2.9 if rows == 1 else 2.0
    height = max(_height(len(frame)) if p.kind == "agents" else tall for p, frame in panels)
    figure = Figure((WIDTH, rows * height + 0.25))
    figure.set_layout_engine("constrained", wspace=0.05)
    FigureCanvasAgg(figure)
    looks, labels = Looks(pd.concat(data).agent), []
    entries: dict[str, Artist] = {}
    for number, (panel, frame) in enumerate(panels):
        axes = figure.add_subplot(rows, columns, number + 1)
        labels += KINDS[panel.kind](axes, panel, frame, looks)
        letter = f"({string.ascii_lowercase[number % 26]}) " if len(panels) > 1 else ""
        axes.set_title(letter + (panel.title or _title(panel)))
        handles, names = axes.get_legend_handles_labels()
        entries |= dict(zip(names, handles, strict=True))
    if entries:
        across = min(len(entries), max(1, 105 // (8 + max(map(len, entries)))))
        figure.legend(
            entries.values(),
            list(entries),
            loc="outside upper center",
            ncols=across,
            handlelength=3,
        )
        figure.set_figheight(figure.get_figheight() + 0.15 * math.ceil(len(entries) / across))
    figure.supxlabel(
        textwrap.fill(_note(panels), 135), x=0.01, ha="left", size=6.5, color="#444444"
    )
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    place(labels)
    return figure


def _height(agents: int) -> float:
    """Return the inches for a panel with a row for each agent."""
    return 0.6 + max(0.115 * agents, 0.9)


def _title(panel: config.Panel) -> str:
    if panel.kind == "curves":
        return "Cost by trial"
    if panel.kind == "tradeoff":
        return f"{MEASURES[panel.against].words} against {MEASURES[panel.measure].words.lower()}"
    return MEASURES[panel.measure].words


def _note(panels: list[tuple[config.Panel, pd.DataFrame]]) -> str:
    """Explain each kind of mark that the figure uses."""
    means = [(panel, frame) for panel, frame in panels if panel.kind != "curves"]
    reported = [each for panel, _ in means for each in panel.reported]
    notes = []
    if len(means) < len(panels):
        notes.append(
            "Mean over the runs that converged; after that, a run stays at its final cost."
        )
    if any(frame[f"{panel.measure}_sd"].notna().any() for panel, frame in means):
        notes.append("Bars: ±1 standard deviation over folds, where there are several.")
    if any((frame[f"{panel.measure}_n"] < frame.runs).any() for panel, frame in means):
        notes.append("Hollow or missing, with n/N: only n of N runs ended within the limits.")
    if any(not each.times for each in reported):
        notes.append("Red line: the published value.")
    if any(each.times for each in reported):
        notes.append("Red cross: a published ratio times our mean for another agent.")
    if any(panel.up_to for panel, _ in means):
        notes.append("Arrows: off the scale.")
    return " ".join(notes)
