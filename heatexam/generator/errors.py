"""The errors that users are shown."""

from collections.abc import Iterable
from difflib import get_close_matches


class HeatexamError(Exception):
    """Bad input. The message names the file, the field, the cause and the fix."""


class TemplateError(HeatexamError):
    """A mistake in a template's own code."""


class Refused(HeatexamError):
    """The givens break an assumption, and the worksheet has no valid method for them."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    names = list(known)
    lowered = {name.lower(): name for name in names}
    if close := get_close_matches(word.lower(), lowered, n=1, cutoff=0.6):
        return f"Did you mean '{lowered[close[0]]}'?"
    return f"Choose from: {', '.join(names)}."
