"""The commands that start Snakemake: replicate and study."""

import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from lrts.errors import InputError
from lrts.files import PROJECT

Cores = Annotated[int, Option(min=1, metavar="N", help="Jobs at a time.")]
_ALL_CORES = os.cpu_count() or 1


def replicate(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where the results go.")],
    quick: Annotated[
        bool, Option("--quick", help="A small study, into DIR/results/quick.")
    ] = False,
    cores: Cores = _ALL_CORES,
) -> None:
    """Run the whole replication, from seeds to the report."""
    _snakemake("all", folder, cores, PROJECT / "workflow" / "quick.yaml" if quick else None)


def study(
    config: Annotated[Path, Argument(metavar="CONFIG", help="The study, as YAML.")],
    cores: Cores = _ALL_CORES,
) -> None:
    """Run a study of your own, into results/NAME."""
    if not config.is_file():
        raise InputError(f"{config}: no such file")
    _snakemake("study", Path(), cores, config)


def _snakemake(target: str, folder: Path, cores: int, config: Path | None) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "snakemake", target, f"--cores={cores}"]
    command += [f"--snakefile={PROJECT / 'Snakefile'}", f"--directory={folder.resolve()}"]
    command += [f"--configfile={config.resolve()}"] if config else []
    os.execv(sys.executable, command)
