"""Unknown terrain, what a stepper is told, and what is carried from run to run."""

import pickle
import random
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lrts
from tests.agents.test_guarantees import BOUNDS
from tests.marks import mostly_slow
from tests.reference.spaces import GridSpace, UnknownGrid, cluttered

ONLY_ARRIVE = ["RTA", "daLSS-LRTA", "daRTAA", "biLRTA-0"]
SEEDS = st.integers(0, 10**6)


def depth(agent, lookahead):
    return 1 if agent.startswith(("FALCONS", "biLRTA")) else lookahead


@pytest.mark.slow
@pytest.mark.parametrize("agent", BOUNDS)
@settings(max_examples=30)
@given(seed=SEEDS, sight=st.integers(1, 2), lookahead=st.integers(1, 7))
def test_in_unknown_terrain_it_keeps_its_bound_and_enters_no_wall(agent, seed, sight, lookahead):
    truth = cluttered(10, seed)
    stepper = lrts.Stepper(
        UnknownGrid(truth, sight).problem(), agent, lookahead=depth(agent, lookahead)
    )
    while not stepper.converged:
        path = [truth.start]
        while not truth.is_goal(path[-1]):
            path += stepper.decide(path[-1])
        assert all(b in dict(truth.neighbours(a)) for a, b in pairwise(path))
    assert stepper.trial_costs[-1] <= BOUNDS[agent] * truth.optimum() + 1e-9


@pytest.mark.parametrize("agent", ["LRTA", "gTrap-BT-0.5", "LSS-LRTA"])
def test_a_sight_that_covers_the_map_changes_no_trial(agent):
    truth = cluttered(10, 3)
    known, seen = (
        lrts.run(space.problem(), agent, lookahead=3, ties="first")
        for space in (truth, UnknownGrid(truth, 99))
    )
    assert known.trial_costs == seen.trial_costs and known.optimal_cost == seen.optimal_cost


def test_a_new_wall_counts_as_learning_and_water_as_a_wall():
    problem = lrts.GridProblem(lrts.Grid(["...", "W@W"]), (0, 0), (2, 0), sight=1)
    result = lrts.run(problem, "LRTA")
    assert (result.trial_costs, result.stored) == ([2, 2], 0)


@pytest.mark.slow
@pytest.mark.parametrize("agent", [*BOUNDS, *ONLY_ARRIVE])
@settings(max_examples=25)
@given(seed=SEEDS, lookahead=st.integers(1, 5), ties=st.sampled_from(["first", "random"]))
def test_while_walls_come_and_go_it_enters_none_and_still_arrives(agent, seed, lookahead, ties):
    truth, rng = cluttered(8, seed), random.Random(seed)
    truth.rows = [list(row) for row in truth.rows]
    stepper = lrts.Stepper(truth.problem(), agent, lookahead=depth(agent, lookahead), ties=ties)
    state, arrivals = truth.start, 0
    for decision in range(6000):
        x, y = cell = rng.randrange(8), rng.randrange(8)
        if decision < 200 and cell not in (state, truth.start):
            was, truth.rows[y][x] = truth.rows[y][x], rng.choice(".@")
            if {state, truth.start} <= truth.distances([truth.goal]).keys() and truth.is_free(
                *truth.goal
            ):
                stepper.observe(**{"free" if truth.is_free(x, y) else "blocked": [cell]})
            else:
                truth.rows[y][x] = was
        moves = stepper.decide(state)
        moves = moves[: rng.randint(1, 9)] if decision < 200 else moves
        assert all(b in dict(truth.neighbours(a)) for a, b in pairwise([state, *moves]))
        state = [state, *moves][-1]
        if truth.is_goal(state):
            state, arrivals = truth.start, arrivals + (decision > 200)
            if agent == "RTA":  # what it stores serves one trial only
                stepper.forget()
        if arrivals == 3:
            break
    assert arrivals == 3


def hall(**options):
    return lrts.GridProblem(lrts.Grid(["....."] * 3), (0, 1), (4, 1), **options)


@pytest.mark.parametrize("options", [{}, {"sight": 1}])
def test_a_goal_that_is_walled_off_is_an_error_until_a_way_opens(options):
    stepper = lrts.Stepper(problem := hall(**options), "LRTA")
    stepper.observe(blocked=[(3, 0), (3, 1), (3, 2)])
    for each in stepper, stepper, pickle.loads(pickle.dumps(stepper)):
        with pytest.raises(lrts.LrtsError, match="goal 4,1 has been walled off from 0,1"):
            each.decide((0, 1))
    stepper.observe(free=[(3, 0)])
    assert stepper.decide((0, 1)) == [(1, 1)]
    assert lrts.run(problem, "LRTA").final_cost == 4


def test_a_walk_to_the_goal_that_is_abandoned_ends_no_trial():
    stepper = lrts.Stepper(hall(), "RTAA", lookahead=99)
    assert stepper.decide((0, 1))[-1] == (4, 1)
    stepper.observe(blocked=[(2, 1)])
    assert (2, 1) not in stepper.decide((1, 1))
    assert len(stepper.trial_costs) == 1 and not stepper.converged


