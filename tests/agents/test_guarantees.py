"""What the literature promises, and facts from other implementations."""

from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lrts
from lrts.replication.bounds import convergence_bound
from tests.reference.spaces import (
    DirectedSpace,
    GraphSpace,
    cluttered,
    inconsistent_graph,
    random_graph,
    uneven_graph,
)

BOUNDS = {
    **dict.fromkeys(["LRTA", "iLRTA", "FALCONS", "biLRTA-2", "LSS-LRTA", "RTAA", "gTrap-BT-1"], 1),
    **dict.fromkeys(["eiLRTA-1", "gTrap-0.5", "gTrap-BT-0.5", "LRTS-0.5-2", "LRTS-0.5-inf"], 2),
    "wLSS-LRTA-2": 2,
}
SPACES = st.integers(0, 10**6).map(random_graph) | st.integers(0, 10**6).map(
    lambda s: cluttered(7, s)
)


@pytest.mark.parametrize("agent", BOUNDS)
@settings(max_examples=60)
@given(space=SPACES, lookahead=st.integers(1, 6), seed=st.integers(0, 99))
def test_converges_within_its_bound(agent, space, lookahead, seed):
    lookahead = 1 if agent in ("FALCONS", "biLRTA-2") else lookahead
    result = lrts.run(
        space.problem(), agent, lookahead=lookahead, seed=seed, max_trials=10**4, max_moves=10**5
    )
    assert result.outcome == "converged"
    assert result.optimal_cost == pytest.approx(space.optimum())
    assert result.optimal_cost <= result.final_cost <= BOUNDS[agent] * result.optimal_cost


@pytest.mark.parametrize("agent", ["LRTA", "iLRTA", "gTrap-BT-1", "LRTS-1-2", "LSS-LRTA", "RTAA"])
@settings(max_examples=40)
@given(space=SPACES, lookahead=st.integers(1, 6))
def test_final_path_is_a_real_optimal_path(agent, space, lookahead):
    path = lrts.run(space.problem(), agent, lookahead=lookahead).path
    assert path[0] == space.start and space.is_goal(path[-1])
    assert sum(dict(space.neighbours(a))[b] for a, b in pairwise(path)) == space.optimum()


@pytest.mark.parametrize("agent", ["gTrap-BT-1", "LRTS-0.5-2", "LSS-LRTA", "RTAA", "FALCONS"])
@settings(max_examples=40)
@given(space=SPACES, lookahead=st.integers(1, 6))
def test_values_stay_admissible(agent, space, lookahead):
    result = lrts.run(space.problem(), agent, lookahead=1 if agent == "FALCONS" else lookahead)
    truth = space.distances(filter(space.is_goal, space.distances([space.start])))
    assert all(value <= float(truth[state]) + 1e-9 for state, value in result.learned().items())


@given(space=SPACES, delta=st.sampled_from(["0", "0.5", "2"]))
def test_bounded_lrta_never_exceeds_its_budget(space, delta):
    costs = lrts.run(space.problem(), f"biLRTA-{delta}").trial_costs
    for trial in range(1, len(costs)):
        assert costs[trial] <= (1 + Fraction(delta)) * min(costs[:trial]) + 1e-9


@pytest.mark.parametrize("agent", ["biLRTA-once-2", "biLRTA-never-2"])
@given(space=SPACES)
def test_bounded_lrta_ends_optimal_with_fewer_backups_too(agent, space):
    result = lrts.run(space.problem(), agent, max_trials=10**4, max_moves=10**5)
    assert (result.outcome, result.final_cost) == ("converged", pytest.approx(space.optimum()))


@pytest.mark.parametrize(
    "agents",
    [
        ("LRTA", "iLRTA", "eiLRTA-0", "gTrap-1", "LSS-LRTA", "RTAA"),
        ("gTrap-0.2", "eiLRTA-4", "LRTS-0.2-inf"),
        ("gTrap-0.8", "eiLRTA-0.25"),
        ("gTrap-BT-0.4", "LRTS-0.4-0"),
    ],
)
def test_agents_that_coincide_at_lookahead_one(agents):
    for puzzle in lrts.random_puzzles("3x3", 3, seed=3):
        results = [lrts.run(puzzle, agent, ties="first") for agent in agents]
        assert all(
            (r.trial_costs, r.path) == (results[0].trial_costs, results[0].path) for r in results
        )


def test_first_trials_on_korfs_boards_match_hog2():
    runs = lrts.run_many(lrts.korf100(), ["LRTA"], ties="first", max_trials=1)
    assert runs.first_cost.sum() == 189_461


def test_ilrta_goes_round_a_costly_edge():
    triangle = lrts.GraphProblem([("s", "a", 1), ("a", "G", 1), ("s", "G", 3)], "s", ["G"])
    assert [lrts.run(triangle, "iLRTA", lookahead=d).final_cost for d in (1, 2, 3)] == [2, 2, 2]


def test_a_seed_keeps_its_meaning():
    """Recorded once from the reference agents; a change here breaks users' results."""
    (puzzle,) = lrts.random_puzzles("3x3", 1, seed=1)
    assert puzzle.start == (4, 0, 8, 3, 7, 1, 2, 6, 5)
    assert lrts.run(puzzle, "gTrap-BT-0.2", seed=1).trial_costs == [1677, 125, 35, 33, 27]


NEED_CONSISTENCY = ["FALCONS", "LSS-LRTA", "RTAA", "wLSS-LRTA-2", "daLSS-LRTA", "daRTAA"]


