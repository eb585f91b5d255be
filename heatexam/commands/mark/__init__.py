"""`mark`."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from heatexam.commands._exam import open_issued
from heatexam.commands._pool import Pool, Progress, job_count, no_progress
from heatexam.commands.mark.adjust import Places, Tolerances, adjustment_notes, adjustment_warnings, read_adjustments
from heatexam.commands.mark.upload import make_upload, read_given_roster
from heatexam.errors import HeatexamError
from heatexam.files.staging import recover, require_writable, write_files
from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.issued import changed_answers, doubtful_givens, issued_paper
from heatexam.generator.exam.manifest import PaperRecord, read_manifest
from heatexam.marking.adjustments import Adjustment
from heatexam.marking.match_students import Script, take_register
from heatexam.marking.policy import Policy
from heatexam.marking.read_sheet import Columns, Query, read_sheet
from heatexam.marking.scores import PartSummary, StudentMarks, commonest_slips, mark_row, part_summaries
from heatexam.notation.leniency import lenient
from heatexam.output.markup.plain_text import plain
from heatexam.output.tables.marks import mark_tables
from heatexam.output.tables.upload import UPLOAD

_CHANGES_SHOWN = 5
_PAPERS_A_JOB = 10  # fewer do not repay starting a process


@dataclass(frozen=True)
class Marking:
    files: tuple[Path, ...]
    totals: Mapping[str, float]  # of each fully marked student, by ID
    absent: tuple[str, ...]  # IDs
    queries: tuple[Query, ...]  # in the order of the sheet's rows
    parts: tuple[PartSummary, ...]
    slips: tuple[tuple[int, str, int], ...]  # a problem's number, a slip and how many made it; commonest first
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    adjustments: tuple[str, ...] = ()  # a sentence for each part dropped, given or widened; also among the notes


@lenient()
def mark(
    out: str | os.PathLike[str],
    responses: str | os.PathLike[str],
    *,
    follow_through: float = 1,
    all_or_nothing: bool = False,
    drop: Places = (),
    give: Places = (),
    tolerance: Tolerances = (),
    roster: str | os.PathLike[str] | None = None,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    upload_title: str | None = None,
    output: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Marking:
    """Marks a filled-in response sheet against the build in the folder `out`, as `heatexam mark` does.

    `follow_through` is the share of its points that an answer earns when it follows from an earlier wrong one.
    With `all_or_nothing`, a slip earns no points, and a tick needs no number beside it.
    `drop` and `give` name parts or problems, as in `["2b", "3"]`, and `tolerance` widens ranges: `{"1c": "5%"}`.
    `roster` gives upload.csv its layout, in place of the build's own, and `upload_title` heads its totals.
    The marks go into the folder `output`, by default `out/marks`.
    """
    if not 0 <= follow_through <= 1:
        raise HeatexamError(f"--follow-through must be from 0 to 1, not {follow_through:g}. For half marks give 0.5.")
    if roster is None and (id_column or name_columns):
        raise HeatexamError("--id-column and --name-column describe a roster. Add --roster FILE.")
    folder = Path(out) / "marks" if output is None else Path(output)
    recover(Path(out))
    manifest = read_manifest(Path(out))
    sheet = read_sheet(Path(responses), encoding, manifest.papers)
    if not any(map(sheet.columns.filled, sheet.rows)):
        raise HeatexamError(f"{responses} has no responses in it. Type each script's answers into its row, and save.")
    given = None if roster is None else read_given_roster(Path(roster), id_column, name_columns, encoding)
    require_writable(folder, [*mark_tables([], []), UPLOAD])
    register = take_register(sheet, manifest.papers)
    policy = Policy(follow_through, partial_credit=not all_or_nothing)
    blueprint = open_issued(Path(out), manifest)
    adjustments, idle = read_adjustments(blueprint, manifest.papers, drop=drop, give=give, tolerance=tolerance)
    marker = _Marker(blueprint, sheet.columns, policy, adjustments)
    students, changes = _mark_class(marker, register.scripts, jobs, progress or no_progress)
    queries = [*register.strays, *(query for student in students for query in student.queries)]
    queries.sort(key=lambda query: query.row)
    warnings = [*register.warnings, *doubtful_givens(manifest.papers), *_shortened(changes)]
    upload = make_upload(students, manifest, given, upload_title)
    warnings += [*idle, *adjustment_warnings(students), *upload.warnings]
    return Marking(
        files=write_files(folder, mark_tables(students, queries) | {UPLOAD: upload.data}),
        totals={student.student_id: student.total for student in students if student.total is not None},
        absent=tuple(student.student_id for student in students if student.status == "absent"),
        queries=tuple(queries),
        parts=tuple(part_summaries(students)),
        slips=tuple((problem, plain(text), count) for (problem, text), count in commonest_slips(students)),
        notes=(*sheet.notes, *upload.notes, *adjustment_notes(adjustments, manifest.papers)),
        warnings=tuple(warnings),
        adjustments=tuple(adjustment.sentence() for adjustment in adjustments),
    )


def _shortened(changes: list[str]) -> list[str]:
    unshown = len(changes) - _CHANGES_SHOWN
    if unshown <= 0:
        return changes
    return [*changes[:_CHANGES_SHOWN], f"{unshown} more answers have changed since they were issued."]


@dataclass(frozen=True)
class _Sitting:
    """One paper, and all who sat it."""

    record: PaperRecord
    scripts: dict[int, Script]  # by their places in the register


@dataclass(frozen=True)
class _Marker:
    """A worker's share of the marking."""

    blueprint: Blueprint
    columns: Columns
    policy: Policy
    adjustments: tuple[Adjustment, ...]

    @lenient()  # a worker does not share the context of `mark`
    def __call__(self, sitting: _Sitting) -> tuple[dict[int, StudentMarks], list[str]]:
        """The marks by place in the register, and how the paper's key has changed."""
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
        return students, changes


def _mark_class(
    marker: _Marker, scripts: Sequence[Script], jobs: int | None, progress: Progress
) -> tuple[list[StudentMarks], list[str]]:
    students = [StudentMarks(script.student_id, script.name, queries=tuple(script.queries)) for script in scripts]
    sittings: dict[str, _Sitting] = {}
    for place, script in enumerate(scripts):
        if script.paper:
            sitting = sittings.setdefault(script.paper.version, _Sitting(script.paper, {}))
            sitting.scripts[place] = script
    changes: list[str] = []
    with Pool(job_count(jobs, len(sittings) // _PAPERS_A_JOB)) as pool:
        for done, (marked, changed) in enumerate(pool.map(marker, sittings.values()), 1):
            for place, student in marked.items():
                students[place] = student
            changes += changed
            progress(done, len(sittings))
    return students, changes
