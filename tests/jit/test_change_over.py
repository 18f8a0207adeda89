"""A built-in agent starts in the interpreter, and changes to machine code in a long run."""

import gc
from collections import defaultdict

import pytest

import lrts
from lrts.agents import LRTA
from lrts.agents.names import BUILT_IN, resolve
from lrts.engine import compiled_agent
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


def test_every_agent_that_may_change_over_is_compared_in_both_modes():
    assert {type(resolve(name)) for name in ALL + AVOIDING} == set(BUILT_IN)


@pytest.mark.slow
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

    def note(agent, loop, *_):
        loops.append(loop)
        return lambda *arguments: loop(agent.instance, *arguments)

    monkeypatch.setattr(compiled_agent.CompiledAgent, "_compile", note)
    # As in a new process with an empty cache.
    monkeypatch.setattr(compiled_agent, "_interpreted", defaultdict(float))
    monkeypatch.setattr(compiler, "_compiled", {})
    monkeypatch.setattr("lrts.jit.cache.holds", lambda name: False)
    return loops


def test_short_runs_add_up_over_the_process(compilations, monkeypatch):
    monkeypatch.setattr(compiler, "PATIENCE", 0.2)
    problem, runs = cluttered(9, 1).problem(), 0
    while not compilations and runs < 100_000:
        lrts.run(problem, LRTA, max_moves=1)
        runs += 1
    assert compilations == [play] and runs > 1


class Renamed(LRTA):
    label = "LRTA"


def test_a_built_in_agent_starts_in_the_interpreter_until_a_method_is_replaced(
    compilations, monkeypatch
):
    lrts.run(SPACES[2].problem(), LRTA(), max_moves=1)
    assert not compilations
    monkeypatch.setattr(LRTA, "begin", lambda self, world: None)
    lrts.run(SPACES[2].problem(), LRTA(), max_moves=1)
    assert compilations == [play]


@pytest.mark.parametrize(
    "use",
    [
        lambda problem: lrts.run(problem, Renamed, max_moves=1),
        lambda problem: lrts.run_many([problem] * 2, Renamed, max_moves=1),
        lambda problem: lrts.run_many([SPACES[0].problem()] * 50, Renamed, max_moves=1),
        lambda problem: lrts.trace(problem, Renamed, max_moves=1),
        lambda problem: lrts.animate(problem, Renamed, max_moves=1).figure(-1),
    ],
)
def test_a_users_agent_makes_no_move_in_the_interpreter(use, compilations, monkeypatch):
    monkeypatch.delattr(Session, "_interpret")
    use(SPACES[2].problem())
    assert len(compilations) == 1


def test_a_stepper_compiles_a_built_in_agent_when_it_is_made_and_never_later(compilations):
    stepper = lrts.Stepper(lrts.GridProblem(["...."] * 2, (0, 0), (3, 0)), LRTA)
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
