"""Holds Ctrl-C back while a folder is between two states."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_SIGNALS = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """The first signal that arrives meanwhile takes effect at the end, and any others are dropped."""
    handlers = {number: signal.getsignal(number) for number in _SIGNALS}
    # Only the main thread is ever interrupted, and a handler that Python did not set cannot be put back.
    if threading.current_thread() is not threading.main_thread() or None in handlers.values():
        yield
        return
    held: list[int] = []
    try:
        for number in _SIGNALS:
            signal.signal(number, lambda number, frame: held.append(number))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
