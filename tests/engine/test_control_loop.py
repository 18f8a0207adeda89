"""A stepper in a robot's loop always arrives, or says why it cannot."""

import pytest

import lrts
from tests.agents.test_guarantees import BOUNDS
from tests.engine.test_changing_maps import ONLY_ARRIVE, depth
from tests.marks import mostly_slow
from tests.reference.spaces import UnknownGrid, cluttered, random_graph

AGENTS = [*BOUNDS, *ONLY_ARRIVE]
PATIENCE = 20_000


def travel(next_state, here, goal):
    path = [here]
    while path[-1] != goal:
        path.append(next_state(path[-1]))
        assert len(path) < PATIENCE
    return path


def first_move(stepper):
    return lambda here: (stepper.decide(here) or [here])[0]


@pytest.mark.parametrize("agent", mostly_slow(AGENTS))
def test_step_makes_the_moves_of_run(agent):
    for seed in range(12):
        space = cluttered(8, seed, sides=4 + 4 * (seed % 2))
        problem = (UnknownGrid(space, 1) if seed % 3 == 0 else space).problem()
        options = {"lookahead": depth(agent, 1 + seed % 5), "seed": seed}
        result, stepper = (f(problem, agent, **options) for f in (lrts.run, lrts.Stepper))
        for trial in range(result.trials):
            assert len(stepper.trial_costs) == trial and not stepper.converged
            path = travel(stepper.step, problem.start, problem.goal)
        assert (path, stepper.trial_costs) == (result.path, result.trial_costs)
        assert stepper.converged == (result.outcome == "converged") or agent == "RTA"
        assert stepper.step(problem.goal) == problem.goal


def test_a_trial_is_not_over_until_its_last_step_is_given():
    stepper = lrts.Stepper(lrts.GridProblem(["...."], (0, 0), (3, 0)), "RTAA", lookahead=9)
    seen = [(stepper.step((x, 0)), stepper.trial_costs, stepper.converged) for x in range(3)]
    assert seen == [((1, 0), [], False), ((2, 0), [], False), ((3, 0), [3], True)]


@pytest.mark.parametrize("agent", mostly_slow(AGENTS))
def test_taking_only_the_first_move_of_each_decision_arrives(agent):
    for seed in range(40):
        problem = cluttered(9, seed, sides=4 + 4 * (seed % 2)).problem()
        stepper = lrts.Stepper(problem, agent, lookahead=depth(agent, 2 + seed % 6))
        for _ in range(3):
            assert travel(first_move(stepper), problem.start, problem.goal)


def test_a_last_walk_that_passes_the_start_is_not_taken_for_a_new_trial_for_ever():
    edges = [("s", "a", 1), ("s", "b", 1), ("b", "g", 1)]
    problem = lrts.GraphProblem(edges, "s", "g", h0={"s": 2, "a": 1, "b": 1})
    options = {"agent": "gTrap-BT-0.2", "lookahead": 3, "ties": "first"}
    assert lrts.run(problem, **options).path == ["s", "a", "s", "b", "g"]
    assert travel(first_move(lrts.Stepper(problem, **options)), "s", "g")[-3:] == ["s", "b", "g"]
    assert travel(lrts.Stepper(problem, **options).step, "s", "g") == ["s", "a", "s", "b", "g"]


def test_an_agent_whose_start_is_its_goal_moves_from_elsewhere():
    stepper = lrts.Stepper(lrts.GridProblem(["...."], (0, 0), (0, 0)), "LRTA")
    assert stepper.decide((3, 0)) == [(2, 0)] and not stepper.converged
    assert travel(stepper.step, (2, 0), (0, 0)) and stepper.trial_costs == [3]


def test_an_agent_that_is_put_where_no_goal_can_be_reached_says_so():
    grid = lrts.GridProblem(["..@.."], (0, 0), (1, 0))
    graph = lrts.GraphProblem([(0, 1, 1), (2, 3, 1)], 0, 1)
    for problem, place in (grid, (4, 0)), (graph, 3):
        with pytest.raises(lrts.InputError, match=r"walled off|no goal can be reached"):
            lrts.Stepper(problem, "LRTA").step(place)


class Corridor:
    start, goal, closed = 1, 6, ()

    def neighbours(self, n):
        return [(m, 1) for m in (n + 1, n - 1) if 0 <= m <= 6 and min(n, m) not in self.closed]

    def is_goal(self, n):
        return n == self.goal

    def heuristic(self, n):
        return 0


