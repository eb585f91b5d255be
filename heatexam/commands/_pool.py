"""Spreads tasks over processes, whether the platform forks or spawns them."""

import gc
import multiprocessing
import os
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import wait
from types import TracebackType
from typing import TypeVar

from heatexam.commands._gc import collect_garbage_seldom
from heatexam.errors import HeatexamError

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[int, int], object]  # done, total
_MOST_JOBS = 60  # Windows can wait on no more


def no_progress(done: int, total: int) -> None:
    """For callers that want no report."""


def job_count(jobs: int | None, tasks: int) -> int:
    if jobs is not None and jobs < 1:
        raise HeatexamError(f"The number of jobs must be at least 1, not {jobs}.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(jobs or cores, tasks, _MOST_JOBS))


def workers_are_forked() -> bool:
    """If so, they start at once, with all that this process has loaded."""
    method = multiprocessing.get_start_method(allow_none=True) or multiprocessing.get_all_start_methods()[0]
    return method == "fork"


class Pool:
    """With one job, tasks run in this process. Leaving on an error or Ctrl-C stops the workers at once."""

    def __init__(self, jobs: int, *, with_caller: bool = False) -> None:
        """`with_caller` counts this process as one of the jobs, for a caller that works while it waits."""
        self._jobs = jobs
        self._callers_children = set(multiprocessing.active_children())  # never ours to kill
        self._executor = None
        if jobs > 1:
            # Workers end without tidying up, so their temporary files go in a folder that this process removes.
            self._temporary = tempfile.TemporaryDirectory(prefix="heatexam-", ignore_cleanup_errors=True)
            workers = jobs - 1 if with_caller else jobs
            self._executor = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(self._temporary.name,))

    def __enter__(self) -> "Pool":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._executor:
            if error:
                for worker in set(multiprocessing.active_children()) - self._callers_children:
                    worker.kill()
                    wait([worker.sentinel])  # or it could still be writing while its folder is removed
                # Or the executor would wait for ever for the rest of a message from a worker that was killed.
                self._executor._result_queue._writer.close()  # type: ignore[attr-defined]
            self._executor.shutdown(wait=error is None, cancel_futures=True)
            self._temporary.cleanup()
        if isinstance(error, BrokenProcessPool):
            raise HeatexamError(
                "A worker process died, perhaps for want of memory. Earlier output is unchanged. Try --jobs 1. "
                "From a script on macOS or Windows, call heatexam under `if __name__ == '__main__':`."
            ) from None

    def submit(self, function: Callable[[T], R], task: T) -> "Future[R]":
        if self._executor:
            return self._executor.submit(function, task)
        done: Future[R] = Future()
        done.set_result(function(task))
        return done

    def map(self, function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[R]:
        """Results in order. Only a few tasks are made ahead, so memory stays flat."""
        ahead: deque[Future[R]] = deque()
        for task in tasks:
            ahead.append(self.submit(function, task))
            if len(ahead) > 3 * self._jobs or ahead[0].done():
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()


def _start_worker(temporary: str) -> None:
    tempfile.tempdir = temporary
    gc.freeze()  # what was inherited is never garbage
    collect_garbage_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
