"""`preview`."""

import io
import os
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from heatexam.commands._estimate import ProblemEstimate, estimates
from heatexam.commands._pool import Pool, job_count, workers_are_forked
from heatexam.commands.preview.documents import set_document
from heatexam.errors import HeatexamError
from heatexam.files.staging import require_writable, write_files
from heatexam.output.pdf.weasy import page_faults, warm_up
from heatexam.paper import Paper


@dataclass(frozen=True)
class Preview:
    file: Path
    problems: tuple[ProblemEstimate, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def preview(
    exam: str | os.PathLike[str], file: str | os.PathLike[str] | None = None, *, jobs: int | None = 1
) -> Preview:
    """Writes version A and its key as one PDF, as `heatexam preview` does. It issues and records no paper.

    `file` is preview.pdf beside the exam file, unless it is given.
    `jobs` above 1, or None for all cores, lets a second process share the work.
    """
    source = Path(exam)
    target = source.parent / "preview.pdf" if file is None else Path(file)
    if target.suffix.lower() != ".pdf":
        raise HeatexamError(f"A preview is one PDF, so its file's name must end in .pdf, and '{target}' does not.")
    jobs = job_count(jobs, 2 if workers_are_forked() else 1)  # a spawned worker would take longer than it saves
    with Pool(jobs, with_caller=True) as pool:
        drawing = pool.submit(partial(_drawn, source), target)
        warm_up()
        from heatexam.output.pdf.merge import Bookmark, join  # slow to load, so it waits until the worker has begun

        paper, title, result = drawing.result()
    with Pool(jobs, with_caller=True) as pool:  # a new worker, which has the page engine loaded
        exam_setting = pool.submit(partial(set_document, document="exam"), paper)
        key_pdf, key_complaints = set_document(paper, "key")
        exam_pdf, exam_complaints = exam_setting.result()
    joined = io.BytesIO()
    join([exam_pdf, key_pdf], [Bookmark("Exam", 0), Bookmark("Key", 1)], f"Preview · {title}", joined)
    write_files(target.parent, {target.name: joined.getvalue()})
    return replace(result, warnings=(*result.warnings, *page_faults(exam_complaints + key_complaints)))


def _drawn(source: Path, target: Path) -> tuple[Paper, str, Preview]:
    """Version A, the exam's title, and all of the result but the pages' faults. Only this loads the generator."""
    from heatexam.commands.preview.draft import Draft
    from heatexam.generator.exam.settings import read_exam

    notes: list[str] = []
    settings = read_exam(source, notes)
    require_writable(target.parent, [target.name])
    draft = Draft(settings, source)
    return draft.paper, settings.title, Preview(target, estimates(draft.opened), tuple(notes), draft.warnings)
