"""Every row and cell of a file reaches the map, or the user is told."""

import pytest

import lrts

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("rows", "cost", "size"),
    [
        (["   ", "S#G", " # ", "   ", "###"], 4, (3, 5)),
        (["###", "S#G", "   "], 4, (3, 3)),
        (["#S ", "## ", "#G ", "   "], 4, (3, 4)),
        (["#S#G#", "     ", "#####"], 4, (5, 3)),
        (["     ", "#####", "#S G#", "#####", "     "], 2, (5, 3)),
    ],
    ids=["above", "below", "beside", "inside", "out of reach"],
)
def test_a_rectangles_spaces_are_floor(problem_in, rows, cost, size):
    maze = problem_in("in", "\n".join(rows) + "\n", format="maze")
    assert (maze.optimal_cost, (maze.grid.width, maze.grid.height)) == (cost, size)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (" \n#S.G#\n#####", "line 1: the spaces beyond"),
        ("#### \n#S.G \n#### ", "line 2: the spaces beyond"),
        ("S.G#\n\n####", "line 2: the empty line is read as a row"),
        ("#s###\n#S.G#\n###e#", r"line 1 \(and 1 more\): it looks like a row"),
        ("XXXXX\n#S.G#\n#####", "line 1: it looks like a row"),
    ],
)
def test_a_line_that_may_or_may_not_be_of_the_maze_gets_a_warning(problem_in, text, warning):
    with pytest.warns(lrts.LrtsWarning, match=warning):
        assert problem_in("in", text, format="maze").optimal_cost == 2
