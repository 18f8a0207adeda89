import numpy as np
import pytest

import lrts
from lrts.files import PROJECT
from lrts.replication import theorem
from lrts.replication.claims import Comparison, Jury, number_verdict, ordering_verdict
from lrts.replication.expressions import evaluate
from lrts.replication.proof import write_proof
from lrts.study.layout import Layout
from lrts.study.results import Results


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
    assert number_verdict(paper, unit, ours + np.array([0, *np.linspace(-1, 1, 2000)])) == verdict


def test_one_fault_refutes_a_guarantee():
    assert [number_verdict(0, "faults", np.full(9, n)) for n in (0, 1)] == [
        "reproduced",
        "not reproduced",
    ]


def test_an_ordering_must_hold_in_every_setting():
    def verdict(*shares):
        return ordering_verdict([Comparison("", np.ones(1), share) for share in shares])

    assert (verdict(1, 0.95), verdict(1, 0.949)) == ("reproduced", "not reproduced")


@pytest.mark.parametrize("formula", ["__import__('os')", "().__class__", "x[0]", "1 +", "x()"])
def test_a_formula_can_only_compute(formula):
    with pytest.raises(lrts.InputError):
        evaluate(formula, {"x": 2})


def test_the_printed_pseudo_code_overestimates_and_the_printed_bound_fails():
    facts = theorem.counterexample() | theorem.costs_of_ten()
    assert (facts["cycle_printed_h_of_a"], facts["cycle_printed_cost"]) == (3, 3)
    assert facts["cycle_repaired_cost"] == facts["cycle_optimal"] == 2
    assert (facts["ten_cost"], facts["ten_printed_bound"]) == (20, 2)


def test_the_proof_fails_on_a_wrong_length(tmp_path):
    (tmp_path / "korf.csv").write_text(
        "instance,tiles,optimal\n16,1 3 2 5 10 9 15 6 8 14 13 11 12 4 7 0,44\n"
    )
    with pytest.raises(lrts.InputError, match="instance 16 needs 42 moves, not 44"):
        write_proof(Layout(tmp_path), tmp_path / "korf.csv")


def test_the_full_study_answers_every_claim():
    assert "not measured" not in {
        each.verdict for each in Jury(Results(PROJECT)).judgements.values()
    }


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
