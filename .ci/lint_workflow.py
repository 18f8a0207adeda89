"""`snakemake --lint`, without its advice to give each rule a conda environment or a container.

Every rule runs this package, in the Python that runs Snakemake, which requirements.lock pins.
"""

import re
import subprocess
import sys

SKIPPED = "Specify a conda environment or container for each rule."

done = subprocess.run([sys.executable, "-m", "snakemake", "--lint"], capture_output=True, text=True)
report = done.stdout + done.stderr
advice = set(re.findall(r"^ +\* (.*):$", report, re.MULTILINE))
if done.returncode and advice != {SKIPPED}:
    sys.exit(report)
