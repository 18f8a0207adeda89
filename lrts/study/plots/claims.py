"""Each number that the paper reports, against our range."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lrts.study.plots.style import WIDTH, plain_ticks

_COLOURS = {"reproduced": "#0077BB", "close": "#777777", "not reproduced": "#CC3311"}
_MARKERS = {"reproduced": "o", "close": "s", "not reproduced": "v"}
_UNITS = {"times": ("Ratio", 0), "percent": ("Excess over optimal (%)", 100)}
_PAPER: dict[str, Any] = {"marker": "|", "ms": 10, "mew": 1.6, "color": "black", "ls": ""}


def claims_chart(records: list[dict[str, Any]]) -> Figure:
    figure = Figure((WIDTH, 2.1), layout="constrained")
    for axes, unit in zip(figure.subplots(1, len(_UNITS)), _UNITS, strict=True):
        _panel(axes, [record for record in records if record["unit"] == unit], *_UNITS[unit])
    handles = [Line2D([], [], label="the paper", **_PAPER)] + [
        Line2D([], [], color=colour, marker=_MARKERS[verdict], label=f"ours, 95% range: {verdict}")
        for verdict, colour in _COLOURS.items()
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=4)
    return figure


def _panel(axes: Axes, records: list[dict[str, Any]], title: str, origin: float) -> None:
    for y, record in enumerate(records):
        axes.plot(record["paper"] - origin, y, **_PAPER)
        if None not in (record["ours"], record["low"], record["high"]):
            colour = _COLOURS[record["verdict"]]
            axes.plot([record["low"] - origin, record["high"] - origin], [y, y], color=colour, lw=2)
            axes.plot(record["ours"] - origin, y, _MARKERS[record["verdict"]], color=colour)
    axes.set_yticks(range(len(records)), [record["id"] for record in records])
    axes.set(xscale="log", xlabel=title, ylim=(len(records) - 0.5, -0.5))
    plain_ticks(axes.xaxis)
