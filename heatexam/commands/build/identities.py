"""What a build's manifest keeps of the roster, for `mark` to write an upload from."""

from collections.abc import Sequence

from heatexam.commands.build.assignments import Assignment
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.manifest import RosterRecord


def roster_to_record(
    new: RosterRecord | None, old: RosterRecord | None, wanted: Sequence[Assignment]
) -> RosterRecord | None:
    """`wanted` are the papers of the `new` roster, in its order, under the IDs that they are issued with."""
    if not any(paper.student_id for paper in wanted):
        return None
    if new is None:
        return old
    students = {paper.student_id: cells for paper, cells in zip(wanted, new.students.values(), strict=True)}
    if old and new.system == "plain" and old.system != "plain":  # a list made by hand knows less than an export
        return of_papers(old, wanted)
    for student_id, cells in students.items():
        earlier = dict(zip(old.columns, old.students.get(student_id, ()), strict=False)) if old else {}
        titled = zip(new.columns, cells, strict=True)
        students[student_id] = [_with_zeros(cell, earlier.get(title, student_id)) for title, cell in titled]
    return new.model_copy(update={"students": students})


def of_papers(roster: RosterRecord | None, papers: Sequence[Assignment]) -> RosterRecord | None:
    """A folder with one student's paper says nothing of the others."""
    if roster is None:
        return None
    kept = {paper.student_id for paper in papers}
    return roster.model_copy(update={"students": {key: row for key, row in roster.students.items() if key in kept}})


def _with_zeros(cell: str, earlier: str) -> str:
    """An ID as it was before a spreadsheet took its leading zeros."""
    is_same_number = cell.isdecimal() and earlier.isdecimal() and loose_id(earlier) == loose_id(cell)
    return max(cell, earlier, key=len) if is_same_number else cell
