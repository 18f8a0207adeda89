"""What was written against a release, or saved by one, still works."""

import shutil
import subprocess
import sys

import pandas as pd

from lrts.files import PROJECT

RELEASE = PROJECT / "tests/fixtures/release-1.0"


def test_a_program_and_its_agent_print_what_they_did():
    done = subprocess.run([sys.executable, RELEASE / "program.py"], capture_output=True, text=True)
    assert (done.stderr, done.stdout) == ("", (RELEASE / "expected.txt").read_text())


def test_a_saved_study_opens_and_its_rows_come_out_again(cli):
    done = cli("audit", "--dir", RELEASE / "saved", "--rerun", 8)
    assert done.returncode == 0 and "8 samples" in done.stderr, done.stderr


def test_a_saved_config_gives_the_same_rows_over_its_old_results(cli, tmp_path):
    shutil.copytree(RELEASE / "saved", tmp_path / "results/saved")
    assert cli("study", RELEASE / "study.yaml").returncode == 0
    for name in "main.problems", "once.problems", "main.folds", "main.comparisons":
        old, new = (
            pd.read_csv(root / f"data/results/{name}.csv")
            for root in (RELEASE / "saved", tmp_path / "results/saved")
        )
        pd.testing.assert_frame_equal(new[old.columns], old)
