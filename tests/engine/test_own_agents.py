import pytest

import lrts
from lrts.toolkit import Agent, Ratio
from tests.reference.spaces import cluttered, random_graph

PUZZLE = lrts.Puzzle("0 1 4 7 6 8 3 5 2")
SOURCE = """
from lrts.toolkit import Agent

def score(world, state, cost):
    return cost + FACTOR * world.h(state)

FACTOR = 1

class Mine(Agent):
    def decide(self, world, state):
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, score(world, neighbour, cost))
        world.lift(state, best.value)
        return best.pick()
"""


class Counting(Agent):
    """LRTA with a diary, which Numba cannot compile."""

    def begin(self, world):
        self.visits = {"start": world.start}

    def decide(self, world, state):
        self.visits[state] = True
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, cost + world.h(neighbour))
        world.lift(state, best.value)
        return best.pick()


class Faulty(Agent):
    fault: int

    def decide(self, world, state):
        if self.fault == 1:
            return state + 12345
        if self.fault == 2:
            return world.h(-7)
        if self.fault == 3:
            return world.best().pick()
        if self.fault == 4:
            world.via(-1)
        return state


def costs(problem, agent):
    return lrts.run(problem, agent, ties="first", max_trials=5).trial_costs


@pytest.mark.filterwarnings("error")
def test_a_file_is_compiled_and_an_edit_takes_effect(tmp_path):
    path = tmp_path / "my agents.py"
    path.write_text(SOURCE)
    assert costs(PUZZLE, f"{path}:Mine") == costs(PUZZLE, "LRTA")
    path.write_text(SOURCE.replace("FACTOR = 1", "FACTOR = 0"))
    assert lrts.run(PUZZLE, f"{path}:Mine", ties="first", max_moves=5000).outcome == "move_limit"


def test_an_agent_that_cannot_compile_runs_interpreted_and_says_why():
    with pytest.warns(lrts.LrtsWarning, match=r"Counting runs in the interpreter.*\w") as caught:
        for problem in PUZZLE, lrts.korf100()[0], cluttered(9, 1).problem(), random_graph(3):
            assert costs(problem, Counting) == costs(problem, "LRTA")
    assert len(caught) == 1 and "\n" not in str(caught[0].message)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (0, "no move in"),
        (1, "not a neighbour"),
        (2, "out of range"),
        (3, "no candidates"),
        (4, "not a neighbour"),
    ],
)
def test_a_faulty_agent_gets_a_clear_error(fault, cause):
    with pytest.raises(lrts.AgentError, match=rf"Faulty-{fault}, at \(0, 1, 4.*{cause}"):
        lrts.run(PUZZLE, Faulty(fault))


def test_an_illegal_move_is_caught_on_every_domain():
    for problem in lrts.korf100()[0], cluttered(9, 1).problem(), random_graph(3):
        with pytest.raises(lrts.AgentError, match="not a neighbour"):
            lrts.run(problem, Faulty(1))


def test_parameters_are_exact_and_name_the_agent():
    class Tuned(Faulty):
        share: Ratio = Ratio(1, 2)

    assert (Tuned(1, 0.2).share, Tuned("3").name) == (Ratio(1, 5), "Tuned-3-0.5")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1\ny = (", "line 2: SyntaxError"),
        ("\n\nimport no_such_module", "line 3: ModuleNotFoundError"),
        ("class Mine: pass", "no subclass of lrts.Agent named Mine"),
        ("import lrts\nclass Mine(lrts.Agent): pass", "no `decide`"),
    ],
)
def test_a_broken_file_is_explained(tmp_path, source, cause):
    (tmp_path / "a.py").write_text(source)
    with pytest.raises(lrts.InputError, match=cause):
        lrts.run(PUZZLE, f"{tmp_path / 'a.py'}:Mine")


class Forgetful(Agent):
    def decide(self, world, state):
        for neighbour, _ in world.neighbours(state):
            if world.h(neighbour) < world.h(state):
                return neighbour


class Fractional(Agent):
    def decide(self, world, state):
        world.lift(state, world.h(state) + 0.5)
        return state


@pytest.mark.parametrize(
    ("agent", "reason", "cause"),
    [
        (Forgetful, "every path", "must return a state"),
        (Fractional, "a float", r"line \d+: .*Ratio"),
    ],
)
def test_common_slips_are_named(agent, reason, cause):
    with pytest.warns(lrts.LrtsWarning, match=reason), pytest.raises(lrts.AgentError, match=cause):
        lrts.run(PUZZLE, agent)
