"""Shares a class's scripts among processes, which mark them and set their feedback."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.commands.mark.documents import Documents
from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.issued import changed_answers, issued_paper
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.marking.adjustments import Adjustment
from heatexam.marking.match_students import Script
from heatexam.marking.policy import Policy
from heatexam.marking.read_sheet import Columns
from heatexam.marking.scores import StudentMarks, mark_row
from heatexam.notation.leniency import lenient
from heatexam.output.pdf.results.feedback import feedback_pdf
from heatexam.output.pdf.results.report import Outlines, outlines_of
from heatexam.output.pdf.weasy import complaints

_PAPERS_A_JOB = 10  # to rebuild or to print; fewer do not repay starting a process
_FEEDBACK_A_TASK = 10  # scripts, so that one version's are shared out and few PDFs are held at once


@dataclass(frozen=True)
class _Sitting:
    """One paper, and some or all who sat it."""

    record: PaperRecord
    scripts: dict[int, Script]  # by their places in the register


@dataclass(frozen=True)
class _Marked:
    students: dict[int, StudentMarks]  # by their places in the register
    changes: list[str]  # how the paper's key has changed
    outlines: Outlines
    feedback: dict[str, bytes]  # by student ID
    complaints: list[str]  # of the page engine


@dataclass(frozen=True)
class Marker:
    """A worker's share of the marking."""

    blueprint: Blueprint
    columns: Columns
    policy: Policy
    adjustments: tuple[Adjustment, ...]
    feedback: bool

    @lenient()  # a worker does not share the context of `mark`
    def __call__(self, sitting: _Sitting) -> _Marked:
        record = sitting.record
        paper, workings = issued_paper(self.blueprint, record)
        students = {}
        for place, script in sitting.scripts.items():
            assert script.row
            marks, queries = mark_row(paper, workings, self.columns, script.row, self.policy, self.adjustments)
            all_queries = (*script.queries, *queries)
            students[place] = StudentMarks(
                script.student_id, script.name, record.version, tuple(marks), all_queries, paper.order
            )
        changes = [
            f"The key to problem {number} of {record.version} has changed since it was issued: {change}. "
            "The marks use the new value."
            for number, (issued, working) in enumerate(zip(record.problems, workings, strict=True), 1)
            for change in changed_answers(issued, working.answers)
        ]
        due = [student for student in students.values() if self.feedback and student.total is not None]
        with complaints() as messages:
            feedback = {student.student_id: feedback_pdf(paper, student) for student in due}
        return _Marked(students, changes, outlines_of(paper), feedback, messages)


def mark_class(
    marker: Marker, scripts: Sequence[Script], documents: Documents, jobs: int | None, progress: Progress
) -> tuple[list[StudentMarks], list[str]]:
    """Everyone's marks in the register's order, and how the keys have changed."""
    students = [StudentMarks(script.student_id, script.name, queries=tuple(script.queries)) for script in scripts]
    sittings = list(_sittings(scripts, _FEEDBACK_A_TASK if marker.feedback else len(scripts)))
    work = sum(len(sitting.scripts) for sitting in sittings) if marker.feedback else len(sittings)
    changes: list[str] = []
    with Pool(job_count(jobs, work // _PAPERS_A_JOB)) as pool:
        for done, marked in enumerate(pool.map(marker, sittings), 1):
            for place, student in marked.students.items():
                students[place] = student
            for student_id, data in marked.feedback.items():
                documents.add_feedback(student_id, data)
            documents.outlines = marked.outlines | documents.outlines
            documents.messages |= dict.fromkeys(marked.complaints)
            changes += marked.changes
            progress(done, len(sittings))
    return students, list(dict.fromkeys(changes))


def _sittings(scripts: Sequence[Script], largest: int) -> Iterator[_Sitting]:
    by_version: dict[str, list[_Sitting]] = {}
    for place, script in enumerate(scripts):
        if script.paper:
            own = by_version.setdefault(script.paper.version, [])
            if not own or len(own[-1].scripts) == largest:
                own.append(_Sitting(script.paper, {}))
            own[-1].scripts[place] = script
    for own in by_version.values():
        yield from own
