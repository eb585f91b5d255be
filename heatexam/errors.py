"""The errors that users are shown."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Self


class HeatexamError(Exception):
    """Bad input. The message names the file, the field, the cause and the fix."""


class TemplateError(HeatexamError):
    """A mistake in a template's own code. `place` is its file and line, once those are known."""

    def __init__(self, cause: str, place: object = None) -> None:
        super().__init__(cause)
        self.cause, self.place = cause, place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if str(self.place or "") else self.cause

    def at(self, place: object) -> Self:
        """This error with a place. One that it has already is nearer to the mistake, and stays."""
        return self if self.place is not None else type(self)(self.cause, place)


class UnitMismatch(TemplateError):
    """A formula joins quantities of different dimensions."""


class Refused(HeatexamError):
    """The givens break an assumption, and the worksheet has no valid method for them."""


class UnusedPin(Refused):
    """A pin names a given or an option that the choices made in this draw do not have."""

    def __init__(self, message: str, left_over: float = float("inf")) -> None:
        super().__init__(message)
        self.left_over = left_over  # how many pins went unused; infinite if the draw stopped before that was known


class BadPin(HeatexamError):
    """A pin that cannot be read, which no redraw can mend."""


def excerpt(text: str, length: int = 50) -> str:
    """As much of a user's text as a message should repeat."""
    return text if len(text) <= length else f"{text[: length - 1]}…"


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    names = list(known)
    lowered = {name.lower(): name for name in names}
    if close := get_close_matches(word.lower(), lowered, n=1, cutoff=0.6):
        return f"Did you mean '{lowered[close[0]]}'?"
    return f"Choose from: {', '.join(names)}."
