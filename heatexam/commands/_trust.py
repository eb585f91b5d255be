"""Templates are code. This remembers which a user has run, so that code in someone else's folder never runs unseen."""

import logging
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from pathlib import Path

from heatexam.files.ledger import checksum


def announce(files: Sequence[Path]) -> None:
    names = ", ".join(map(str, files))
    logging.getLogger("heatexam").warning("Running Python that you have not run before: %s", names)


# It raises to refuse. The command line puts a question here when it has a terminal.
before_new_code: ContextVar[Callable[[Sequence[Path]], None]] = ContextVar("before_new_code", default=announce)


def vet(files: Iterable[Path]) -> None:
    """Call before running templates that the user did not name."""
    new = [path for path in dict.fromkeys(files) if not _record_of(path).exists()]
    if new:
        before_new_code.get()(new)
        remember(new)


def remember(files: Iterable[Path]) -> None:
    for path in files:
        with suppress(OSError):  # with no home to write to, the user is only told again
            record = _record_of(path)
            record.parent.mkdir(parents=True, exist_ok=True)
            record.touch()


def _record_of(path: Path) -> Path:
    """An empty file named after the code, outside any folder that is passed around."""
    from platformdirs import user_state_path

    return user_state_path("heatexam", appauthor=False) / "templates-run" / checksum(path)
