"""Doing one job for each of many files, on all cores, with the results in the order given."""

import gc
import os
import sys

from gosen.cli import console
from gosen.system.typing import Callable, Iterator, Sequence, TypeVar

Settings = TypeVar("Settings")
Result = TypeVar("Result")

# Fewer songs than this are done too soon to be worth starting workers.
_WORTH_WORKERS = 48
_FILES_A_TASK = 8
# The process ends with its only job, so searching for garbage is wasted on all but a huge song.
_ONE_JOB_THRESHOLD = 2_000_000
_MOST_WORKERS_ON_WINDOWS = 61  # a pool there cannot wait for more


def each(
    job: Callable[[Settings, str], Result], settings: Settings, paths: Sequence[str]
) -> Iterator[Result]:
    """Yield `job(settings, path)` for each path, under a progress line. All must be picklable."""
    if len(paths) == 1:
        gc.set_threshold(_ONE_JOB_THRESHOLD)
        yield job(settings, paths[0])
        return
    from functools import partial

    work = partial(job, settings)
    parallel = len(paths) >= _WORTH_WORKERS and _cores() > 1 and "-" not in paths
    results = _in_workers(work, paths) if parallel else map(work, paths)
    for number, path in enumerate(paths, 1):
        console.progress(f"[{number}/{len(paths)}] {path[-60:]}")
        try:
            result = next(results)
        finally:
            console.progress("")
        yield result


def _cores() -> int:
    if sys.platform == "win32":
        return min(os.cpu_count() or 1, _MOST_WORKERS_ON_WINDOWS)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_workers(job: Callable[[str], Result], paths: Sequence[str]) -> Iterator[Result]:
    import signal
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    # A worker that is not forked would take Python files that lie among the songs for modules.
    os.environ["PYTHONSAFEPATH"] = "1"
    workers = min(_cores(), len(paths) // _FILES_A_TASK)
    # Workers ignore Ctrl-C and finish the files in hand, so that none is left half written.
    pool = ProcessPoolExecutor(
        workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield from pool.map(job, paths, chunksize=_FILES_A_TASK)
    except BrokenProcessPool:
        raise MemoryError from None  # what the system kills a worker for
    finally:
        pool.shutdown(cancel_futures=True)
