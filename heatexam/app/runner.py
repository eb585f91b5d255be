"""Runs one command at a time in a process of its own, which may have its own workers and can be stopped."""

import multiprocessing
import os
import signal
import tempfile
import threading
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from heatexam.commands._gc import collect_garbage_seldom
from heatexam.commands._trust import before_new_code
from heatexam.errors import HeatexamError
from heatexam.files.staging import changed_folders

_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_SECONDS_TO_TIDY_UP = 10


class UnseenCode(HeatexamError):
    """The work would run Python that the user has not agreed to."""

    def __init__(self, files: Sequence[Path]) -> None:
        super().__init__(files)
        self.files = files

    def __str__(self) -> str:
        names = ", ".join(path.name for path in self.files)
        return f"This folder has Python that you have not run before: {names}. Reload the page to read it."


class Stopped(HeatexamError):
    """By the user."""


def refuse_unseen(files: Sequence[Path]) -> None:
    raise UnseenCode(files)


class _Step(NamedTuple):
    done: int
    total: int


@dataclass
class Job:
    name: str  # of the place on a page that shows it
    label: str  # such as "Building"
    work: Callable[..., object]  # called with `progress=`. It and its result are pickled
    show: Callable[[Any], str]  # the HTML of its result
    step: _Step | None = None
    is_running: bool = True
    outcome: object = None  # once it has ended: the result, or a HeatexamError


class Runner:
    def __init__(self) -> None:
        self.latest: dict[str, Job] = {}  # by name
        self._lock = threading.Lock()
        self._stop: Callable[[], None] | None = None

    @property
    def running(self) -> Job | None:
        return next((job for job in list(self.latest.values()) if job.is_running), None)

    def start(self, job: Job) -> None:
        with self._lock:
            if busy := self.running:
                raise HeatexamError(f"heatexam is still {busy.label.lower()}. Wait for that to end, or cancel it.")
            spawning = multiprocessing.get_context("spawn")  # a fork would copy locks that other threads hold
            ours, theirs = spawning.Pipe()
            process = spawning.Process(target=_run, args=(job.work, theirs))
            with theirs:
                process.start()
            self.latest[job.name] = job

            def follow() -> None:
                job.outcome = _listen(job, ours)
                process.join()
                job.is_running = False

            def stop() -> None:
                with suppress(OSError):  # it has ended
                    ours.send(None)
                follower.join(_SECONDS_TO_TIDY_UP)
                if follower.is_alive():
                    process.kill()  # the journal of its folder keeps even this safe
                    follower.join()

            follower = threading.Thread(target=follow, daemon=True)
            follower.start()
            self._stop = stop

    def stop(self) -> None:
        """Returns once nothing is running."""
        with self._lock:
            if self._stop:
                self._stop()


def _listen(job: Job, connection: Connection) -> object:
    try:
        while isinstance(message := connection.recv(), _Step):
            job.step = message
    except (EOFError, OSError):
        return HeatexamError("The work ended before it was done, perhaps for want of memory. Try it again.")
    return message


def _run(work: Callable[..., object], app: Connection) -> None:
    """All that the job's process does."""
    collect_garbage_seldom()
    multiprocessing.set_start_method(None, force=True)  # its workers start as they do from the command line
    before_new_code.set(refuse_unseen)
    with tempfile.TemporaryDirectory(prefix="heatexam-", ignore_cleanup_errors=True) as tempfile.tempdir:
        outcome = _outcome_of(work, app)
    with suppress(OSError):  # the app has gone
        app.send(outcome)
    os._exit(0)  # an orderly exit could wait on a worker that was killed in mid-message


def _outcome_of(work: Callable[..., object], app: Connection) -> object:
    def report(done: int, total: int) -> None:
        with suppress(OSError):
            app.send(_Step(done, total))

    try:
        for number in _SIGNALS:
            signal.signal(number, _interrupt_once)
        threading.Thread(target=_interrupt_when_told, args=(app,), daemon=True).start()
        return work(progress=report)
    except HeatexamError as error:
        return error
    except KeyboardInterrupt:
        if changed_folders:
            return Stopped("Stopped, but only after the new files were written.")
        return Stopped("Stopped. Earlier output is unchanged.")
    except Exception as error:
        traceback.print_exc()
        return HeatexamError(f"heatexam failed ({type(error).__name__}: {error}). The terminal has the details.")
    finally:
        _ignore_interrupts()


def _interrupt_when_told(app: Connection) -> None:
    with suppress(EOFError, OSError):  # the app's death is an order to stop too
        app.recv()
    if os.name == "posix":
        os.kill(os.getpid(), signal.SIGINT)  # this also wakes a main thread that is waiting
    else:
        signal.raise_signal(signal.SIGINT)


def _interrupt_once(number: int, frame: object) -> None:
    _ignore_interrupts()
    raise KeyboardInterrupt


def _ignore_interrupts() -> None:
    for number in _SIGNALS:
        signal.signal(number, signal.SIG_IGN)
