"""One answer's cell, and the text that each kind of entry puts in it."""

import re
import string
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from heatexam.errors import HeatexamError
from heatexam.limits import require_short
from heatexam.marking.read_cell import read_response
from heatexam.marking.read_sheet import Columns
from heatexam.marking.scores import Mark
from heatexam.marking.sheet_format import points_in_title
from heatexam.notation.numbers import EXACT_FIGURES, RESULT_FIGURES, plain_number, rounded
from heatexam.paper import Answer, Part, Step

BLANK = "-"
_KEYS = string.ascii_lowercase.replace("x", "")  # x is for a blank
_PLAIN_DECIMAL = re.compile(r"[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?")
_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}(?!\d)")


@dataclass(frozen=True)
class Entry:
    answer: str  # its name
    kind: Literal["agrees", "blank", "typed", "picked"]  # typing nothing makes the cell unmarked again
    was: str = ""  # the cell as the marker saw it
    text: str = ""  # what was typed
    picks: tuple[int, ...] = ()  # the options that were chosen or the steps that were ticked, from 0


@dataclass(frozen=True)
class Cell:
    part: Part
    mark: Mark
    column: int
    unit: str  # of a bare number in that column
    steps: tuple[Step, ...]  # of a derivation: those that carry its points
    ticks: tuple[int, ...]  # those of `steps` that were ticked for what the cell holds

    @property
    def answer(self) -> Answer:
        return self.mark.answer

    @property
    def out_of(self) -> float:
        """Of typed points. An earlier build's column may be out of other points than the answer now has."""
        return points_in_title(self.unit) or self.answer.points

    @property
    def step_points(self) -> list[float]:
        scale = self.out_of / self.answer.points if self.answer.points else 1
        return [step.points * scale for step in self.steps]

    @property
    def keys(self) -> Sequence[str]:
        """A letter for each option or step, while letters last. Words have their initials, if those differ."""
        initials = [option[:1].lower() for option in self.answer.options]
        if initials and len(set(initials)) == len(initials) and set(initials) <= set(_KEYS):
            return initials
        return _KEYS[: len(initials) or len(self.steps)]

    def points_of(self, ticks: Sequence[int]) -> float:
        if set(ticks) == set(range(len(self.steps))):
            return self.out_of
        return round(sum(points for index, points in enumerate(self.step_points) if index in ticks), 4)


def scored_steps(parts: Sequence[Part], answer: Answer) -> tuple[Step, ...]:
    """A derivation's steps, whose points add up to its own."""
    if answer.kind != "derivation":
        return ()
    steps = [step for part in parts for step in part.steps]
    own = [step for step in steps if step.owner == answer.name and step.points]
    if own and round(sum(step.points for step in own) - answer.points, 4) == 0:
        return tuple(own)
    last = next(step for step in steps if step.answer and step.answer.name == answer.name)
    return (replace(last, points=answer.points),)


def one_line(text: str) -> str:
    """As the sheet's reader will see it."""
    require_short("The entry", text)
    visible = "".join(character for character in " ".join(text.split()) if character.isprintable())
    return unicodedata.normalize("NFC", visible).strip()


def text_for(entry: Entry, cell: Cell, columns: Columns, decimal_mark: str) -> str:
    answer = cell.answer
    if entry.kind == "blank":
        return BLANK
    if entry.kind == "typed":
        return _as_typed(one_line(entry.text), columns.decimal_marks)
    if answer.kind == "derivation":
        points = cell.out_of if entry.kind == "agrees" else cell.points_of(entry.picks)
        return _number(points, decimal_mark)
    if answer.kind == "number":
        candidates = list(_right_numbers(cell, decimal_mark))
        meant = answer
    else:
        picked = ", ".join(option for index, option in enumerate(answer.options) if index in entry.picks)
        value = str(answer.value) if entry.kind == "agrees" else picked
        if not value:
            return BLANK
        candidates = [value, re.sub(r"([A-Z]),?", r"(\1)", value)]  # a bare letter may be another option's words
        meant = replace(answer, value=value)
    for text in candidates:
        with suppress(HeatexamError):
            read = read_response(text, answer, unit=cell.unit, marks=columns.decimal_marks)
            if read.value is not None and meant.accepts(read.value):
                return text
    raise HeatexamError(f"The column '{columns.titles[cell.column]}' cannot hold that. Type points, such as '1 pt'.")


def _right_numbers(cell: Cell, decimal_mark: str) -> Iterator[str]:
    """Shortest first. They carry their unit where the column's title has another."""
    unit = "" if cell.unit == cell.answer.unit else cell.answer.unit
    for figures in range(RESULT_FIGURES, EXACT_FIGURES + 1):
        yield f"{_number(rounded(float(cell.answer.value), figures), decimal_mark)} {unit}".strip()


def _number(value: float, decimal_mark: str) -> str:
    """Never as 1.234, which is 1234 to some readers."""
    text = _LIKE_THOUSANDS.match(plain := plain_number(value))
    unmistakable = f"{text[0]}0{plain[text.end() :]}" if text else plain
    return unmistakable.replace(".", decimal_mark)


def _as_typed(text: str, marks: str) -> str:
    """A plain number takes the sheet's decimal mark, since one stray would change how other cells are read."""
    if len(marks) == 1 and _PLAIN_DECIMAL.fullmatch(text) and not _LIKE_THOUSANDS.match(text):
        return re.sub("[.,]", marks, text)
    return text
