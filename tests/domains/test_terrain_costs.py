import math
import pickle

import networkx as nx
import numpy as np
import pytest

import lrts
from tests.engine.test_control_loop import travel
from tests.marks import mostly_slow
from tests.reference.spaces import UnknownGrid, swampy

OPEN = np.zeros((3, 4))


def networkx_optimum(costs, goal):
    graph = nx.DiGraph()
    for (y, x), _ in np.ndenumerate(costs):
        for dx, dy in np.ndindex(3, 3):
            a, b = x + dx - 1, y + dy - 1
            if (a, b) != (x, y) and 0 <= a < costs.shape[1] and 0 <= b < costs.shape[0]:
                graph.add_edge((x, y), (a, b), weight=math.hypot(a - x, b - y) * costs[b, a])
    return nx.dijkstra_path_length(graph, (0, 0), goal)


@pytest.mark.parametrize("decimals", [0, 2])
def test_optima_agree_with_networkx(decimals):
    costs = np.random.default_rng(1).uniform(1, 255, (20, 33)).round(decimals)
    for each in costs, costs.astype(np.float32):
        problem = lrts.GridProblem(lrts.Grid(0 * costs, costs=each), (0, 0), (32, 19))
        assert problem.optimal_cost == pytest.approx(networkx_optimum(costs, (32, 19)), rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("agent", ["LRTA", "gTrap-BT-0.2"])
@pytest.mark.parametrize("decimals", [0, 2])
def test_a_large_map_of_large_costs_stays_within_the_arithmetic(agent, decimals):
    costs = np.random.default_rng(1).uniform(1, 255, (512, 512)).round(decimals)
    problem = lrts.GridProblem(lrts.Grid(0 * costs, costs=costs), (0, 0), (511, 511))
    result = lrts.run(problem, agent, max_trials=1, max_moves=5 * 10**7, details=False)
    assert result.total_cost > result.optimal_cost > 0


@pytest.mark.parametrize(
    ("costs", "cause"),
    [
        (np.ones((4, 3)), "3 rows by 4 columns, and its costs 4 by 3"),
        (np.eye(3, 4), "the cell 1,0 costs 0"),
        (np.full((3, 4), np.nan), "the cell 0,0 costs nan"),
        (np.full((3, 4), 1e7), "over the limit"),
        (1e-9 + np.eye(3, 4), "too wide"),
        ("swamp", "an array of numbers"),
    ],
)
def test_bad_costs_are_named(costs, cause):
    with pytest.raises(lrts.InputError, match=cause):
        lrts.Grid(OPEN, costs=costs)


def test_walls_need_no_cost_infinity_is_a_wall_and_rounding_is_announced():
    grid = lrts.Grid(["..#", "..."], costs=[[2, np.inf, -1], [2, 2, 2]], neighbours=4)
    assert grid.passable.sum() == 4 and lrts.GridProblem(grid, (0, 0), (2, 1)).optimal_cost == 6
    with pytest.warns(lrts.LrtsWarning, match="rounded to multiples of 1e-05"):
        lrts.Grid(OPEN, costs=OPEN + math.pi)


@pytest.mark.parametrize("sight", [None, 1])
@pytest.mark.parametrize("agent", mostly_slow(["LSS-LRTA", "gTrap-BT-1", "FALCONS", "biLRTA-2"]))
def test_a_stepper_takes_costs_on_any_scale_and_pays_them(agent, sight):
    problem = lrts.GridProblem(lrts.Grid(OPEN, neighbours=4), (0, 0), (3, 0), sight=sight)
    stepper, costs = lrts.Stepper(problem, agent), {}
    assert len(travel(stepper.step, (0, 0), (3, 0))) == 4
    for news in {(2, 0): 9}, {(2, 1): 4}, {(2, 1): 20.25}, {(2, 2): 1.5, (3, 1): 2}:
        stepper.observe(costs=news)
        stepper, costs = pickle.loads(pickle.dumps(stepper)), costs | news
        while not stepper.converged:
            path = travel(stepper.step, (0, 0), (3, 0))
        assert stepper.trial_costs[-1] == sum(costs.get(cell, 1) for cell in path[1:])
    assert stepper.trial_costs[0] == 3 and problem.optimal_cost == 3
    assert stepper.trial_costs[-1] == 8.5 or agent == "biLRTA-2"
    stepper.observe(costs={(2, 0): 0.125})
    stepper.forget()
    while not stepper.converged:
        travel(stepper.step, (0, 0), (3, 0))
    assert stepper.trial_costs[-1] == 2.125


def test_a_plan_is_dropped_when_a_cell_on_it_turns_out_to_cost_more():
    grid = lrts.Grid(OPEN, neighbours=4, costs=[[1, 1, 1, 1], [1, 1, 1, 1], [9, 1, 1, 1]])
    stepper = lrts.Stepper(lrts.GridProblem(grid, (0, 0), (3, 0)), "RTAA", lookahead=99)
    assert stepper.step((0, 0)) == (1, 0)
    with pytest.raises(lrts.InputError, match="not a positive cost"):
        stepper.observe(costs={(2, 0): 0})
    with pytest.raises(lrts.InputError, match="pass a wall as `blocked`"):
        stepper.observe(costs={(2, 0): np.inf})
    stepper.observe(costs={(2, 0): 9})
    assert (2, 0) not in travel(stepper.step, (1, 0), (3, 0)) and stepper.trial_costs == [5]


def test_a_run_in_unknown_terrain_resumes_with_the_costs_that_it_has_seen():
    problem = UnknownGrid(swampy(9, 1), 1).problem()
    whole, begun = (lrts.run(problem, "LRTA", max_trials=most) for most in (None, 2))
    assert lrts.run(problem, "LRTA", learned=begun.learned()).trial_costs == whole.trial_costs[2:]


def test_pictures_shade_costly_cells():
    problem = lrts.GridProblem(lrts.Grid(OPEN, costs=[[1, 1, 3, 9]] * 3), (0, 0), (0, 2))
    image = lrts.animate(problem, "LRTA").figure(0).axes[0].images[0].get_array()
    brightness = image[1, :, :3].sum(axis=1)
    assert brightness[1] > brightness[2] > brightness[3]


@pytest.mark.parametrize("cost", [1_000_001, 1e13])
def test_a_cost_over_the_limit_is_refused_with_its_cell_and_the_limit(cost):
    with pytest.raises(lrts.InputError, match=r"cell 1,0 costs .* over the limit of 1,000,000"):
        lrts.Grid([".."], costs=[[1, cost]])
