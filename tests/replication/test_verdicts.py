import json

import numpy as np
import pytest

import lrts
from lrts.files import PROJECT
from lrts.replication import theorem, verdicts
from lrts.replication.evaluator import ClaimEvaluator, number_verdict, ordering_verdict
from lrts.replication.evidence import second_study_range
from lrts.replication.expressions import evaluate
from lrts.replication.orderings import Comparison
from lrts.study.layout import Layout
from lrts.study.proof import write_proof
from lrts.study.results import Results
from lrts.study.statistics import RESAMPLES


@pytest.fixture(scope="module")
def evaluator():
    return ClaimEvaluator(Results(PROJECT))


@pytest.mark.parametrize(
    ("paper", "unit", "ours", "verdict"),
    [
        (31, "times", 29.6, "reproduced"),  # the range reaches 30.55, and 31 may be 30.5
        (31, "times", 29.5, "close"),
        (31, "times", 24.8, "close"),
        (31, "times", 24.7, "not reproduced"),
        (31, "times", 38.8, "not reproduced"),
        (144, "percent", 136, "close"),
        (144, "percent", 135, "not reproduced"),  # 44 is more than 1.25 × 35
        (31, "times", np.nan, "not measured"),
    ],
)
def test_verdicts_on_numbers(paper, unit, ours, verdict):
    ours_again, theirs = np.zeros(RESAMPLES), np.linspace(-1, 1, RESAMPLES)
    assert number_verdict(paper, unit, ours + np.array([0, *ours_again, *theirs])) == verdict


def test_a_range_is_that_of_the_difference_between_two_studies():
    ours, theirs = np.random.default_rng(1).normal(50, [[3], [4]], (2, RESAMPLES))
    low, high = second_study_range(np.array([50, *ours, *theirs]))
    assert (50 - low, high - 50) == pytest.approx((1.96 * 5, 1.96 * 5), rel=0.08)


def test_one_fault_refutes_a_guarantee():
    assert [number_verdict(0, "faults", np.full(1 + 2 * RESAMPLES, n)) for n in (0, 1)] == [
        "reproduced",
        "not reproduced",
    ]


def test_an_orderings_comparisons_must_hold_in_the_same_resamples():
    def failing_in(first, end):
        margin = np.full(1 + 2 * RESAMPLES, 2.0)
        margin[1 + first : 1 + end] = 1
        return Comparison("", margin)

    assert ordering_verdict([failing_in(0, 100), failing_in(50, 100)]) == "reproduced"
    assert ordering_verdict([failing_in(0, 100), failing_in(50, 101)]) == "not reproduced"


def test_orderings_are_paired_board_by_board(evaluator):
    """Hard boards are hard for both agents, even in two experiments, so pairing narrows a ratio."""
    cost = evaluator.evidence.mean
    again = cost("eiLRTA-4.0", "total_cost", of="sweep") / cost("gTrap-0.2", "total_cost")
    apart = np.roll(cost("eiLRTA-4.0", "total_cost", of="sweep"), 1) / cost(
        "gTrap-0.2", "total_cost"
    )
    assert again[2:RESAMPLES].std() < 0.8 * apart[2:RESAMPLES].std()


def test_counts_on_korfs_boards_are_not_resampled(evaluator):
    only = evaluator.claims["korf-only"]
    assert only.main.holds and set(only.main.values) == {100 / 98}
    assert "ε up to 4" in only.breaks_under


def test_a_claim_is_attainable_only_if_another_reading_gives_it(evaluator):
    korf, deep = evaluator.claims["korf-trap"], evaluator.claims["trend-backtracking"]
    assert (korf.verdict, korf.holds_under) == ("attainable", ["γ 0.6"])
    assert (deep.verdict, deep.holds_under) == ("not reproduced", []) and deep.breaks_under


def test_the_released_ids_and_fields_remain(evaluator):
    released = json.loads((PROJECT / "tests/fixtures/release-1.0/verdicts.json").read_bytes())
    today = {record["id"]: record for record in verdicts.records(evaluator)}
    for record in released:
        assert record.keys() <= today[record["id"]].keys()
        assert today[record["id"]]["first_verdict"] == record["verdict"]
    assert sum(bool(each["first_verdict"]) for each in today.values()) == len(released) == 25


def test_the_figures_mark_the_values_that_the_claims_hold(evaluator):
    panels = [
        panel for figure in evaluator.results.study.figures.values() for panel in figure.panels
    ]
    marked = {mark.value for panel in panels for mark in panel.reported} - {100}
    claims = [
        claim for claim in evaluator.file.claims if claim.paper and claim.section != "Abstract"
    ]
    assert marked == {claim.paper for claim in claims}


@pytest.mark.parametrize("formula", ["__import__('os')", "().__class__", "x[0]", "1 +", "x()"])
def test_a_formula_can_only_compute(formula):
    with pytest.raises(lrts.InputError):
        evaluate(formula, {"x": 2})


def test_the_printed_pseudo_code_overestimates_and_the_printed_bound_fails():
    facts = theorem.counterexample() | theorem.costs_of_ten()
    assert (facts["cycle_printed_h_of_a"], facts["cycle_printed_cost"]) == (3, 3)
    assert facts["cycle_repaired_cost"] == facts["cycle_optimal"] == 2
    assert (facts["ten_cost"], facts["ten_printed_bound"]) == (20, 2)


def test_the_printed_rule_fails_on_an_eight_puzzle():
    facts = theorem.puzzle_counterexample()
    assert facts["puzzle_printed_cost"] == 17
    assert facts["puzzle_repaired_cost"] == facts["puzzle_optimal"] == 13


def test_the_proof_fails_on_a_wrong_length(tmp_path):
    (tmp_path / "korf.csv").write_text(
        "instance,tiles,optimal\n16,1 3 2 5 10 9 15 6 8 14 13 11 12 4 7 0,44\n"
    )
    with pytest.raises(lrts.InputError, match="instance 16 needs 42 moves, not 44"):
        write_proof(Layout(tmp_path), tmp_path / "korf.csv")


def test_the_full_study_answers_every_claim_under_every_reading(evaluator):
    for each in evaluator.claims.values():
        assert each.verdict != "not measured" and not each.readings("not measured")


@pytest.mark.parametrize(
    ("agent", "expected"),
    {
        "LRTA": (87_000, 285, 380, 100, 80_000, 38_400),
        "FALCONS": (40_000, 92, 700, 100, 38_000, 18_000),
        "biLRTA-2.0": (24_400, 300, 380, 100, 17_000, 560),
        "eiLRTA-0.5": (34_700, 220, 480, 102, 29_400, 13_800),
        "eiLRTA-2.0": (17_200, 72, 610, 120, 15_500, 6_900),
        "gTrap-BT-0.2": (3_280, 5.8, 1_750, 142, 3_150, 690),
        "gTrap-BT-0.5": (2_850, 4.3, 2_130, 108, 2_750, 220),
        "gTrap-BT-1.0": (4_490, 5.2, 2_850, 100, 4_370, 540),
    }.items(),
)
def test_means_agree_with_independent_implementations(agent, expected):
    """Within three standard errors of the difference between two samples of 1,000 boards."""
    runs = Results(PROJECT).runs("convergence").query("agent == @agent and lookahead == 1")
    measures = ["total_cost", "trials", "first_cost", "final_percent", "iae", "sod"]
    for measure, value in zip(measures, expected, strict=True):
        rounding = 0.5 * (measure == "final_percent")
        assert abs(runs[measure].mean() - value) <= 3 * 2**0.5 * runs[measure].sem() + rounding
