"""Keeps a spreadsheet from running text in a CSV file as a formula."""

import re

# Text that already starts like guarded text is guarded too, so that undoing the guard is exact.
_FORMULA = re.compile(r"['\s]*[-=+@]")


def guarded(text: str) -> str:
    """Text that a spreadsheet opening a CSV file will not run."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
