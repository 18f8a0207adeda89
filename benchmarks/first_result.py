"""The wait that a new user feels: whole commands, each with an empty cache."""

import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from measure import python
from races import write_boards

import lrts
from lrts.files import PROJECT


def from_empty_cache(*words: object, at_once: bool = False) -> float:
    with tempfile.TemporaryDirectory() as cache:
        return python("-m", "lrts", *words, LRTS_CACHE=cache, LRTS_COMPILE=str(int(at_once))).cpu


def agents(*names: str) -> list[str]:
    return [word for name in names for word in ("--agent", name)]


def first_results(folder: Path) -> Iterator[tuple[str, str]]:
    (roads := folder / "roads.csv").write_text("source,target,cost\na,b,1\nb,c,2\n")
    board, trap = "7 2 4 5 0 6 8 3 1", "gTrap-BT-0.2"
    on_map: list[object] = [PROJECT / "docs/trap.map", "--start", "1,5", "--goal", "15,5"]
    on_map += ["--lookahead", 3, *agents("LRTA", "iLRTA", "LSS-LRTA", trap)]
    on_graph = [roads, "--start", "a", "--goal", "c", *agents("LRTA", "FALCONS", trap)]
    cases: dict[str, Sequence[object]] = {
        "a small map, four agents": on_map,
        "the same with `--trace`": [*on_map, "--trace"],
        "a graph of three nodes, three agents": on_graph,
        "an 8-puzzle, three agents": [board, *agents(trap, "gTrap-BT-0.5", "RTA")],
        "the same 8-puzzle, γ-Trap and LRTA (190,000 moves)": [board, *agents(trap, "LRTA")],
    }
    for work, words in cases.items():
        ratios = [from_empty_cache("solve", *words) / from_empty_cache("--help") for _ in range(3)]
        yield f"`lrts solve` on {work}", f"{statistics.median(ratios):.1f} times `lrts --help`"


def long_runs(folder: Path, eight: Sequence[lrts.Puzzle]) -> Iterator[tuple[str, str]]:
    """Measure what a long run loses by starting in the interpreter."""
    for work, boards in {
        "LRTA to 4,000,000 values on one of Korf's instances": lrts.korf100()[:1],
        "LRTA on 1,000 8-puzzles": eight[:1000],
    }.items():
        file = write_boards(folder / "long.txt", boards)
        words = "run", file, "--agent", "LRTA", "--no-optimal"
        ratios = [
            from_empty_cache(*words) / from_empty_cache(*words, at_once=True) for _ in range(3)
        ]
        spread = f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        yield f"{work}, from an empty cache", f"{spread} of the time with `LRTS_COMPILE=1`"