def test_falcons_arrives_after_doors_reopen_unannounced():
    stepper = lrts.Stepper(corridor := Corridor(), "FALCONS", ties="first")
    here = travel(stepper.step, 1, 3)[-1]
    corridor.closed = (1, 3)
    for _ in range(20):
        here = stepper.step(here)
    corridor.closed = ()
    assert travel(stepper.step, here, 6) and travel(stepper.step, 1, 6)


@pytest.mark.slow
@pytest.mark.parametrize("agent", ["LRTA", "gTrap-BT-0.5", "biLRTA-2", "LSS-LRTA"])
@pytest.mark.parametrize("closed", [(2,), (0, 1)])
@pytest.mark.parametrize("is_told", [True, False])
def test_a_door_that_shuts_behind_the_agent_is_an_error_of_the_problem(agent, closed, is_told):
    stepper = lrts.Stepper(corridor := Corridor(), agent, lookahead=depth(agent, 4))
    travel(stepper.step, 1, 4)
    corridor.closed = closed
    if is_told:
        stepper.observe()
    travel(stepper.step, 4, 6)
    with pytest.raises(lrts.InputError, match="no goal can be reached"):
        travel(stepper.step, 1, 6)


def test_a_class_whose_goal_is_assigned_is_followed_there():
    stepper = lrts.Stepper(corridor := Corridor(), "LRTA")
    travel(stepper.step, 1, 6)
    corridor.goal = 2
    assert travel(stepper.step, 6, 2) and stepper.step(2) == 2


@pytest.mark.parametrize("agent", mostly_slow(BOUNDS))
def test_after_a_new_goal_the_values_are_admissible_and_the_bound_holds(agent):
    for seed in range(6):
        grid, graph = cluttered(8, seed), random_graph(seed)
        for space, problem in (grid, grid.problem()), (graph, graph.problem()), (graph, graph):
            stepper = lrts.Stepper(problem, agent, lookahead=depth(agent, 3))
            old = space.start
            while not space.is_goal(old):
                old = stepper.step(old)
            goal = next(iter(dict(space.neighbours(old))))
            stepper.set_goal(goal)
            truth = space.distances([goal])
            assert all(h <= BOUNDS[agent] * truth[s] + 1e-9 for s, h in stepper.learned().items())
            while goal != space.start and not stepper.converged:
                travel(stepper.step, space.start, goal)
            if goal != space.start:
                assert stepper.trial_costs[-1] <= BOUNDS[agent] * truth[space.start] + 1e-9


def test_a_nearby_new_goal_keeps_most_of_what_was_learned():
    problem = lrts.GridProblem(lrts.Grid([".....", ".@@@.", "...@."], neighbours=4), (2, 2), (4, 2))
    stepper = lrts.Stepper(problem, "LSS-LRTA", lookahead=99)
    travel(stepper.step, (2, 2), (4, 2))
    assert stepper.learned()[2, 2] == 10
    stepper.set_goal((4, 1))
    assert stepper.learned()[2, 2] == 9 and problem.goal == (4, 2)


@pytest.mark.parametrize("sights", [(None, None), (1, None), (None, 1), (1, 1)])
def test_learned_carries_the_walls_to_another_goal_on_the_same_map(sights):
    floor = lrts.Grid(["....."] * 3)
    first, second = (
        lrts.GridProblem(floor, (0, 0), goal, sight=sight)
        for goal, sight in zip([(4, 0), (3, 0)], sights, strict=True)
    )
    stepper = lrts.Stepper(first, "LSS-LRTA", lookahead=20)
    stepper.observe(blocked=[(2, 0), (2, 1)])
    travel(stepper.step, (0, 0), (4, 0))
    with pytest.warns(lrts.LrtsWarning, match="another goal"):
        heir = lrts.Stepper(second, "LSS-LRTA", lookahead=20, learned=stepper.learned())
    assert not {(2, 0), (2, 1)} & set(travel(heir.step, (0, 0), (3, 0)))


@pytest.mark.parametrize("change", [{"goal": 4}, {"closed": (0,)}])
def test_learned_warns_when_a_class_has_another_goal_or_map(change, recwarn):
    learned, other = lrts.run(Corridor(), "LRTA").learned(), Corridor()
    assert lrts.run(other, "LRTA", learned=learned).trials == 1 and not recwarn
    vars(other).update(change)
    with pytest.warns(lrts.LrtsWarning, match="another goal or map"):
        lrts.run(other, "LRTA", learned=learned)
