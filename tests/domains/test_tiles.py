import itertools
from collections import Counter

import numpy as np
import pytest

import lrts
from lrts.domains.tiles.boards import Shape, goal_board, is_solvable
from lrts.domains.tiles.encoding import enumeration
from lrts.domains.tiles.move_tree import move_tree
from lrts.domains.tiles.patterns import optimal_length
from tests.reference.spaces import TileSpace, scrambled


def test_the_eight_puzzle_has_its_known_distances():
    lengths = enumeration(Shape(3, 3), tuple(range(9)))["optimal"]
    assert len(lengths) == 181_440
    assert round(lengths.mean(), 4) == 21.9724
    assert np.bincount(lengths)[30:].tolist() == [221, 2]


@pytest.mark.parametrize("shape", [Shape(2, 3), Shape(3, 2), Shape(1, 4), Shape(2, 2)], ids=str)
@pytest.mark.parametrize("name", ["first", "last", "snail"])
def test_solvability_and_optimal_costs_against_breadth_first_search(shape, name):
    goal = goal_board(name, shape)
    truth = TileSpace(goal, *shape, goal).distances([goal])
    for board in itertools.permutations(goal):
        assert is_solvable(board, goal, shape) == (board in truth)
    assert {b: lrts.Puzzle(b, goal=name, size=shape).optimal_cost for b in truth} == truth


def test_named_goals():
    assert goal_board("snail", Shape(3, 3)) == (1, 2, 3, 8, 0, 4, 7, 6, 5)
    assert goal_board("snail", Shape(2, 4)) == (1, 2, 3, 4, 0, 7, 6, 5)
    assert goal_board("LAST", Shape(2, 2)) == (1, 2, 3, 0)


def test_random_boards_are_uniform_and_never_the_goal():
    counts = Counter(puzzle.start for puzzle in lrts.random_puzzles("2x2", 5500, seed=1))
    assert len(counts) == 11 and (0, 1, 2, 3) not in counts
    assert sum((n - 500) ** 2 / 500 for n in counts.values()) < 29.6  # χ², 10 degrees, p = 0.001


@pytest.mark.parametrize(("size", "goal"), [("3x3", "first"), ("3x3", "snail"), ("2x4", "last")])
def test_pattern_databases_agree_with_the_full_table(size, goal):
    for puzzle in lrts.random_puzzles(size, 100, seed=5, goal=goal):
        assert optimal_length(puzzle.start, puzzle.goal, puzzle.shape) == puzzle.optimal_cost


@pytest.mark.parametrize("shape", [(4, 4), (2, 5), (4, 3)], ids=str)
def test_pattern_databases_agree_with_a_star(shape):
    for seed in range(4):
        space = scrambled(*shape, 24, seed)
        assert space.problem().optimal_cost == lrts.run(space, "RTA", max_moves=1).optimal_cost


def test_korfs_lengths():
    boards = lrts.korf100()
    assert sum(board.optimal_cost for board in boards) == 5305
    assert [board.prove_optimal() for board in boards[10:16]] == [57, 45, 46, 59, 62, 42]


@pytest.mark.parametrize(("stated", "cause"), [(19, "wrong parity"), (20, "beaten"), (2, "below")])
def test_a_wrong_stated_optimum_is_reported_and_replaced(stated, cause):
    puzzle = lrts.Puzzle("1 5 3 7 8 6 2 11 12 10 0 15 13 4 9 14", optimal=stated)
    with pytest.warns(lrts.LrtsWarning, match=cause):
        assert lrts.run(puzzle, "LRTA", ties="first").optimal_cost == 18


@pytest.mark.parametrize("blank", [0, 1, 5])
def test_the_move_tree_is_the_breadth_first_search(blank):
    """Depth 8 is past the first cycles, which close at depth 6."""
    board = [*range(1, 16)]
    board.insert(blank, 0)
    space, branches = TileSpace(board, 4, 4), move_tree(Shape(4, 4), 8)["branches"].tolist()
    seen, level, walked = {space.start}, [space.start], [(branches[blank], space.start)]
    for _ in range(8):
        level = [*dict.fromkeys(y for x in level for y, _ in space.neighbours(x) if y not in seen)]
        seen.update(level)
        walked = [
            (branch >> 6, [*space.neighbours(state)][branch & 3][0])
            for node, state in walked
            for branch in branches[node : branches.index(0, node)]
        ]
        assert [state for _, state in walked] == level
