"""What the Snakefile needs to know about a study, so that the rules hold no logic."""

import functools
import importlib.metadata
import importlib.util
import json
import os
import platform
import shlex
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from lrts import files
from lrts.errors import InputError, LrtsWarning, at
from lrts.formats.boards import KORF_FILE
from lrts.formats.problems import locate
from lrts.study.config import Study, parse_study
from lrts.study.config_files import read_config
from lrts.study.figures.plan import figures_of
from lrts.study.jobs import check_baseline, code_checksum, digest, plan
from lrts.study.layout import Layout, Outputs
from lrts.study.problem_files import outputs_for
from lrts.study.problem_sets import FromFile, ProblemSet
from lrts.study.raw_runs import Job

PAPER_CONFIG = files.PROJECT / "workflow" / "paper.yaml"
_PROBLEMS = (
    "domains",
    "formats",
    "kernel",
    "seeds.py",
    "study/problem_sets.py",
    "study/problem_files.py",
)
_READING = ("study/measures.py", "study/statistics.py", "study/results.py", "study/config.py")
_DRAWING = (*_READING, "study/numbers.py", "study/tables", "study/figures")


def paper_settings() -> dict[str, Any]:
    return read_config(PAPER_CONFIG)


def require_packages() -> None:
    """Check for the packages that only the jobs import, so that none fails halfway."""
    for name in ("numba", "pandas", "seaborn", "typer", "typst"):
        if importlib.util.find_spec(name) is None:
            raise ImportError(name=name)


def _merged(base: Mapping[str, Any], update: Mapping[str, Any]) -> dict[str, Any]:
    """Merge two configs as Snakemake does."""
    both = (
        key for key in base if isinstance(base[key], dict) and isinstance(update.get(key), dict)
    )
    return {**base, **update, **{key: _merged(base[key], update[key]) for key in both}}


def _is_korf(problems: ProblemSet) -> bool:
    return isinstance(problems, FromFile) and locate(problems.file) == KORF_FILE


def _folder(study: Study, overrides: Mapping[str, Any]) -> Path:
    """Choose the replication's folder. Only its own settings write to the committed files."""
    changed = {key: value for key, value in overrides.items() if paper_settings().get(key) != value}
    if not changed:
        return Path()
    if "name" in changed:
        return Path("results", study.name)
    mark = f"seed-{study.seed}" if set(changed) == {"seed"} else digest(study.model_dump_json())
    return Path("results", f"{study.name}-{mark}")


def _paths(jobs: Iterable[Outputs]) -> list[str]:
    return [str(path) for outputs in jobs for path in outputs.paths().values()]


