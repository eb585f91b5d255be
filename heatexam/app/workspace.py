"""The one exam that the app is open on, and its folder, outside which nothing is read or written."""

import os
import threading
from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app

from heatexam.app.runner import Runner
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.safe_names import is_inside, within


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

    def shorten(self, message: str) -> str:
        """With its files named from the exam's folder."""
        return message.replace(f"{self.folder}{os.sep}", "")


def workspace() -> Workspace:
    """That of the request in hand."""
    found: Workspace = current_app.config["WORKSPACE"]
    return found
