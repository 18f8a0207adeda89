"""On a terminal, `lrts solve` says what it read."""

import os
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest

from lrts.formats import description
from lrts.formats.detection import Format
from lrts.formats.problems import FileOptions, problems_in
from lrts.formats.text import File


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("#####\n#S.G#", {}, "a maze, 5 x 2, with 7 walls"),
        ("1 0 2\n3 4 5", {}, "a puzzle, 2 x 3"),
        ("1 0 2 3\n2 1 0 3", {}, "a puzzle, 2 x 2 (instance 1, of 2 problems)"),
        ("a b", {"start": "a", "goal": "b"}, "an edge list, with 2 nodes and 1 edge of cost 1"),
        (
            "a b 2\nb a 0.5\nb c 1500",
            {"start": "a", "goal": "b"},
            "an edge list, with 3 nodes and 2 edges of cost 0.5 to 1,500",
        ),
        (
            "191\n111",
            {"start": "0,0", "goal": "2,0", "costs": "in"},
            "a table, 3 x 2, with 0 walls and cells of cost 1 to 9",
        ),
    ],
)
def test_the_line(text, options, words):
    contents = problems_in(File(Path("in"), text.encode()), FileOptions(**options))
    assert description.described(contents, contents.problems[0]) == words


def test_every_format_has_a_name():
    assert set(description._KINDS) == set(get_args(Format))


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_only_a_terminal_gets_it(cli, tmp_path):
    (tmp_path / "room.pgm").write_text("P2 3 2 255\n255 0 255\n255 255 255")
    words = ["solve", "room.pgm", "--start", "0,0", "--goal", "2,0"]
    screen, terminal = os.openpty()
    call = [sys.executable, "-m", "lrts", *words]
    shown = subprocess.check_output(call, stderr=terminal, cwd=tmp_path, encoding="utf-8")
    os.close(terminal)
    with open(screen) as stream:
        assert stream.readline() == "room.pgm: an image, 3 x 2, with 1 wall\n"
    piped = cli(*words)
    assert (piped.stdout, piped.stderr) == (shown, "")
