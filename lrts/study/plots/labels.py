"""Puts labels beside points, clear of each other and, where there is room, of the lines."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Bbox

_OFFSETS = [
    (radius * math.cos(angle), 0.65 * radius * math.sin(angle))
    for radius in (13, 17, 24, 32, 42)
    for angle in (math.pi / 4 * step for step in (0, 4, 1, 7, 3, 5, 2, 6))
]


class Label(NamedTuple):
    axes: Axes
    text: str
    point: tuple[float, float]
    colour: str


def _strokes(axes: Axes) -> list[Path]:
    """The lines and error bars, in pixels."""
    lines = [line.get_transform().transform_path(line.get_path()) for line in axes.lines]
    bars = [
        bar
        for each in axes.collections
        if isinstance(each, LineCollection)
        for bar in each.get_paths()
    ]
    paths = lines + [axes.transData.transform_path(bar) for bar in bars]
    return [path for path in paths if len(path) > 1]


def place(labels: list[Label]) -> None:
    """Call once the layout is final."""
    spots = (label.axes.transData.transform(label.point) for label in labels)
    taken = [Bbox.from_bounds(x - 3, y - 3, 6, 6) for x, y in spots]
    strokes = {label.axes: _strokes(label.axes) for label in labels}
    for axes, text, point, colour in labels:
        ink = tuple(0.7 * np.array(to_rgb(colour)))
        note = axes.annotate(text, point, (0, 0), textcoords="offset points", color=ink, size=6)
        note.set(ha="center", va="center")
        costs = {}
        for offset in _OFFSETS:
            note.xyann = offset
            box = note.get_window_extent().padded(0.5)
            outside = axes.get_window_extent().count_contains(box.corners()) < 4
            crossed = sum(path.intersects_bbox(box, filled=False) for path in strokes[axes])
            costs[offset] = 100 * (outside + box.count_overlaps(taken)) + 20 * crossed
        note.xyann = offset = min(costs, key=lambda at: costs[at] + math.hypot(at[0], at[1] / 0.6))
        taken.append(note.get_window_extent())
        if math.hypot(offset[0], offset[1] / 0.65) > 15:
            line = {"arrowstyle": "-", "lw": 0.3, "color": ink, "patchA": None, "shrinkA": 0}
            # From the edge of the label that faces the point.
            half = np.array(taken[-1].size) * 36 / axes.figure.dpi
            x, y = np.array(offset) - np.clip(offset, -half, half)
            axes.annotate("", point, (x, y), textcoords="offset points", arrowprops=line)
