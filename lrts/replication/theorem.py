"""The paper's theorem, run: as printed, and as repaired."""

import itertools
import json
import math
from fractions import Fraction

import pandas as pd

from lrts import files
from lrts.agents.gamma_trap import GammaTrap
from lrts.domains.graph import GraphProblem
from lrts.native.draws import Stream
from lrts.runs import run
from lrts.study import checksums
from lrts.study.results import Results
from lrts.toolkit import Ratio, World

GRAPHS = 500
_GAMMAS = ("0.2", "0.5", "1.0")
_LOOKAHEADS = (1, 2, 5)


class PrintedGammaTrap(GammaTrap):
    """The pseudo-code as printed, which also looks beyond a goal."""

    def may_deepen(self, world: World, state: int, depth: int) -> bool:
        return depth < world.lookahead


def counterexample() -> dict[str, float]:
    cycle = [(a, b, 1) for a, b in itertools.pairwise("sagcbs")]
    problem = GraphProblem(cycle, "s", ["g"], h0={"s": 1, "a": 0, "g": 0, "c": 1, "b": 2})
    printed, repaired = (
        run(problem, agent(Ratio(1)), lookahead=2) for agent in (PrintedGammaTrap, GammaTrap)
    )
    return {
        "cycle_optimal": printed.optimal_cost or 0,
        "cycle_printed_cost": printed.final_cost or 0,
        "cycle_printed_h_of_a": printed.learned()["a"],
        "cycle_repaired_cost": repaired.final_cost or 0,
        "cycle_printed_violations": int((printed.final_cost or 0) > (printed.optimal_cost or 0)),
    }


def costs_of_ten() -> dict[str, float]:
    cost = 10
    result = run(GraphProblem([("s", "a", cost), ("a", "g", cost)], "s", ["g"]), "gTrap-BT-1")
    final, bound = result.final_cost or 0, (result.optimal_cost or 0) / cost
    return {"ten_cost": final, "ten_printed_bound": bound, "ten_violations": int(final > bound)}


def random_graph(seed: int, number: int) -> GraphProblem:
    """Connected, with 4 to 19 nodes, costs of 1 to 10, and a consistent h0."""
    stream = Stream(seed, "graph", number)
    size = 4 + stream.below(16)
    pairs = {(max(0, node - 1 - stream.below(3)), node) for node in range(1, size)}
    pairs |= {(stream.below(size), stream.below(size)) for _ in range(stream.below(size))}
    edges = [(a, b, 1 + stream.below(10)) for a, b in sorted(pairs) if a < b]
    # The true distances under lower costs are consistent.
    lower = [(a, b, stream.below(cost + 1)) for a, b, cost in edges]
    h0 = dict.fromkeys(range(size - 1), 10 * size) | {size - 1: 0}
    for _, (a, b, cost) in itertools.product(range(size), lower):
        h0[a], h0[b] = min(h0[a], h0[b] + cost), min(h0[b], h0[a] + cost)
    return GraphProblem(edges, 0, [size - 1], h0=h0)


def random_graphs(seed: int) -> dict[str, float]:
    runs = unfinished = violations = 0
    for number in range(1, GRAPHS + 1):
        problem = random_graph(seed, number)
        for family, gamma, depth in itertools.product(("gTrap-BT", "gTrap"), _GAMMAS, _LOOKAHEADS):
            agent = f"{family}-{gamma}"
            result = run(
                problem, agent, lookahead=depth, seed=seed, max_trials=10**5, max_moves=10**6
            )
            runs += 1
            unfinished += result.outcome != "converged"
            violations += Fraction(gamma) * int(result.final_cost or 0) > (result.optimal_cost or 0)
    counts = {"graph_runs": runs, "graph_unfinished": unfinished, "graph_violations": violations}
    return {"graphs": GRAPHS, **counts}


def _guarantee(agent: str) -> tuple[str, float]:
    """Which guarantee covers an agent's converged runs, and the factor that it allows."""
    family, _, parameter = agent.rpartition("-")
    if family in ("gTrap", "gTrap-BT"):
        return "trap", 1 / float(parameter)
    if family == "eiLRTA":
        return "weighted", 1 + float(parameter)
    if agent in ("LRTA", "iLRTA", "FALCONS") or (family == "biLRTA" and float(parameter) >= 2):
        return "optimal", 1
    return "", math.inf


def study_runs(results: Results) -> dict[str, float]:
    runs = pd.concat([results.read(name, "problems") for name in results.study.experiments])
    counts = dict.fromkeys(
        (f"{k}_{n}" for k in ("trap", "weighted", "optimal") for n in ("runs", "violations")), 0.0
    )
    for agent, rows in runs[runs.outcome == "converged"].groupby("agent"):
        kind, factor = _guarantee(str(agent))
        if kind:
            counts[f"{kind}_runs"] += len(rows)
            counts[f"{kind}_violations"] += int(
                (rows.final_cost > factor * rows.optimal_cost + 1e-9).sum()
            )
    return counts


def write_theorem(results: Results) -> None:
    facts = (
        counterexample() | costs_of_ten() | random_graphs(results.study.seed) | study_runs(results)
    )
    step = results.layout.theorem()
    files.write(step[0], json.dumps(facts, indent=2) + "\n")
    checksums.record(results.layout, step)
