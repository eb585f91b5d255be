"""A paper that was issued must print again, even with a mistake in its text that would stop a new one."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LENIENT = ContextVar("lenient", default=False)


def is_lenient() -> bool:
    return _LENIENT.get()


@contextmanager
def lenient(is_issued: bool = True) -> Iterator[None]:
    token = _LENIENT.set(is_issued)
    try:
        yield
    finally:
        _LENIENT.reset(token)
