import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import filelock
import pytest

from lrts.jit import cache as entries

ROW = "1,LRTA,1,converged,39,10982,462,18,18,4440,"
pytestmark = pytest.mark.usefixtures("compiled")


def search(cli, **env):
    done = cli("run", "-", "--agent", "LRTA", "--ties", "first", stdin="0 1 4 7 6 8 3 5 2", env=env)
    return done.stderr or done.stdout.splitlines()[1][: len(ROW)]


def damage(folder, pattern):
    """Flip bytes in the middle, so that each file still looks whole."""
    paths = list(folder.rglob(pattern))
    assert paths
    for path in paths:
        data = bytearray(path.read_bytes())
        data[len(data) // 4 : len(data) // 2] = bytes(len(data) // 2 - len(data) // 4)
        path.write_bytes(data)


@pytest.mark.slow
def test_a_cold_cache_is_shared_reused_and_repaired(cli, tmp_path):
    cache = tmp_path / "cache"
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: search(cli, LRTS_CACHE=str(cache)), range(8))) == {ROW}
    (kernel,) = cache.rglob("*.nbc")
    written = kernel.stat().st_mtime_ns
    assert search(cli, LRTS_CACHE=str(cache)) == ROW
    assert kernel.stat().st_mtime_ns == written
    damage(cache, "*.nbc")
    damage(cache, "*.npy")
    assert search(cli, LRTS_CACHE=str(cache)) == ROW


@pytest.mark.slow
def test_a_damaged_pattern_database_is_rebuilt(cli, tmp_path):
    def optimal():
        env = {"LRTS_CACHE": str(tmp_path / "cache")}
        return cli("optimal", "-", stdin="1 2 3 4 0\n5 6 7 8 9", env=env).stdout

    assert optimal() == "instance,optimal_cost\n1,4\n"
    (database,) = (tmp_path / "cache").rglob("costs.npy")
    whole = database.read_bytes()
    damage(tmp_path / "cache", "costs.npy")
    assert optimal() == "instance,optimal_cost\n1,4\n" and database.read_bytes() == whole


@pytest.mark.slow
def test_a_home_that_cannot_be_written_to(cli, tmp_path):
    home = tmp_path / "a file"  # not even root can make a folder in it
    home.touch()
    env = {"HOME": str(home), "XDG_CACHE_HOME": "", "LRTS_CACHE": "", "TMPDIR": str(tmp_path)}
    assert search(cli, **env) == ROW
    assert list(tmp_path.glob("lrts-*/play-*"))


def test_the_entries_used_longest_ago_are_shed(tmp_path, monkeypatch):
    monkeypatch.setattr(entries, "root", lambda: tmp_path)
    monkeypatch.setattr(entries, "MOST_ENTRIES", 3)
    (tmp_path / "not ours").mkdir()
    for age, letter in enumerate("abcad"):
        with entries.entry(f"{letter}-{'0' * 20}") as folder:
            (folder / "kernel").touch()
        os.utime(folder, (age, age))
    assert {path.name[0] for path in tmp_path.iterdir()} == set("acdn") | {"l"}  # and the locks


def test_an_entry_stays_locked_until_it_is_gone(tmp_path, monkeypatch):
    def remove(folder, ignore_errors=False):
        if not ignore_errors:
            with pytest.raises(filelock.Timeout), entries._lock(folder.name, timeout=0):
                pass
            removed.append(folder.name[0])
        rmtree(folder, ignore_errors)

    removed, rmtree = [], shutil.rmtree
    monkeypatch.setattr(entries, "root", lambda: tmp_path)
    monkeypatch.setattr(entries, "MOST_ENTRIES", 1)
    monkeypatch.setattr(shutil, "rmtree", remove)
    for age, letter in enumerate("ab"):
        with entries.entry(f"{letter}-{'0' * 20}") as folder:
            (folder / "kernel").touch()
        os.utime(folder, (age, age))
    assert removed == ["a"]
