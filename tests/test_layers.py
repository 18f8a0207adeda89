"""The contracts in pyproject.toml, which `make lint` checks, can fail."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lrts.files import PROJECT


@pytest.mark.parametrize(
    ("file", "line", "contract"),
    [
        ("kernel/core.py", "import lrts.cli.audit", "down the layers"),
        ("agents/lrta.py", "from lrts.kernel import core", "only the toolkit"),
        ("kernel/ties.py", "import numpy", "code that compiles"),
    ],
)
def test_an_import_against_the_layers_is_caught(tmp_path, file, line, contract):
    shutil.copytree(PROJECT / "lrts", tmp_path / "lrts")
    shutil.copy(PROJECT / "pyproject.toml", tmp_path)
    with (tmp_path / "lrts" / file).open("a") as source:
        source.write(f"\n{line}\n")
    linter = Path(sys.executable).with_name("lint-imports")
    done = subprocess.run([linter], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and f"{contract} BROKEN" in done.stdout
