"""Reads any supported file, telling its kind by its suffix or its first lines."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from lrts.domains.grid import GridProblem
from lrts.domains.problem import Problem
from lrts.errors import InputError, at
from lrts.formats.board_files import KORF, KORF_FILE, Entries, read_boards
from lrts.formats.edge_lists import is_edge_list, read_graph
from lrts.formats.movingai import parse_cell, read_map, read_scenario
from lrts.formats.text import Text, read_text

_OPTIONS = {
    "board file": {"size", "goal", "entries"},
    "map": {"start", "goal", "neighbours"},
    "scenario": {"map", "neighbours"},
    "graph": {"start", "goal", "h0"},
}


def locate(path: str | Path) -> Path:
    """`korf100` names the bundled boards, unless a file has that name."""
    return KORF_FILE if str(path) == KORF and not os.path.exists(path) else Path(path)


def read_problems(
    path: str | Path,
    *,
    size: str | None = None,
    entries: Entries | None = None,
    start: str | None = None,
    goal: str | Sequence[str] | None = None,
    map: str | Path | None = None,
    neighbours: int | None = None,
    h0: str | Path | None = None,
) -> list[Problem]:
    """The problems in a board file, map, scenario or edge list. Options are as in `lrts run`."""
    text = read_text(locate(path))
    kind = _kind(text)
    goals = [goal] if isinstance(goal, str) else list(goal or ())
    given = {"size": size, "entries": entries, "start": start, "goal": goals or None, "map": map}
    others = {"neighbours": neighbours, "h0": h0}
    named = {name for name, value in {**given, **others}.items() if value is not None}
    with at(text.name):
        if unused := sorted(named - _OPTIONS[kind]):
            hint = "; an edge list needs the header source,target,cost" * (kind == "board file")
            raise InputError(
                f"--{unused[0]} does not apply to a {kind}{hint * ('start' in unused)}"
            )
        if kind in ("map", "graph") and (start is None or not goals):
            raise InputError(f"a {kind} needs --start and --goal")
        if kind != "graph" and len(goals) > 1:
            raise InputError(f"a {kind} takes one --goal")
        if entries not in (None, "tiles", "positions"):
            raise InputError(f"--entries is tiles or positions, not {entries!r}")
    sides = 8 if neighbours is None else neighbours
    if kind == "board file":
        return [*read_boards(text, size, goals[0] if goals else None, entries)]
    if kind == "scenario":
        return [*read_scenario(text, Path(map) if map else None, sides)]
    if kind == "graph":
        return [read_graph(text, start or "", goals, read_text(h0) if h0 else None)]
    grid = read_map(text, sides)
    with at(text.name):
        ends = parse_cell(start or "", "start"), parse_cell(goals[0], "goal")
        return [GridProblem(grid, *ends, name="1")]


def _kind(text: Text) -> str:
    first = next((line.lower() for _, line in text.content()), "")
    suffix = text.path.suffix.lower()
    if suffix == ".map" or re.fullmatch(r"type\s+octile", first):
        return "map"
    if suffix == ".scen" or re.fullmatch(r"version\s+[0-9.]+", first):
        return "scenario"
    return "graph" if is_edge_list(text) else "board file"
