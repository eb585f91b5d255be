"""What the screen says of the exam file, and of the build that its folder already has."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from heatexam.app.workspace import workspace
from heatexam.commands.build.folder import paper_files, solutions_file
from heatexam.commands.build.plan import has_changed
from heatexam.errors import HeatexamError
from heatexam.files.safe_names import within
from heatexam.files.staging import recover
from heatexam.generator.exam.manifest import FILE_NAME, Manifest, PaperRecord, read_manifest
from heatexam.generator.exam.settings import Exam, read_exam


@dataclass
class Overview:
    exam: Exam | None = None
    exam_error: str = ""
    manifest: Manifest | None = None
    build_error: str = ""
    is_stale: bool = False  # the exam file has changed since the build

    @property
    def printed(self) -> list[PaperRecord]:
        papers = self.manifest.papers if self.manifest else []
        return [paper for paper in papers if paper.listed and not paper.make_up_for]

    @property
    def is_for_roster(self) -> bool:
        return any(paper.student_id for paper in self.printed)

    @property
    def lettered(self) -> int | None:
        """How many lettered versions are issued."""
        return len(self.printed) if self.printed and not self.is_for_roster else None

    def file(self, name: str) -> Path | None:
        """Of the build, if it is there."""
        path = within(workspace().out, name)
        return path if path.is_file() else None

    def files_of(self, paper: PaperRecord) -> Iterable[Path | None]:
        """Its exam, key and solutions."""
        return map(self.file, (*paper_files(paper.version), solutions_file(paper.version)))


def manifest() -> Manifest | None:
    out = workspace().out
    if not workspace().runner.running:  # or the journal may be a live one
        recover(out)
    return read_manifest(out) if (out / FILE_NAME).is_file() else None


def overview() -> Overview:
    found = Overview()
    exam_file = workspace().exam_file
    try:
        exam = read_exam(exam_file, [])
        workspace().files_of(exam)
        found.exam = exam
    except HeatexamError as error:
        found.exam_error = str(error)
    try:
        found.manifest = manifest()
    except HeatexamError as error:
        found.build_error = str(error)
    if found.exam and found.manifest:
        with workspace().engine:
            found.is_stale = has_changed(found.exam, exam_file, found.manifest)
    return found
