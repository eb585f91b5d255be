"""`export`."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from heatexam.commands import _documents
from heatexam.commands._documents import Documents
from heatexam.commands._exam import open_exam
from heatexam.commands._pool import Progress
from heatexam.errors import HeatexamError, suggest
from heatexam.files.staging import require_writable, write_files
from heatexam.generator.exam.settings import read_exam
from heatexam.limits import require_versions
from heatexam.output.editable.pandoc import find_pandoc
from heatexam.paper import Paper

if TYPE_CHECKING:
    from heatexam.output.lms.gather import LeftOut

_SYSTEMS = {"moodle": "Moodle", "canvas": "Canvas", "canvas-quizzes": "Canvas"}
SUFFIXES = {"moodle": ".xml", "canvas": ".zip", "canvas-quizzes": ".zip"} | _documents.SUFFIXES  # by format
_VERSIONS_DRAWN_TOGETHER = 10


@dataclass(frozen=True)
class Export:
    file: Path
    versions: tuple[str, ...]
    questions: int  # of all versions together; in a document, its problems
    left_out: tuple["LeftOut", ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def export(
    exam: str | os.PathLike[str],
    file: str | os.PathLike[str],
    *,
    to: str,
    versions: int | None = None,
    only: str | None = None,
    progress: Progress | None = None,
) -> Export:
    """Writes an exam file's versions as `heatexam export` does.

    `to` is "moodle", "canvas" or "canvas-quizzes" for questions that mark themselves, or "html", "docx" or "latex"
    for papers. For papers, `exam` may be a build's folder, and `only` then picks one by its version or student ID.
    `progress` is called with the number of versions done and their total.
    """
    source, target = Path(exam), Path(file)
    system = to.lower()
    if system not in SUFFIXES:
        raise HeatexamError(f"--to cannot be '{to}'. {suggest(to, SUFFIXES)}")
    require_versions(versions)
    is_build = os.path.isdir(source)  # noqa: PTH112 - see _require_file
    if only is not None and not is_build:
        raise HeatexamError(
            f"--only picks an issued paper. In place of {source}, name the folder that it was built into."
        )
    if is_build and system in _SYSTEMS:
        raise HeatexamError(f"{source} is a folder. A question bank is made from the exam file: name that.")
    if is_build and versions is not None:
        raise HeatexamError(f"{source} has its papers already. Leave out --versions, or pick one with --only.")
    if system in _SYSTEMS:
        return _export_bank(source, target, system, versions, progress)
    documents = Documents(system)
    papers = documents.issued(source, only) if is_build else documents.drawn(source, versions)
    return _export_papers(documents, papers, target, progress)


def _export_papers(documents: Documents, drawn: Iterator[Paper], target: Path, progress: Progress | None) -> Export:
    suffix = SUFFIXES[documents.kind]
    _require_file(target, f"exam{suffix}")
    if documents.kind != "html":
        find_pandoc()
    if target.suffix.lower() not in (suffix, ".zip"):
        documents.warnings.append(f"Other programs expect a name that ends in {suffix}. Rename {target} to open it.")
    require_writable(target.parent, [target.name])
    papers = []
    for paper in drawn:
        papers.append(paper)
        if progress:
            progress(len(papers), documents.count)
    write_files(target.parent, documents.files(papers, target.name))
    return Export(
        file=target,
        versions=tuple(paper.version for paper in papers),
        questions=sum(len(paper.problems) for paper in papers),
        left_out=(),
        notes=tuple(documents.notes),
        warnings=tuple(dict.fromkeys(documents.warnings)),
    )


def _export_bank(source: Path, target: Path, system: str, versions: int | None, progress: Progress | None) -> Export:
    # These load Pango, which papers do without.
    from heatexam.output.lms import canvas, canvas_quizzes, moodle
    from heatexam.output.lms.bank import Bank
    from heatexam.output.lms.gather import Form, Gathered

    pack, form = {
        "moodle": (moodle.package, Form.WHOLE),
        "canvas": (canvas.package, Form.PARTS_APART),
        "canvas-quizzes": (canvas_quizzes.package, Form.AS_PRINTED),
    }[system]
    warnings = list(_check_target(target, _SYSTEMS[system], SUFFIXES[system]))
    notes: list[str] = []
    settings = read_exam(source, notes)
    count = versions or settings.versions
    opened = open_exam(settings, source)
    gathered = Gathered(opened.blueprint, form)
    for version, variants in opened.sampler.versions(count):
        gathered.add(version, variants)
        done = len(gathered.versions)
        if done % _VERSIONS_DRAWN_TOGETHER == 0 or done == count:
            gathered.draw_figures()
        if progress:
            progress(done, count)
    if not gathered.problems:
        raise HeatexamError(
            f"{source}: no part asks for a number or a choice, so there is nothing that {_SYSTEMS[system]} can mark. "
            "Add a problem, or choose other parts."
        )
    problems = {number: tuple(found) for number, found in sorted(gathered.problems.items())}
    bank = Bank(settings.title, problems, tuple(gathered.versions), gathered.sheet)
    package = pack(bank, gathered.pictures)
    write_files(target.parent, {target.name: package.data})
    left_out = tuple(sorted(gathered.left_out.values(), key=lambda gone: (gone.problem, gone.template)))
    return Export(
        file=target,
        versions=tuple(gathered.versions),
        questions=package.questions,
        left_out=left_out,
        notes=(*notes, *package.notes),
        warnings=(*warnings, *opened.warnings),
    )


def _require_file(target: Path, example: str) -> None:
    if os.path.isdir(target):  # noqa: PTH112 - unlike Path's, it does not raise on a name that is too long
        raise HeatexamError(f"{target} is a folder. Name the file to write, such as {target / example}.")


def _check_target(target: Path, system: str, suffix: str) -> Iterator[str]:
    """Refuses a name that cannot be written, and warns of one that the system will not take."""
    _require_file(target, f"bank{suffix}")
    if target.suffix.lower() != suffix:
        yield f"{system} expects a file whose name ends in {suffix}. Rename {target} before you import it."
    require_writable(target.parent, [target.name])