class Pipeline:
    """A study as Snakemake needs it: its jobs, their files and their commands."""

    def __init__(self, config: Mapping[str, Any], config_files: Sequence[Any]) -> None:
        """Plan a study: the replication if there is no config file. `config` overrides files."""
        config = functools.reduce(_merged, [*map(read_config, config_files), config], {})
        source = Path(config_files[-1]) if config_files else PAPER_CONFIG
        inherited = paper_settings()
        if config_files:  # a smaller replication draws the same figures
            inherited = {"figures": inherited["figures"]} if config.get("claims") else {}
        self.study = study = parse_study({**inherited, **config}, source)
        root = Path("results", study.name) if config_files else _folder(study, config)
        if root != Path() and root.resolve() == Path().resolve():
            raise InputError(f"{root} leads back to this folder")
        self.layout = Layout(root, study.claims)
        # The steps that read the files give their warnings.
        with at(source), warnings.catch_warnings(action="ignore", category=LrtsWarning):
            plans = {name: plan(study, self.layout, name) for name in study.experiments}
            check_baseline(study)
        self.runs = {name: list(map(str, jobs)) for name, jobs in plans.items()}
        self.jobs = {str(path): job for jobs in plans.values() for path, job in jobs.items()}
        self.figures = figures_of(study)
        sets = study.problem_sets().values()
        self.memory_of_problems = 1000 + max(each.megabytes() for each in sets)
        self._stamps = {
            "settings": digest(study.model_dump_json()),
            "problems": digest(code_checksum(*_PROBLEMS), [each.identity() for each in sets]),
            "summaries": digest(code_checksum(*_READING, "study/summaries.py"), self.runs),
            "drawing": digest(code_checksum(*_DRAWING)),
        }
        if study.claims or any(map(_is_korf, sets)):
            proving = code_checksum("jit", "kernel", "domains", "study/problem_files.py")
            self._stamps["proof"] = digest(proving, files.checksum(KORF_FILE))
        if study.claims:
            own = (
                path for name in ("*.yaml", "*.typ") for path in files.PROJECT.glob(f"paper/{name}")
            )
            judging = code_checksum("replication", "__init__.py")  # verdicts record the version
            self._stamps |= {
                "theorem": digest(code_checksum("replication/theorem.py", "replication/bounds.py")),
                "paper": digest(judging, files.checksum(*sorted(own))),
                "pages": digest(files.checksum(*self.layout.pages())),
            }

    def command(self, name: str, arguments: str = "") -> str:
        """Return a rule's shell command, which runs and logs a function of lrts/cli/jobs.py."""
        launch = files.PACKAGE / "cli" / "launch.py"
        command = shlex.join([sys.executable, "-P", str(launch), name, str(self.layout.root)])
        literal = command.replace("{", "{{").replace("}", "}}")  # Snakemake fills in braces
        return f"{literal} {arguments} 2>&1 | tee {{log:q}}"

    def stamp(self, stage: str) -> str:
        """An input whose name changes with a stage's code and settings, whatever the file dates."""
        return str(self.layout.work / "stamps" / stage / self._stamps.get(stage, "unused"))

    def job(self, wildcards: Any) -> Job:
        return self.jobs[str(self.layout.work / "runs" / f"{wildcards.job}.csv")]

    def summaries(self, experiments: Sequence[str] | None = None) -> list[str]:
        names = self.study.experiments if experiments is None else experiments
        return _paths(map(self.layout.summaries, names))

    def proof_for(self, wildcards: Any) -> list[str]:
        is_needed = _is_korf(self.study.problems[wildcards.name])
        return _paths([self.layout.proof()]) if is_needed else []

    def summaries_in_figure(self, wildcards: Any) -> list[str]:
        panels = self.figures[wildcards.name].panels
        return self.summaries([each for panel in panels for each in panel.experiments])

    def drawings(self) -> list[str]:
        return _paths([*map(self.layout.figure, self.figures), *map(self.layout.tables, self.runs)])

    def products(self) -> list[str]:
        """List all that a study makes. Committed results must not make the raw runs unnecessary."""
        sets = (outputs_for(self.layout, *each) for each in self.study.problem_sets().items())
        stamps = map(self.stamp, self._stamps)
        return [*stamps, *_paths(sets), *self.jobs, *self.summaries(), *self.drawings()]

    def leftovers(self) -> list[str]:
        """List the files that an earlier config wrote here, and that this one does not."""
        root, products = self.layout.root, set(self.products())
        found = []
        for pattern in "summary.*", "table.*", "figure.*", "problems.*", "counts.*":
            for checksums in sorted(root.glob(f"data/checksums/{pattern}.sha256")):
                if str(checksums) not in products:
                    lines = checksums.read_text("utf-8", "replace").splitlines()
                    found += [root / line.partition("  ")[2] for line in lines]
        return [str(path) for path in found if path.is_file()]

    def begin(self) -> None:
        """Take the study's lock, which dies with this process, and note the environment."""
        self.layout.work.mkdir(parents=True, exist_ok=True)
        self._lock = FileLock(self.layout.work / "lock", thread_local=False)
        try:
            self._lock.acquire(timeout=0)
        except Timeout:
            raise InputError(f"the study {self.study.name!r} is already running here") from None
        if leftovers := self.leftovers():
            message = "these files are left from an earlier config, and can be deleted"
            print(f"lrts: warning: {message}: {', '.join(leftovers)}", file=sys.stderr)
        environment = {
            "python": platform.python_version(),
            "platform": platform.platform(),
            "cores": os.cpu_count(),
            "packages": dict(
                sorted((d.name, d.version) for d in importlib.metadata.distributions())
            ),
        }
        files.write(self.layout.work / "environment.json", json.dumps(environment, indent=2) + "\n")
