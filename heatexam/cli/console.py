"""The terminal: text that it can show, arguments as they were typed, and the one question that is ever asked."""

import codecs
import os
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from heatexam.errors import HeatexamError

_IN_ASCII = {
    **{"∞": "inf", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "°": "deg", "√": "sqrt", "…": "...", "±": "+/-"},
    **{"≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "⇒": "=>", "→": "->", "∫": "integral ", "∑": "sum ", "∂": "d"},
    **{"′": "'", "″": "''", "‴": "'''", "‘": "'", "’": "'", "“": '"', "”": '"', "µ": "u", "Ω": "ohm", "⋯": "..."},
    **{"\N{COMBINING DOT ABOVE}": "_dot", "\N{COMBINING MACRON}": "_bar", "λ": "lambda"},
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"


def spell_out_unprintable() -> None:
    """On a console in a legacy code page, T∞ is then T_inf and θ is theta."""
    codecs.register_error("heatexam-spelt", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="heatexam-spelt")


def _spelt(error: UnicodeError) -> tuple[str | bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, start = error.object, error.start
    character = text[start]
    if unicodedata.category(character) == "Cs":  # a byte of a file's name goes out as it came in
        return os.fsencode(character), start + 1
    if character in _RAISED:
        is_first = start == 0 or text[start - 1] not in _RAISED
        digit = "0123456789-+"[_RAISED.index(character)]
        return f"^{digit}" if is_first else digit, start + 1
    return _IN_ASCII.get(character) or _by_name(character), start + 1


def _by_name(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.partition("LETTER ")[2].partition(" ")[0]
        return letter.title() if character.isupper() else letter.lower()
    unaccented = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return unaccented or f"<U+{ord(character):04X}>"


def as_typed(argument: str) -> str:
    """In an ASCII locale, Python hands over the letters of an argument as loose bytes."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        return argument


def ask_before_running(files: Sequence[Path]) -> None:
    print("This folder has Python that you have not run before. It can do anything that you can:", file=sys.stderr)
    for path in files:
        print(f"  {path}", file=sys.stderr)
    print("Run it? [y/N] ", end="", file=sys.stderr, flush=True)
    if sys.stdin.readline().strip().lower() not in ("y", "yes"):
        raise HeatexamError("Nothing was run. Read the code, or ask whoever sent the folder, and then try again.")
