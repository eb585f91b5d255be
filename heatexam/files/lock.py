"""One writer at a time in a folder. The system lets go of the lock when its process dies, however it dies.

Lock libraries leave their file behind, and this one stands in the user's own folders.
"""

import errno
import logging
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

LOCK_FILE = ".heatexam.lock"
_POLL_SECONDS = 0.05
_POLLS_BEFORE_NOTICE = 20
_HELD_BY_ANOTHER = (errno.EAGAIN, errno.EACCES, errno.EDEADLK)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits for any other writer. It makes the folder if it must, and removes it again if nothing was written."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    path = folder / LOCK_FILE
    file = _acquire(path)
    try:
        yield
    finally:
        if sys.platform == "win32":  # which cannot remove a file that is open
            file.close()
        with suppress(OSError):
            path.unlink()
            for empty in made:
                empty.rmdir()
        file.close()


def _acquire(path: Path) -> BinaryIO:
    polls = 0
    while True:
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):  # the last holder has just removed the file, or its folder
            file = path.open("ab")
            if _try_lock(file) and path.exists() and os.path.samestat(os.fstat(file.fileno()), path.stat()):
                return file
            file.close()
        polls += 1
        if polls == _POLLS_BEFORE_NOTICE:
            logging.getLogger("heatexam").warning("Waiting for another heatexam that is writing to %s.", path.parent)
        time.sleep(_POLL_SECONDS)


def _try_lock(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Some network drives have no locks, and a build there is still better than none.
        return error.errno not in _HELD_BY_ANOTHER
    return True
