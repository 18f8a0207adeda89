"""`lrts solve`: agents side by side on one problem, for reading."""

import itertools
import os
import textwrap
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from lrts.agents.names import resolve
from lrts.cli import options as o
from lrts.domains.boards import is_tile, split_tiles
from lrts.domains.problem import Cost, Problem
from lrts.domains.puzzle import Puzzle
from lrts.engine.session import check_run
from lrts.errors import InputError
from lrts.formats.board_files import read_boards
from lrts.formats.problems import read_problems
from lrts.formats.rows import aligned, printable
from lrts.formats.text import Text
from lrts.runs import DEFAULT_MAX_STORED, DEFAULT_SEED, Result, run

_MOVES_SHOWN = 400


def solve(
    problem: Annotated[str, Argument(help="A board in quotes, or a file as for `run`.")],
    agents: o.Agents = ["gTrap-BT-0.2", "LRTA"],  # noqa: B006
    instance: Annotated[str | None, Option(metavar="NAME", help="Which problem of a file.")] = None,
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Draw to a .png, .pdf or .svg.")
    ] = None,
    lookahead: o.Lookahead = 1,
    seed: o.Seed = DEFAULT_SEED,
    ties: o.Ties = "random",
    max_trials: o.MaxTrials = None,
    max_moves: o.MaxMoves = None,
    max_stored: o.MaxStored = DEFAULT_MAX_STORED,
    size: o.Size = None,
    entries: o.Entries = None,
    start: o.Start = None,
    goals: o.Goals = None,
    map_file: o.Map = None,
    neighbours: o.Neighbours = None,
    h0: o.H0 = None,
) -> None:
    """Compare agents on one problem, and show their final moves."""
    words = split_tiles(problem)
    if not os.path.exists(problem) and len(words) > 1 and 2 * sum(map(is_tile, words)) > len(words):
        if start or map_file or neighbours or h0 or len(goals or ()) > 1:
            raise InputError("a board takes only --size, --entries and one --goal")
        text = Text(Path("the board"), problem.splitlines())
        problems: list[Problem] = [*read_boards(text, size, goals[0] if goals else None, entries)]
    else:
        problems = read_problems(
            problem,
            size=size,
            entries=entries,
            start=start,
            goal=goals,
            map=map_file,
            neighbours=neighbours,
            h0=h0,
        )
    chosen = _choose(problems, instance)
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"{plot}: a plot must be a .png, .pdf or .svg file")
    ready = [resolve(agent) for agent in agents]
    for agent in ready:
        check_run(chosen, agent, lookahead)
    limits: dict[str, Any] = dict(max_trials=max_trials, max_moves=max_moves, max_stored=max_stored)  # noqa: C408
    results = [run(chosen, a, lookahead=lookahead, seed=seed, ties=ties, **limits) for a in ready]
    _show(chosen, results)
    if plot:
        from lrts.study.figures.single_problem import draw_runs

        draw_runs(chosen, results, plot)


def _choose(problems: list[Problem], instance: str | None) -> Problem:
    matching = [problem for problem in problems if instance in (None, problem.name)]
    if len(matching) != 1:
        hint = f"choose one by --instance, such as {problems[0].name!r}"
        raise InputError(f"{len(matching)} problems match; {hint}")
    return matching[0]


def _show(problem: Problem, results: list[Result]) -> None:
    print(f"Optimal cost: {_number(problem.optimal_cost)}\n")
    rows = [["agent", "outcome", "trials", "total cost", "first", "final", "stored"]]
    for r in results:
        numbers = (r.trials, r.total_cost, r.first_cost, r.final_cost, r.stored)
        rows.append([r.agent, r.outcome, *map(_number, numbers)])
    print(aligned(rows, "<<>>>>>"))
    for result in results:
        whose = " of the blank" if isinstance(problem, Puzzle) else ""
        print(f"\n{printable(result.agent)}, final moves{whose}:")
        moves = _moves(problem, result.path[: _MOVES_SHOWN + 1]) if result.path else "cut short"
        if result.path and len(result.path) > _MOVES_SHOWN + 1:
            moves += f" … and {len(result.path) - _MOVES_SHOWN - 1:,} more"
        print(textwrap.indent(textwrap.fill(printable(moves or "none"), 78), "  "))


def _moves(problem: Problem, path: list[Any]) -> str:
    if isinstance(problem, Puzzle):
        names = {
            1: "right",
            -1: "left",
            problem.shape.columns: "down",
            -problem.shape.columns: "up",
        }
        return " ".join(names[b.index(0) - a.index(0)] for a, b in itertools.pairwise(path))
    return " → ".join(",".join(map(str, s)) if isinstance(s, tuple) else s for s in path)


def _number(cost: Cost | None) -> str:
    if cost is None:
        return "-"
    return (
        f"{cost:,}" if isinstance(cost, int) else f"{cost:,.7g}" if cost < 1e6 else f"{cost:,.0f}"
    )
