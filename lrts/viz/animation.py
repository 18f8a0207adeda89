"""A film of several agents on one problem: as a GIF, a web page, or single figures."""

import base64
import html
import io
import json
from collections.abc import Iterator
from pathlib import Path
from string import Template

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from lrts import files
from lrts.domains.problem import Problem
from lrts.engine.compiled_agent import CompiledAgent
from lrts.errors import InputError
from lrts.formats.rows import printable
from lrts.jit.primitives import INFINITE
from lrts.runs import Settings
from lrts.study.figures.style import house_style
from lrts.viz.decisions import traced_session
from lrts.viz.drawing import Stage, shown
from lrts.viz.frames import Follower, Scene

_DPI, _COLOURS = 110, 96
_MILLISECONDS, _AT_THE_END = 120, 2500


class Film:
    """The runs are made once to find their length and scale, and again to be drawn."""

    def __init__(
        self,
        problem: Problem,
        compiled_agents: list[CompiledAgent],
        frames: int,
        settings: Settings,
    ) -> None:
        if not compiled_agents:
            raise InputError("a film needs an agent")
        self._problem, self._agents, self._settings = problem, compiled_agents, settings
        total, self._top = 0, 0.0
        self._ending: list[Scene] = []
        for follower in self._followers():
            follower.go_to(INFINITE)
            self._ending.append(scene := follower.scene())
            total = max(total, follower.session.decisions)
            self._top = max(self._top, follower.top(scene))
        # Slowly at first, so that an agent that is soon done is seen at work too.
        count = min(frames, total + 1)
        skipped = np.rint((total + 1 - count) * np.linspace(0, 1, count) ** 3).astype(int)
        self.decisions: list[int] = (np.arange(count) + skipped).tolist()
        """How many each agent has made, in each frame."""

    def __len__(self) -> int:
        return len(self.decisions)

    def figure(self, frame: int = -1) -> Figure:
        def draw() -> Figure:
            stage = self._stage()
            stage.show(next(self._scenes([self.decisions[frame]])))
            return stage.figure

        if not (hasattr(frame, "__index__") and -len(self) <= frame < len(self)):
            raise InputError(f"the film has {len(self)} frames, counted from 0")
        return shown(draw)

    def save(self, path: str | Path) -> None:
        """As a .gif, or as a .html that needs no network."""
        check_suffix(path := Path(str(path)))
        files.write(path, self._gif() if path.suffix.lower() == ".gif" else self._page())

    def _repr_html_(self) -> str:
        look = 'width="820" height="680" style="border: 0"'
        return f'<iframe srcdoc="{html.escape(self._page())}" {look}></iframe>'

    def _followers(self) -> Iterator[Follower]:
        for compiled in self._agents:
            yield Follower(traced_session(self._problem, compiled, self._settings), compiled.name)

    def _stage(self) -> Stage:
        return Stage(self._problem, len(self._agents), self._top, self.decisions[-1])

    def _scenes(self, times: list[int]) -> Iterator[list[Scene]]:
        followers = list(self._followers())
        for decisions in times:
            for follower in followers:
                follower.go_to(INFINITE if decisions == self.decisions[-1] else decisions)
            yield [follower.scene() for follower in followers]

    def _frames(self) -> Iterator[tuple[Image.Image, list[Scene]]]:
        """All in one palette, so that what has not changed need not be stored again."""
        with house_style():
            stage = self._stage()
            stage.figure.set_dpi(_DPI)

            def photograph(scenes: list[Scene]) -> Image.Image:
                stage.show(scenes)
                stage.canvas.draw()
                return Image.fromarray(np.array(stage.canvas.buffer_rgba())[..., :3])

            ends = photograph(next(self._scenes([0]))), photograph(self._ending)
            stage.figure.set_layout_engine("none")
            both = Image.fromarray(np.vstack([np.asarray(each) for each in ends]))
            palette = both.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE)
            palette.putpalette(
                [255 if shade > 248 else shade for shade in palette.getpalette() or []]
            )
            for scenes in self._scenes(self.decisions):
                yield photograph(scenes).quantize(palette=palette, dither=Image.Dither.NONE), scenes

    def _gif(self) -> bytes:
        first, *others = (image for image, _ in self._frames())
        durations = [_MILLISECONDS] * len(others) + [_AT_THE_END]
        first.save(
            stream := io.BytesIO(),
            "gif",
            save_all=True,
            append_images=others,
            duration=durations if others else _AT_THE_END,
            loop=0,
        )
        return stream.getvalue()

    def _page(self) -> str:
        frames, before = [], None
        for (image, scenes), decisions in zip(self._frames(), self.decisions, strict=True):
            pixels = np.asarray(image)
            change = Image.fromarray(np.where(pixels == before, _COLOURS, pixels).astype(np.uint8))
            change.putpalette([*(image.getpalette() or [])[: 3 * _COLOURS], *[0] * 768][:768])
            change.save(stream := io.BytesIO(), "png", transparency=_COLOURS, optimize=True)
            lines = [f"{printable(scene.agent)}: {scene.status}" for scene in scenes]
            caption = [f"After {decisions:,} decisions", *lines]
            frames.append({"png": base64.b64encode(stream.getvalue()).decode(), "caption": caption})
            before = pixels
        name = printable(self._problem.name)
        return Template(Path(__file__).with_name("animation.html").read_text("utf-8")).substitute(
            title=html.escape(f"Instance {name}" if name else "Learning in real time"),
            frames=json.dumps(frames).replace("<", r"\u003c"),
            milliseconds=_MILLISECONDS,
        )


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in (".gif", ".html"):
        raise InputError(f"{path}: an animation must be a .gif or .html file")
