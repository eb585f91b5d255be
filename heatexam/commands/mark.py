"""`mark`."""

import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from heatexam.commands._issued import changed_answers, issued_paper
from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.errors import HeatexamError
from heatexam.files.staging import checksum, write_files
from heatexam.generator.exam.manifest import Manifest, PaperRecord, read_manifest
from heatexam.marking.match_students import Script, take_register
from heatexam.marking.read_sheet import Columns, Query, read_sheet
from heatexam.marking.scores import PartSummary, StudentMarks, commonest_slips, mark_row, part_summaries
from heatexam.output.markup.plain_text import plain
from heatexam.output.tables.marks import mark_tables

_CHECKSUMS = ".checksums.json"
_CHANGES_SHOWN = 5
_PAPERS_A_JOB = 10  # fewer do not repay starting a process


@dataclass(frozen=True)
class Marking:
    """`totals` has each fully marked student by ID. `slips` has a problem, a slip and its count, commonest first."""

    files: tuple[Path, ...]
    totals: Mapping[str, float]
    absent: tuple[str, ...]
    queries: tuple[Query, ...]
    parts: tuple[PartSummary, ...]
    slips: tuple[tuple[int, str, int], ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def mark(
    out: str | os.PathLike[str],
    responses: str | os.PathLike[str],
    *,
    follow_through: float = 1,
    output: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Marking:
    """Marks a filled-in response sheet against the build in the folder `out`, as `heatexam mark` does.

    `follow_through` is the share of its points that an answer earns when it follows from an earlier wrong one.
    The marks go into the folder `output`, by default `out/marks`.
    """
    if not 0 <= follow_through <= 1:
        raise HeatexamError(f"--follow-through must be from 0 to 1, not {follow_through:g}. For half marks give 0.5.")
    folder = Path(out) / "marks" if output is None else Path(output)
    manifest, sheet = read_manifest(Path(out)), read_sheet(Path(responses), encoding)
    if not any(map(sheet.columns.filled, sheet.rows)):
        raise HeatexamError(f"{responses} has no responses in it. Type each script's answers into its row, and save.")
    _require_ours(folder, list(mark_tables([], [])))
    register = take_register(sheet, manifest.papers)
    bare = manifest.model_copy(update={"papers": [], "files": {}})  # small enough to send with every task
    marker = _Marker(Path(out), bare, sheet.columns, follow_through)
    students, changes = _mark_class(marker, register.scripts, jobs, progress or (lambda done, total: None))
    queries = sorted((*register.strays, *(q for s in students for q in s.queries)), key=lambda query: query.row)
    if len(changes) > _CHANGES_SHOWN:
        changes[_CHANGES_SHOWN:] = [
            f"{len(changes) - _CHANGES_SHOWN} more answers have changed since they were issued."
        ]
    return Marking(
        _write(folder, mark_tables(students, queries)),
        {student.student_id: student.total for student in students if student.total is not None},
        tuple(student.student_id for student in students if student.status == "absent"),
        tuple(queries),
        tuple(part_summaries(students)),
        tuple((problem, plain(text), count) for (problem, text), count in commonest_slips(students)),
        sheet.notes,
        (*register.warnings, *changes),
    )


@dataclass(frozen=True)
class _Marker:
    folder: Path
    manifest: Manifest
    columns: Columns
    follow_through: float

    def __call__(self, task: tuple[PaperRecord, Sequence[Script]]) -> tuple[list[StudentMarks], list[str]]:
        """The marks of all who sat one paper, and how its key has changed."""
        record, scripts = task
        paper, workings = issued_paper(self.folder, self.manifest, record)
        students = []
        for script in scripts:
            assert script.row
            marks, queries = mark_row(paper, workings, self.columns, script.row, self.follow_through)
            who = (script.student_id, script.name, record.version)
            students.append(StudentMarks(*who, tuple(marks), (*script.queries, *queries)))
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
    sat: dict[str, tuple[PaperRecord, list[int]]] = {}
    for place, script in enumerate(scripts):
        if script.paper:
            sat.setdefault(script.paper.version, (script.paper, []))[1].append(place)
    tasks = ((record, [scripts[place] for place in places]) for record, places in sat.values())
    changes: list[str] = []
    with Pool(job_count(jobs, len(sat) // _PAPERS_A_JOB)) as pool:
        for done, ((_, places), (marked, changed)) in enumerate(
            zip(sat.values(), pool.map(marker, tasks), strict=True)
        ):
            for place, student in zip(places, marked, strict=True):
                students[place] = student
            changes += changed
            progress(done + 1, len(sat))
    return students, changes


def _require_ours(folder: Path, names: Sequence[str]) -> None:
    """Only files that are still as an earlier run wrote them may be replaced."""
    try:
        recorded = dict(json.loads((folder / _CHECKSUMS).read_bytes()))
    except (OSError, ValueError, TypeError):
        recorded = {}
    for name in (*names, _CHECKSUMS):
        path = folder / name
        try:
            is_ours = path.is_file() and (checksum(path) == recorded.get(name) or (name == _CHECKSUMS and recorded))
        except OSError as error:
            raise HeatexamError(f"Cannot read {path}: {error.strerror}. Close it if it is open.") from None
        if os.path.lexists(path) and not is_ours:
            raise HeatexamError(
                f"{path} has been edited, or was not written by heatexam, and is left as it is. "
                "Move it away, or choose another folder with -o."
            )


def _write(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    checksums = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    return write_files(folder, {**files, _CHECKSUMS: json.dumps(checksums, indent=1).encode()})[:-1]
