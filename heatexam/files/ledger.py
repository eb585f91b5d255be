"""The one rule for whether a file may be replaced: it is ours while it has the checksum recorded when we wrote it.

A build records its checksums in its manifest. Every other command records them in a hidden file beside its output.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.safe_names import within
from heatexam.files.unrecorded import is_earlier_output

LEDGER_FILE = ".heatexam.json"
_MARKS_LEDGER_FILE = ".checksums.json"  # the same thing, as release 0.1 named it in a folder of marks


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Ledger:
    def __init__(self, folder: Path, checksums: Mapping[str, str], *, knows_earlier_output: bool = False) -> None:
        self.folder = folder
        self._knows_earlier_output = knows_earlier_output
        self.checksums = dict(checksums)  # by each file's name within the folder

    @classmethod
    def beside_output(cls, folder: Path) -> "Ledger":
        checksums = _read(folder / _MARKS_LEDGER_FILE) | _read(folder / LEDGER_FILE)
        return cls(folder, checksums, knows_earlier_output=True)

    def is_ours(self, name: str) -> bool:
        """Whether the file is there, exactly as heatexam wrote it."""
        path = within(self.folder, name)
        try:
            if not path.is_file():
                return False
            if name in self.checksums:
                return checksum(path) == self.checksums[name]
            return self._knows_earlier_output and is_earlier_output(path)
        except OSError as error:
            raise HeatexamError(f"Cannot read {path}: {error.strerror}. Close it if it is open.") from None

    def in_the_way(self, names: Iterable[str]) -> list[str]:
        """Those of the names under which there is something that is not ours."""
        return [name for name in names if os.path.lexists(within(self.folder, name)) and not self.is_ours(name)]

    def require_free(self, names: Iterable[str]) -> None:
        for name in self.in_the_way(names):
            raise HeatexamError(
                f"{self.folder / name} has been edited, or was not written by heatexam, and is left as it is. "
                "Move it away, or name another place after -o."
            )

    def to_bytes(self) -> bytes:
        return json.dumps(self.checksums, indent=1, sort_keys=True).encode() + b"\n"


def _read(path: Path) -> dict[str, str]:
    """A ledger that is missing or damaged vouches for nothing."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
