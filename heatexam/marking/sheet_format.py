"""What the writer and the reader of a response sheet agree on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from heatexam.notation.numbers import plain_number
from heatexam.paper import Answer, Part, Problem

WHO = ("student_id", "name", "version")
PRINTED_AS = "printed_as"  # the title of a column that says where a shuffled paper has a problem
POINTS_HINT = "points out of"  # in the title of a column that takes the marker's points
NOT_ASKED = "n/a"  # fills the columns of templates that a paper did not pick


def column_title(problem: int, part: Part, answer: Answer) -> str:
    """`1a Bi`, `1a lumped [yes / no]`, `1b t [min]`, `3a curve [letter]`, `2a T_of_x [points out of 6]`."""
    hints = {
        "number": answer.unit,
        "choice": "letter" if answer.lettered else " / ".join(answer.options),  # draws may differ in their options
        "derivation": f"{POINTS_HINT} {plain_number(answer.points)}",
    }
    return f"{problem}{part.letter} {answer.name} [{hints[answer.kind]}]".removesuffix(" []")


def in_sheet_order(part: Part) -> list[Answer]:
    """A part's checks come after its answers, which are what a marker looks for first."""
    return sorted(part.answers, key=lambda answer: bool(answer.goes_with))


def as_on_sheet(problem: Problem, number: int, has_column: Callable[[str], bool]) -> Problem:
    """Where a sheet has no column for a check, the check's points go to the answer that it supports."""
    parts = []
    for part in problem.parts:
        checks = [answer for answer in part.answers if answer.goes_with]
        is_on_sheet = all(has_column(column_title(number, part, check)) for check in checks)
        parts.append(part if is_on_sheet else part.with_check_merged())
    return replace(problem, parts=tuple(parts))


def points_in_title(hint: str) -> float | None:
    """The 6 of `points out of 6`."""
    stated = re.fullmatch(rf"{POINTS_HINT} (\d+(?:[.,]\d+)?)", hint.strip(), re.IGNORECASE)
    return float(stated[1].replace(",", ".")) if stated else None


def printed_places(order: Sequence[int]) -> str:
    """`1 as 3, 2 as 1, 3 as 2`: each problem's number in the tables, and on the paper. `order` is the paper's."""
    return ", ".join(f"{index + 1} as {order.index(index) + 1}" for index in sorted(order))
