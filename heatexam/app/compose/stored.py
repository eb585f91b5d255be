"""The exam file's bytes: read as text that can be written back the same, and replaced only if they are as expected."""

import hashlib
import os
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from heatexam import limits
from heatexam.app.compose.exam_text import ExamText
from heatexam.app.compose.statements import as_read
from heatexam.errors import HeatexamError
from heatexam.files.code_pages import attempt, guess_code_page
from heatexam.files.staging import staged
from heatexam.files.text import read_bytes
from heatexam.generator.exam.read_file import named_encoding, read_toml, source_text

_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_MARK = "\ufeff"


class ChangedOutside(Exception):
    """The file is no longer the one that the page was drawn from."""


@dataclass(frozen=True)
class Stored:
    path: Path
    data: bytes

    @classmethod
    def read(cls, path: Path) -> "Stored":
        return cls(path, read_bytes(path, limit_bytes=limits.MAX_EXAM_BYTES))

    @property
    def checksum(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    def tables(self) -> dict[str, Any]:
        return read_toml(self.path, [], self.data)

    def text(self) -> ExamText:
        self.tables()  # raises what is wrong with its TOML
        return ExamText(self.data.decode(self._encoding()).removeprefix(_MARK).rstrip("\x1a"))

    def with_text(self, text: ExamText) -> "Stored":
        """In the same encoding."""
        encoding = self._encoding()
        mark = _MARK if self.data.decode(encoding).startswith(_MARK) else ""
        try:
            changed = Stored(self.path, f"{mark}{text}".encode(encoding))
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            raise HeatexamError(
                f"The file's encoding, {encoding}, has no {character!r}. Save the file as UTF-8 in your editor."
            ) from None
        if len(changed.data) > limits.MAX_EXAM_BYTES:
            raise HeatexamError(f"The file would be past the limit of {limits.MAX_EXAM_BYTES:,} bytes. Shorten it.")
        if source_text(changed.data, self.path, []) != as_read(str(text)):
            raise HeatexamError(
                "With this text, the file's encoding would be misread. Save it as UTF-8 in your editor."
            )
        return changed

    def replace_with(self, changed: "Stored") -> None:
        if not os.access(self.path, os.W_OK):
            raise HeatexamError(f"{self.path.name} is read-only, so this was not saved. Allow writing to it.")
        with staged(self.path.parent) as staging:
            staging.write(self.path.name, changed.data)
            shutil.copymode(self.path, staging.current(self.path.name))
            if Stored.read(self.path) != self:  # as late as can be
                raise ChangedOutside
            staging.commit()

    def _encoding(self) -> str:
        """One that gives what the exam's reader sees, and that gives these bytes back."""
        seen = source_text(self.data, self.path, [])

        def fits(encoding: str) -> bool:
            text = attempt(self.data, encoding)
            return text is not None and as_read(text).rstrip("\x1a") == seen and text.encode(encoding) == self.data

        encoding = next(filter(fits, _UNICODE), None) or named_encoding(self.data) or guess_code_page(self.data)[0]
        if not fits(encoding):
            raise HeatexamError(f"{self.path.name} mixes encodings. Save it as UTF-8 in your editor.")
        return encoding
