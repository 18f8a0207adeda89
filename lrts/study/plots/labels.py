"""Puts labels beside points, where they cover neither each other nor the points."""

import math
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

_OFFSETS = [
    (radius * math.cos(angle), 0.75 * radius * math.sin(angle))
    for radius in (11, 17, 24, 32, 42)
    for angle in (math.pi / 4 * step for step in (1, 7, 3, 5, 0, 4, 2, 6))
]


class Label(NamedTuple):
    axes: Axes
    text: str
    point: tuple[float, float]
    colour: str


def place(labels: list[Label]) -> None:
    """Call once the layout is final."""
    spots = (label.axes.transData.transform(label.point) for label in labels)
    taken = [Bbox.from_bounds(x - 4, y - 4, 8, 8) for x, y in spots]
    for axes, text, point, colour in labels:
        note = axes.annotate(
            text,
            point,
            (0, 0),
            textcoords="offset points",
            ha="center",
            va="center",
            color=colour,
            size=6,
        )
        frame = axes.get_window_extent()
        for offset in _OFFSETS:
            note.xyann = offset
            box = note.get_window_extent().padded(1)
            if frame.count_contains(box.corners()) == 4 and not box.count_overlaps(taken):
                break
        taken.append(box)
        if math.hypot(*offset) > 18:
            line = {"arrowstyle": "-", "lw": 0.3, "color": colour, "shrinkA": 5}
            axes.annotate("", point, offset, textcoords="offset points", arrowprops=line)
