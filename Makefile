PYTHON ?= python3
CORES ?= $(shell nproc)
BIN := .venv/bin
READY := .venv/installed

.PHONY: all setup quick figures audit test test-slow lint docs bench later-agents animation test-slurm

all: $(READY)
	$(BIN)/snakemake --cores $(CORES) all

setup: $(READY)

$(READY): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	$(BIN)/python -m compileall -q lrts
	touch $@

quick: $(READY)
	$(BIN)/snakemake --cores $(CORES) all --configfile workflow/quick.yaml

later-agents: $(READY)
	$(BIN)/snakemake --cores $(CORES) study --configfile workflow/later-agents.yaml

figures: $(READY)
	$(BIN)/python -m lrts.cli.jobs redraw .
	$(BIN)/python -m lrts.cli.jobs redraw results/later-agents

animation: $(READY)
	$(BIN)/lrts solve docs/trap.map --start 1,5 --goal 15,5 --neighbours 4 --max-trials 1 \
		--agent LRTA --agent gTrap-BT-0.2 --animate docs/trap.gif
	$(BIN)/lrts solve docs/trap.map --start 1,5 --goal 15,5 --neighbours 4 \
		--agent LRTA --agent gTrap-BT-0.2 --plot docs/trap.png

audit: $(READY)
	$(BIN)/lrts audit

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal -m "not slow"

test-slow: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal -m slow

test-slurm: $(READY)
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable ".[slurm]"
	tests/slurm/run.sh

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/python .ci/lint_workflow.py

# A broken link or anchor is a warning, and so fails the build.
docs: $(READY)
	rm -rf docs/api
	$(BIN)/sphinx-build --quiet --fresh-env --fail-on-warning --conf-dir docs . build/docs
	cp build/docs/README.html build/docs/index.html
	@echo Open build/docs/index.html

bench: $(READY)
	$(BIN)/python benchmarks/bench.py
