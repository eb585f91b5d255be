"""Reads and decodes users' text files, however their editor or spreadsheet saved them."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

from heatexam.errors import HeatexamError, excerpt
from heatexam.files.code_pages import attempt, guess_code_page
from heatexam.limits import MAX_FILE_BYTES

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x1f]")
_LINE_END = re.compile(r"\r\r\n|\r\n?")  # CR CR LF is what a CRLF file becomes when converted twice
_SAMPLE_LENGTH = 20_000


def read_text(
    path: Path,
    *,
    limit_bytes: int = MAX_FILE_BYTES,
    encoding: str | None = None,
    on_guess: Callable[[str], object] | None = None,
) -> str:
    """The file's text in NFC, with plain line feeds and no byte-order mark.

    `encoding` applies to a file without a byte-order mark. Where a code page has to be guessed, `on_guess`
    is given a sentence to show the user.
    """
    return decode(read_bytes(path, limit_bytes=limit_bytes), path, encoding=encoding, on_guess=on_guess)


def read_bytes(path: Path, *, limit_bytes: int = MAX_FILE_BYTES) -> bytes:
    """The file's content, or an error that says why it cannot be had."""
    try:
        if path.is_dir():
            raise HeatexamError(f"{path}: this is a folder. Give the path of a file.")
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise HeatexamError(f"{path}: no such file. Check the name and the folder.") from None
    except OSError as error:
        raise HeatexamError(
            f"{path}: cannot be read ({error.strerror}). Check its permissions, and close any program that has it open."
        ) from None
    if len(data) > limit_bytes:
        raise HeatexamError(
            f"{path}: the file is larger than the limit of {limit_bytes:,} bytes. Check that it is the right file."
        )
    return data


def decode(
    data: bytes, path: Path, *, encoding: str | None = None, on_guess: Callable[[str], object] | None = None
) -> str:
    """What `read_text` returns, for content already read from `path`."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    guessed = None
    if declared := marked or encoding:
        text = _decode_as(data, declared, path)
    elif b"\0" in data:
        text = _decode_wide(data, path)
    elif (utf8 := attempt(data, "utf-8")) is not None:
        text = utf8
    elif _is_damaged_utf8(data):
        text = _decode_as(data, "UTF-8", path)  # raises, naming the line
    else:
        guessed, text = guess_code_page(data)

    # Joined files carry marks in the middle, and DOS tools end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if _is_binary(text):
        raise _not_text(path)
    text = unicodedata.normalize("NFC", _LINE_END.sub("\n", text))
    if guessed and on_guess:
        on_guess(_describe_guess(text, guessed, path))
    return text


def _decode_as(data: bytes, encoding: str, path: Path) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, errors="replace").count("\n") + 1
        raise HeatexamError(f"{path}, line {line}: this is not valid {encoding} text. Save it as UTF-8.") from None
    except (LookupError, ValueError):
        raise HeatexamError(
            f"{path}: '{excerpt(encoding)}' is not a known encoding. "
            "Try utf-8, windows-1252, windows-1250 or mac-roman."
        ) from None


def _decode_wide(data: bytes, path: Path) -> str:
    """UTF-16 or UTF-32 without a mark: only the right byte order yields ASCII digits, commas and line ends."""
    readings = [text for name in _WIDE_ENCODINGS if (text := attempt(data, name)) and not _is_binary(text)]
    best = max(readings, key=_ascii_share, default="")
    if _ascii_share(best) < 0.1:
        raise _not_text(path)
    return best


def _ascii_share(text: str) -> float:
    return len(text.encode("ascii", errors="ignore")) / max(len(text), 1)


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE_LENGTH]
    stray_controls = len(_CONTROL_CHARACTER.findall(sample))
    return "\0" in text or text.startswith("%PDF-") or stray_controls > max(4, len(sample) // 20)


def _not_text(path: Path) -> HeatexamError:
    return HeatexamError(f"{path}: this is not a text file. Save it as UTF-8 text (in a spreadsheet, 'CSV UTF-8').")


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether the lines that fail as UTF-8 are still mostly UTF-8, which any code page would garble."""
    failing = b"".join(line for line in data.splitlines() if attempt(line, "utf-8") is None)
    text = failing[:_SAMPLE_LENGTH].decode(errors="replace")
    return 0 < text.count("\ufffd") * 2 <= sum(not character.isascii() for character in text)


def _describe_guess(text: str, code_page: str, path: Path) -> str:
    # A letter tells more than a degree sign, which most code pages share.
    telling = re.search(r"[^\W\x00-\xbf]", text) or re.search(r"[^\x00-\x7f]", text)
    offset = telling.start() if telling else 0
    number = text.count("\n", 0, offset) + 1
    start = max(text.rfind("\n", 0, offset) + 1, offset - 20)
    line = text[start : start + 60].partition("\n")[0]
    shown = "".join(character if character.isprintable() else " " for character in line)
    return (
        f"{path} is not UTF-8, so its encoding was guessed as {code_page}: line {number} reads '{shown.strip()}'. "
        "If that is wrong, save the file as UTF-8."
    )
