"""The STIX fonts, shipped with the package so that pages break alike on every machine."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from heatexam.errors import HeatexamError

ROMAN, ITALIC = "STIXGeneral", "STIXGeneralItalic"
BOLD, BOLD_ITALIC = "STIXGeneralBol", "STIXGeneralBolIta"
# Brackets and roots in four growing sizes.
LARGE = ("STIXSizOneSymReg", "STIXSizTwoSymReg", "STIXSizThreeSymReg", "STIXSizFourSymReg")
_STAMPED = (ROMAN, ITALIC, *LARGE, BOLD, BOLD_ITALIC)
_CODES_PER_FACE = 4096
UNITS_PER_EM = 1000


@dataclass(frozen=True, slots=True, eq=False)
class Glyph:
    """Lengths are in ems. `code` is the same in every document, so drawing commands can be reused."""

    code: int  # unique across the faces that are stamped
    character: str
    face: str  # the font file's name
    name: str  # the glyph's name in that file
    advance: float  # from its origin to the next glyph's
    left: float  # this and the next three are the edges of its ink, from its origin
    right: float
    bottom: float
    top: float


def font_file(face: str) -> Path:
    return Path(__file__).parent / "stix" / f"{face}.ttf"


@cache
def glyph(character: str, face: str = ROMAN) -> Glyph:
    font = _font(face)
    name = font.getBestCmap().get(ord(character))
    if name is None:
        if face != ROMAN:
            return glyph(character)
        raise HeatexamError(f"'{character}' cannot be set in an equation or a drawn figure: the STIX font lacks it.")
    outline = font["glyf"][name]
    left, right, bottom, top = (getattr(outline, edge, 0) / UNITS_PER_EM for edge in ("xMin", "xMax", "yMin", "yMax"))
    advance, _ = font["hmtx"][name]
    code = _STAMPED.index(face) * _CODES_PER_FACE + font.getGlyphID(name)
    return Glyph(code, character, face, name, advance / UNITS_PER_EM, left, right, bottom, top)


def covers(text: str) -> bool:
    """Whether the roman face has every character."""
    characters = _font(ROMAN).getBestCmap()
    return all(ord(character) in characters or character in "\n\N{WORD JOINER}" for character in set(text))


def draw_outline(drawn: Glyph, pen: Any) -> None:
    """Draws a glyph, in font units, with a fontTools pen."""
    from fontTools.pens.recordingPen import DecomposingRecordingPen

    glyphs = _font(drawn.face).getGlyphSet()
    recording = DecomposingRecordingPen(glyphs)
    glyphs[drawn.name].draw(recording)
    recording.replay(pen)


@cache
def _font(face: str) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(font_file(face))
