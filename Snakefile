# `snakemake --cores 8 all` replicates the paper; `study --configfile FILE` runs your own study.

import sys

from lrts import LrtsError
from lrts.study.pipeline import STEPS, Pipeline, python

try:
    pipeline = Pipeline(config, workflow.overwrite_configfiles)
except LrtsError as error:
    print(f"lrts: {error}", file=sys.stderr)
    sys.exit(2)

LAYOUT = pipeline.layout
WORK = LAYOUT.work


report: "workflow/report/overview.rst"


include: "workflow/rules/study.smk"
include: "workflow/rules/paper.smk"


onstart:
    pipeline.begin()


rule all:
    default_target: True
    input:
        pipeline.products(),
        rules.audit.output if pipeline.study.claims else [],


rule study:
    input:
        pipeline.products(),
