"""The one rule for whether a file may be replaced: it is ours while it has the checksum recorded when we wrote it.

A build records its checksums in its manifest. Every other command records them in a hidden file beside its output.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from heatexam.errors import HeatexamError

LEDGER_FILE = ".heatexam.json"
_MARKS_LEDGER_FILE = ".checksums.json"  # the same thing, as release 0.1 named it in a folder of marks
_SEAL = re.compile(rb"(?:%|<!-- )heatexam sha256 ([0-9a-f]{64})(?: -->)?\n")
_LARGEST_SEALED = 100_000_000  # bytes


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Ledger:
    def __init__(self, folder: Path, checksums: Mapping[str, str]) -> None:
        self.folder = folder
        self.checksums = dict(checksums)  # by each file's name within the folder

    @classmethod
    def beside_output(cls, folder: Path) -> "Ledger":
        return cls(folder, _read(folder / _MARKS_LEDGER_FILE) | _read(folder / LEDGER_FILE))

    def is_ours(self, name: str) -> bool:
        """Whether the file is there, exactly as heatexam wrote it."""
        path = self.folder / name
        try:
            if not path.is_file():
                return False
            return checksum(path) == self.checksums[name] if name in self.checksums else _is_sealed(path)
        except OSError as error:
            raise HeatexamError(f"Cannot read {path}: {error.strerror}. Close it if it is open.") from None

    def in_the_way(self, names: Iterable[str]) -> list[str]:
        """Those of the names under which there is something that is not ours."""
        return [name for name in names if os.path.lexists(self.folder / name) and not self.is_ours(name)]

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


def _is_sealed(path: Path) -> bool:
    """The practice sets of release 0.1 hold their own checksum, in a comment."""
    if path.stat().st_size > _LARGEST_SEALED:
        return False
    data = path.read_bytes()
    seal = _SEAL.search(data)
    if seal is None:
        return False
    unsealed = data.replace(seal[0], b"")
    return seal[1].decode() == hashlib.sha256(unsealed).hexdigest()
