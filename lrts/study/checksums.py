"""Each step records the checksums of what it wrote, in the format of `sha256sum`."""

from collections.abc import Iterator
from pathlib import Path

from lrts import files
from lrts.study.layout import Layout


def _line(layout: Layout, path: Path) -> str:
    return f"{files.checksum(path)}  {path.relative_to(layout.root).as_posix()}\n"


def record(layout: Layout, step: list[Path]) -> None:
    *outputs, checksums = step
    files.write(checksums, "".join(_line(layout, path) for path in outputs))


def differences(layout: Layout, step: list[Path]) -> Iterator[str]:
    *outputs, checksums = step
    if missing := [path for path in step if not path.is_file()]:
        yield from (f"{path}: the file is missing" for path in missing)
        return
    recorded = checksums.read_bytes().splitlines(keepends=True)
    for path in outputs:
        if _line(layout, path).encode() not in recorded:
            yield f"{path}: it differs from its checksum in {checksums}"
