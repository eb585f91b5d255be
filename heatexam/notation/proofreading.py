"""Finds what would print as something that its author did not write."""

import io
import re
import tokenize
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from heatexam.errors import TemplateError
from heatexam.notation import tex
from heatexam.notation.escapes import first_eaten
from heatexam.notation.prose import split_blocks
from heatexam.notation.tex.commands import COMMANDS

_ESCAPED_WORD = re.compile(r"\\\\|\\([abfnrtv][a-zA-Z]*)")
_DOLLAR = re.compile(r"(?<!\\)\$")
_PRICE = re.compile(r"\d[\d,.]*(?![\w.])[^\\^_=]*")
_WORD_AT_END = re.compile(r"(?<![\\\w])[A-Za-z]{3,}[,.:]? ?$")


def raw_advice(command: str) -> str:
    return f"Python has read the '\\{command[0]}' of '\\{command}' as an escape. Use a raw string: r\"...\""


def check_escapes(text: str) -> None:
    """Refuses text in which the start of a command has become a control character."""
    if command := first_eaten(text):
        raise TemplateError(raw_advice(command))


def check_prose(prose: str) -> None:
    """Refuses text whose mathematics is not closed or cannot be read."""
    check_escapes(prose)
    if prose.count("$$") % 2:
        raise TemplateError(f"A '$$' is never closed in '{prose.strip()}'")
    for block, is_display in split_blocks(prose):
        if is_display:
            tex.parse(block)
            continue
        dollars = list(_DOLLAR.finditer(block))
        if len(dollars) % 2 and not _PRICE.fullmatch(block, dollars[-1].end()):
            raise TemplateError(f"A '$' is never closed in '{block}'. Close it, or write \\$ for a dollar sign")
        for piece, is_math in tex.split_math(block):
            if is_math:
                tex.parse(piece)


def foreign_opening(prose: str) -> str:
    """The first of LaTeX's own openings of mathematics, which here are only text."""
    outside = re.sub(r"(?<!\\)(\$\$?).*?(?<!\\)\1", "", prose, flags=re.DOTALL)
    found = re.search(r"\\[(\[]", outside)
    return found[0] if found else ""


def eaten_command(file: str) -> tuple[int, str] | None:
    """The line and name of the first TeX command that a Python file has in a string that is not raw.

    Only the source can tell a real line break from the start of `\\nu`.
    """
    try:
        return _eaten_command(file, Path(file).stat().st_mtime_ns)
    except (OSError, SyntaxError, UnicodeError, tokenize.TokenError):  # it has no source to read
        return None


@lru_cache(maxsize=256)
def _eaten_command(file: str, _modified: int) -> tuple[int, str] | None:
    for line, literal in _cooked_strings(Path(file).read_text(encoding="utf-8")):
        for match in _ESCAPED_WORD.finditer(literal):
            before = literal[: match.start()]
            if match[1] in COMMANDS and not (match[1][0] == "n" and _is_in_words(before, literal)):
                return line + before.count("\n"), match[1]
    return None


def _is_in_words(before: str, literal: str) -> bool:
    """Whether the place after `before` is outside mathematics, where a line may well break."""
    if "$" in literal:
        return len(re.findall(r"(?<!\\)\$\$?", before)) % 2 == 0
    return bool(_WORD_AT_END.search(before))


def _cooked_strings(source: str) -> Iterator[tuple[int, str]]:
    """The strings that are neither raw nor docstrings, as they were typed, each with its first line."""
    starts_statement = True
    pieces: list[str] = []  # of an f-string, from its opening quote
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind = tokenize.tok_name[token.type]
        literal = ""
        if kind == "STRING" and not starts_statement:
            literal = token.string
        elif kind == "FSTRING_START":
            pieces = [token.string]
        elif kind == "FSTRING_MIDDLE":
            pieces.append(token.string)
        elif kind == "FSTRING_END":
            literal = "".join(pieces)
        if "\\" in literal and not re.match(r"(?i)[fb]?r", literal):
            yield token.end[0] - literal.count("\n"), literal
        if kind not in ("NL", "COMMENT"):
            starts_statement = kind in ("NEWLINE", "INDENT", "DEDENT")
