"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

File = Annotated[
    str, Argument(metavar="FILE", help="Boards, a .map, a .scen, an edge list, korf100, or -.")
]
Agents = Annotated[
    list[str], Option("--agent", metavar="NAME", help="See `lrts agents`. May be repeated.")
]
Lookahead = Annotated[int, Option(metavar="D", help="Depth, or A* expansions.")]
Seed = Annotated[int, Option(metavar="N", help="Decides every random choice.")]
Ties = Annotated[Literal["random", "first"], Option(help="How equal candidates are chosen.")]
MaxTrials = Annotated[int | None, Option(min=1, metavar="N", help="End a run after N trials.")]
MaxMoves = Annotated[int | None, Option(min=1, metavar="N", help="The most moves in one trial.")]
MaxStored = Annotated[int, Option(min=0, metavar="N", help="The most values an agent may store.")]
Output = Annotated[Path | None, Option("--output", "-o", metavar="OUT", help="Write here instead.")]

Size = Annotated[
    str | None, Option(metavar="RxC", help="Rows by columns, where it cannot be told.")
]
Entries = Annotated[
    Literal["tiles", "positions"] | None,
    Option(help="Whether a board lists the tile at each position, or the position of each tile."),
]
Start = Annotated[str | None, Option(metavar="PLACE", help="X,Y on a map; a node of a graph.")]
Goals = Annotated[
    list[str] | None,
    Option(
        "--goal",
        metavar="GOAL",
        help="first (the default), last, snail or a board; X,Y on a map; nodes of a graph.",
    ),
]
Map = Annotated[Path | None, Option("--map", metavar="FILE", help="The map of a scenario.")]
Neighbours = Annotated[
    int | None, Option("--neighbours", "--neighbors", metavar="4|8", help="Moves on a map (8).")
]
H0 = Annotated[Path | None, Option("--h0", metavar="FILE", help="A graph's `node,h0` values.")]
