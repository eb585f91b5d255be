"""`build` and `demo`."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from heatexam.commands._estimate import ProblemEstimate, estimates, exam_warnings
from heatexam.commands._pool import Progress, job_count, no_progress
from heatexam.commands.build.assignments import Assignment
from heatexam.commands.build.folder import Folder
from heatexam.commands.build.plan import plan_build, plan_reprint
from heatexam.commands.build.write import write_build
from heatexam.errors import HeatexamError
from heatexam.files.staging import recover, staged
from heatexam.generator.exam.manifest import FILE_NAME, read_manifest
from heatexam.generator.exam.settings import Exam, read_exam
from heatexam.generator.exam.versions import version_name
from heatexam.limits import require_versions


@dataclass(frozen=True)
class Build:
    folder: Path
    papers: tuple[str, ...]  # the versions or student IDs whose PDFs were written
    files: tuple[Path, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    problems: tuple[ProblemEstimate, ...] = ()  # empty for a reprint


def build(
    exam: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    versions: int | None = None,
    roster: str | os.PathLike[str] | None = None,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    only: str | None = None,
    make_up: str | None = None,
    replace: bool = False,
    solutions: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Build:
    """Builds an exam file's papers, keys and tables into the folder `out`, as `heatexam build` does.

    `progress` is called with the number of papers done and their total.
    """
    if versions is not None and roster is not None:
        raise HeatexamError("Give either --versions or --roster, not both.")
    if only is not None and (make_up is not None or replace):
        raise HeatexamError(
            "--only reprints a paper as it was issued, so it goes with neither --make-up nor --replace."
        )
    if roster is None and (id_column or name_columns or encoding):
        raise HeatexamError("--id-column, --name-column and --encoding describe a roster. Add --roster FILE.")
    require_versions(versions)
    job_count(jobs, 1)
    notes: list[str] = []
    source = Path(exam)
    settings = read_exam(source, notes) if only is None else _read_for_reprint(source, Path(out), notes)
    students = None
    identities = None
    if roster is not None:
        from heatexam.roster.students import read_roster

        enrolled = read_roster(Path(roster), id_column=id_column, name_columns=name_columns, encoding=encoding)
        notes += enrolled.notes
        identities = enrolled.identities
        students = [Assignment(student.id, student.id, student.name) for student in enrolled.students]
    with staged(Path(out)) as staging:
        folder = Folder(Path(out))
        old = folder.manifest
        if old and only is not None:
            plan = plan_reprint(source, settings, folder, old, only, solutions=solutions)
        else:
            adds_solutions = solutions and not replace and old is not None and old.exam.versions == settings.versions
            if students is not None:
                wanted = students
            elif old and versions is None and (make_up is not None or adds_solutions):
                printed = [record for record in old.papers if record.listed and not record.make_up_for]
                wanted = [Assignment(record.version, record.student_id, record.name) for record in printed]
            else:
                wanted = [Assignment(version_name(index)) for index in range(versions or settings.versions)]
            plan = plan_build(
                source,
                settings,
                folder,
                wanted,
                only=only,
                make_up=make_up,
                replace=replace,
                solutions=solutions,
                roster=identities,
            )
        files = write_build(plan, staging, jobs, progress or no_progress)
    warnings = exam_warnings(plan.opened) if plan.opened else []
    return Build(
        folder=folder.path,
        papers=tuple(paper.version for paper in plan.assignments if paper.version in plan.to_render),
        files=files,
        notes=(*notes, *plan.notes),
        warnings=tuple(dict.fromkeys([*warnings, *plan.warnings])),
        problems=estimates(plan.opened) if plan.opened else (),
    )


def _read_for_reprint(source: Path, out: Path, notes: list[str]) -> Exam:
    """An issued paper needs only its manifest, so an exam file that is now refused does not stand in the way."""
    try:
        return read_exam(source, notes)
    except HeatexamError as error:
        if not (source.is_file() and (out / FILE_NAME).is_file()):
            raise
        notes.append(f"The paper is reprinted as issued, but the exam file needs mending: {error}")
        return read_manifest(out).exam


def demo(out: str | os.PathLike[str] = "demo", *, jobs: int | None = None, progress: Progress | None = None) -> Build:
    """Builds three versions of a four-problem exam."""
    exam = Path(__file__).parents[2] / "examples" / "demo.toml"
    recover(Path(out))
    earlier = Folder(Path(out)).manifest
    # An earlier demo may be replaced, but never a real exam.
    is_demo = earlier is not None and earlier.exam.seed == read_exam(exam, []).seed
    return build(exam, out, replace=is_demo, jobs=jobs, progress=progress)
