"""Teaches pdflatex the characters of a document that its fonts lack."""

import textwrap
import unicodedata

from heatexam.notation import tex
from heatexam.output.editable.drawing import outline
from heatexam.output.markup.mathjax import standard_tex
from heatexam.output.typeset.fonts import covers, glyph

_NOT_IN_THE_FONT = "ĦħĸĿŀŉŦŧſŊŋ"
_IN_THE_FONT = {*map(chr, range(0xA0, 0x180)), *"ȘșȚț–—‘’‚“”„†‡•…‰‹›€™"} - set(_NOT_IN_THE_FONT + "µ")
_SPECIAL = {"µ": r"\ensuremath{\mu}", "\N{OHM SIGN}": r"\ensuremath{\Omega}", "℃": "°C", "℉": "°F"}
_ACCENTS = {"0300": "`", "0301": "'", "0302": "^", "0303": "~", "0304": "=", "0307": ".", "0323": "d", "0331": "b"}
_SCRIPTS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}


def declarations(source: str) -> tuple[list[str], list[str]]:
    """The lines for the preamble, and the characters that can only be printed as their codes."""
    lines = []
    lacking = []
    for character in sorted(set(source) - _IN_THE_FONT):
        if character.isascii():
            continue
        code = f"{ord(character):04X}"
        printed = _printed(character)
        if printed is None:
            lacking.append(character)
            printed = f"[U+{code}]"
        lines.append(rf"\sign{{{code}}}{{{printed}}}")
    return lines, lacking


def _printed(character: str) -> str | None:
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category.startswith("Z"):
        return r"\,"
    if character in _SPECIAL:
        return _SPECIAL[character]
    plainer = unicodedata.normalize("NFKC", character).replace("−", "-")
    script, _, _ = unicodedata.decomposition(character).partition(" ")
    if script in _SCRIPTS and plainer.isascii():
        return rf"{_SCRIPTS[script]}{{\ensuremath{{\mathrm{{{plainer}}}}}}}"
    as_math = standard_tex((tex.Atom(character, "variable"),))
    if as_math.isascii():
        return rf"\ensuremath{{{as_math}}}"
    if covers(character):
        drawn = glyph(character)
        return rf"\letter{{{drawn.advance:g}}}{{{textwrap.fill(outline(drawn), 110)}}}"
    return _accented(character)


def _accented(character: str) -> str | None:
    """A letter that is another with one more accent, as most Vietnamese vowels are."""
    base, _, mark = unicodedata.decomposition(character).partition(" ")
    if base.startswith("<") or mark not in _ACCENTS:
        return None
    letter = chr(int(base, 16))
    is_latin = letter.isascii() or letter in _IN_THE_FONT
    return rf"\{_ACCENTS[mark]}{{{letter}}}" if is_latin else None
