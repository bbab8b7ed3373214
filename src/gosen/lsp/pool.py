"""The processes in which songs are compiled.

A runaway song takes seconds to reach a limit, and compiled code holds the interpreter's lock all
that time. In a process of its own it delays nothing, and can be killed when an edit overtakes it.
"""

import asyncio
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from gosen.editing.findings import Findings
from gosen.editing.reading import Reading
from gosen.lsp.worker import LENGTH, Job, packed

_MAX_BUSY = 4
_GRACE_SECONDS = 0.25  # for an unwanted job to end by itself, which saves starting a process


class WorkerDied(Exception):
    """The compiler crashed, or the system killed it."""


class Pool:
    def __init__(self) -> None:
        self._workers: set[_Worker] = set()
        self._idle: list[_Worker] = []
        self._vacancies = asyncio.Semaphore(_MAX_BUSY)
        self._running: set[asyncio.Task[Reading | None]] = set()

    async def compile(self, job: Job, on_verdict: Callable[[Findings], bool]) -> Reading | None:
        """`on_verdict` says whether the reading is still wanted. May raise WorkerDied.

        Cancelling this stops the compilation, after a short grace.
        """
        await self._vacancies.acquire()
        task = asyncio.create_task(self._run(job, on_verdict))
        self._running.add(task)
        task.add_done_callback(self._vacate)
        try:
            return await asyncio.shield(task)
        except asyncio.CancelledError:
            asyncio.get_running_loop().call_later(_GRACE_SECONDS, task.cancel)
            raise

    async def close(self) -> None:
        for task in self._running:
            task.cancel()
        await asyncio.gather(*self._running, return_exceptions=True)
        for worker in list(self._workers):
            await self._dismiss(worker)

    async def _run(self, job: Job, on_verdict: Callable[[Findings], bool]) -> Reading | None:
        # In place, since another job may be about to add its spare to this very list.
        self._idle[:] = [worker for worker in self._idle if worker.is_alive]
        worker = self._idle.pop() if self._idle else await self._hire()
        try:
            worker.send(job)
            if not self._idle:  # the next edit should not have to wait for Python to start
                self._idle.append(await self._hire())
            worker.send(on_verdict(await worker.receive()))
            reading: Reading | None = await worker.receive()
        except BaseException:
            await self._dismiss(worker)
            raise
        self._idle.append(worker)
        return reading

    async def _hire(self) -> "_Worker":
        worker = await _Worker.start()
        self._workers.add(worker)
        return worker

    async def _dismiss(self, worker: "_Worker") -> None:
        await worker.kill()
        self._workers.discard(worker)

    def _vacate(self, task: "asyncio.Task[Reading | None]") -> None:
        self._running.remove(task)
        self._vacancies.release()


class _Worker:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        assert process.stdin is not None
        assert process.stdout is not None
        self._process = process
        self._requests = process.stdin
        self._replies = process.stdout

    @classmethod
    async def start(cls) -> "_Worker":
        # With -P, Python files that lie among the songs cannot stand in for modules.
        command = [sys.executable, "-P", "-m", "gosen.lsp.worker"]
        pipe = asyncio.subprocess.PIPE
        return cls(await asyncio.create_subprocess_exec(*command, stdin=pipe, stdout=pipe))

    @property
    def is_alive(self) -> bool:
        return self._process.returncode is None

    def send(self, message: Job | bool) -> None:
        self._requests.write(packed(message))

    async def receive(self) -> Any:
        try:
            header = await self._replies.readexactly(LENGTH.size)
            body = await self._replies.readexactly(*LENGTH.unpack(header))
        except asyncio.IncompleteReadError:
            raise WorkerDied from None
        return await asyncio.to_thread(pickle.loads, body)

    async def kill(self) -> None:
        # Killing one that has just died would reap it behind asyncio's back, which asyncio logs.
        if not self._replies.at_eof():
            with suppress(ProcessLookupError):
                self._process.kill()
        await self._process.communicate()
