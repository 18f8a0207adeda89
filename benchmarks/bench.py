"""Speed against baseline.cpp: the same boards in the same run, in moves per CPU second."""

import os
import platform
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import lrts
from lrts.domains.boards import spell
from lrts.domains.mazes import random_map_problem

SEED = 1
ROUNDS = 10


class Race(NamedTuple):
    work: str
    boards: Sequence[lrts.Puzzle]
    agent: str
    lookahead: int
    baseline: str
    target: float


def time_ours(
    problems: Sequence[lrts.Problem], agent: str, lookahead: int = 1, max_trials: int | None = None
) -> tuple[int, float]:
    """Moves and CPU seconds, with all that a run does: set-up, search and indices."""
    began = time.process_time()
    moves = sum(
        lrts.run(each, agent, lookahead=lookahead, max_trials=max_trials, details=False).moves
        for each in problems
    )
    return moves, time.process_time() - began


def time_baseline(program: Path, race: Race, boards: Sequence[lrts.Puzzle]) -> tuple[int, float]:
    lines = "".join(f"{spell(board.start)}\n" for board in boards)
    words = subprocess.check_output(
        [program, *race.baseline.split()], input=lines, text=True
    ).split()
    return int(words[1]), float(words[3])


def run_race(program: Path, race: Race) -> str:
    time_ours(race.boards[:1], race.agent, race.lookahead)  # start-up: loading or compiling
    rounds = [race.boards[n::ROUNDS] for n in range(min(ROUNDS, len(race.boards)))]
    # Taking turns exposes both sides to the same drift in the machine's speed.
    timings = [
        (time_ours(boards, race.agent, race.lookahead), time_baseline(program, race, boards))
        for boards in rounds
    ]
    ours, theirs = (
        sum(moves for moves, _ in side) / sum(seconds for _, seconds in side) / 1e6
        for side in zip(*timings, strict=True)
    )
    rates = f"{ours:.3g} | {theirs:.3g} | {ours / theirs:.2f}"
    return f"| {race.work} | {len(race.boards)} | {rates} | {race.target} |"


def in_child(action: Callable[[], object]) -> tuple[float, float]:
    """Wall and CPU seconds of the processes that `action` runs."""

    def cpu() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    began = time.perf_counter(), cpu()
    action()
    return time.perf_counter() - began[0], cpu() - began[1]


def command(*words: str, stdin: str = "", **environment: str) -> Callable[[], object]:
    call = [sys.executable, "-m", "lrts", *words]
    return lambda: subprocess.check_output(
        call, input=stdin, text=True, env=os.environ | environment
    )


def other_measures(folder: str) -> list[str]:
    maps = [random_map_problem("rooms", 512, 512, SEED, number) for number in range(1, 6)]
    time_ours(maps[:1], "LRTA", max_trials=1)
    moves, seconds = time_ours(maps, "LRTA")
    one_board = command("run", "-", "--agent", "LRTA", stdin="7 2 4 5 0 6 8 3 1")
    one_board()
    proof = in_child(command("optimal", "korf100", LRTS_CACHE=folder))[1]
    return [
        f"| LRTA to convergence, 512x512 rooms | {moves / seconds / 1e6:.1f} M moves/s | 10 |",
        f"| Korf's 100 solved optimally, from an empty cache | {proof:.1f} CPU s | 60 |",
        f"| A warm `lrts run` on one 8-puzzle | {in_child(one_board)[0]:.2f} s | 2 |",
    ]


def main() -> None:
    eight, korf = lrts.random_puzzles("3x3", 1000, seed=SEED), lrts.korf100()
    races = [
        Race("LRTA to convergence, 8-puzzle", eight, "LRTA", 1, "lrta", 1.5),
        Race("LRTA to 4,000,000 values, Korf", korf[::5], "LRTA", 1, "lrta", 1.1),
        Race("gTrap-BT-0.5 to convergence, Korf", korf, "gTrap-BT-0.5", 1, "trap 5 1", 1),
        Race(
            "gTrap-BT-1.0, lookahead 15, 8-puzzle", eight[::10], "gTrap-BT-1", 15, "trap 10 15", 5
        ),
    ]
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder, "baseline"), Path(__file__).with_name("baseline.cpp")
        compiler = os.environ.get("CXX", "g++")
        subprocess.check_call([compiler, "-O3", "-march=native", "-o", program, source])
        print("| Work | Boards | lrts, M moves/s | C++, M moves/s | Ratio | Target |")
        print("|:--|--:|--:|--:|--:|--:|")
        for race in races:
            print(run_race(program, race), flush=True)
        print("\n| Work | Measured | Target |\n|:--|--:|--:|", *other_measures(folder), sep="\n")


if __name__ == "__main__":
    main()
