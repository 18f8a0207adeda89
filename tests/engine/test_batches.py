import multiprocessing
import os
import signal

import pytest

import lrts
from lrts.runs import run_each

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
