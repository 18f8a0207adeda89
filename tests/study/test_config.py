from pathlib import Path

import pytest
import yaml

import lrts
from lrts.files import PROJECT
from lrts.study.config import parse_study
from lrts.study.pipeline import Pipeline
from lrts.study.results import read_settings

TEXT = """
name: mine
problems:
  boards: {generate: puzzles, size: 3x3, folds: 2, fold_size: 3}
experiments:
  main: {problems: boards, agents: [LRTA, FALCONS, RTAA], lookaheads: [1, 2], expansions: [30]}
"""


def pipeline(text=TEXT):
    return Pipeline(yaml.safe_load(text), [Path("study.yaml")])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("name: mine", "name: mine\nsead: 1", "sead: unknown key; did you mean seed?"),
        ("folds:", "flods:", "problems.boards.flods: unknown key; did you mean folds?"),
        ("agents:", "agent:", "experiments.main.agent: unknown key; did you mean agents?"),
        ("name: mine", "name: ..", "name: .*use letters"),
        ("main:", "$(touch x):", "use letters"),
        ("name: mine", "name: mine\nformat: 2", "format"),
        ("name: mine", "name: mine\nbaseline: RTA", "no experiment runs RTA"),
        ("problems: boards", "problems: bords", "no set 'bords'"),
        ("RTAA", "lrta", "LRTA is listed twice"),
        ("RTAA", "gTrap-2", "experiments.main: .*at most 1"),
        ("[1, 2]", "[2]", "FALCONS takes none of the lookaheads"),
        ("[1, 2]", "[1, 21]", "at most 20"),
        ("3x3", "5x5", "limit of 16"),
    ],
)
def test_a_bad_config_is_refused_by_name(old, new, cause):
    with pytest.raises(lrts.InputError, match=f"study.yaml: .*{cause}"):
        pipeline(TEXT.replace(old, new))


def test_each_agent_gets_the_lookaheads_that_it_takes():
    cells = {(job.agent, job.lookahead) for job in pipeline().jobs.values()}
    assert cells == {("LRTA", 1), ("LRTA", 2), ("FALCONS", 1), ("RTAA", 30)}


def test_a_new_agent_or_fold_adds_jobs_and_a_new_seed_replaces_them():
    jobs = set(pipeline().jobs)
    assert jobs < set(pipeline(TEXT.replace("folds: 2", "folds: 3")).jobs)
    assert jobs < set(pipeline(TEXT.replace("[LRTA", "[RTA, LRTA")).jobs)
    assert not jobs & set(pipeline(TEXT + "seed: 5").jobs)
    assert not jobs & set(pipeline(TEXT.replace("lookaheads", "max_moves: 9, lookaheads")).jobs)


def test_a_study_stays_in_its_own_folder_whatever_its_name():
    products = pipeline(TEXT.replace("mine", "paper")).products()
    assert all(path.startswith("results/paper/") for path in products)


@pytest.mark.parametrize(
    ("name", "root"), [("paper", ""), ("later-agents", "results/later-agents")]
)
def test_the_committed_results_were_made_with_the_committed_config(name, root):
    path = PROJECT / "workflow" / f"{name}.yaml"
    assert read_settings(PROJECT / root)[0] == parse_study(yaml.safe_load(path.read_bytes()), path)
