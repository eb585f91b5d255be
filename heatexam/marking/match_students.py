"""Says whose script each row of a response sheet is, and which paper they sat."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from heatexam.files.student_ids import loose_id
from heatexam.files.table import Row
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.marking.read_sheet import Columns, FilledSheet, Query

_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass
class Script:
    """One student. With no row to mark they were absent, unless they have queries."""

    student_id: str
    name: str
    paper: PaperRecord | None = None  # the one they sat
    row: Row | None = None
    queries: list[Query] = field(default_factory=list)


@dataclass
class Register:
    scripts: list[Script] = field(default_factory=list)
    strays: list[Query] = field(default_factory=list)  # about rows that belong to no known student
    warnings: list[str] = field(default_factory=list)


class Unsettled(Exception):
    """A row that needs a query. `title` is that of the column at fault, or empty for the whole row."""

    def __init__(self, title: str, message: str) -> None:
        self.title = title
        self.message = message


def take_register(sheet: FilledSheet, papers: Sequence[PaperRecord]) -> Register:
    """Students in the sheet's order, then those on the roster who have no row."""
    columns = sheet.columns
    issued = Issued(papers)
    register = Register()
    # Both are by an enrolled student's ID. Anyone else's key is a tuple, so that it cannot equal one.
    students: dict[object, Script] = {}
    filled: dict[object, list[Row]] = {}
    for row in sheet.rows:
        is_filled = bool(columns.filled(row))
        typed_id, name, version = (columns.label(row, title) for title in ("student_id", "name", "version"))
        if not (is_filled or typed_id or name):  # a lettered version's row, there to be copied
            continue
        script = None
        try:
            if enrolled := issued.student(typed_id, name, version):
                key: object = enrolled.student_id
                script = students.setdefault(key, Script(enrolled.student_id, enrolled.name))
            else:
                key = (loose_id(typed_id or name) or row.number,)
                script = students.setdefault(key, Script(typed_id or name, name))
            if is_filled:
                filled.setdefault(key, []).append(row)
                require_aligned(row, columns)
                script.paper = issued.paper(version, enrolled)
                script.row = row
                register.warnings += _borrowed(script.paper, script, row)
                if not script.student_id:
                    raise Unsettled("student_id", "This script has no student. Type an ID or a name.")
        except Unsettled as unsettled:
            queries = script.queries if script else register.strays
            queries.append(columns.query(row, columns.who.get(unsettled.title), unsettled.message))
    for key, rows in filled.items():
        if len(rows) > 1:
            _query_repeated(students[key], rows, columns)
    for paper in papers:
        if paper.student_id and paper.listed:
            students.setdefault(paper.student_id, Script(paper.student_id, paper.name))
    register.scripts = list(students.values())
    return register


def _query_repeated(script: Script, rows: Sequence[Row], columns: Columns) -> None:
    """None of a student's several rows is marked."""
    numbers = ", ".join(str(row.number) for row in rows)
    message = f"Rows {numbers} are the same student's. Keep one filled in."
    script.row = None
    script.paper = None
    script.queries += [columns.query(row, columns.who.get("student_id"), message) for row in rows]


def require_aligned(row: Row, columns: Columns) -> None:
    if len(row.cells) > len(columns.titles) and not columns.is_workbook:
        raise Unsettled("", 'This row has more cells than there are titles. Put a decimal comma in quotes: "1,5".')


def _borrowed(paper: PaperRecord, script: Script, row: Row) -> list[str]:
    if paper.student_id in ("", script.student_id):
        return []
    return [f"Row {row.number}: {script.student_id} is marked against the paper issued to {paper.student_id}."]


def _index(papers: Iterable[PaperRecord], text: Callable[[PaperRecord], str]) -> dict[str, list[PaperRecord]]:
    found: dict[str, list[PaperRecord]] = {}
    for paper in papers:
        found.setdefault(loose_id(text(paper)), []).append(paper)
    return found


class Issued:
    """The papers of a build, to be looked up by what a row says."""

    def __init__(self, papers: Sequence[PaperRecord]) -> None:
        students = {paper.student_id: paper for paper in reversed(papers) if paper.student_id}.values()  # first papers
        self._lettered = [paper for paper in papers if not paper.student_id]
        self._papers_of = _index(papers, lambda paper: paper.student_id)
        self._by_version = _index(papers, lambda paper: paper.version)
        self._by_id = _index(students, lambda paper: paper.student_id)
        self._by_name = _index(students, lambda paper: paper.name)

    def student(self, typed_id: str, name: str, version: str) -> PaperRecord | None:
        """A paper of the enrolled student that a row names. None for someone who sat a lettered version."""
        named = self._by_name.get(loose_id(name), []) if name else []
        sat = self._by_version.get(loose_id(version), [])
        if typed_id and not _ROUNDED_ID.fullmatch(typed_id):
            found = self._by_id.get(loose_id(typed_id), [])
        else:
            found = named or [paper for paper in sat if paper.student_id and not name]
        if len(found) > 1:  # such as 007 and 7, which a spreadsheet makes the same
            found = [paper for paper in found if paper in named] or found
            found = [paper for paper in found if paper.student_id == (typed_id or version)] or found
        if len(found) == 1:
            if named and all(paper.student_id != found[0].student_id for paper in named):
                raise Unsettled("name", f"This is the ID of {found[0].name}, but the name is {name}. Correct one.")
            return found[0]
        if _ROUNDED_ID.fullmatch(typed_id):
            raise Unsettled("student_id", f"A spreadsheet has rounded the ID to {typed_id}. Type it again as text.")
        if found:
            ids = " or ".join(sorted(paper.student_id for paper in found))
            raise Unsettled("student_id", f"This may be {ids}. Type the ID in full, as text.")
        if not self._lettered or any(paper.student_id for paper in sat):
            cause = f"No paper was issued to '{typed_id or name}'." if typed_id or name else "This row has no student."
            raise Unsettled("student_id", f"{cause} Correct the ID, or delete the row.")
        return None

    def paper(self, version: str, student: PaperRecord | None) -> PaperRecord:
        """The paper that a row names. Without a version, the only one that the student can have sat."""
        own = self._lettered
        if student:
            own = [p for p in self._papers_of[loose_id(student.student_id)] if p.student_id == student.student_id]
        if not version:
            found = own
        elif student and _ROUNDED_ID.fullmatch(version):
            found = [paper for paper in own if not paper.make_up_for]
        else:
            found = self._by_version.get(loose_id(version), [])
            found = [paper for paper in found if paper in own] or found
        if len(found) != 1:
            cause = f"No paper has the version '{version}'." if version else "The version is missing."
            raise Unsettled("version", f"{cause} Type the one on the script, such as {own[0].version}.")
        return found[0]
