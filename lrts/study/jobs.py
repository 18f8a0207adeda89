"""Cuts a study into jobs. A job's file is named after all that decides its contents."""

import ast
import functools
import hashlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from lrts import files
from lrts.engine.agent import Agent
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.settings import Settings
from lrts.errors import InputError, at
from lrts.jit.compiler import KERNEL_SOURCES
from lrts.study.config import Study
from lrts.study.layout import Layout
from lrts.study.problem_files import outputs_for
from lrts.study.problem_sets import Generated
from lrts.study.raw_runs import Job

_RUN_SOURCES = (
    *KERNEL_SOURCES,
    "domains",
    "engine",
    "seeds.py",
    "toolkit.py",
    "runs",
    "study/problem_sets.py",
    "study/problem_files.py",
    "study/raw_runs.py",
)


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def code_checksum(*parts: str) -> str:
    """Identify the code of the named subpackages and modules."""
    return digest(*(_code_digest(path.read_bytes()) for path in files.sources(parts)))


@functools.cache
def _code_digest(source: bytes) -> str:
    """Identify code without its comments, docstrings and layout, which change no result."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [each for each in node.body if not _is_docstring(each)]
    return digest(ast.dump(tree))


def _is_docstring(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _agent_checksum(agent: Agent) -> str:
    """Identify the code of the files that define an agent's class and its parents."""
    classes = type(agent).__mro__[:-1]
    paths = (Path(str(sys.modules[each.__module__].__file__)) for each in classes)
    return digest(*(_code_digest(path.read_bytes()) for path in paths))


def plan(study: Study, layout: Layout, name: str) -> dict[Path, Job]:
    """Return the jobs of one experiment by their output files, in the order of their rows."""
    with at(f"experiments.{name}"):
        jobs = list(_jobs(study, layout, name))
        names = [job.name for job, _ in jobs]
        if len(set(names)) < len(names):
            twice = next(each for each in names if names.count(each) > 1)
            raise InputError(f"{twice.partition('/')[0]} is listed twice")
    return {layout.work / "runs" / name / f"{job.name}.{mark}.csv": job for job, mark in jobs}


def _jobs(study: Study, layout: Layout, name: str) -> Iterator[tuple[Job, str]]:
    experiment, problems = study.experiments[name], study.problems_of(name)
    count, batch = problems.count(), experiment.batch or study.fold_size(name)
    limits = experiment.rules()
    source = outputs_for(layout, experiment.problems, problems)["problems"]
    memory = 500 + (experiment.max_stored or 0) // 8000 + problems.megabytes()
    is_generated = isinstance(problems, Generated)
    is_random = is_generated or experiment.ties == "random"
    shared = code_checksum(*_RUN_SOURCES), problems.identity(), limits, is_random and [study.seed]
    samples = problems.load(study.seed, range(1, 2 if is_generated else count + 1))
    for written, agent, lookahead in experiment.conditions():
        compiled = CompiledAgent(agent)
        settings = Settings(lookahead=lookahead, seed=study.seed, **limits)
        for problem in samples:
            compiled.check(problem, lookahead)
        agent_code = _agent_checksum(agent)
        label = re.sub(r"[^\w.-]", "_", agent.name)
        for first in range(1, count + 1, batch):
            last = min(first + batch - 1, count)
            job = Job(
                name=f"{label}/d{lookahead}-{first}-{last}",
                source=str(source),
                memory=memory,
                first=first,
                last=last,
                agent=written,
                settings=settings,
            )
            yield job, digest(shared, agent_code, agent.name)


def check_baseline(study: Study) -> None:
    names = {a.name for each in study.experiments.values() for _, a, _ in each.conditions()}
    if study.baseline not in (None, *names):
        raise InputError(f"baseline: no experiment runs {study.baseline}")
