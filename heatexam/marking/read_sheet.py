"""A response sheet that has been filled in: where its header is, and which column holds what."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.formula_guard import unguarded
from heatexam.files.table import Row, read_table
from heatexam.marking.read_cell import decimal_marks
from heatexam.marking.sheet_format import NOT_ASKED, WHO

_ANSWER_TITLE = re.compile(r"\d+ ?(?:bonus|[a-z])[\s_-]+\w", re.IGNORECASE)
_OTHER_TITLES = {"id": "studentid", "sid": "studentid", "studentname": "name", "paper": "version"}


@dataclass(frozen=True)
class Query:
    """Something in the response sheet that a person must settle. `column` is like `F (1b t [min])`."""

    row: int
    column: str
    student_id: str
    message: str


@dataclass(frozen=True)
class Columns:
    """The header of a sheet, and how its numbers are written."""

    path: Path
    titles: tuple[str, ...]
    answers: tuple[int, ...]  # the columns that hold answers, from 0
    who: dict[str, int]  # the column of each `WHO` title that the sheet has
    decimal_marks: str  # which of "," and "." some cell uses as one
    is_workbook: bool

    def label(self, row: Row, title: str) -> str:
        """What a row has in one of the `WHO` columns."""
        return row.cell(self.who[title]) if title in self.who else ""

    def filled(self, row: Row) -> list[int]:
        return [column for column in self.answers if row.cell(column).casefold() not in ("", NOT_ASKED)]

    def query(self, row: Row, column: int | None, message: str) -> Query:
        place = "" if column is None else f"{_column_letter(column)} ({self.titles[column]})"
        return Query(row.number, place, self.label(row, "student_id"), message)

    def find(self, title: str, unit: str) -> tuple[int, str]:
        """An answer's column, and the unit of its bare numbers: the answer's own unless the title was changed."""
        stem = _stem(title)
        strictest_first: tuple[Callable[[str], bool], ...] = (
            lambda typed: typed == title,
            lambda typed: _key(typed) == _key(title),
            lambda typed: _stem(typed) == stem,
            lambda typed: _key(_stem(typed)) == _key(stem),
        )
        for same in strictest_first:
            found = [column for column in self.answers if same(self.titles[column])]
            if len(found) > 1:
                places = " and ".join(map(_column_letter, found))
                raise HeatexamError(f"{self.path}: columns {places} are both titled like '{title}'. Keep one.")
            if found:
                typed = self.titles[found[0]]
                hint = "" if _key(typed).endswith(_key(f"[{unit}]")) else typed.partition("[")[2].rstrip("] ")
                return found[0], hint or unit
        raise HeatexamError(
            f"{self.path} has no column '{title}'. Add it, or start from the response sheet of this exam's build."
        )


@dataclass(frozen=True)
class FilledSheet:
    columns: Columns
    rows: tuple[Row, ...]  # those below the header
    notes: tuple[str, ...]  # on how the file was read, and what was ignored


def read_sheet(path: Path, encoding: str | None = None) -> FilledSheet:
    table = read_table(path, encoding=encoding, prefer_sheet=lambda rows: _header(rows) is not None)
    header = _header(table.rows)
    if header is None:
        raise HeatexamError(
            f"{path}: no row has the titles of a response sheet (student_id, version, and answers such as '1a Bi'). "
            "Fill in the responses.csv that the build wrote, and keep its first row."
        )
    titles = tuple(" ".join(title.split()) for title in header.cells)
    keys = [_who_key(title) for title in titles]
    if twice := [title for title in WHO if Counter(keys)[_key(title)] > 1]:
        raise HeatexamError(f"{path}, row {header.number}: two columns are titled like '{twice[0]}'. Keep one.")
    who = {title: keys.index(_key(title)) for title in WHO if _key(title) in keys}
    answers = tuple(column for column, title in enumerate(titles) if _ANSWER_TITLE.match(title))
    rows = tuple(
        replace(row, cells=tuple(map(unguarded, row.cells)))
        for row in table.rows
        if row.number > header.number and row.cells != header.cells
    )
    marks = decimal_marks(row.cell(column) for row in rows for column in answers)
    notes = list(table.notes)
    if ignored := [title for column, title in enumerate(titles) if title and column not in (*answers, *who.values())]:
        notes.append(f"Ignored the columns {', '.join(map(repr, ignored))}.")
    if above := [str(row.number) for row in table.rows if row.number < header.number]:
        notes.append(f"Ignored what is above the titles, in row {', '.join(above)}.")
    columns = Columns(
        path=path, titles=titles, answers=answers, who=who, decimal_marks=marks, is_workbook=table.separator is None
    )
    return FilledSheet(columns, rows, tuple(notes))


def _header(rows: Sequence[Row]) -> Row | None:
    for row in rows:
        says_whose = any(_who_key(cell) in ("studentid", "version") for cell in row.cells)
        if says_whose and any(map(_ANSWER_TITLE.match, row.cells)):
            return row
    return None


def _key(title: str) -> str:
    return re.sub(r"[\s_-]", "", title.casefold())


def _who_key(title: str) -> str:
    return _OTHER_TITLES.get(_key(title), _key(title))


def _stem(title: str) -> str:
    return title.partition("[")[0].strip()


def _column_letter(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return str(get_column_letter(column + 1))
