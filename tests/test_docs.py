"""The examples in the docs, run as written."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from lrts.files import PROJECT


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python_examples(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (PROJECT / page).read_text("utf-8"), re.S))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert outcome.attempted and not outcome.failed


def test_the_tutorial_goes_from_an_empty_folder_to_a_figure(tmp_path):
    text = (PROJECT / "docs/tutorial.md").read_text("utf-8")
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for language, block in re.findall(r"```(python|yaml|sh)\n(.*?)```", text, re.S):
        if language == "sh":
            done = subprocess.run(
                ["sh", "-ec", block], cwd=tmp_path, env=env, capture_output=True, text=True
            )
            assert done.returncode == 0 and "interpreter" not in done.stderr, done.stderr
        else:
            (tmp_path / block.split()[1]).write_text(block, "utf-8")  # its first line names it
    named = re.findall(r"`(results/\S+\.\w+)`", text)
    assert any(name.endswith(".png") for name in named)
    assert all((tmp_path / name).stat().st_size for name in named)
    answer = "".join(re.findall(r"^\|.*\n", text, re.M))
    assert "Eager" in answer
    assert answer in (tmp_path / "results/eager/tables/main.md").read_text("utf-8")


def test_links_lead_somewhere():
    for page in [PROJECT / "README.md", *PROJECT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)


def test_the_drawn_rule_graph_is_the_workflows():
    def edges(config):
        call = [sys.executable, "-m", "snakemake", "--rulegraph", "--configfile", config]
        dot = subprocess.check_output(call, cwd=PROJECT, text=True, stderr=subprocess.DEVNULL)
        names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
        return {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}

    true = edges("workflow/quick.yaml") | edges("workflow/later-agents.yaml")
    drawn = re.findall(r"(\w+) --> (\w+)", (PROJECT / "docs/pipeline.md").read_text("utf-8"))
    assert set(drawn) == {edge for edge in true if not {"all", "stamp", "settings"} & set(edge)}
