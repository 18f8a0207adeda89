import math
import pickle

import pytest

import lrts
from lrts.kernel.ties import draw
from lrts.runs.result import error_indices, sum_of_differences
from tests.reference.agents import splitmix

BOARD = "0 1 4 7 6 8 3 5 2"


def run(agent="LRTA", **settings):
    return lrts.run(lrts.Puzzle(BOARD), agent, ties="first", **settings)


def test_indices_on_a_series_worked_by_hand():
    # The errors are 6, 0, 3 and 1.
    assert error_indices([10, 4, 7, 5], 4) == (10, 46, 6 + 9 + 4, 36 + 27 + 4)
    assert sum_of_differences([10, 4, 7, 5, 6]) == 4
    assert error_indices([], 4) == (0, 0, 0, 0)


def test_squared_indices_do_not_overflow():
    chain = [("s", "dead end", 10**12), ("s", "g", 10**12)]
    result = lrts.run(lrts.GraphProblem(chain, "s", ["g"]), "LRTA", ties="first")
    assert result.trial_costs[0] == 3 * 10**12
    assert result.ise == result.itse == 4 * 10**24


def test_draws_are_splitmix64():
    assert next(splitmix(0)) == 0xE220A8397B1DCDAF  # the generator's well-known first output
    words = splitmix(12345)
    assert [draw(12345, n, 7) for n in range(50)] == [
        (next(words) >> 32) * 7 >> 32 for _ in range(50)
    ]


def test_random_ties_are_fair():
    star = lrts.GraphProblem([("s", goal, 1) for goal in "abc"], "s", list("abc"))
    ends = [lrts.run(star, "RTA", seed=seed).path[-1] for seed in range(900)]
    assert all(abs(ends.count(goal) - 300) < 4 * math.sqrt(200) for goal in "abc")


def test_converging_on_the_last_allowed_trial_is_converged():
    trials = run().trials
    assert run(max_trials=trials).outcome == "converged"
    assert run(max_trials=trials - 1).outcome == "trial_limit"


def test_move_limit_applies_to_each_trial():
    costs = run().trial_costs
    assert run(max_moves=max(costs)).outcome == "converged"
    cut = run(max_moves=max(costs) - 1)
    before = costs[: costs.index(max(costs))]
    assert (cut.outcome, cut.trial_costs, cut.path) == ("move_limit", before, None)
    assert cut.total_cost == cut.moves == sum(before) + max(costs) - 1


@pytest.mark.parametrize("limit", range(1, 12))
def test_move_limit_cuts_a_long_walk(limit):
    result = run("gTrap-BT-0.2", lookahead=10, max_moves=limit)
    assert (result.total_cost, result.trials, result.first_cost) == (limit, 0, None)


@pytest.mark.parametrize("agent", ["LRTA", "FALCONS", "biLRTA-2", "gTrap-BT-0.5", "LSS-LRTA"])
def test_memory_limit_is_exact(agent):
    needed = run(agent).stored
    assert run(agent, max_stored=needed).outcome == "converged"
    cut = run(agent, max_stored=needed - 1)
    assert (cut.outcome, cut.stored) == ("memory_limit", needed - 1)


@pytest.mark.parametrize("agent", ["LRTA", "FALCONS", "biLRTA-2", "gTrap-BT-0.5"])
def test_growing_and_pausing_change_nothing(agent, monkeypatch):
    board = lrts.korf100()[0]
    usual = lrts.run(board, agent, max_stored=60_000)
    monkeypatch.setattr("lrts.engine.session._EFFORT", 997)
    monkeypatch.setattr("lrts.engine.tables._FIRST_BITS", 4)
    monkeypatch.setattr("lrts.engine.workspace.Workspace._spare", {})
    assert lrts.run(board, agent, max_stored=60_000) == usual


def test_a_kept_result_is_safe_from_later_runs():
    result = run()
    learned = result.learned()
    for _ in range(3):
        run("gTrap-BT-0.2", details=False)
    assert result.learned() == learned


def test_results_do_not_depend_on_the_batch():
    boards = lrts.random_puzzles("3x3", 5, seed=2)
    forwards = lrts.run_many(boards, ["LRTA", "gTrap-BT-0.5"])
    backwards = lrts.run_many(boards[::-1], ["gTrap-BT-0.50", "lrta"])
    assert forwards.equals(backwards[::-1].reset_index(drop=True))
    assert not forwards.equals(lrts.run_many(boards, ["LRTA", "gTrap-BT-0.5"], seed=1))


@pytest.mark.parametrize("agent", ["LRTA", "FALCONS", "biLRTA-0", "gTrap-BT-1", "RTAA"])
def test_a_start_that_is_the_goal_costs_nothing(agent):
    result = lrts.run(lrts.Puzzle(range(9)), agent)
    assert (result.outcome, result.trial_costs, result.stored) == ("converged", [0], 0)


def test_a_stepper_that_is_pushed_goes_on_from_there():
    line = lrts.GraphProblem([(n, n + 1, 1) for n in range(9)], 4, [9])
    stepper, state = lrts.Stepper(line, "gTrap-BT-1"), 4
    for step in range(10_000):
        for state in stepper.decide(state := 0 if step == 7 else state):  # noqa: B020
            assert 0 <= state <= 9
        if line.is_goal(state):
            break
    assert state == 9 and len(stepper.trial_costs) == 1 and not stepper.converged


@pytest.mark.parametrize(
    ("agent", "settings", "cause"),
    [
        ("FALCONS", {"lookahead": 2}, "only lookahead 1"),
        ("biLRTA-2", {"lookahead": 2}, "only lookahead 1"),
        ("LRTA", {"lookahead": 21}, "at most 20"),
        ("LRTA", {"lookahead": 0}, "from 1 up"),
        ("LRTA", {"max_trials": 0}, "max_trials"),
        ("LRTA", {"seed": "x"}, "seed"),
        ("gTrap-0", {}, "above 0"),
        ("gTrap-BT-1.5", {}, "at most 1"),
        ("gTrap-BT", {}, "the form is gTrap-BT-GAMMA"),
        ("eiLRTA--1", {}, "-1 is outside"),
        ("eiLRTA-inf", {}, "finite"),
        ("eiLRTA-nan", {}, "not a decimal"),
        ("eiLRTA-0.1234567", {}, "6 decimal places"),
        ("LRTA-2", {}, "the form is LRTA"),
        ("B*", {}, "unknown"),
    ],
)
def test_bad_settings_are_named(agent, settings, cause):
    with pytest.raises(lrts.InputError, match=cause):
        run(agent, **settings)


def test_values_that_could_overflow_are_refused():
    huge = lrts.GraphProblem([("s", "g", 10**12)], "s", ["g"])
    with pytest.raises(lrts.InputError, match="too large for exact arithmetic"):
        lrts.run(huge, "gTrap-0.999999")
    long = lrts.GraphProblem([(n, n + 1, 4 * 10**11) for n in range(9)], 0, [9])
    with pytest.raises(lrts.InputError, match="too large for exact arithmetic"):
        lrts.run(long, "gTrap-0.999999")


def test_a_result_can_cross_to_another_process():
    result = run("LRTA*", max_trials=2)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy.learned() == result.learned() != {}
