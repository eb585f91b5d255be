"""File names that are safe on Linux, macOS and Windows."""

import hashlib
import os
import re
import unicodedata
from itertools import count
from pathlib import Path, PurePosixPath

MAX_STEM_BYTES = 120  # leaves room for the folder within Windows's 260-character paths

_SAFE_PUNCTUATION = frozenset(" -_.@+,'’()")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_READABLE_BYTES = 60


def file_stem(paper_id: str) -> str:
    """The ID itself where it is safe, else its readable part, a tilde and a hash of the whole.

    No safe ID has a tilde, so the two forms cannot collide. Safe IDs that differ only in case would share a file
    on macOS and Windows; the roster refuses them.
    """
    if _is_safe(paper_id):
        return paper_id
    composed = unicodedata.normalize("NFC", paper_id)
    words = "".join(character if _is_word_character(character) else " " for character in composed).split()
    readable = "_".join(words).encode()[:_READABLE_BYTES].decode(errors="ignore")
    digest = hashlib.sha256(paper_id.encode(errors="surrogatepass")).hexdigest()[:16]
    return f"{readable or 'paper'}~{digest}"


def within(folder: Path, name: str) -> Path:
    """The path of a file. Its name is stored as UTF-8 even where the locale has no such letters."""
    return folder / os.fsdecode(name.encode(errors="surrogateescape"))


def is_inside(folder: Path, name: str) -> bool:
    """Whether a name that was read from a file stays in the folder, once links are followed."""
    try:
        return within(folder, name).resolve().is_relative_to(folder.resolve())
    except (OSError, RuntimeError, ValueError):
        return False


def spare_name(folder: Path, name: str, word: str) -> str:
    """A name such as `A.kept-1.pdf` that no file in the folder has."""
    path = PurePosixPath(name)
    names = (str(path.with_name(f"{path.stem}.{word}-{n}{path.suffix}")) for n in count(1))
    return next(spare for spare in names if not os.path.lexists(within(folder, spare)))


def _is_word_character(character: str) -> bool:
    """A letter, combining mark or digit of any script."""
    return unicodedata.category(character)[0] in "LMN"


def _is_safe(stem: str) -> bool:
    return (
        bool(stem)
        and all(_is_word_character(character) or character in _SAFE_PUNCTUATION for character in stem)
        and stem[0] not in " .-+@"  # hidden files, command-line options, spreadsheet formulas
        and stem[-1] not in " ."  # Windows drops these
        and ".." not in stem
        and len(stem.encode()) <= MAX_STEM_BYTES
        and unicodedata.is_normalized("NFC", stem)  # macOS takes both spellings of an accent for one name
        and not _WINDOWS_DEVICE.match(stem)
    )
