import multiprocessing
import os
import signal
import subprocess
import sys

import pytest

import lrts
from lrts.agents import LRTA
from lrts.runs import run_each
from tests.engine.test_own_agents import SOURCE, Drawing

BOARDS = lrts.random_puzzles("3x3", 230, seed=2)


def test_several_cores_give_the_same_rows_in_the_same_order(capsys):
    agents = ["gTrap-BT-0.2", "RTA"]
    assert lrts.run_many(BOARDS, agents, jobs=2, progress=True).equals(
        lrts.run_many(BOARDS, agents)
    )
    assert "460/460" in capsys.readouterr().err and not multiprocessing.active_children()


class Line:
    start = 0

    def __init__(self, optimal_cost=2, fault=lambda: None):
        self.optimal_cost, self.fault = optimal_cost, fault

    def neighbours(self, n):
        return self.fault() or [(m, 1) for m in (n + 1, n - 1) if m >= 0]

    def is_goal(self, n):
        return n == 2

    def heuristic(self, n):
        return 0


def test_warnings_and_the_first_error_come_back_in_their_place():
    lines = [Line(), Line(optimal_cost=99), Line(fault=lambda: [(1, -1)]), Line()]
    results = run_each(lines, ["RTA"], jobs=2)
    with pytest.warns(lrts.LrtsWarning, match="99 was beaten"):
        assert [next(results).instance for _ in range(2)] == ["1", "2"]
    with pytest.raises(lrts.InputError, match="not positive"):
        next(results)


def test_a_process_that_dies_is_an_error_and_no_hang():
    lines = [Line(), Line(fault=lambda: os.kill(os.getpid(), signal.SIGKILL))]
    with pytest.raises(lrts.LrtsError, match="a process died"):
        lrts.run_many(lines, ["RTA"], jobs=2)


def test_without_the_optimum_a_hard_board_does_not_wait_for_its_proof(monkeypatch):
    monkeypatch.delattr("lrts.domains.tiles.patterns.optimal_length")
    board = lrts.Puzzle("15 14 8 12 10 11 9 13 2 6 5 1 3 7 0 4")
    result = lrts.run(board, "RTA", optimal=False)
    assert (result.first_cost, result.optimal_cost, result.iae, result.sod) == (683, None, None, 0)


def test_several_jobs_inside_another_pool_give_a_warning_and_the_same_rows():
    program = """
import lrts, multiprocessing
def costs(jobs):
    return lrts.run_many(lrts.random_puzzles("2x3", 4, seed=1), "LRTA", jobs=jobs).sod.tolist()
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply(costs, [2]) == costs(1)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0 and "jobs=2 is ignored" in done.stderr, done.stderr


def test_expansions_set_the_lookahead_of_only_the_agents_that_use_astar():
    room, agents = lrts.GridProblem(["..#.", "..#.", "...."], (0, 0), (3, 0)), ["LRTA", "RTAA"]
    table = lrts.run_many([room], agents, lookahead=2, expansions=200)
    alone = [lrts.run(room, "LRTA", lookahead=2), lrts.run(room, "RTAA", lookahead=200)]
    assert table.lookahead.tolist() == [2, 200]
    assert table.trial_costs.tolist() == [each.trial_costs for each in alone]
    assert len(lrts.animate(room, ["FALCONS", "RTAA"], expansions=200, frames=2)) == 2
    with pytest.raises(lrts.InputError, match="expansions must be a whole number"):
        lrts.run_many([room], agents, expansions=0)


def test_no_number_of_jobs_means_every_core():
    assert lrts.run_many(BOARDS[:9], "RTA", jobs=None).equals(lrts.run_many(BOARDS[:9], "RTA"))


STOPPING = """
import itertools, multiprocessing, lrts
from lrts.runs import run_each

boards = lrts.random_puzzles("3x3", 230, seed=2)
lrts.run_many(boards, "gTrap-BT-0.2")  # so that the workers inherit the machine code
for attempt in range(30):
    results = run_each(boards * 20, ["gTrap-BT-0.2"], jobs=2)
    wanted = attempt * 37 % 400 + 1
    assert len(list(itertools.islice(results, wanted))) == wanted
    results.close()
    assert not multiprocessing.active_children()
