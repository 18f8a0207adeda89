import pytest

import lrts


@pytest.fixture
def problem_in(tmp_path, monkeypatch):
    """Read the one problem of a file in an empty folder, after writing any content to it."""
    monkeypatch.chdir(tmp_path)

    def read(name, content=None, **options):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        (problem,) = lrts.read_problems(name, **options)
        return problem

    return read
