"""lrts against baseline.cpp: the same boards in the same run, in moves per CPU second."""

import gc
import os
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import lrts
from lrts.domains.tiles.boards import spell
from lrts.formats.rows import csv_line
from lrts.runs import COLUMNS, run_each

ROUNDS = 10


class Race(NamedTuple):
    work: str
    boards: Sequence[lrts.Puzzle]
    agent: str
    baseline: str
    lookahead: int = 1
    laps: int = 1  # a race of a few seconds is repeated, as the machine's noise would decide it


def time_ours(race: Race, boards: Path) -> tuple[int, float]:
    """From the file to rows of CSV: reading, set-up, search, indices and output."""
    began, moves = time.process_time(), 0
    problems = lrts.read_problems(boards)
    is_small = len(race.boards[0].start) <= 9  # the baseline proves no optimum either
    with boards.with_suffix(".csv").open("w") as output:
        for result in run_each(problems, [race.agent], lookahead=race.lookahead, optimal=is_small):
            output.write(csv_line(getattr(result, column) for column in COLUMNS))
            moves += result.moves
    return moves, time.process_time() - began


def time_baseline(program: Path, race: Race, boards: Path) -> tuple[int, float]:
    with boards.open() as lines:
        words = subprocess.check_output([program, *race.baseline.split()], stdin=lines).split()
    return int(words[1]), float(words[3])


def write_boards(path: Path, boards: Sequence[lrts.Puzzle]) -> Path:
    path.write_text("".join(f"{spell(board.start)}\n" for board in boards))
    return path


def run_race(program: Path, race: Race) -> str:
    file = program.with_name("boards.txt")
    few = race.boards[: 50 if len(race.boards[0].start) <= 9 else 1]  # enough for a batch's kernel
    time_ours(race, write_boards(file, few))  # start-up: loading or compiling
    gc.collect()  # what compiling has left behind is start-up too
    timings = []
    for turn in range(race.laps * ROUNDS):  # taking turns exposes both to the same drift in speed
        write_boards(file, race.boards[turn % ROUNDS :: ROUNDS])
        timings.append((time_ours(race, file), time_baseline(program, race, file)))
    ours, theirs = (
        sum(moves for moves, _ in side) / sum(seconds for _, seconds in side) / 1e6
        for side in zip(*timings, strict=True)
    )
    ratios = [(a[0] / a[1]) / (b[0] / b[1]) for a, b in timings]
    ratio = f"{ours / theirs:.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
    return f"| {race.work} | {len(race.boards):,} | {ours:.3g} | {theirs:.3g} | {ratio} |"


def races(folder: Path, eight: Sequence[lrts.Puzzle]) -> Iterator[str]:
    program, source = folder / "baseline", Path(__file__).with_name("baseline.cpp")
    compiler, korf = os.environ.get("CXX", "g++"), lrts.korf100()
    subprocess.check_call([compiler, "-O3", "-march=native", "-o", program, source])
    yield "| Work | Instances | lrts, M moves/s | C++, M moves/s | Ratio (range of the rounds) |"
    yield "|:--|--:|--:|--:|--:|"
    for race in (
        Race("gTrap-BT-0.2, 8-puzzle", eight, "gTrap-BT-0.2", "trap 2 1", laps=10),
        Race("LRTA, 8-puzzle", eight[:1000], "LRTA", "lrta"),
        Race("LRTA to 4,000,000 values, Korf's instances", korf[::5], "LRTA", "lrta"),
        Race("gTrap-BT-0.5, Korf's instances", korf, "gTrap-BT-0.5", "trap 5 1"),
        Race("gTrap-BT-1.0, lookahead 15, 8-puzzle", eight[:100], "gTrap-BT-1", "trap 10 15", 15),
    ):
        yield run_race(program, race)
