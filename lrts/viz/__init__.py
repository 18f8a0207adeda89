"""Watching agents learn: a trace of their decisions, a figure, or an animation."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Unpack

from lrts.agents.names import AgentLike
from lrts.engine.settings import Settings, as_limit
from lrts.errors import InputError
from lrts.runs.inputs import ProblemLike, as_compiled_agents, as_problem
from lrts.runs.single import run_compiled
from lrts.viz.decisions import trace

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from lrts.viz.animation import Animation

__all__ = ["animate", "plot", "trace"]
DEFAULT_FRAMES = 100


def animate(
    problem: ProblemLike,
    agents: Iterable[AgentLike] | AgentLike,
    *,
    frames: int = DEFAULT_FRAMES,
    **settings: Any,
) -> "Animation":
    """The agents side by side as they learn, in at most that many frames."""
    import_matplotlib()
    from lrts.viz.animation import Animation

    most, checked = as_limit("frames", frames, 2), Settings.from_keywords(settings)
    return Animation(as_problem(problem), as_compiled_agents(agents), most, checked)


def plot(
    problem: ProblemLike, agents: Iterable[AgentLike] | AgentLike, **settings: Any
) -> "Figure":
    """The cost of each trial and, on a map, what each agent learned."""
    import_matplotlib()
    from lrts.viz.drawing import shown
    from lrts.viz.summary import summary

    ready, checked = as_problem(problem), Settings.from_keywords(settings)
    results = [run_compiled(ready, agent, checked) for agent in as_compiled_agents(agents)]
    if not results:
        raise InputError("a plot needs an agent")
    return shown(lambda: summary(ready, results))


def import_matplotlib() -> None:
    """It refuses to load under an MPLBACKEND that it does not know, though we need no backend."""
    if "matplotlib" not in sys.modules and (backend := os.environ.pop("MPLBACKEND", "")):
        import matplotlib

        os.environ["MPLBACKEND"] = backend
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend
