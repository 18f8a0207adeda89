"""A cost becomes the nearest integer of its problem's scale, on every route by which it comes."""

import pytest

import lrts
from tests.engine.test_control_loop import travel
from tests.reference.spaces import GraphSpace


@pytest.mark.parametrize(("cost", "kept"), [(1.001, 1.001), (2 / 3, 0.666666667)])
def test_an_edges_cost_is_rounded_to_nine_places(cost, kept):
    assert cost * 10**9 < round(cost * 10**9)
    space = GraphSpace([("s", "g", cost)], "s", ["g"])
    for problem in space, space.problem():
        assert lrts.run(problem, "LRTA").final_cost == kept


def test_a_cells_cost_is_rounded_to_six_digits_of_the_greatest(monkeypatch):
    monkeypatch.setenv("LRTS_INTERPRET", "1")
    with pytest.warns(lrts.LrtsWarning, match="rounded to multiples of 1$"):
        grid = lrts.Grid(["..."], costs=[[200_000, 2.7, 1]])
    stepper = lrts.Stepper(lrts.GridProblem(grid, (0, 0), (2, 0)), "LRTA")
    stepper.observe(costs={(2, 0): 4.7})
    assert travel(stepper.step, (0, 0), (2, 0)) and stepper.trial_costs == [3 + 5]
