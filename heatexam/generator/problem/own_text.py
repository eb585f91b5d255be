"""An instructor's own text, as the prose that pages are set from. In prose, `\\$` is a dollar sign."""

import re
from itertools import accumulate

from heatexam.errors import HeatexamError, TemplateError, excerpt
from heatexam.limits import MAX_NAME_LENGTH, MAX_NESTING
from heatexam.notation import tex

# Pandoc's rule, which leaves prices alone: no space stands just inside either sign, and no digit follows the last.
_PIECE = re.compile(
    r"\\\$|\$\$(?P<display>(?:\\.|[^\\$])+)\$\$|\$(?!\s)(?P<inline>(?:\\.|[^\\$])+)(?<!\s)\$(?!\d)|\$", re.DOTALL
)
_COMMAND_AHEAD = re.compile(r"\s*(?!\d)[^$.,;]{0,20}?(?<![:\w])\\[a-zA-Z]")
_DEPTH_CHANGES = {"{": 1, "(": 1, "[": 1, "}": -1, ")": -1, "]": -1}


def own_prose(text: str) -> str:
    """Mathematics between dollar signs is checked and kept. Any other dollar sign prints as one."""
    return _PIECE.sub(_as_prose, text)


def literal_prose(text: str) -> str:
    """Prose that prints every character of the text as it stands."""
    return text.replace("$", r"\$")


def mathematics_spans(text: str) -> list[range]:
    """Where the text has mathematics, valid or not."""
    return [range(*piece.span()) for piece in _PIECE.finditer(text) if piece["display"] or piece["inline"]]


def _as_prose(piece: re.Match[str]) -> str:
    if mathematics := (piece["display"] or piece["inline"] or "").strip():
        _require_valid(mathematics)
        return f"${mathematics}$"
    if piece[0] == "$" and _COMMAND_AHEAD.match(piece.string, piece.end()):
        raise HeatexamError(
            f"the mathematics at '{excerpt(piece.string[piece.start() :])}' is not closed. "
            r"Put a dollar sign at each end, with no space just inside it, as in $\nu$."
        )
    return literal_prose(piece[0].removeprefix("\\"))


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
