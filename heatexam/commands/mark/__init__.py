"""`mark`."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam.commands._exam import open_issued
from heatexam.commands._pool import Progress, no_progress
from heatexam.commands.mark.adjust import Places, Tolerances, adjustment_notes, adjustment_warnings, read_adjustments
from heatexam.commands.mark.documents import REPORT, Documents
from heatexam.commands.mark.pile import unfinished_in_app
from heatexam.commands.mark.upload import make_upload, read_given_roster
from heatexam.commands.mark.worker import Marker, mark_class
from heatexam.errors import HeatexamError
from heatexam.files.staging import batched, recover, require_writable
from heatexam.generator.exam.issued import doubtful_givens
from heatexam.generator.exam.manifest import read_manifest
from heatexam.marking.match_students import take_register
from heatexam.marking.policy import Policy
from heatexam.marking.read_sheet import Query, read_sheet
from heatexam.marking.scores import PartSummary, commonest_slips, part_summaries
from heatexam.notation.leniency import lenient
from heatexam.output.markup.plain_text import plain
from heatexam.output.tables.marks import mark_tables
from heatexam.output.tables.upload import UPLOAD

_CHANGES_SHOWN = 5


@dataclass(frozen=True)
class Marking:
    files: tuple[Path, ...]  # the tables, gradebook.csv first, and then the report
    totals: Mapping[str, float]  # of each fully marked student, by ID
    absent: tuple[str, ...]  # IDs
    queries: tuple[Query, ...]  # in the order of the sheet's rows
    parts: tuple[PartSummary, ...]
    slips: tuple[tuple[int, str, int], ...]  # a problem's number, a slip and how many made it; commonest first
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    adjustments: tuple[str, ...] = ()  # a sentence for each part dropped, given or widened; also among the notes
    feedback: Mapping[str, Path] = field(default_factory=dict)  # each student's PDF, by ID


@lenient()
def mark(
    out: str | os.PathLike[str],
    responses: str | os.PathLike[str],
    *,
    follow_through: float = 1,
    all_or_nothing: bool = False,
    feedback: bool = False,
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
    With `feedback`, each fully marked student gets a PDF that explains their marks.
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
    require_writable(folder, [*mark_tables([], []), UPLOAD, REPORT])
    register = take_register(sheet, manifest.papers)
    register.warnings += unfinished_in_app(Path(out), sheet, manifest.papers)
    policy = Policy(follow_through, partial_credit=not all_or_nothing)
    blueprint = open_issued(Path(out), manifest)
    adjustments, idle = read_adjustments(blueprint, manifest.papers, drop=drop, give=give, tolerance=tolerance)
    sentences = tuple(adjustment.sentence() for adjustment in adjustments)
    with batched(folder) as batch:
        documents = Documents(batch, wants_feedback=feedback)
        documents.start()
        marker = Marker(blueprint, sheet.columns, policy, adjustments, feedback=feedback and documents.can_print)
        students, changes = mark_class(marker, register.scripts, documents, jobs, progress or no_progress)
        queries = [*register.strays, *(query for student in students for query in student.queries)]
        queries.sort(key=lambda query: query.row)
        upload = make_upload(students, manifest, given, upload_title)
        tables = mark_tables(students, queries) | {UPLOAD: upload.data}
        files = [batch.write(name, data) for name, data in tables.items()]
        documents.finish(blueprint.heading, students, sentences)
    warnings = [*register.warnings, *doubtful_givens(manifest.papers), *_shortened(changes)]
    warnings += [*idle, *adjustment_warnings(students), *upload.warnings, *documents.warnings]
    return Marking(
        files=(*files, documents.report) if documents.report else tuple(files),
        totals={student.student_id: student.total for student in students if student.total is not None},
        absent=tuple(student.student_id for student in students if student.status == "absent"),
        queries=tuple(queries),
        parts=tuple(part_summaries(students)),
        slips=tuple((problem, plain(text), count) for (problem, text), count in commonest_slips(students)),
        notes=(*sheet.notes, *upload.notes, *adjustment_notes(adjustments, manifest.papers), *documents.notes),
        warnings=tuple(warnings),
        adjustments=sentences,
        feedback=documents.feedback,
    )


def _shortened(changes: list[str]) -> list[str]:
    unshown = len(changes) - _CHANGES_SHOWN
    if unshown <= 0:
        return changes
    return [*changes[:_CHANGES_SHOWN], f"{unshown} more answers have changed since they were issued."]
