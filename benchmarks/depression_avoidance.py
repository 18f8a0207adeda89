"""First trials in unknown terrain, beside those of Hernández and Baier (JAIR 43, 2012).

    python benchmarks/depression_avoidance.py FOLDER_OF_MAPS [PAIRS_FOR_EACH_MAP] [JOBS]

They ran 500 pairs on each of twelve game maps, which takes most of a day, so this samples.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

import lrts
from lrts.formats.maps import read_map
from lrts.formats.text import read_text
from lrts.jit.primitives import Array
from lrts.seeds import Stream

SEED, RESAMPLES = 2012, 2000
EXPANSIONS = [2**power for power in range(10)]
AGENTS = ["LSS-LRTA", "daLSS-LRTA", "RTAA", "daRTAA"]


def pairs_on(path: Path, count: int) -> Iterator[lrts.GridProblem]:
    """Uniform over the pairs of different cells that are connected."""
    grid, stream = lrts.Grid(read_map(read_text(path)).rows), Stream(SEED, path.name)
    cells = np.argwhere(grid.passable)[:, ::-1].tolist()
    while count:
        start, goal = (cells[stream.below(len(cells))] for _ in range(2))
        with suppress(lrts.InputError):
            if start != goal:
                yield lrts.GridProblem(grid, start, goal, sight=1)
                count -= 1


def first_costs(problems: list[lrts.GridProblem], jobs: int) -> Array:
    """[pair, agent, lookahead] → the cost of the first trial."""
    frames = (
        lrts.run_many(problems, AGENTS, lookahead=each, max_trials=1, optimal=False, jobs=jobs)
        for each in EXPANSIONS
    )
    return np.array(
        [frame.first_cost.to_numpy(float).reshape(len(AGENTS), -1) for frame in frames]
    ).T


def share(agent: str, compare: Callable[[Array, Array], Array]) -> Callable[[Array], float]:
    at = AGENTS.index(agent)  # its parent comes just before it
    return lambda costs: 100 * float(compare(costs[:, at], costs[:, at - 1]).mean())


def saving(agent: str, few: int, rival: str, many: int) -> Callable[[Array], float]:
    ours, theirs = (
        (AGENTS.index(a), EXPANSIONS.index(n)) for a, n in ((agent, few), (rival, many))
    )
    return lambda costs: 100 * float(1 - costs.mean(axis=0)[ours] / costs.mean(axis=0)[theirs])


COMPARISONS = {
    "daLSS-LRTA is cheaper than LSS-LRTA": ("69.9%", share("daLSS-LRTA", np.less)),
    "daLSS-LRTA costs the same": ("20.9%", share("daLSS-LRTA", np.equal)),
    "daLSS-LRTA is more expensive": ("9.2%", share("daLSS-LRTA", np.greater)),
    "daRTAA is cheaper than RTAA": ("71.2%", share("daRTAA", np.less)),
    "daRTAA costs the same": ("20.5%", share("daRTAA", np.equal)),
    "daRTAA is more expensive": ("8.3%", share("daRTAA", np.greater)),
    "RTAA at 128 saves, on LSS-LRTA at 64": ("about 36%", saving("RTAA", 128, "LSS-LRTA", 64)),
    "daLSS-LRTA at 32 saves, on LSS-LRTA at 128": (
        "above 0",
        saving("daLSS-LRTA", 32, "LSS-LRTA", 128),
    ),
    "daRTAA at 16 saves, on RTAA at 64": ("above 0", saving("daRTAA", 16, "RTAA", 64)),
}


def main(folder: str, pairs: str = "5", jobs: str = "1") -> None:
    if not (maps := sorted(Path(folder).glob("*.map"))):
        sys.exit(f"{folder} holds no .map file")
    problems = [problem for path in maps for problem in pairs_on(path, int(pairs))]
    costs = first_costs(problems, int(jobs))
    resamples = np.random.default_rng(SEED).integers(len(costs), size=(RESAMPLES, len(costs)))
    print(f"{len(problems)} pairs on {len(maps)} maps\n")
    print("| Comparison | Published | Ours (95% range) |\n|:--|--:|--:|")
    for words, (published, measure) in COMPARISONS.items():
        low, high = np.percentile([measure(costs[each]) for each in resamples], [2.5, 97.5])
        print(f"| {words} | {published} | {measure(costs):.0f}% ({low:.0f} to {high:.0f}) |")


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
