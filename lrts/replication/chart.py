"""Each number among the paper's own results, against our range under the main reading."""

import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lrts.replication.evaluator import Verdict
from lrts.study.figures.style import REPORTED, WIDTH, plain_ticks

_LOOKS = {
    Verdict.REPRODUCED: ("#0077BB", "o"),
    Verdict.CLOSE: ("#777777", "s"),
    Verdict.ATTAINABLE: ("#CCAA33", "D"),
    Verdict.NOT_REPRODUCED: ("#000000", "v"),
}
_UNITS = {"times": ("Ratio", 0), "percent": ("Excess over optimal (%)", 100)}


def claims_chart(records: list[dict[str, Any]]) -> Figure:
    figure = Figure((WIDTH, 2.7), layout="constrained")
    panels = figure.subplots(len(_UNITS), height_ratios=(5, 3))
    for axes, unit in zip(panels, _UNITS, strict=True):
        _panel(axes, [r for r in records if r["unit"] == unit and r["primary"]], *_UNITS[unit])
    handles = [Line2D([], [], label="the paper", **REPORTED)] + [
        Line2D([], [], color=colour, marker=marker, label=f"ours: {verdict}")
        for verdict, (colour, marker) in _LOOKS.items()
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
    return figure


def _panel(axes: Axes, records: list[dict[str, Any]], title: str, origin: float) -> None:
    for y, record in enumerate(records):
        axes.plot(record["paper"] - origin, y, zorder=3, **REPORTED)
        if None not in (record["ours"], record["low"], record["high"]):
            colour, marker = _LOOKS[record["verdict"]]
            axes.plot([record["low"] - origin, record["high"] - origin], [y, y], color=colour, lw=2)
            axes.plot(record["ours"] - origin, y, marker, color=colour)
    axes.set_yticks(range(len(records)), [textwrap.fill(record["says"], 80) for record in records])
    axes.set(xscale="log", xlabel=title, ylim=(len(records) - 0.5, -0.5))
    plain_ticks(axes.xaxis)
