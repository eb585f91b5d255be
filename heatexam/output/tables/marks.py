"""The files that `mark` writes."""

from collections.abc import Iterator, Sequence

from heatexam.marking.judge import Reason
from heatexam.marking.read_sheet import Query
from heatexam.marking.scores import StudentMarks, earned
from heatexam.marking.sheet_format import WHO
from heatexam.output.markup.plain_text import plain
from heatexam.output.tables.spreadsheet import Cell, csv_bytes

GRADEBOOK, STUDENTS, REASONS, QUERIES = "gradebook.csv", "students.csv", "reasons.csv", "queries.csv"
_KEY_TITLES = ("value", "unit", "low", "high")
_REASON_TITLES = (*WHO, "problem", "part", "answer", "response", *_KEY_TITLES, "points", "out_of", "reason", "detail")


def mark_tables(students: Sequence[StudentMarks], queries: Sequence[Query]) -> dict[str, bytes]:
    """Only finished scripts reach the gradebook, where a blank could wipe a mark or pass for zero."""
    finished = [(student.student_id, student.name, student.total) for student in students if student.total is not None]
    places = sorted({(mark.problem, mark.bonus, mark.part_label) for student in students for mark in student.marks})
    parts = list(dict.fromkeys(label for _, _, label in places))
    by_student = (_student_row(student, parts) for student in students)
    listed = ((query.row, query.column, query.student_id, query.message) for query in queries)
    return {
        GRADEBOOK: csv_bytes(("student_id", "name", "total"), finished),
        STUDENTS: csv_bytes((*WHO, "status", *parts, "total", "out_of"), by_student, for_excel=True),
        REASONS: csv_bytes(_REASON_TITLES, _reason_rows(students), for_excel=True),
        QUERIES: csv_bytes(("row", "column", "student_id", "message"), listed, for_excel=True),
    }


def _student_row(student: StudentMarks, parts: Sequence[str]) -> Sequence[Cell]:
    points = {label: earned(marks) for label, marks in student.parts.items()}
    who = (student.student_id, student.name, student.version)
    return (*who, student.status, *map(points.get, parts), student.total, student.out_of)


def _reason_rows(students: Sequence[StudentMarks]) -> Iterator[Sequence[Cell]]:
    for student in students:
        for mark in student.marks:
            answer, verdict = mark.answer, mark.verdict
            yield (
                *(student.student_id, student.name, student.version, mark.problem, mark.part, answer.name),
                *(_as_typed(mark.typed), answer.value, answer.unit, answer.low, answer.high),
                *(verdict.points, answer.points, verdict.reason.value),
                plain(verdict.detail) if verdict.reason is Reason.SLIP else verdict.detail,
            )


def _as_typed(response: str) -> Cell:
    """A negative number is written as a number, so that it needs no guard."""
    is_negative_number = response.startswith("-") and response[1:].replace(".", "", 1).isdecimal()
    return float(response) if is_negative_number else response
