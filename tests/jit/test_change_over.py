"""A run starts in the interpreter, and changes to machine code once it has proved long."""

import gc
import random

import pytest

import lrts
from lrts.agents import LRTA
from lrts.agents.names import resolve
from lrts.engine import compiled_agent
from lrts.engine.fingerprint import AgentFingerprint
from lrts.engine.session import Session
from lrts.jit import compiler
from lrts.kernel.trials import play
from tests.agents.test_against_reference import ALL, AVOIDING, DEEP
from tests.reference.spaces import UnknownGrid, cluttered, random_graph, scrambled

SPACES = [
    scrambled(3, 3, 16, 1),
    scrambled(4, 4, 9, 2),
    cluttered(9, 1),
    UnknownGrid(cluttered(9, 1), 1),
    random_graph(3),
]


@pytest.fixture
def changing_at(monkeypatch):
    """Run with the change after so many decisions. Also tell whether there was a change."""
    monkeypatch.setattr("lrts.engine.session._ASK_EVERY", 0)
    interpret = Session._interpret

    def one_decision(session, arguments):
        world, limits, pause, log = arguments
        pause = pause._replace(decisions=world.core.run.decisions + 1)
        return interpret(session, (world, limits, pause, log))

    monkeypatch.setattr(Session, "_interpret", one_decision)

    def run(decisions, problem, agent, lookahead):
        changes = []

        def is_worthwhile(function, args, *_):
            if function is play and args[1].core.run.decisions >= decisions:
                changes.append(args[1].core.run.decisions)
                return True
            return False

        monkeypatch.setattr(compiler, "is_worthwhile", is_worthwhile)
        result = lrts.run(problem, resolve(agent), lookahead=lookahead, max_trials=4, seed=5)
        return (result, result.updates, result.learned()), changes == [decisions]

    return run


@pytest.mark.parametrize("agent", ALL + AVOIDING)
def test_results_are_the_same_wherever_the_change_falls(agent, changing_at):
    spaces = SPACES[2:] if agent in AVOIDING else SPACES
    changes = 0
    for space in spaces:
        for lookahead in (1, 3) if agent in DEEP + AVOIDING else (1,):
            problem = space.problem()
            expected, _ = changing_at(10**9, problem, agent, lookahead)
            points = {0, 1, 2, 3, 5, *(expected[0].moves * part // 12 for part in range(12))}
            runs = [changing_at(point, problem, agent, lookahead) for point in sorted(points)]
            assert all(found == expected for found, _ in runs)
            changes += sum(has_changed for _, has_changed in runs)
    assert changes >= 10 * len(spaces)


@pytest.mark.parametrize(
    "arguments",
    [
        ["7 2 4 5 0 6 8 3 1", "--agent", "gTrap-BT-0.2", "--agent", "RTA"],
        ["maze.txt", "--agent", "LRTA", "--agent", "LSS-LRTA", "--lookahead", 3, "--trace"],
        ["roads.csv", "--start", "a", "--goal", "c", "--agent", "LRTA", "--agent", "FALCONS"],
    ],
)
def test_a_small_problem_is_solved_without_compiling(cli, tmp_path, arguments):
    (tmp_path / "maze.txt").write_text("S.#..\n..#.G\n.....\n")
    (tmp_path / "roads.csv").write_text("source,target,cost\na,b,1\nb,c,2\n")
    done = cli("solve", *arguments, env={"LRTS_CACHE": str(tmp_path / "cache")})
    assert done.returncode == 0 and not list(tmp_path.rglob("*.nbc"))


@pytest.fixture
def compilations(monkeypatch):
    """The loops that were asked for. They go on in the interpreter, which saves the wait."""
    loops = []

    def note(loop, agent, *_):
        loops.append(loop)
        return lambda *arguments: loop(agent, *arguments)

    monkeypatch.setattr(compiled_agent, "_compile", note)
    return loops


def test_short_runs_add_up_over_the_process(compilations, monkeypatch):
    class Fresh(LRTA):
        pass

    monkeypatch.setattr(compiler, "PATIENCE", 0.2)
    problem, runs = cluttered(9, 1).problem(), 0
    while not compilations and runs < 100_000:
        lrts.run(problem, Fresh, max_moves=1)
        runs += 1
    assert compilations == [play] and runs > 1


class Hashing(LRTA):
    def begin(self, world):
        world.scratch[0] = (world.start * 6364136223846793005 >> 40) & 7


class Squaring(LRTA):
    def begin(self, world):
        h = world.h(world.start)  # in billionths on a map, so its square leaves 64 bits
        world.scratch[0] = h * h % 7


class Gambling(LRTA):
    def begin(self, world):
        world.scratch[0] = random.randrange(7)


@pytest.mark.filterwarnings("ignore:.*draws its own random numbers")
@pytest.mark.parametrize("agent", [Hashing, Squaring, Gambling])
def test_an_agent_whose_results_could_differ_is_compiled_from_the_start(agent, compilations):
    lrts.run(cluttered(9, 1).problem(), agent, max_moves=1)
    assert compilations == [play]


@pytest.mark.parametrize(
    ("decide", "may_differ"),
    [
        (lambda self, world, state: 2 * world.h(state), False),
        (lambda self, world, state: world.h(state) * 2, False),
        (lambda self, world, state: self.weight * (state + world.unit), False),
        (lambda self, world, state: state * self.weight, False),
        (lambda self, world, state: 2 + state * state, True),
        (lambda self, world, state: 2 * state * world.h(state), True),
        (lambda self, world, state: world.unit * max(state, 2), True),
        (lambda self, world, state: sum(h * c for h, c in world.neighbours(state)), True),
    ],
)
def test_only_a_product_of_two_variables_is_taken_to_overflow(decide, may_differ):
    assert AgentFingerprint(type("Product", (LRTA,), {"decide": decide})).may_differ == may_differ


def test_a_stepper_compiles_when_it_is_made_and_never_later(compilations):
    class Fresh(LRTA):
        pass

    stepper = lrts.Stepper(lrts.GridProblem(["...."] * 2, (0, 0), (3, 0)), Fresh)
    assert compilations == [play]
    stepper.observe(costs={(1, 0): 9})
    assert stepper.step((0, 0)) == (1, 1)
    stepper.set_goal((0, 1))
    stepper.forget()
    assert stepper.step((1, 1)) == (0, 1) and compilations == [play]


@pytest.mark.parametrize("was_enabled", [True, False])
def test_a_failed_compilation_leaves_the_garbage_collector_as_it_was(was_enabled):
    (gc.enable if was_enabled else gc.disable)()
    try:
        with pytest.raises(compiler.NotCompilable):
            compiler.compiled(lambda n: n.no_such_field, (1,), keep=False)
        assert gc.isenabled() == was_enabled
    finally:
        gc.enable()
