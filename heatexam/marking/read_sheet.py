"""A response sheet that has been filled in: where its header is, and which column holds what."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from heatexam.errors import HeatexamError, excerpt
from heatexam.files.formula_guard import unguarded
from heatexam.files.table import Row, read_table
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.limits import require_short
from heatexam.marking.read_cell import decimal_marks
from heatexam.marking.sheet_format import NOT_ASKED, PRINTED_AS, WHO

_ANSWER_TITLE = re.compile(r"\d+ ?(?:bonus|[a-z])[\s_-]+\w", re.IGNORECASE)
_REMARKS = re.compile(r"\b(?:note|comment|remark|feedback)s?\b", re.IGNORECASE)
_SUMMARY = re.compile(r"(?:(?:grand )?totals?|(?:class )?average|median):?|```", re.IGNORECASE)
_MONTH = r"(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene|abr|ago|dic|avr|juin)[a-z]{0,6}\.?"
# As a workbook stores a date, and as a spreadsheet writes one into a CSV file.
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(?: [\d:]+)?|\d\d?([-/.])\d\d?\1(?:\d\d){1,2}"
    rf"|\d\d?(?:[-/]|\. ){_MONTH}|{_MONTH}[-/ ]\d\d?",
    re.IGNORECASE,
)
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

    def response(self, row: Row, column: int) -> str:
        """What was typed in an answer's cell, unless the spreadsheet has replaced it."""
        text = row.cell(column)
        if _DATE.fullmatch(text):
            raise HeatexamError(
                f"This is the date {text}, which a spreadsheet makes of an entry such as 4/6. "
                "Format the cell as text and type it again."
            )
        return text

    def filled(self, row: Row) -> list[int]:
        return [column for column in self.answers if row.cell(column).casefold() not in ("", NOT_ASKED)]

    def query(self, row: Row, column: int | None, message: str) -> Query:
        place = "" if column is None else f"{_column_letter(column)} ({self.titles[column]})"
        return Query(row.number, place, self.label(row, "student_id"), message)

    def has(self, title: str) -> bool:
        return bool(self.like(title))

    def like(self, title: str) -> list[int]:
        """The columns of that answer, in whatever unit."""
        stem = _stem(title)
        exact = [column for column in self.answers if _stem(self.titles[column]) == stem]
        return exact or [column for column in self.answers if _key(_stem(self.titles[column])) == _key(stem)]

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
    header_number: int = 1  # of the row that has the titles
    separator: str | None = None  # None for a workbook


def read_sheet(path: Path, encoding: str | None = None, papers: Sequence[PaperRecord] = ()) -> FilledSheet:
    """A column that none of `papers` asks for, such as `1b notes`, is the marker's own."""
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
    answers = _answer_columns(titles, papers, path)
    rows = tuple(
        replace(row, cells=tuple(map(unguarded, row.cells)))
        for row in table.rows
        if row.number > header.number and row.cells != header.cells
    )
    summaries = [row for row in rows if _is_summary(row, who)]
    rows = tuple(row for row in rows if not _is_summary(row, who))
    for row in (header, *rows):
        longest = max((row.cell(column) for column in (*answers, *who.values())), key=len)
        require_short(f"{path}, row {row.number}: the cell", longest)
    marks = decimal_marks(row.cell(column) for row in rows for column in answers)
    notes = list(table.notes)
    known = {*answers, *who.values(), *(column for column, key in enumerate(keys) if key == _key(PRINTED_AS))}
    if ignored := [title for column, title in enumerate(titles) if title and column not in known]:
        notes.append(f"Ignored the columns {excerpt(', '.join(map(repr, ignored)), 500)}.")
    if summaries:
        numbers = ", ".join(str(row.number) for row in summaries)
        notes.append(f"Ignored row {excerpt(numbers)}, as a summary and not a script.")
    if above := [str(row.number) for row in table.rows if row.number < header.number]:
        notes.append(f"Ignored what is above the titles, in row {excerpt(', '.join(above))}.")
    columns = Columns(
        path=path, titles=titles, answers=answers, who=who, decimal_marks=marks, is_workbook=table.separator is None
    )
    return FilledSheet(columns, rows, tuple(notes), header.number, table.separator)


def _is_summary(row: Row, who: dict[str, int]) -> bool:
    labels = [row.cell(column) for column in who.values() if row.cell(column)]
    return len(labels) == 1 and _SUMMARY.fullmatch(labels[0]) is not None


def _answer_columns(titles: Sequence[str], papers: Sequence[PaperRecord], path: Path) -> tuple[int, ...]:
    columns = tuple(column for column, title in enumerate(titles) if _ANSWER_TITLE.match(title))
    if not papers:
        return columns
    asked = {
        f"{number}{part.letter} {name}"
        for paper in papers
        for number, problem in enumerate(paper.problems, 1)
        for part in problem.parts
        for name in part.answers
    }
    stems = set(map(_key, asked))
    known = [column for column in columns if _key(_stem(titles[column])) in stems]
    if not known:
        raise HeatexamError(f"{path} has no column '{min(asked)}'. Start from the response sheet of this exam's build.")
    # A title with a unit is an answer's, if perhaps from another exam, so what is typed there gets a query.
    with_unit = [column for column in columns if "[" in titles[column] and not _REMARKS.search(titles[column])]
    return tuple(sorted({*known, *with_unit}))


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
