"""The options that several commands share."""

import dataclasses
import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, cast

from typer import Argument, Option

from lrts.formats.boards import Entries
from lrts.formats.problems import Options
from lrts.runs import DEFAULT_MAX_STORED, DEFAULT_SEED, Settings, Ties

File = Annotated[
    str, Argument(metavar="FILE", help="Boards, a map, a scenario, a graph, korf100, or -.")
]
Agents = Annotated[
    list[str], Option("--agent", metavar="NAME", help="See `lrts agents`. May be repeated.")
]
Seed = Annotated[int, Option(metavar="N", help="Decides every random choice.")]
Output = Annotated[Path | None, Option("--output", "-o", metavar="OUT", help="Write here instead.")]


@dataclass
class RunOptions:
    lookahead: Annotated[int, Option(metavar="D", help="Depth, or A* expansions.")] = 1
    seed: Seed = DEFAULT_SEED
    ties: Annotated[Ties, Option(help="How equal candidates are chosen.")] = "random"
    max_trials: Annotated[
        int | None, Option(min=1, metavar="N", help="End a run after N trials.")
    ] = None
    max_moves: Annotated[
        int | None, Option(min=1, metavar="N", help="The most moves in one trial.")
    ] = None
    max_stored: Annotated[
        int, Option(min=0, metavar="N", help="The most values an agent may store.")
    ] = DEFAULT_MAX_STORED
    count_generated: Annotated[
        bool, Option("--count-generated", help="Store every state generated, learned or not.")
    ] = False
    optimal: Annotated[bool, Option(help="Whether to find the optimal cost.")] = True

    def settings(self) -> Settings:
        return cast(Settings, vars(self))


@dataclass
class FileOptions:
    size: Annotated[
        str | None, Option(metavar="RxC", help="Rows by columns, where it cannot be told.")
    ] = None
    entries: Annotated[
        Entries | None,
        Option(help="Whether a board lists the tile at each position, or each tile's position."),
    ] = None
    start: Annotated[
        str | None, Option(metavar="PLACE", help="X,Y on a map; a node of a graph.")
    ] = None
    goal: Annotated[
        list[str] | None,
        Option(help="first (the default), last, snail or a board; X,Y on a map; nodes of a graph."),
    ] = None
    map: Annotated[Path | None, Option("--map", metavar="FILE", help="The map of a scenario.")] = (
        None
    )
    neighbours: Annotated[
        int | None, Option("--neighbours", "--neighbors", metavar="4|8", help="Moves on a map (8).")
    ] = None
    h0: Annotated[
        Path | None, Option("--h0", metavar="FILE", help="A graph's `node,h0` values.")
    ] = None
    undirected: Annotated[
        bool, Option("--undirected", help="Let a directed graph's edges go both ways.")
    ] = False
    sight: Annotated[
        int | None, Option(min=1, metavar="R", help="On a map: the agent knows only what it sees.")
    ] = None

    def options(self) -> Options:
        return Options(**vars(self))


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Typer takes options one by one. This lets a command take a dataclass of them."""
    own = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {
        each.name: each.annotation for each in own if dataclasses.is_dataclass(each.annotation)
    }

    @functools.wraps(command)
    def grouped(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{key: given.pop(key) for key in group.__annotations__})
        command(**given)

    flat = [
        part.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for each in own
        for part in (
            inspect.signature(each.annotation).parameters.values()
            if each.name in groups
            else [each]
        )
    ]
    grouped.__annotations__ = {each.name: each.annotation for each in flat}
    vars(grouped)["__signature__"] = inspect.Signature(flat)
    return grouped
