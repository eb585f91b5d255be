"""The totals, laid out as the system that the roster came from imports them."""

import csv
import io
import re
from collections.abc import Mapping

from heatexam.files.formula_guard import guarded, unguarded
from heatexam.generator.exam.manifest import RosterRecord
from heatexam.notation.numbers import plain_number

UPLOAD = "upload.csv"
_SEPARATORS = {"canvas": ",;", "blackboard": ",;\t", "moodle": ",;\t"}  # all that each can import
_WITHOUT_BYTE_ORDER_MARK = ("canvas", "moodle")
_CANVAS_OWN_COLUMN = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade)")  # it ignores such a column
_CANVAS_ASSIGNMENT_ID = re.compile(r"\((\d+)\)$")
_BRIGHTSPACE_SUFFIX = " Points Grade"
# A login such as "-jo" or "+15550123" can call nothing, and with a guard it would match nobody.
_HARMLESS = re.compile(r"[-+@][\w.@-]+")


def upload_csv(roster: RosterRecord, totals: Mapping[str, float], out_of: float | None, title: str) -> bytes:
    """`totals` are by the roster's IDs. Nobody else has a row, since a blank could wipe a mark or pass for zero."""

    def number(value: float) -> str:
        return plain_number(value).replace(".", roster.decimal_mark)

    if roster.system == "brightspace":
        title = title.removesuffix(_BRIGHTSPACE_SUFFIX) + _BRIGHTSPACE_SUFFIX
    header = [guarded(text) for text in (*roster.columns, title)]
    marked = [(cells, totals[student_id]) for student_id, cells in roster.students.items() if student_id in totals]
    if roster.system == "moodle":
        # Moodle gives the mark of a row with a blank ID to the row above. With none above, it refuses the file.
        marked.sort(key=lambda row: all(row[0]))
    rows = [[*map(_identity_cell, cells), number(total)] for cells, total in marked]
    if roster.system == "canvas" and out_of is not None:
        blanks = [""] * (len(roster.columns) - 1)
        rows.insert(0, ["    Points Possible", *blanks, number(out_of)])
    if roster.system == "brightspace":
        header.append("End-of-Line Indicator")
        rows = [[*row, "#"] for row in rows]

    is_separator_known = roster.separator in _SEPARATORS.get(roster.system, roster.separator)
    text = io.StringIO()
    writer = csv.writer(
        text,
        delimiter=roster.separator if is_separator_known else ",",
        quoting=csv.QUOTE_ALL if roster.system == "blackboard" else csv.QUOTE_MINIMAL,
    )
    writer.writerows([header, *rows])
    return text.getvalue().encode("utf-8" if roster.system in _WITHOUT_BYTE_ORDER_MARK else "utf-8-sig")


def item_title(roster: RosterRecord, exam_title: str) -> str:
    """The exam's title, changed where the system would take it for something else."""
    title = " ".join(exam_title.split()) or "Exam"
    if roster.system == "canvas":
        title = _CANVAS_ASSIGNMENT_ID.sub(r"\1", _CANVAS_OWN_COLUMN.sub(r"\1-", title))
    is_taken = title.casefold() in map(str.casefold, roster.columns)
    return f"{title} total" if is_taken else title


def _identity_cell(text: str) -> str:
    return text if _HARMLESS.fullmatch(text) else guarded(unguarded(text))
