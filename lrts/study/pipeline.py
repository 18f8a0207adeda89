"""What the Snakefile needs to know about a study, so that the rules hold no logic."""

import importlib.metadata
import json
import os
import platform
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from filelock import FileLock, Timeout

from lrts import files
from lrts.errors import InputError, at
from lrts.formats.board_files import KORF_FILE
from lrts.study.config import parse_study
from lrts.study.figures.plan import figures_of
from lrts.study.jobs import check_baseline, code_checksum, digest, plan
from lrts.study.layout import Layout
from lrts.study.raw_runs import Job

PAPER_CONFIG = files.PROJECT / "workflow" / "paper.yaml"
STEPS = "lrts.cli.steps"
_READING = ("study/measures.py", "study/statistics.py", "study/results.py", "study/config.py")
_DRAWING = (*_READING, "study/numbers.py", "study/tables", "study/figures")


def paper_settings() -> dict[str, Any]:
    return dict(yaml.safe_load(PAPER_CONFIG.read_bytes()))


def python(*words: object) -> Callable[[Any], list[str]]:
    """A command in the Python that runs Snakemake; as a function, its braces stay as they are."""
    return lambda wildcards: [sys.executable, "-m", *map(str, words)]


class Pipeline:
    def __init__(self, config: Mapping[str, Any], config_files: Sequence[Path]) -> None:
        """With no config file this is the replication. No other study can write to its files."""
        source = Path(config_files[-1]) if config_files else PAPER_CONFIG
        inherited = paper_settings()
        if config_files:  # a smaller replication draws the same figures
            inherited = {"figures": inherited["figures"]} if config.get("claims") else {}
        self.study = study = parse_study({**inherited, **config}, source)
        root = Path() if not config_files else Path("results", study.name)
        if config_files and root.resolve() == Path().resolve():
            raise InputError(f"{root} leads back to this folder")
        self.layout = Layout(root, study.claims)
        with at(source):
            plans = {name: plan(study, self.layout, name) for name in study.experiments}
            check_baseline(study)
        self.runs = {name: list(map(str, jobs)) for name, jobs in plans.items()}
        self.jobs = {str(path): job for jobs in plans.values() for path, job in jobs.items()}
        self.figures = figures_of(study)
        self._stamps = {
            "settings": digest(study.model_dump_json()),
            "summaries": digest(code_checksum(*_READING, "study/summaries.py"), self.runs),
            "drawing": digest(code_checksum(*_DRAWING)),
        }
        if study.claims:
            own = (
                path for name in ("*.yaml", "*.typ") for path in files.PROJECT.glob(f"paper/{name}")
            )
            korf = files.checksum(KORF_FILE)
            self._stamps |= {
                "proof": digest(code_checksum("native", "domains", "replication/proof.py"), korf),
                "theorem": digest(code_checksum("replication/theorem.py")),
                "paper": digest(code_checksum("replication"), files.checksum(*sorted(own))),
                "pages": digest(files.checksum(*self.layout.pages())),
            }

    def stamp(self, stage: str) -> str:
        """An input whose name changes with a stage's code and settings, whatever the file dates."""
        return str(self.layout.work / "stamps" / stage / self._stamps.get(stage, "unused"))

    def job(self, wildcards: Any) -> Job:
        return self.jobs[str(self.layout.work / "runs" / f"{wildcards.job}.csv")]

    def summaries(self, experiments: Sequence[str] | None = None) -> list[str]:
        names = self.study.experiments if experiments is None else experiments
        return [str(path) for name in names for path in self.layout.summaries(name)]

    def figure_inputs(self, name: str) -> list[str]:
        return self.summaries(
            [each for panel in self.figures[name].panels for each in panel.experiments]
        )

    def drawings(self) -> list[str]:
        steps = [*map(self.layout.figure, self.figures), *map(self.layout.tables, self.runs)]
        return [str(path) for step in steps for path in step]

    def products(self) -> list[str]:
        """Raw runs and stamps are named too, or committed results would make them unnecessary."""
        return [*self.jobs, *map(self.stamp, self._stamps), *self.summaries(), *self.drawings()]

    def begin(self) -> None:
        """Take the study's lock, which dies with this process, and note the environment."""
        self.layout.work.mkdir(parents=True, exist_ok=True)
        self._lock = FileLock(self.layout.work / "lock", thread_local=False)
        try:
            self._lock.acquire(timeout=0)
        except Timeout:
            raise InputError(f"the study {self.study.name!r} is already running here") from None
        environment = {
            "python": platform.python_version(),
            "platform": platform.platform(),
            "cores": os.cpu_count(),
            "packages": dict(
                sorted((d.name, d.version) for d in importlib.metadata.distributions())
            ),
        }
        files.write(self.layout.work / "environment.json", json.dumps(environment, indent=2) + "\n")