def converge(space, agent, lookahead):
    lookahead = 1 if agent in ("FALCONS", "biLRTA-2") else lookahead
    limits = {"max_trials": 10**4, "max_moves": 10**5}
    result = lrts.run(space.problem(), agent, lookahead=lookahead, **limits)
    assert result.outcome == ("trial_limit" if agent == "RTA" else "converged") and result.path
    assert result.optimal_cost == pytest.approx(space.optimum())
    if agent == "biLRTA-2" and not space.is_even:  # it keeps only its bound on each trial
        costs = result.trial_costs
        assert all(cost <= 3 * min(costs[:n]) for n, cost in enumerate(costs[1:], 1))
    elif agent != "RTA":
        assert result.final_cost <= BOUNDS[agent] * result.optimal_cost


@pytest.mark.parametrize("agent", [*BOUNDS, "RTA"])
@settings(max_examples=100)
@given(space=st.integers(0, 10**6).map(uneven_graph), lookahead=st.integers(1, 5))
def test_the_bounds_hold_where_costs_differ_by_direction(agent, space, lookahead):
    converge(space, agent, lookahead)


@pytest.mark.parametrize("agent", [a for a in [*BOUNDS, "RTA"] if a not in NEED_CONSISTENCY])
@settings(max_examples=100)
@given(space=st.integers(0, 10**6).map(inconsistent_graph), lookahead=st.integers(1, 5))
def test_the_bounds_hold_with_a_heuristic_that_is_only_admissible(agent, space, lookahead):
    converge(space, agent, 1 if agent in ("LRTA", "RTA") else lookahead)


EVEN_GRAPHS = st.integers(0, 10**6).map(random_graph) | st.integers(0, 10**6).map(
    lambda seed: inconsistent_graph(2 * seed)
)


@settings(max_examples=300)
@given(
    space=EVEN_GRAPHS,
    gamma=st.sampled_from([0.1, 0.5, 0.9, 1]),
    lookahead=st.integers(1, 5),
    max_moves=st.sampled_from([3, 10, 10**5]),
)
def test_gamma_traps_convergence_cost_keeps_its_bound(space, gamma, lookahead, max_moves):
    run = lrts.run(space.problem(), f"gTrap-BT-{gamma}", lookahead=lookahead, max_moves=max_moves)
    begun = run.trials + (run.outcome == "move_limit")
    longest_walk = lookahead * max(cost for _, _, cost, *_ in space.edges)
    bound = convergence_bound(gamma, run.optimal_cost, begun, run.updates, longest_walk)
    assert run.total_cost <= bound + 1e-9


def test_the_bound_on_the_convergence_cost_is_tight():
    """From s, the dead end looks as good as the goal. The agent enters it once, and comes back."""
    fork = GraphSpace([("s", "end", 1), ("s", "G", 1)], "s", ["G"], {"s": 1})
    run = lrts.run(fork.problem(), "gTrap-BT-1", ties="first")
    assert run.total_cost == convergence_bound(1, 1, run.trials, run.updates, 1) == 4


def test_the_bound_on_the_convergence_cost_needs_equal_costs_both_ways():
    """The trap x is on level 2, but the cheapest way there has 21 moves, each 9 to undo."""
    rim = [f"r{number}" for number in range(20)]
    edges = [(a, b, Fraction(1, 100), 9) for a, b in pairwise(["s", *rim, "x"])]
    edges += [("s", node, 9, 9) for node in [*rim[1:], "m"]] + [("m", "G", 9, 9)]
    space = DirectedSpace(edges, "s", ["G"], dict.fromkeys([*rim, "m"], 9) | {"s": 1})
    run = lrts.run(space.problem(), "gTrap-BT-1", lookahead=2, max_moves=42)
    assert (run.updates, run.total_cost) == (1, pytest.approx(21 * 9.01))
    assert run.total_cost > convergence_bound(1, 18, 1, run.updates, 2 * 9)


class Picky(lrts.agents.GammaTrap):
    needs_consistency = True


@pytest.mark.parametrize("wrap", [GraphSpace.problem, lambda space: space], ids=["graph", "class"])
@pytest.mark.parametrize(
    ("agent", "lookahead"),
    [("LRTA", 2), ("RTA", 2), (Picky(1), 1), *((a, 1) for a in NEED_CONSISTENCY)],
)
def test_an_agent_that_needs_consistency_names_itself_and_an_edge(wrap, agent, lookahead):
    path = GraphSpace([("s", "a", 1), ("a", "b", 1), ("b", "G", 2)], "s", ["G"], {"s": 1, "a": 3})
    name = agent if isinstance(agent, str) else "Picky"
    with pytest.raises(lrts.InputError, match=f"^{name}.* needs a consistent h0.* edge 'a' to 's'"):
        lrts.run(wrap(path), agent, lookahead=lookahead)
    assert lrts.run(wrap(path), "LRTA").final_cost == 4


def test_backtracking_pays_the_cost_of_the_way_back():
    uphill = DirectedSpace([("s", "a", 1, 9), ("a", "G", 5, 1), ("s", "G", 4, 1)], "s", ["G"])
    assert lrts.run(uphill.problem(), "gTrap-BT-1", ties="first").trial_costs == [14, 4]


def test_bounded_lrta_need_not_end_optimal_where_the_way_back_is_expensive():
    edges = [("s", "b", 1, 100), ("s", "a", 2, 100), ("b", "G", 9, 9), ("a", "G", 1, 1)]
    result = lrts.run(DirectedSpace(edges, "s", ["G"]).problem(), "biLRTA-2")
    assert (result.outcome, result.final_cost, result.optimal_cost) == ("converged", 10, 3)
