import os
import signal
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# A script that starts the tests in the background has Ctrl-C ignored, and children inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def cli(tmp_path):
    """Run `lrts` as a user would, in an empty folder."""

    def call(*args, stdin="", env=None):
        return subprocess.run(
            [sys.executable, "-m", "lrts", *map(str, args)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ | (env or {}),
            check=False,
        )

    return call


@pytest.fixture
def compiled(monkeypatch):
    """Use machine code from the first move, although the runs are short."""
    monkeypatch.setenv("LRTS_COMPILE", "1")
