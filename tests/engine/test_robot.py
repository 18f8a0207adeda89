"""Random sequences of all that a stepper's caller can do, against a record that the test keeps."""

import pickle
import warnings
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise, product

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import lrts
from lrts import NoPath
from lrts.agents.names import resolve
from lrts.kernel.domains.grid import WALL
from tests.engine.test_changing_maps import depth
from tests.engine.test_control_loop import AGENTS
from tests.reference.spaces import GridSpace, cluttered, swampy

SIDE = 5
ALL_CELLS = list(product(range(SIDE), repeat=2))
CELLS, PICKS = st.sampled_from(ALL_CELLS), st.integers(0, SIDE * SIDE)
COSTS = st.sampled_from([Fraction(cost) for cost in ("3", "1", "0.5", "2", "0.29", "12")])


def close_to(costs):
    return pytest.approx(costs, rel=1e-7, abs=1e-7)


class Terrain(GridSpace):
    """The map as it now is. As a class of the user's own, it has no diagonals."""

    symmetric = False

    def heuristic(self, cell):
        return self.apart(cell, self.goal) / 4  # below any cost that may come


class Robot(RuleBasedStateMachine):
    agent = None

    @initialize(
        seed=st.integers(0, 99),
        kind=st.sampled_from(["known", "unknown", "class"]),
        make=st.sampled_from([cluttered, swampy]),
        lookahead=st.integers(1, 5),
        ties=st.sampled_from(["first", "random"]),
    )
    def begin(self, seed, kind, make, lookahead, ties):
        space = make(SIDE, seed, sides=4 if kind == "class" else 4 + 4 * (seed % 2))
        self.kind, self.grid, self.here, self.goal = kind, space.grid(), space.start, space.goal
        self.truth = Terrain([*map(list, space.rows)], space.start, space.goal, space.sides)
        self.truth.costs = [  # a wall that is removed has the map's least cost
            [space.entering(x, y) if space.is_free(x, y) else space.least for x in range(SIDE)]
            for y in range(SIDE)
        ]
        self.first_goal, self.options = (
            self.goal,
            {"lookahead": depth(self.agent, lookahead), "ties": ties},
        )
        self.make_stepper(self.goal)

    def make_stepper(self, goal, learned=None):
        problem, sight = self.truth, 1 if self.kind == "unknown" else None
        if self.kind != "class":
            problem = lrts.GridProblem(self.grid, self.truth.start, goal, sight=sight)
        self.stepper = lrts.Stepper(problem, self.agent, learned=learned, **self.options)
        self.start_the_record()

    def start_the_record(self):
        self.trial_costs, self.spent = [], 0
        self.given = []  # the latest moves, after the cell that they were given at
        self.is_settled = True  # whether the stepper can know which of its moves were made
        self.is_ambiguous = False  # whether the next call may misjudge that

    def can_arrive(self):
        return self.truth.is_free(*self.goal) and self.here in self.truth.distances([self.goal])

    def move(self, ask, most=1):
        if not self.can_arrive():
            with pytest.raises(NoPath, match=r"walled off|no goal can be reached"):
                ask(self.here)
            return
        path = [self.here, *ask(self.here)]
        assert all(b in dict(self.truth.neighbours(a)) for a, b in pairwise(path))
        made = path[: most + 1]
        self.here = made[-1]
        if len(path) == 1 and self.here == self.goal:
            return
        self.spent += sum(dict(self.truth.neighbours(a))[b] for a, b in pairwise(made))
        if self.here == self.goal:
            self.trial_costs.append(self.spent)
            self.spent = 0
        self.given, self.is_settled = path, made == path
        if not self.is_settled:  # it may be in a new trial, or at either place on the walk
            self.is_ambiguous |= self.here == self.truth.start or path.count(self.here) > 1
        elif self.is_ambiguous:
            (*self.trial_costs, self.spent), self.is_ambiguous = self.account(), False

    def step(self):
        self.move(lambda here: [self.stepper.step(here)])

    def tell(self, **change):
        self.stepper.observe(**{} if self.kind == "class" else change)

    @rule(count=st.integers(1, 6))
    def take_steps(self, count):
        for _ in range(count):
            if self.here != self.goal:
                self.step()
                self.compare_the_costs()

    @rule(most=st.integers(0, 9))
    def decide_and_perhaps_abandon(self, most):
        self.move(self.stepper.decide, most)

    @precondition(can_arrive)
    @rule(by_first_moves=st.booleans())
    def arrive(self, by_first_moves):
        for _ in range(20_000):
            if self.here == self.goal:
                return
            self.move(self.stepper.decide) if by_first_moves else self.step()
        raise AssertionError("it did not arrive")

    @rule(cell=CELLS)
    def displace(self, cell):
        if self.truth.is_free(*cell):
            self.here = cell
            self.is_ambiguous |= cell in self.given or not self.is_settled
            if self.kind == "class":  # or it may take a while to notice that it is shut in
                self.stepper.observe()

    @rule(cell=CELLS)
    def block(self, cell):
        if cell != self.here:
            self.truth.rows[cell[1]][cell[0]] = "@"
            self.tell(blocked=[cell])

    @rule(pick=PICKS, cost=st.none() | COSTS)
    def reopen(self, pick, cost):
        if walls := [cell for cell in ALL_CELLS if not self.truth.is_free(*cell)]:
            x, y = cell = walls[pick % len(walls)]
            self.truth.rows[y][x] = "."
            self.tell(free=[cell])
            if cost:
                self.change_costs({cell: cost})

    @rule(costs=st.dictionaries(CELLS, COSTS, min_size=1, max_size=8))
    def change_costs(self, costs):
        for (x, y), cost in costs.items():
            self.truth.costs[y][x] = cost
        self.tell(costs=costs)

    @rule(cell=CELLS, aims=st.booleans())
    def set_goal(self, cell, aims):
        if not self.truth.is_free(*cell):
            if self.kind != "class":
                with pytest.raises(NoPath, match="is on a wall"):
                    self.stepper.set_goal(cell)
            return
        before, distance = self.stepper.learned(), self.truth.distances([cell]).get(self.goal)
        self.goal = cell
        if aims:
            self.truth.goal = cell
        self.stepper.set_goal(cell)
        if self.kind != "class" and distance:
            self.compare_the_values(before, float(distance))

    @rule(pick=PICKS)
    def nudge_the_goal(self, pick):
        if beside := [cell for cell, _ in self.truth.neighbours(self.goal)]:
            self.set_goal(beside[pick % len(beside)], aims=True)

    @rule()
    def call_home(self):
        self.take_steps(1)
        self.set_goal(self.truth.start, aims=True)
        self.take_steps(1)

    def compare_the_values(self, before, distance):
        """Each value falls by the way from the new goal to the old one, and no further."""
        agent, after = resolve(self.agent), self.stepper.learned()
        factor, session = float(agent.inflation()), self.stepper._session
        for cell, h in before.items():
            if agent.learns_admissibly and cell != self.goal:
                h0 = factor * session._domain.h0(self.grid.number(cell, may_be_wall=True))
                h0 /= session.problem.unit
                expected, found = max(h - factor * distance, h0), after.get(cell, h0)
                # In unknown terrain the way may seem shorter than it is.
                assert found == close_to(expected) or (self.kind == "unknown" and found > expected)

    @rule()
    def pickle(self):
        self.stepper, self.truth = pickle.loads(pickle.dumps((self.stepper, self.truth)))

    @rule()
    def forget(self):
        self.stepper.forget()
        self.start_the_record()

    @precondition(lambda self: self.truth.is_free(*self.goal))
    @rule()
    def hand_over(self):
        learned, self.truth.goal = pickle.loads(pickle.dumps(self.stepper.learned())), self.goal
        on_warning = "ignore" if self.kind == "class" else "error"
        with warnings.catch_warnings(action=on_warning), suppress(NoPath):
            return self.make_stepper(self.goal, learned)
        with pytest.warns(lrts.LrtsWarning, match="another goal"):  # the first map has no way there
            self.make_stepper(self.first_goal, learned)
        self.stepper.set_goal(self.goal)

    @invariant()
    def compare_the_maps(self):
        if self.kind == "class":
            return
        session = self.stepper._session
        known, scale = session.environment._truth, session.problem.grid.cell_costs
        for cell in ALL_CELLS:
            state = self.grid.number(cell, may_be_wall=True)
            assert (known.terrain[state] != WALL) == self.truth.is_free(*cell)
            if self.truth.is_free(*cell):
                cost = Fraction(known.cell_costs[state], scale.unit) if scale else 1
                assert cost == self.truth.entering(*cell)

    @invariant()
    def compare_the_costs(self):
        if self.is_settled and not self.is_ambiguous:
            assert self.account() == close_to([*self.trial_costs, self.spent])

    def account(self):
        """The stepper's cost of each trial, and then of the moves that it has given since."""
        session = self.stepper._session
        walk, spent = session.walk, 0
        if session._trial.is_under_way or not walk.is_all_given:
            spent = session._trial.spent - sum(walk.costs[walk.given :])
        return [*self.stepper.trial_costs, spent / session.problem.unit]


@pytest.mark.parametrize("agent", AGENTS)
def test_whatever_the_caller_does_it_knows_the_map_pays_its_way_and_arrives(agent, monkeypatch):
    monkeypatch.setenv("LRTS_INTERPRET", "1")  # or it would compile for eight kinds of map
    machine = type("Robot", (Robot,), {"agent": agent})
    run_state_machine_as_test(machine, settings=settings(max_examples=30, stateful_step_count=30))
