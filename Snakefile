"""`snakemake --cores 8 all` replicates the paper; `study --configfile FILE` runs your own."""

import shlex
import sys

from lrts import LrtsError
from lrts.study.pipeline import Pipeline

try:
    pipeline = Pipeline(config, workflow.overwrite_configfiles)
except LrtsError as error:
    print(f"lrts: {error}", file=sys.stderr)
    sys.exit(2)

LAYOUT = pipeline.layout
ROOT, WORK = str(LAYOUT.root), str(LAYOUT.work)
PYTHON = shlex.join([sys.executable, "-m"])
STEP = f"{PYTHON} lrts.cli.steps"


report: "workflow/report/overview.rst"


include: "workflow/rules/study.smk"
include: "workflow/rules/paper.smk"


onstart:
    pipeline.begin()


rule all:
    input:
        pipeline.products(),
        rules.audit.output if pipeline.study.claims else [],
    default_target: True


rule study:
    input:
        pipeline.products(),
