"""`preview`."""

import io
import os
from dataclasses import dataclass
from pathlib import Path

from heatexam.commands._estimate import ProblemEstimate, estimates
from heatexam.commands.preview.draft import Draft
from heatexam.errors import HeatexamError
from heatexam.files.staging import require_writable, write_files
from heatexam.generator.exam.settings import read_exam
from heatexam.output.pdf.merge import Bookmark, join


@dataclass(frozen=True)
class Preview:
    file: Path
    problems: tuple[ProblemEstimate, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def preview(exam: str | os.PathLike[str], file: str | os.PathLike[str] | None = None) -> Preview:
    """Writes version A and its key as one PDF, as `heatexam preview` does. It issues and records no paper.

    `file` is preview.pdf beside the exam file, unless it is given.
    """
    source = Path(exam)
    target = source.parent / "preview.pdf" if file is None else Path(file)
    if target.suffix.lower() != ".pdf":
        raise HeatexamError(f"A preview is one PDF, so its file's name must end in .pdf, and '{target}' does not.")
    notes: list[str] = []
    settings = read_exam(source, notes)
    require_writable(target.parent, [target.name])
    draft = Draft(settings, source)
    documents = [draft.pdf("exam"), draft.pdf("key")]
    joined = io.BytesIO()
    join(documents, [Bookmark("Exam", 0), Bookmark("Key", 1)], f"Preview · {settings.title}", joined)
    write_files(target.parent, {target.name: joined.getvalue()})
    return Preview(target, estimates(draft.opened), tuple(notes), draft.warnings)
