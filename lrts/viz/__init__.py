"""Visualising runs: a trace of the decisions, a plot, or an animation."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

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
    """Animate agents side by side as they learn.

    Parameters
    ----------
    problem : Problem or SearchSpace
        The problem, as in `run`.
    agents : iterable of str or Agent
        The agents, as in `run`. A single one needs no list.
    frames : int, default 100
        The most frames. They are close together at first, and further apart later.
    **settings
        `lookahead`, `seed`, `ties`, `max_trials`, `max_moves`, `max_stored`, `count_generated`,
        `optimal` and `scrubbing`, as in `run`. Also `expansions`, which replaces `lookahead` for
        the agents that use A*.

    Returns
    -------
    Animation
        It plays in a notebook. ``save(path)`` writes a ``.gif`` or ``.html`` file, ``figure(n)``
        gives one frame as a matplotlib figure, and ``len()`` counts the frames.

    Examples
    --------
    >>> room = lrts.GridProblem(["..#.", "..#.", "...."], (0, 0), (3, 0))
    >>> len(lrts.animate(room, ["LRTA", "gTrap-BT-0.2"], frames=5))
    5
    """
    import_matplotlib()
    from lrts.viz.animation import Animation

    most, checked = as_limit("frames", frames, 2), Settings.from_keywords(settings)
    return Animation(as_problem(problem), as_compiled_agents(agents), most, checked)


def plot(
    problem: ProblemLike, agents: Iterable[AgentLike] | AgentLike, **settings: Any
) -> "Figure":
    """Plot the cost of each trial and, on a map, what each agent learned.

    Parameters
    ----------
    problem : Problem or SearchSpace
        The problem, as in `run`.
    agents : iterable of str or Agent
        The agents, as in `run`. A single one needs no list.
    **settings
        `lookahead`, `seed`, `ties`, `max_trials`, `max_moves`, `max_stored`, `count_generated`,
        `optimal` and `scrubbing`, as in `run`. Also `expansions`, which replaces `lookahead` for
        the agents that use A*.

    Returns
    -------
    matplotlib.figure.Figure
        It shows in a notebook, and ``savefig(path)`` writes it.

    Examples
    --------
    >>> room = lrts.GridProblem(["..#.", "..#.", "...."], (0, 0), (3, 0))
    >>> lrts.plot(room, ["LRTA", "gTrap-BT-0.2"]).axes[0].get_xlabel()
    'Trial'
    """
    import_matplotlib()
    from lrts.viz.drawing import shown
    from lrts.viz.summary import summary

    ready, checked = as_problem(problem), Settings.from_keywords(settings)
    results = [run_compiled(ready, agent, checked) for agent in as_compiled_agents(agents)]
    if not results:
        raise InputError("a plot needs an agent")
    return shown(lambda: summary(ready, results))


def import_matplotlib() -> None:
    """Import matplotlib, which would refuse an unknown MPLBACKEND though we need none."""
    if "matplotlib" not in sys.modules and (backend := os.environ.pop("MPLBACKEND", "")):
        import matplotlib

        os.environ["MPLBACKEND"] = backend
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend
