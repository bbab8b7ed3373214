import multiprocessing
import operator
import os
import sys
from concurrent.futures import ThreadPoolExecutor, process

import pytest

from gosen.cli import batch


@pytest.fixture(autouse=True)
def _many_cores(monkeypatch):
    monkeypatch.setenv("PYTHONSAFEPATH", "")
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(128), raising=False)


@pytest.mark.parametrize(("platform", "files", "workers"), [("win32", 999, 61), ("linux", 48, 6)])
def test_there_are_no_more_workers_than_can_be_used(monkeypatch, platform, files, workers):
    asked = []

    def pool(size, **_):
        asked.append(size)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(process, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(sys, "platform", platform)
    assert list(batch.each(operator.add, "a", ["b"] * files)) == ["ab"] * files
    assert asked == [workers]


def test_python_files_among_the_songs_are_not_run(tmp_path, monkeypatch):
    (tmp_path / "multiprocessing.py").write_text("raise SystemExit('a song folder ran code')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(batch, "_cores", lambda: 2)
    spawning = multiprocessing.get_context("spawn")  # as on Windows and macOS
    monkeypatch.setattr(multiprocessing, "get_context", lambda *_: spawning)
    assert list(batch.each(operator.add, "a", ["b"] * 48)) == ["ab"] * 48
