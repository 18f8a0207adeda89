"""What the literature promises, and facts from other implementations."""

from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lrts
from tests.reference.spaces import cluttered, random_graph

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
