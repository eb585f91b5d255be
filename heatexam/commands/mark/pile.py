"""The scripts that there are to mark, and how far each has got. An empty cell is one that is not yet marked."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, ValidationError

from heatexam.files.student_ids import loose_id
from heatexam.files.table import Row
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.marking.match_students import Issued, Unsettled, require_aligned
from heatexam.marking.read_sheet import Columns, FilledSheet
from heatexam.marking.sheet_format import NOT_ASKED, WHO

SHEET = "responses.csv"
BOOKMARK = ".marking.json"
_NAMES_SHOWN = 5


class Bookmark(BaseModel):
    """What the app remembers beside the sheet. `mark` takes no points from it."""

    problem: int = 1  # of the last entry
    script: str = ""  # of the last entry, as `Script.key`
    order: list[str] = []  # students, as their scripts first came up: the pile is likely still in that order
    absent: list[str] = []  # students who are known to have no script
    ticks: dict[str, list[int]] = {}  # the steps that were ticked, by script, problem and answer
    options: dict[str, str | bool] = {}  # of the last page, as they were last used

    @classmethod
    def read(cls, out: Path) -> "Bookmark":
        with suppress(OSError, ValidationError):
            return cls.model_validate_json((out / BOOKMARK).read_bytes())
        return cls()

    @property
    def files(self) -> dict[str, bytes]:
        return {BOOKMARK: self.model_dump_json().encode()}


@dataclass
class Script:
    """A paper that a student may have sat. One with a make-up has two."""

    student_id: str
    name: str
    paper: PaperRecord
    row: Row | None  # None for a paper that was issued after the sheet was begun
    is_begun: bool = False  # it has an entry
    unmarked: frozenset[int] = frozenset()  # the numbers of the problems that have an empty cell

    @property
    def student(self) -> str:
        return self.student_id if self.paper.student_id else loose_id(self.student_id)

    @property
    def key(self) -> str:
        return f"{self.student}|{self.paper.version}"

    @property
    def title(self) -> str:
        return self.name or self.student_id

    def printed_number(self, problem: int) -> int:
        return self.paper.order.index(problem) + 1 if self.paper.order else problem


class Pile:
    def __init__(self, columns: Columns, rows: Iterable[Row], papers: Sequence[PaperRecord]) -> None:
        self._columns = columns
        self._places: dict[str, list[int]] = {}  # the columns of each answer
        self.issued = Issued(papers)
        self.scripts: dict[str, Script] = {}  # by key, in the sheet's order
        self.troubles: list[str] = []  # about rows that cannot be marked as they stand
        self._keys: dict[str, list[str]] = {}  # of each student's scripts
        for row in rows:
            try:
                self._take(row)
            except Unsettled as unsettled:
                self.troubles.append(f"Row {row.number}: {unsettled.message}")
        on_sheet = {(script.student_id, script.paper.version) for script in self.scripts.values()}
        borrowers = {s.student_id for s in self.scripts.values() if s.paper.student_id != s.student_id}
        for paper in papers:
            has_row = (paper.student_id, paper.version) in on_sheet or paper.student_id in borrowers
            if paper.student_id and paper.listed and not has_row:
                self._add(Script(paper.student_id, paper.name, paper, None))

    def update(self, script: Script, row: Row | None) -> None:
        script.row = row
        script.is_begun = row is not None and bool(self._columns.filled(row))
        numbers = range(1, len(script.paper.problems) + 1)
        script.unmarked = frozenset(number for number in numbers if not self._is_marked(script, number))

    def of_student(self, student: str) -> list[Script]:
        return [self.scripts[key] for key in self._keys.get(student, [])]

    def expected(self, bookmark: Bookmark) -> list[Script]:
        """One for each student who is not absent, in the order of the pile: that begun, or else their latest."""
        absent = set(bookmark.absent)
        found = []
        for student in dict.fromkeys([*bookmark.order, *self._keys]):
            own = self.of_student(student)
            if begun := [script for script in own if script.is_begun]:
                found.append(begun[0])
            elif own and student not in absent:
                found.append(own[-1])
        return found

    def _take(self, row: Row) -> None:
        typed_id, name, version = (self._columns.label(row, title) for title in WHO)
        is_filled = bool(self._columns.filled(row))
        if not (is_filled or typed_id or name):  # a lettered version's row, there to be copied
            return
        enrolled = self.issued.student(typed_id, name, version)
        require_aligned(row, self._columns)
        paper = self.issued.paper(version, enrolled)
        if not (enrolled or typed_id or name):
            raise Unsettled("student_id", "This script has no student. Type an ID or a name.")
        if enrolled:
            script = Script(enrolled.student_id, enrolled.name, paper, row)
        else:
            script = Script(typed_id or name, name, paper, row)
        if is_filled and any(other.is_begun for other in self.of_student(script.student)):
            raise Unsettled("student_id", f"{script.title} has another row. Keep one filled in.")
        if is_filled or script.key not in self.scripts:
            self._add(script)

    def _add(self, script: Script) -> None:
        self.update(script, script.row)
        if script.key not in self.scripts:
            self._keys.setdefault(script.student, []).append(script.key)
        self.scripts[script.key] = script

    def _is_marked(self, script: Script, number: int) -> bool:
        if not script.row or not script.is_begun:
            return False
        for title in asked_titles(script.paper, number):
            if title not in self._places:
                self._places[title] = self._columns.like(title)
            cells = [script.row.cell(column).casefold() for column in self._places[title]]
            if cells and set(cells) <= {"", NOT_ASKED}:
                return False
        return True


def asked_titles(paper: PaperRecord, number: int) -> list[str]:
    """The titles of one problem's columns, without their units."""
    return [f"{number}{part.letter} {name}" for part in paper.problems[number - 1].parts for name in part.answers]


def unfinished(scripts: Sequence[Script]) -> list[str]:
    """Warnings for marks that are made before every script is finished."""
    warnings = []
    if half_marked := [script for script in scripts if script.is_begun and script.unmarked]:
        warnings.append(f"Not fully marked: {_listed(half_marked)}. An unmarked number or choice counts as blank.")
    if untouched := [script for script in scripts if not script.is_begun]:
        warnings.append(f"Not marked at all: {_listed(untouched)}. A student with no entry counts as absent.")
    return warnings


def unfinished_in_app(out: Path, sheet: FilledSheet, papers: Sequence[PaperRecord]) -> list[str]:
    """Only the app writes a dash for every blank, so only on its sheet does an empty cell say anything."""
    bookmark = Bookmark.read(out)
    is_apps_sheet = bookmark.order and sheet.columns.path.resolve() == (out / SHEET).resolve()
    if not is_apps_sheet:
        return []
    return unfinished(Pile(sheet.columns, sheet.rows, papers).expected(bookmark))


def _listed(scripts: Sequence[Script]) -> str:
    names = ", ".join(script.title for script in scripts[:_NAMES_SHOWN])
    others = len(scripts) - _NAMES_SHOWN
    return f"{names} and {others} more" if others > 0 else names
