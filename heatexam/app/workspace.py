"""The one exam that the app is open on, and its folder, outside which nothing is read or written."""

import os
import threading
from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app

from heatexam.app.runner import Runner
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.safe_names import is_inside, within
from heatexam.generator.exam.set_names import set_file
from heatexam.generator.exam.settings import Exam, read_exam
from heatexam.generator.worksheet.template import is_path


@dataclass(frozen=True)
class Workspace:
    exam_file: Path  # absolute
    out_name: str = "out"  # of the build's folder, within the exam's
    # Requests run in threads, and the page engine's caches are not made for that.
    engine: threading.RLock = field(default_factory=threading.RLock)
    runner: Runner = field(default_factory=Runner)

    @property
    def folder(self) -> Path:
        return self.exam_file.parent

    @property
    def out(self) -> Path:
        return self.path(self.out_name)

    def path(self, name: str) -> Path:
        """Every name that comes from the browser goes through here."""
        if not is_inside(self.folder, name):
            raise HeatexamError(f"'{excerpt(name)}' is outside the exam's folder, which is all that the app opens.")
        return within(self.folder, name)

    def files_of(self, exam: Exam) -> list[Path]:
        """The templates, sets and pictures that an exam file names. It raises unless all are in the folder."""
        references = [reference for entry in exam.problem for reference in entry.template]
        templates = [reference if is_path(reference) else set_file(reference) for reference in references]
        figures = [entry.figure for entry in exam.problem]
        names = filter(None, (exam.logo, *templates, *figures))
        return [self.path(os.path.expanduser(name)) for name in map(Path, names)]  # noqa: PTH111 - never raises

    def code(self) -> list[Path]:
        """The Python files that the exam names."""
        files = self.files_of(read_exam(self.exam_file, []))
        return [path for path in files if is_path(path.name) and path.is_file()]

    def shorten(self, message: str) -> str:
        """With its files named from the exam's folder."""
        return message.replace(f"{self.folder}{os.sep}", "")


def workspace() -> Workspace:
    """That of the request in hand."""
    found: Workspace = current_app.config["WORKSPACE"]
    return found
