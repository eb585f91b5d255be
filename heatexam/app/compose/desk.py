"""The exam as the screen last saw it, and the one way in which it is changed: try, and save only what works."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import tomlkit

from heatexam.app.compose.exam_text import ExamText
from heatexam.app.compose.stored import ChangedOutside, Stored
from heatexam.app.workspace import Workspace
from heatexam.commands.preview.draft import Draft
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam

PROBLEMS = ("problem",)
HEADING = -1  # in place of a problem's index
_SOUND_HEADING = {"title": "Trial", "seed": "trial"}
_SOUND_PROBLEM = {"question": "Heat flows.", "right": True}


@dataclass(frozen=True)
class State:
    """One content of the file, and what comes of it."""

    stored: Stored
    tables: dict[str, Any] | None = None  # None if it is not TOML
    draft: Draft | None = None  # None if it is not a valid exam
    error: str = ""
    notes: list[str] = field(default_factory=list)

    @property
    def entries(self) -> list[dict[str, Any]]:
        entries = (self.tables or {}).get("problem")
        return entries if isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries) else []

    @property
    def is_editable(self) -> bool:
        return self.tables is not None and self.tables.get("problem", []) == self.entries


@dataclass(frozen=True)
class Removed:
    index: int
    title: str
    text: str  # with its comments


class Desk:
    """Hold the workspace's `engine` around every use."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.state = State(Stored(workspace.exam_file, b""))
        self.shown: Draft | None = None  # the last that was valid
        self.edition = 0  # counts the drafts shown, so that a request for an older one's pages can be dropped
        self.removed: list[Removed] = []

    def reload(self) -> None:
        try:
            self._take(self._tried(Stored.read(self._workspace.exam_file)))
        except HeatexamError as error:
            self._take(State(Stored(self._workspace.exam_file, b""), error=str(error)))

    def checksum_on_disk(self) -> str:
        """It needs no lock. A file that cannot be read counts as empty."""
        try:
            return Stored.read(self._workspace.exam_file).checksum
        except HeatexamError:
            return Stored(self._workspace.exam_file, b"").checksum

    def require_unchanged(self, checksum: str) -> None:
        if checksum != self.checksum_on_disk():
            raise ChangedOutside
        if checksum != self.state.stored.checksum:
            self.reload()

    def change(self, edit: Callable[[ExamText], object], part: int | None = None, *, is_undoing: bool = False) -> None:
        """Saves the edit, or raises why not. `part` is the problem that it alters or adds, or the `HEADING`."""
        before = self.state
        if not before.is_editable:
            raise HeatexamError(before.error)
        text = before.stored.text()
        edit(text)
        stored = before.stored.with_text(text)
        if stored == before.stored:
            return
        after = self._tried(stored)
        if after.error and not (is_undoing and after.is_editable):
            self._require_no_worse(before, after, part)
        before.stored.replace_with(stored)
        self._take(after)

    def _require_no_worse(self, before: State, after: State, part: int | None) -> None:
        """A file with several mistakes is mended one at a time, so there each part is judged alone."""
        if after.tables is None or (before.draft and after.entries):
            raise HeatexamError(after.error)
        if part is None:
            return
        error = self._error_alone(after, part)
        if error and (part == len(before.entries) or not self._error_alone(before, part)):
            raise HeatexamError(error)

    def _error_alone(self, state: State, part: int) -> str:
        if part == HEADING:
            tables = (state.tables or {}) | {"problem": [_SOUND_PROBLEM]}
        else:
            tables = _SOUND_HEADING | {"problem": [state.entries[part]]}
        return self._tried(Stored(state.stored.path, tomlkit.dumps(tables).encode())).error

    def _tried(self, stored: Stored) -> State:
        tables = None
        notes: list[str] = []
        try:
            tables = stored.tables()
            settings = read_exam(stored.path, notes, stored.data)
            self._workspace.files_of(settings)
            return State(stored, tables, Draft(settings, stored.path, self.shown), notes=notes)
        except HeatexamError as error:
            return State(stored, tables, error=str(error), notes=notes)

    def require_inside(self, name: str) -> None:
        if str(Path(name)).startswith("~"):  # which the exam's reader takes for a home folder
            raise HeatexamError(f"Name '{name}' from the exam's folder, which is all that the app opens.")
        self._workspace.path(name)

    def _take(self, state: State) -> None:
        self.state = state
        is_empty = state.is_editable and not state.entries
        if state.draft or is_empty:
            self.shown = state.draft
            self.edition += 1
