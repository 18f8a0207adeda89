"""Agents on one problem: their learning curves and, on a grid, what each one learned."""

from pathlib import Path

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lrts.domains.grid import GridProblem
from lrts.domains.problem import Problem
from lrts.formats.rows import printable
from lrts.runs import Result
from lrts.study.figures.style import WIDTH, Looks, plain_ticks, save


def draw_runs(problem: Problem, results: list[Result], path: Path) -> None:
    save(lambda: _figure(problem, results), [path])


def _figure(problem: Problem, results: list[Result]) -> Figure:
    map_rows = (len(results) + 1) // 2 if isinstance(problem, GridProblem) else 0
    figure = Figure((WIDTH, 3 + 3 * map_rows), layout="constrained")
    cells = figure.add_gridspec(1 + map_rows, 2)
    _curves(figure.add_subplot(cells[0, :]), problem, results)
    if isinstance(problem, GridProblem):
        for number, result in enumerate(results):
            _map(figure.add_subplot(cells[1 + number // 2, number % 2]), problem, result)
    return figure


def _curves(axes: Axes, problem: Problem, results: list[Result]) -> None:
    looks = Looks(result.agent for result in results)
    for result in results:
        axes.plot(
            range(1, result.trials + 1),
            result.trial_costs,
            **looks.line(result.agent),
            markevery=[0, -1] if result.trials else None,
            lw=0.8,
            label=f"{result.agent} ({result.outcome.replace('_', ' ')})",
        )
    if (optimal := results[0].optimal_cost) is not None:
        axes.axhline(optimal, color="#555555", lw=0.6, ls="--", label="optimal")
    title = f"Instance {printable(problem.name)}"
    axes.set(xlabel="Trial", ylabel="Cost of the trial", title=title)
    axes.set(xscale="log", xlim=(0.9, 1.1 * max(2, *(result.trials for result in results))))
    plain_ticks(axes.xaxis)
    costs = [cost for result in results for cost in result.trial_costs]
    if costs and max(costs) > 8 * min(costs) > 0:
        axes.set(yscale="log")
        plain_ticks(axes.yaxis)
    axes.legend(loc="best")


def _map(axes: Axes, problem: GridProblem, result: Result) -> None:
    grid = problem.grid
    h0 = problem.domain(1).h0
    values = np.full(grid.passable.shape, np.nan)
    for (x, y), value in result.learned().items():
        values[y, x] = value - h0(grid.number((x, y))) / problem.unit
    axes.imshow(grid.passable, cmap="gray", vmin=-1.5, vmax=1, interpolation="nearest")
    colours = sns.color_palette("crest", as_cmap=True)
    top = max(values[np.isfinite(values)], default=1)
    image = axes.imshow(values, cmap=colours, vmin=0, vmax=top or 1, interpolation="nearest")
    axes.figure.colorbar(image, ax=axes, shrink=0.8, label="Stored h above the distance estimate")
    if result.path:
        axes.plot(*zip(*result.path, strict=True), color="#EE3377", lw=1.2)
    for cell, marker in ((problem.start, "o"), (problem.goal, "*")):
        axes.plot(*cell, marker, color="#EE3377", mec="black", mew=0.5, ms=8)
    axes.set(title=f"{result.agent}: final path, ● to ★", xlabel="x", ylabel="y")
    axes.grid(visible=False)
