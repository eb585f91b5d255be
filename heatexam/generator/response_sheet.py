"""What the writer and the reader of a response sheet agree on: column titles, and text that is no formula."""

import re

from .digits import plain_number
from .paper import Answer, Part

WHO = ("student_id", "name", "version")
NOT_ASKED = "n/a"  # fills the columns of templates that a paper did not pick
# Text that already starts like guarded text is guarded too, so that undoing the guard is exact.
_FORMULA = re.compile(r"['\s]*[-=+@]")


def column_title(problem: int, part: Part, answer: Answer) -> str:
    """`1a Bi`, `1a lumped [yes / no]`, `1b t [min]`, `2a T_of_x [points out of 6]`."""
    hints = {
        "number": answer.unit,
        "choice": " / ".join(answer.options),
        "derivation": f"points out of {plain_number(answer.points)}",
    }
    return f"{problem}{part.letter} {answer.name} [{hints[answer.kind]}]".removesuffix(" []")


def guarded(text: str) -> str:
    """Text that a spreadsheet opening a CSV file will not run."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
