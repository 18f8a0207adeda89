"""Measures the time and memory of a Python command."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

# A child's peak memory starts at its parent's, so a small parent measures it.
MEASURE = """
import os, re, subprocess, sys
child = subprocess.Popen([sys.executable, *sys.argv[1:]], stdout=subprocess.PIPE)
numbers = re.findall(rb"[0-9]+[.]?[0-9]*", child.stdout.read()) or [b"0"]
_, status, usage = os.wait4(child.pid, 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, float(numbers[-1]))
sys.exit(status > 0)
"""


class Usage(NamedTuple):
    seconds: float
    cpu: float
    megabytes: float
    answer: float
    """The last number printed."""


def python(*words: object, **environment: str) -> Usage:
    call, began = [sys.executable, "-c", MEASURE, *map(str, words)], time.perf_counter()
    measured = subprocess.check_output(call, env=os.environ | environment).split()
    return Usage(time.perf_counter() - began, *map(float, measured))
