"""An instructor's own text, as the prose that pages are set from.

It may come from someone else, so it is read by the few rules here, and never by jinja.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from heatexam.errors import HeatexamError, TemplateError, excerpt
from heatexam.generator.problem.fields import FIELD, Fields
from heatexam.limits import MAX_NAME_LENGTH, MAX_NESTING
from heatexam.notation import prose, tex

# Pandoc's rule, which leaves prices alone: no space stands just inside either sign, and no digit follows the last.
_PIECE = re.compile(
    r"\\\$|\$\$(?P<display>(?:\\.|[^\\$])+)\$\$|\$(?!\s)(?P<inline>(?:\\.|[^\\$])+)(?<!\s)\$(?!\d)|\$", re.DOTALL
)
_TOKEN = re.compile(rf"{_PIECE.pattern}|{FIELD.pattern}|\\\*|(?P<stars>\*+)|(?P<gap>\n\s*\n)", re.DOTALL)
# Stars within a word or a formula are products and powers: W/(m^2*K), (a+b)*c, x**2.
_BEFORE_OPENING = re.compile(r"""[\s(\[{"'“‘«„/–—-]?""")
_AFTER_CLOSING = re.compile(r"""[\s)\]}"'”’»“/–—.,;:!?…-]?""")
_COMMAND_AHEAD = re.compile(r"\s*(?!\d)[^$.,;]{0,20}?(?<![:\w])\\[a-zA-Z]")
_DEPTH_CHANGES = {"{": 1, "(": 1, "[": 1, "}": -1, ")": -1, "]": -1}


@dataclass
class _Piece:
    text: str
    is_prose: bool = False  # as against characters to print as they stand
    ends_paragraph: bool = False
    can_open: bool = False  # this and the rest are for a run of stars
    can_close: bool = False
    opens: list[str] = field(default_factory=list)  # outermost first
    closes: int = 0


def own_prose(text: str, fields: Fields | None = None) -> str:
    """One paragraph, with `$...$`, `*emphasis*` and `**bold**`. Any other dollar sign or star prints as one.

    Without `fields`, `{{ name }}` too prints as it stands.
    """
    return _joined(list(_pieces(text, fields, displays=False)))


def own_passage(text: str, fields: Fields | None = None) -> str:
    """As `own_prose`, for a statement or a prompt, which keeps its paragraphs and `$$...$$` displays."""
    return _joined(list(_pieces(text.strip(), fields, displays=True)))


def literal_prose(text: str) -> str:
    """Prose that prints every character of the text as it stands."""
    return prose.literal(text)


def mathematics_spans(text: str) -> list[range]:
    """Where the text has mathematics, valid or not."""
    return [range(*piece.span()) for piece in _PIECE.finditer(text) if piece["display"] or piece["inline"]]


def _pieces(text: str, fields: Fields | None, *, displays: bool) -> Iterator[_Piece]:
    start = 0
    for token in _TOKEN.finditer(text):
        yield _words(text[start : token.start()], fields)
        yield _piece(token, fields, displays)
        start = token.end()
    yield _words(text[start:], fields)


def _words(text: str, fields: Fields | None) -> _Piece:
    if fields:
        fields.require_none_in(text)
    return _Piece(text)


def _piece(token: re.Match[str], fields: Fields | None, displays: bool) -> _Piece:
    if mathematics := (token["display"] or token["inline"] or "").strip():
        mathematics = fields.in_mathematics(mathematics) if fields else mathematics
        _require_valid(mathematics)
        if displays and token["display"]:
            return _Piece(f" $${mathematics}$$ ", is_prose=True, ends_paragraph=True)
        return _Piece(f"${' '.join(mathematics.split())}$", is_prose=True)
    if token["field"] is not None:
        return _Piece(fields.prose(token["field"]), is_prose=True) if fields else _Piece(token[0])
    if token["stars"]:
        before = token.string[max(token.start() - 1, 0) : token.start()]
        after = token.string[token.end() : token.end() + 1]
        can_open = bool(after.strip() and _BEFORE_OPENING.fullmatch(before))
        can_close = bool(before.strip() and _AFTER_CLOSING.fullmatch(after))
        return _Piece(
            token[0], can_open=can_open and after not in ")]},;", can_close=can_close and before not in "([{^"
        )
    if token[0] == "$" and _COMMAND_AHEAD.match(token.string, token.end()):
        raise HeatexamError(
            f"the mathematics at '{excerpt(token.string[token.start() :])}' is not closed. "
            r"Put a dollar sign at each end, with no space just inside it, as in $\nu$."
        )
    return _Piece(token[0].removeprefix("\\"), ends_paragraph=bool(token["gap"]))


def _pair_stars(pieces: list[_Piece]) -> None:
    """Each closing star takes the nearest opening one in its paragraph, two at a time where both have two."""
    openers: list[_Piece] = []
    for piece in pieces:
        if piece.ends_paragraph:
            openers.clear()
        while piece.can_close and piece.text and openers:
            opener = openers[-1]
            count = min(len(opener.text), len(piece.text), 2)
            opener.opens.insert(0, prose.BOLD if count == 2 else prose.EMPHASIS)
            piece.closes += 1
            opener.text = opener.text[count:]
            piece.text = piece.text[count:]
            if not opener.text:
                openers.pop()
        if piece.can_open and piece.text:
            openers.append(piece)


def _joined(pieces: list[_Piece]) -> str:
    _pair_stars(pieces)
    written = ""
    depth = 0
    for piece in pieces:
        depth -= piece.closes
        text = piece.text if piece.is_prose else prose.literal(piece.text, styled=depth > 0)
        if text.startswith("$") and written.endswith("$"):  # the two signs would open a display
            written += prose.EMPHASIS + prose.CLOSE
        written += prose.CLOSE * piece.closes + text + "".join(piece.opens)
        depth += len(piece.opens)
    return written


def _require_valid(mathematics: str) -> None:
    depth = max(accumulate(_DEPTH_CHANGES.get(character, 0) for character in mathematics))
    if len(mathematics) > MAX_NAME_LENGTH or depth > MAX_NESTING:
        raise HeatexamError(
            f"the mathematics '{excerpt(mathematics)}' is past the limit of {MAX_NAME_LENGTH} characters, "
            f"or of {MAX_NESTING} brackets within each other. Split it."
        )
    try:
        tex.parse(mathematics)
    except TemplateError as error:
        raise HeatexamError(rf"{error.cause.rstrip('.')}. If a dollar sign is meant, write \$.") from None
