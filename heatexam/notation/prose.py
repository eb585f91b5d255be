r"""Prose: words with `$...$` mathematics, `\emph{...}` and `\textbf{...}`. Every printer reads it through `runs`.

Outside mathematics `\$` is a dollar sign, `\symbol{92}` a backslash and `\symbol{125}` a closing brace. Any other
character is itself. A passage also has blank lines between paragraphs, and `$$...$$` displays.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from heatexam.notation import tex

EMPHASIS, BOLD, CLOSE = r"\emph{", r"\textbf{", "}"
_BACKSLASH, _BRACE = r"\symbol{92}", r"\symbol{125}"
_SYMBOLS = {_BACKSLASH: "\\", _BRACE: "}"}
_MARKUP = re.compile(f"({'|'.join(map(re.escape, (EMPHASIS, BOLD, *_SYMBOLS, CLOSE)))})")
_LIKE_MARKUP = re.compile(r"\\(?=(?:emph|textbf|symbol)\{|\Z)")


class Run(NamedTuple):
    """A stretch of prose in one style."""

    text: str  # the characters to print, or TeX
    is_math: bool = False
    emphasised: bool = False
    bold: bool = False


@lru_cache(maxsize=8192)
def runs(prose: str) -> tuple[Run, ...]:
    """One paragraph, split where its style changes."""
    found: list[Run] = []
    opened: list[str] = []
    for piece, is_math in tex.split_math(prose):
        for token in [piece] if is_math else filter(None, _MARKUP.split(piece)):
            if is_math:
                found.append(Run(token, True, EMPHASIS in opened, BOLD in opened))
            elif token in (EMPHASIS, BOLD):
                opened.append(token)
            elif token == CLOSE and opened:
                opened.pop()
            else:
                _add_words(found, Run(_SYMBOLS.get(token, token), False, EMPHASIS in opened, BOLD in opened))
    return tuple(found)


def _add_words(found: list[Run], words: Run) -> None:
    if found and found[-1]._replace(text=words.text) == words:
        words = words._replace(text=found.pop().text + words.text)
    found.append(words)


def literal(text: str, *, styled: bool = False) -> str:
    """Prose that prints every character as it stands. `styled` says that it will stand in emphasis or bold."""
    pieces = [piece.replace(CLOSE, _BRACE) if styled else piece for piece in _LIKE_MARKUP.split(text)]
    return _BACKSLASH.join(pieces).replace("$", r"\$")


def split_blocks(text: str) -> list[tuple[str, bool]]:
    """Paragraphs and `$$...$$` displays, as pieces that say whether they are displays."""
    blocks: list[tuple[str, bool]] = []
    for i, piece in enumerate(re.split(r"(?:(?<!\\)|(?<=\\\\))\$\$", text)):
        is_display = i % 2 == 1
        paragraphs = [piece] if is_display else re.split(r"\n\s*\n", piece)
        blocks += [(" ".join(paragraph.split()), is_display) for paragraph in paragraphs if paragraph.strip()]
    return blocks


def prose_row(prose: str) -> tex.Row:
    """Prose as one row of mathematics."""
    row: list[tex.Node] = []
    for run in runs(prose):
        kind: tex.Kind = "variable" if run.emphasised else "text"
        row += tex.parse(run.text) if run.is_math else [tex.Atom(run.text, kind, run.bold)]
    return tuple(row)


def from_prose(prose: str) -> str:
    """The TeX that prints prose, whatever characters it has."""
    return "".join(map(_as_tex, runs(" ".join(prose.split()))))


def _as_tex(run: Run) -> str:
    if run.is_math:
        return f"{{{run.text}}}"
    escaped = re.sub(r"[\\{}$~]", r"\\\g<0>", run.text)
    if run.emphasised:
        italic = rf"\textit{{{escaped}}}"
        return rf"\boldsymbol{{{italic}}}" if run.bold else italic
    return rf"\textbf{{{escaped}}}" if run.bold else rf"\text{{{escaped}}}"
