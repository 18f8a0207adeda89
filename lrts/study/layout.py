"""Where a study keeps its files, and the checksums that each rule records for them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from lrts import files
from lrts.errors import InputError


@dataclass(frozen=True)
class Outputs:
    """The files that one job writes, by name, with their checksums in the format of `sha256sum`."""

    root: Path
    checksums: Path
    checked: dict[str, Path]
    unchecked: dict[str, Path] = field(default_factory=dict)
    """Those that are too large to commit."""

    def __getitem__(self, name: str) -> Path:
        return self.paths()[name]

    def paths(self) -> dict[str, Path]:
        """Return all of the files, as a Snakemake rule names them."""
        return {**self.unchecked, **self.checked, "checksums": self.checksums}

    def record(self) -> None:
        files.write(self.checksums, "".join(map(self._line, self.checked.values())))

    def differences(self) -> Iterator[str]:
        """Name each file that is missing, or that differs from its recorded checksum."""
        missing = [path for path in [*self.checked.values(), self.checksums] if not path.is_file()]
        if missing:
            yield from (f"{path}: the file is missing" for path in missing)
            return
        recorded = self.checksums.read_bytes().splitlines(keepends=True)
        for path in self.checked.values():
            if self._line(path).encode() not in recorded:
                yield f"{path}: it differs from its checksum in {self.checksums}"

    def verify(self, remedy: str) -> None:
        """Refuse to go on from a file that differs."""
        if difference := next(self.differences(), None):
            raise InputError(f"{difference}; {remedy}")

    def _line(self, path: Path) -> str:
        return f"{files.checksum(path)}  {path.relative_to(self.root).as_posix()}\n"


@dataclass(frozen=True)
class Layout:
    """The folder of one study."""

    root: Path
    has_paper: bool = False

    @property
    def settings(self) -> Path:
        return self.root / "data" / "study.json"

    @property
    def work(self) -> Path:
        """The folder of raw runs, logs and timings, none of which is committed."""
        return self.root / "data" / "work"

    def pages(self) -> list[Path]:
        """List the prose that may quote results."""
        return [*self.root.glob("README.md"), *sorted(self.root.glob("docs/*.md"))]

    def result(self, name: str) -> Path:
        return self.root / "data" / "results" / name

    def _outputs(self, name: str, /, **paths: Path) -> Outputs:
        return Outputs(self.root, self.root / "data" / "checksums" / f"{name}.sha256", paths)

    def recorded_settings(self) -> Outputs:
        return self._outputs("settings", json=self.settings)

    def boards(self, name: str) -> Outputs:
        path = self.root / "data" / "problems" / f"{name}.csv"
        return self._outputs(f"problems.{name}", problems=path)

    def maps_and_graphs(self, name: str) -> Outputs:
        counts = self.root / "data" / "problems" / f"{name}.json"
        outputs = self._outputs(f"counts.{name}", counts=counts)
        outputs.unchecked["problems"] = self.work / "problems" / f"{name}.pickle"
        return outputs

    def summaries(self, experiment: str) -> Outputs:
        kinds = ("problems", "folds", "curves", "comparisons")
        paths = {kind: self.result(f"{experiment}.{kind}.csv") for kind in kinds}
        raw = self.result(f"{experiment}.runs.sha256")
        return self._outputs(f"summary.{experiment}", **paths, raw_checksums=raw)

    def tables(self, experiment: str) -> Outputs:
        folder = self.root / ("paper/tables" if self.has_paper else "tables")
        paths = {kind: folder / f"{experiment}.{kind}" for kind in ("csv", "md", "tex")}
        return self._outputs(f"table.{experiment}", **paths)

    def figure(self, name: str) -> Outputs:
        paths = {kind: self.root / "figures" / f"{name}.{kind}" for kind in ("png", "pdf")}
        return self._outputs(f"figure.{name}", **paths)

    def proof(self) -> Outputs:
        return self._outputs("proof", csv=self.result("korf100-optimal.csv"))

    def theorem(self) -> Outputs:
        return self._outputs("theorem", json=self.result("theorem.json"))

    def verdicts(self) -> Outputs:
        folder = self.root / "paper"
        chart = {kind: folder / f"claims.{kind}" for kind in ("png", "pdf")}
        return self._outputs("verdicts", json=folder / "verdicts.json", **chart)

    def difficulty(self) -> Outputs:
        paths = {kind: self.root / "paper" / f"difficulty.{kind}" for kind in ("png", "pdf")}
        return self._outputs("difficulty", **paths)

    def report(self) -> Outputs:
        folder = self.root / "paper"
        return self._outputs("report", pdf=folder / "replication.pdf", json=folder / "quotes.json")