def test_moves_that_are_not_made_are_not_paid_for():
    stepper, state = lrts.Stepper(hall(), "RTAA", lookahead=99), (0, 1)
    while state != (4, 1):
        state = stepper.decide(state)[0]
    assert stepper.trial_costs == [4]


def test_what_a_stepper_was_told_goes_with_what_it_learned():
    stepper = lrts.Stepper(hall(), "RTAA", lookahead=99)
    stepper.observe(blocked=[(2, 1)])
    heir = lrts.Stepper(
        hall(), "RTAA", lookahead=99, learned=pickle.loads(pickle.dumps(stepper.learned()))
    )
    assert (2, 1) not in heir.decide((0, 1))
    elsewhere = lrts.GridProblem(hall().grid, (0, 1), (4, 0))
    with pytest.warns(lrts.LrtsWarning, match="another goal"):
        lrts.run(elsewhere, "RTAA", learned=stepper.learned())


def test_forget_drops_the_values_and_keeps_the_walls():
    stepper = lrts.Stepper(hall(), "LRTA", ties="first")
    stepper.observe(blocked=[(1, 1), (1, 2)])
    first = stepper.decide((0, 1))
    assert stepper.learned()
    stepper.forget()
    assert not stepper.learned() and stepper.decide((0, 1)) == first != [(1, 1)]


def test_a_class_can_say_that_its_edges_changed():
    space = GridSpace(["..."], (0, 0), (2, 0))
    stepper = lrts.Stepper(space, "LRTA")
    space.rows = [".@."]
    stepper.observe()
    with pytest.raises(lrts.LrtsError, match="no goal can be reached"):
        stepper.decide((0, 0))


PROBLEMS = [
    cluttered(14, 1).problem(),
    UnknownGrid(cluttered(14, 1), 1).problem(),
    lrts.Puzzle("0 1 4 7 6 8 3 5 2"),
]


@pytest.mark.parametrize("agent", mostly_slow(["LRTA", "gTrap-BT-0.3", "FALCONS", "eiLRTA-0.5"]))
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_run_can_be_taken_up_where_it_was_left(problem, agent):
    whole, begun = (lrts.run(problem, agent, max_trials=most) for most in (None, 1))
    learned = pickle.loads(pickle.dumps(whole.learned()))
    again = lrts.run(problem, agent, learned=learned)
    assert (again.trial_costs, again.learned()) == (whole.trial_costs[-1:], learned)
    assert lrts.run(problem, agent, learned=begun.learned()).trial_costs == whole.trial_costs[1:]
    assert lrts.Stepper(problem, agent, learned=learned).learned() == learned


def test_a_plain_dict_of_floats_brings_root_two_back_exactly():
    whole = lrts.run(PROBLEMS[0], "gTrap-BT-0.3", ties="first")
    assert (
        lrts.run(PROBLEMS[0], "gTrap-BT-0.3", ties="first", learned={**whole.learned()}).trials == 1
    )


@pytest.mark.parametrize("learned", [[1], {(9, 9): 1}, {(0, 0): -1}, {(0, 0): "x"}, {(4, 1): 2}])
def test_what_was_never_learned_is_refused(learned):
    with pytest.raises(lrts.InputError, match=r"^learned: "):
        lrts.run(hall(), "LRTA", learned=learned)


@pytest.mark.parametrize("agent", mostly_slow(["LRTA", "biLRTA-2"]))
def test_a_store_that_grows_a_little_at_a_time_loses_nothing(agent):
    board = lrts.korf100()[0]
    whole = lrts.run(board, agent, max_trials=8)
    stepper = lrts.Stepper(board, agent)
    for _ in range(8):
        state = board.start
        while state != board.goal:
            (state,) = stepper.decide(state)
    assert (stepper.trial_costs, stepper.learned()) == (whole.trial_costs, whole.learned())
    assert whole.stored > 7000


def test_scrubbing_is_the_first_trials_and_changes_nothing():
    line = lrts.GraphProblem([("a", "s", 1), ("s", "g", 1)], "s", "g")
    plain, asked = (lrts.run(line, "LRTA", ties="first", scrubbing=on) for on in (False, True))
    assert (plain.scrubbing, asked.scrubbing) == (None, 4 / 3)  # s, a, s, g
    assert (plain.trial_costs, plain.path) == (asked.trial_costs, asked.path)


@pytest.mark.parametrize("agent", ["daLSS-LRTA", "daRTAA"])
def test_avoiding_depressions_need_not_end_optimal(agent):
    edges = [("s", "a", 1), ("a", "G", 1), ("s", "b", 5), ("b", "G", 5)]
    result = lrts.run(lrts.GraphProblem(edges, "s", "G", h0={"s": 1, "b": 5}), agent)
    assert (result.outcome, result.trial_costs, result.optimal_cost) == (
        "converged",
        [2, 10, 10],
        2,
    )
