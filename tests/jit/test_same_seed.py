"""One seed gives a user's agent one result, although Python and machine code disagree on it."""

import numpy as np
import pytest

import lrts

SOURCE = '''
from lrts.agents import LRTA
from lrts.toolkit import INFINITE, Agent


class Sorted(Agent):
    """It breaks ties by a keyed sort, which is stable in Python and not in Numba."""

    def decide(self, world, state):
        options = [(cost + world.h(n), n) for _ in range(9) for n, cost in world.neighbours(state)]
        options.sort(key=lambda option: option[0])
        world.lift(state, options[0][0])
        return options[0][1]


class Hashed(LRTA):
    """It breaks ties by a product that needs more than 64 bits."""

    MULTIPLIER = 6364136223846793005

    def decide(self, world, state):
        best = INFINITE, 0, state
        for n, cost in world.neighbours(state):
            option = cost + world.h(n), n * self.MULTIPLIER % 1009, n
            if option < best:
                best = option
        world.lift(state, best[0])
        return best[2]


class Rounded(Agent):
    """It breaks ties by a decimal place, and 0.15 rounds down in Python and up in Numba."""

    def decide(self, world, state):
        best = world.best()
        for n, cost in world.neighbours(state):
            is_odd = int(10 * round(n % 20 / 20, 1)) % 2
            best = best.offer(n, 2 * (cost + world.h(n)) + is_odd)
        world.lift(state, best.value // 2)
        return best.pick()
'''
AGENTS = [f"mine.py:{name}" for name in ("Sorted", "Hashed", "Rounded")]


@pytest.mark.slow
def test_the_cache_and_the_number_of_jobs_change_no_row(cli, tmp_path):
    def rows(*options, **env):
        agents = [word for agent in AGENTS for word in ("--agent", agent)]
        env = {"LRTS_CACHE": str(tmp_path / "cache"), "LRTS_INTERPRET": "0"} | env
        done = cli("run", "boards.txt", *agents, "--max-trials", 3, *options, env=env)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()[1:]

    (tmp_path / "mine.py").write_text(SOURCE)
    (tmp_path / "boards.txt").write_text("0 1 4 7 6 8 3 5 2\n7 2 4 5 0 6 8 3 1\n")
    from_empty_cache = rows()
    assert len(from_empty_cache) == 2 * len(AGENTS)
    assert from_empty_cache == rows(LRTS_COMPILE="1") == rows() == rows("--jobs", 2)
    interpreted = rows(LRTS_INTERPRET="1")  # which shows that each agent can tell the modes apart
    assert not set(interpreted) & set(from_empty_cache)


class Wrapping(lrts.Agent):
    """At each `begin` it picks a way by the sign of a product that wraps in machine code."""

    def begin(self, world):
        world.scratch[0] = (world.lookahead + 1) * 2**62 < 0

    def decide(self, world, state):
        return [n for n, _ in world.neighbours(state)][world.scratch[0]]


def test_a_stepper_lets_its_agent_begin_again_in_the_same_mode():
    roads = [("s", "first", 1), ("s", "second", 1), ("first", "g", 1), ("second", "g", 1)]
    stepper = lrts.Stepper(lrts.GraphProblem(roads, "s", "g"), Wrapping)
    assert stepper.step("s") == "second"
    stepper.set_goal(["first", "g"])
    assert stepper.step("s") == "second"


WAY = np.array([0])


class Steered(lrts.Agent):
    def decide(self, world, state):
        return [n for n, _ in world.neighbours(state)][WAY[0]]


def test_a_stepper_keeps_the_globals_that_its_agent_was_made_with():
    stepper = lrts.Stepper(lrts.GridProblem(["..."] * 2, (0, 0), (2, 1)), Steered)
    WAY[0] = 1
    try:
        for change in stepper.forget, lambda: stepper.observe(costs={(2, 0): 3}):
            change()
            assert stepper.step((0, 0)) == (1, 0)
    finally:
        WAY[0] = 0
