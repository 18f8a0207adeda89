"""Where a study keeps its files."""

from dataclasses import dataclass
from pathlib import Path

SUMMARIES = ("problems", "folds", "curves", "comparisons")


@dataclass(frozen=True)
class Layout:
    """The methods that return lists give the outputs of one step, with its checksum file last."""

    root: Path
    has_paper: bool = False

    @property
    def settings(self) -> Path:
        return self.root / "data" / "study.json"

    @property
    def work(self) -> Path:
        """Raw runs, logs and timings, none of which is committed."""
        return self.root / "data" / "work"

    def pages(self) -> list[Path]:
        """The prose that may quote results."""
        return [*self.root.glob("README.md"), *sorted(self.root.glob("docs/*.md"))]

    def result(self, name: str) -> Path:
        return self.root / "data" / "results" / name

    def _step(self, name: str, *outputs: Path) -> list[Path]:
        return [*outputs, self.root / "data" / "checksums" / f"{name}.sha256"]

    def recorded_settings(self) -> list[Path]:
        return self._step("settings", self.settings)

    def boards(self, name: str) -> list[Path]:
        return self._step(f"problems.{name}", self.root / "data" / "problems" / f"{name}.csv")

    def maps_and_graphs(self, name: str) -> list[Path]:
        """They are too large to commit, unlike the count of those that were taken and skipped."""
        counts = self.root / "data" / "problems" / f"{name}.json"
        return [self.work / "problems" / f"{name}.pickle", *self._step(f"counts.{name}", counts)]

    def summaries(self, experiment: str) -> list[Path]:
        names = [*(f"{kind}.csv" for kind in SUMMARIES), "runs.sha256"]
        return self._step(
            f"summary.{experiment}", *(self.result(f"{experiment}.{n}") for n in names)
        )

    def tables(self, experiment: str) -> list[Path]:
        folder = self.root / ("paper/tables" if self.has_paper else "tables")
        paths = (folder / f"{experiment}.{suffix}" for suffix in ("csv", "md", "tex"))
        return self._step(f"table.{experiment}", *paths)

    def figure(self, name: str) -> list[Path]:
        paths = (self.root / "figures" / f"{name}.{suffix}" for suffix in ("png", "pdf"))
        return self._step(f"figure.{name}", *paths)

    def proof(self) -> list[Path]:
        return self._step("proof", self.result("korf100-optimal.csv"))

    def theorem(self) -> list[Path]:
        return self._step("theorem", self.result("theorem.json"))

    def verdicts(self) -> list[Path]:
        chart = (self.root / "paper" / f"claims.{suffix}" for suffix in ("png", "pdf"))
        return self._step("verdicts", self.root / "paper" / "verdicts.json", *chart)

    def report(self) -> list[Path]:
        folder = self.root / "paper"
        return self._step("report", folder / "replication.pdf", folder / "quotes.json")