"""


def test_stopping_early_never_hangs_and_leaves_no_process():
    # In a process of its own, as the test runner grows large and slow to fork.
    subprocess.run([sys.executable, "-c", STOPPING], check=True)


UNGUARDED = """
import multiprocessing, threading, lrts
from lrts.toolkit import Ratio
multiprocessing.set_start_method("spawn", force=True)

class Local(lrts.agents.LRTS):
    extra: Ratio

class Line:
    start = 0
    neighbours = lambda self, n: [(n + 1, 1), (n - 1, 1)]
    is_goal = lambda self, n: n == 3
    heuristic = lambda self, n: abs(3 - n)

problems, agents = [Line(), Line()], ["mine.py:Mine", Local(0.5, 1, 2), "LRTA"]
print(lrts.run_many(problems, agents, jobs=2).equals(lrts.run_many(problems, agents)))
problems[0].lock = threading.Lock()
try:
    lrts.run_many(problems, agents, jobs=2)
except lrts.InputError as error:
    print(str(error).partition(":")[0])
"""


def test_spawned_processes_take_agents_from_files_and_from_a_script_without_a_guard(tmp_path):
    (tmp_path / "mine.py").write_text(SOURCE)
    (tmp_path / "script.py").write_text(UNGUARDED)
    call = [sys.executable, "script.py"]
    done = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True)
    assert (done.stderr, done.stdout.splitlines()) == (
        "",
        ["True", "the problems and agents must be picklable to use several jobs"],
    )


@pytest.mark.filterwarnings("error")
def test_a_notebook_shows_progress_without_widgets(monkeypatch, capsys):
    monkeypatch.setattr("rich.console._is_jupyter", lambda: True)
    lrts.run_many(BOARDS[:4], "RTA", progress=True)
    shown = capsys.readouterr().err.split("\r")
    assert [line.split()[-1] for line in shown[1:]] == ["0/4", "1/4", "2/4", "3/4", "4/4"]


@pytest.mark.parametrize(
    ("agent", "settings"),
    [
        ("gTrap-BT-0.2", {}),
        ("gTrap-BT-1", {"ties": "first", "max_moves": 5000}),
        ("FALCONS", {"max_trials": 3}),
        ("biLRTA-2", {"max_stored": 2000}),
        ("RTA", {}),
        (Drawing(1), {"max_trials": 2}),
        ("LSS-LRTA", {"lookahead": 4, "max_trials": 2}),
    ],
)
def test_runs_in_one_call_of_the_kernel_equal_single_runs(agent, settings, compiled, monkeypatch):
    monkeypatch.setattr("lrts.engine.session._EFFORT", 997)  # so that it pauses within runs
    boards = [*BOARDS[:40], lrts.Puzzle("0 1 2 3 4 5 6 7 8", name="solved")]
    boards += lrts.random_puzzles("2x3", 10, seed=1) + BOARDS[40:50]
    alone = [lrts.run(board, agent, details=False, **settings) for board in boards]
    monkeypatch.delattr("lrts.runs.batch.run_compiled")
    together = list(run_each(boards, [agent], **settings))
    assert together == alone
    assert [each.updates for each in together] == [each.updates for each in alone]


class Restless(LRTA):
    """It never converges, so its trials outgrow the batch's buffers, and it fails on one start."""

    def __init__(self, bad_start: int = -1):
        self.bad_start = bad_start

    def arrive(self, world, goal):
        world.core.trial.learned = 1
        if world.start == self.bad_start:
            raise ValueError("not this one")


def test_a_batch_makes_room_for_many_trials_and_names_the_run_that_fails(compiled):
    boards = lrts.random_puzzles("2x2", 60, seed=1)
    assert set(lrts.run_many(boards, Restless(), max_trials=20_000).trials) == {20_000}
    bad = BOARDS[57]
    agent = Restless(bad.encode(bad.domain(1), bad.start))
    results = run_each(BOARDS, [agent], max_trials=1)
    assert [next(results).instance for _ in range(57)] == [str(n) for n in range(1, 58)]
    with pytest.raises(lrts.AgentError, match=r"on instance 58.*not this one"):
        next(results)
