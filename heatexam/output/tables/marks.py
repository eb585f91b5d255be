"""The files that `mark` writes."""

from collections.abc import Iterator, Sequence

from heatexam.marking.judge import Reason
from heatexam.marking.read_sheet import Query
from heatexam.marking.scores import StudentMarks, earned
from heatexam.marking.sheet_format import PRINTED_AS, WHO, printed_places
from heatexam.output.markup.plain_text import plain
from heatexam.output.tables.spreadsheet import Cell, csv_bytes

GRADEBOOK = "gradebook.csv"  # totals, to upload
STUDENTS = "students.csv"  # a row a student, with points for each part
REASONS = "reasons.csv"  # a row a response, with why it earned its points
QUERIES = "queries.csv"  # what the instructor must look at
_ADJUSTMENTS = "adjustments"  # the title of a column that only adjusted marks have
_KEY_TITLES = ("value", "unit", "low", "high")
_REASON_TITLES = (*WHO, "problem", "part", "answer", "response", *_KEY_TITLES, "points", "out_of", "reason", "detail")


def mark_tables(students: Sequence[StudentMarks], queries: Sequence[Query]) -> dict[str, bytes]:
    """Only finished scripts reach the gradebook, where a blank could wipe a mark or pass for zero."""
    finished = [(student.student_id, student.name, student.total) for student in students if student.total is not None]
    parts = _part_labels(students)
    shuffled = (PRINTED_AS,) if any(student.order for student in students) else ()
    adjusted = (_ADJUSTMENTS,) if any(student.adjustments for student in students) else ()
    extras = (*shuffled, *adjusted)
    by_student = (_student_row(student, parts, extras) for student in students)
    listed = ((query.row, query.column, query.student_id, query.message) for query in queries)
    return {
        GRADEBOOK: csv_bytes(("student_id", "name", "total"), finished),
        STUDENTS: csv_bytes((*WHO, "status", *parts, "total", "out_of", *extras), by_student, for_excel=True),
        REASONS: csv_bytes((*_REASON_TITLES, *extras), _reason_rows(students, extras), for_excel=True),
        QUERIES: csv_bytes(("row", "column", "student_id", "message"), listed, for_excel=True),
    }


def _part_labels(students: Sequence[StudentMarks]) -> list[str]:
    """Every part that anyone was asked, by problem, with a problem's bonus last."""
    places = {(mark.problem, mark.bonus, mark.part_label) for student in students for mark in student.marks}
    labels = [label for _, _, label in sorted(places)]
    return list(dict.fromkeys(labels))


def _student_row(student: StudentMarks, parts: Sequence[str], extras: Sequence[str]) -> Sequence[Cell]:
    points = {label: earned(marks) for label, marks in student.parts.items() if not marks[0].is_dropped}
    who = (student.student_id, student.name, student.version)
    by_part = [points.get(label) for label in parts]  # blank where not asked, or dropped
    sentences = " ".join(adjustment.sentence() for adjustment in student.adjustments)
    extra = {PRINTED_AS: printed_places(student.order), _ADJUSTMENTS: sentences}
    return (*who, student.status, *by_part, student.total, student.out_of, *(extra[title] for title in extras))


def _reason_rows(students: Sequence[StudentMarks], extras: Sequence[str]) -> Iterator[Sequence[Cell]]:
    for student in students:
        who = (student.student_id, student.name, student.version)
        for mark in student.marks:
            answer = mark.answer
            verdict = mark.verdict
            response = (mark.problem, mark.part, answer.name, _as_typed(mark.typed))
            key = (answer.value, answer.unit, answer.low, answer.high)
            detail = plain(verdict.detail) if verdict.reason is Reason.SLIP else verdict.detail
            outcome = (verdict.points, mark.out_of, verdict.reason.value, detail)
            labels = ", ".join(dict.fromkeys(adjustment.label for adjustment in mark.adjustments))
            extra: dict[str, Cell] = {PRINTED_AS: student.printed_number(mark.problem), _ADJUSTMENTS: labels}
            yield who + response + key + outcome + tuple(extra[title] for title in extras)


def _as_typed(response: str) -> Cell:
    """A negative number is written as a number, so that it needs no guard."""
    is_negative_number = response.startswith("-") and response[1:].replace(".", "", 1).isdecimal()
    return float(response) if is_negative_number else response
