"""The four kinds of panel. Each gets a frame with a row per agent and lookahead."""

from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from lrts.study.config import Panel
from lrts.study.measures import MEASURES
from lrts.study.plots.labels import Label
from lrts.study.plots.style import (
    MARKERS,
    Looks,
    family_of,
    parameters_of,
    plain_ticks,
    with_prefix,
)
from lrts.study.tables import short

_SYMBOLS = {"gTrap": "γ", "gTrap-BT": "γ", "eiLRTA": "ε", "biLRTA": "δ"}
_DASHES = ["-", "--", ":", "-."]


def counted(frame: pd.DataFrame, measure: str) -> "pd.Series[float]":
    """How many runs each mean rests on."""
    over = MEASURES[measure].over
    return frame["runs" if over == "all" else over]


def _scale(axes: Axes, side: str, frame: pd.DataFrame, measure: str) -> None:
    values = frame[measure].dropna()
    positive = values[values > 0]
    spread = positive.max() / positive.min() if len(positive) else 1
    axis = axes.xaxis if side == "x" else axes.yaxis
    axis.set_label_text(MEASURES[measure].title)
    axis.set_major_formatter(lambda value, _: with_prefix(value))
    if spread > 8 and measure != "converged_percent":
        axes.set(**{f"{side}scale": "log"})
        axes.autoscale_view()
        plain_ticks(axis)


def _point(axes: Axes, x: float, y: float, is_whole: bool, colour: str, **more: Any) -> None:
    face = colour if is_whole else "white"
    bars = to_rgba(colour, 0.55)
    axes.errorbar(
        x, y, color=colour, mfc=face, mew=0.9, ecolor=bars, elinewidth=0.8, zorder=3, **more
    )


def _name(frame: pd.DataFrame, row: Any) -> str:
    return str(row.agent) + (f", d = {row.lookahead}" if frame.lookahead.nunique() > 1 else "")


def agents(axes: Axes, panel: Panel, frame: pd.DataFrame, looks: Looks) -> list[Label]:
    measure, texts = panel.measure, []
    frame = frame.assign(counted=counted(frame, measure))
    for y, (_, row) in enumerate(frame.iterrows()):
        is_whole = row.counted == row.runs
        _point(
            axes,
            row[measure],
            y,
            is_whole,
            looks.colour(row.agent),
            xerr=row[f"{measure}_sd"],
            fmt="o",
        )
        texts.append(
            short(row[measure]) + ("" if is_whole else f" ({row.counted:.0f}/{row.runs:.0f})")
        )
    _scale(axes, "x", frame, measure)
    axes.set_yticks(range(len(frame)), [_name(frame, row) for _, row in frame.iterrows()])
    axes.set_ylim(len(frame) - 0.4, -0.6)
    values = axes.secondary_yaxis("right")
    values.set_yticks(range(len(frame)), texts)
    values.tick_params(length=0, labelsize=6.5)
    values.spines["right"].set_visible(False)
    for mark in panel.marks:
        axes.axvline(mark, color="#555555", lw=0.6, ls="--")
    return []


def lookahead(axes: Axes, panel: Panel, frame: pd.DataFrame, looks: Looks) -> list[Label]:
    measure = panel.measure
    frame = frame.assign(counted=counted(frame, measure))
    for agent, rows in frame.groupby("agent", sort=False):
        colour, marker = looks.colour(str(agent)), looks.marker(str(agent))
        axes.plot(rows.lookahead, rows[measure], color=colour, marker=marker, ms=3, label=agent)
        for _, row in rows.iterrows():
            spread, is_whole = row[f"{measure}_sd"], row.counted == row.runs
            _point(
                axes, row.lookahead, row[measure], is_whole, colour, yerr=spread, fmt=marker, ms=3
            )
    depths = sorted(set(frame.lookahead))
    axes.set(xlabel="Lookahead", xscale="log" if depths[-1] > 20 else "linear")
    axes.set_xticks(depths, list(map(str, depths)))
    axes.set_xticks([], minor=True)
    _scale(axes, "y", frame, measure)
    _mark_levels(axes, panel)
    return []


def curves(axes: Axes, panel: Panel, frame: pd.DataFrame, looks: Looks) -> list[Label]:
    depths = sorted(set(frame.lookahead))
    for _, rows in frame.dropna(subset="percent").groupby(["agent", "lookahead"], sort=False):
        row = rows.iloc[0]
        share = "" if row.converged == row.runs else f" ({row.converged:.0f}/{row.runs:.0f})"
        sns.lineplot(
            rows,
            x="trial",
            y="percent",
            errorbar=None,
            legend=False,
            ax=axes,
            color=looks.colour(row.agent),
            linestyle=_DASHES[depths.index(row.lookahead) % len(_DASHES)],
            marker=looks.marker(row.agent),
            markevery=0.12,
            label=_name(frame, row) + share,
        )
    axes.set(xlabel="Trial", ylabel="Cost of the trial (% of optimal)")
    if not axes.lines:
        axes.text(0.5, 0.5, "No run converged", ha="center", transform=axes.transAxes)
        return []
    axes.set(xscale="log", yscale="log")
    plain_ticks(axes.xaxis)
    plain_ticks(axes.yaxis)
    _mark_levels(axes, panel)
    return []


def tradeoff(axes: Axes, panel: Panel, frame: pd.DataFrame, looks: Looks) -> list[Label]:
    """A line joins a family's parameter values, or its lookaheads if it has only one agent."""
    x, y, labels = panel.measure, panel.against, []
    frame = frame.assign(
        family=frame.agent.map(family_of), counted=np.minimum(counted(frame, x), counted(frame, y))
    )
    depths = sorted(set(frame.lookahead))
    for family, members in frame.groupby("family", sort=False):
        varies = members.agent.nunique() > 1
        for depth, rows in members.groupby(members.lookahead * varies):
            rows = rows.sort_values("agent", key=lambda s: s.map(parameters_of), kind="stable")
            colour, style = looks.colour(str(family)), depths.index(depth) if varies else 0
            name = f"{family}, d = {depth}" if varies and len(depths) > 1 else family
            look: dict[str, Any] = {
                "color": colour,
                "marker": MARKERS[style],
                "ls": _DASHES[style % len(_DASHES)],
            }
            axes.plot(
                rows[x], rows[y], lw=0.7, label=name if varies else rows.agent.iloc[0], **look
            )
            for _, row in rows.dropna(subset=[x, y]).iterrows():
                spreads = {"xerr": row[f"{x}_sd"], "yerr": row[f"{y}_sd"]}
                _point(
                    axes,
                    row[x],
                    row[y],
                    row.counted == row.runs,
                    colour,
                    fmt=look["marker"],
                    **spreads,
                )
                text = _parameter(row.agent) if varies else f"d={row.lookahead}" * (len(depths) > 1)
                labels.append(Label(axes, text, (row[x], row[y]), colour))
    axes.margins(0.1)
    _scale(axes, "x", frame, x)
    _scale(axes, "y", frame, y)
    _mark_levels(axes, panel)
    return labels


def _parameter(agent: str) -> str:
    values = [f"{value:g}".replace("inf", "∞") for value in parameters_of(agent)]
    symbol = "T" if family_of(agent) == "LRTS" else _SYMBOLS.get(family_of(agent), "")
    return f"{symbol} {values[-1]}".strip() if values else agent


def _mark_levels(axes: Axes, panel: Panel) -> None:
    for mark in panel.marks:
        axes.axhline(mark, color="#555555", lw=0.6, ls="--", zorder=1)


KINDS = {"agents": agents, "lookahead": lookahead, "curves": curves, "tradeoff": tradeoff}
