"""The PDFs' typeface, cut down to a page's characters and embedded in its CSS.

MathML needs a font with an OpenType MATH table to grow brackets and roots, and Android has none. So one is put
together here from the same STIX outlines.
"""

import base64
import io
import unicodedata
from contextlib import suppress
from functools import lru_cache
from typing import Any

from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.otlLib.builder import buildMathTable
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from heatexam.errors import HeatexamError
from heatexam.output.typeset.fonts import (
    BOLD,
    ITALIC,
    LARGE,
    ROMAN,
    UNITS_PER_EM,
    Glyph,
    draw_outline,
    font_file,
    glyph,
)
from heatexam.output.typeset.maths import AXIS

_TEXT_FACES = {ROMAN: "", ITALIC: ";font-style:italic", BOLD: ";font-weight:bold"}
_FENCE_HEIGHTS = (1.05, 1.25, 1.5, 1.8, 2.1, 2.4, 2.8, 3.3, 4, 5, 6.5, 8, 11)  # ems, like all lengths but the constants
_GROWN = dict.fromkeys("()[]{}|√", _FENCE_HEIGHTS) | {"∫": (2.0,), "∑": (1.4,)}
_PLAIN_SIZES = {"√": 0.7}
_BAR_WIDTHS = (0.5, 0.8, 1.1, 1.5, 2, 3)
_ITALIC_LETTERS = (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E)  # what a browser makes of <mi>x</mi>
_CONSTANTS = {
    "ScriptPercentScaleDown": 72,
    "ScriptScriptPercentScaleDown": 58,
    "DisplayOperatorMinHeight": 1350,
    "AxisHeight": round(AXIS * UNITS_PER_EM),
    "AccentBaseHeight": 460,
    "FlattenedAccentBaseHeight": 660,
    "SubscriptShiftDown": 190,
    "SubscriptTopMax": 400,
    "SubscriptBaselineDropMin": 50,
    "SuperscriptShiftUp": 380,
    "SuperscriptShiftUpCramped": 320,
    "SuperscriptBottomMin": 120,
    "SuperscriptBaselineDropMax": 380,
    "SubSuperscriptGapMin": 150,
    "SuperscriptBottomMaxWithSubscript": 400,
    "SpaceAfterScript": 40,
    "UpperLimitGapMin": 120,
    "LowerLimitGapMin": 120,
    "FractionNumeratorShiftUp": 420,
    "FractionNumeratorDisplayStyleShiftUp": 640,
    "FractionDenominatorShiftDown": 380,
    "FractionDenominatorDisplayStyleShiftDown": 680,
    "FractionNumeratorGapMin": 80,
    "FractionNumDisplayStyleGapMin": 140,
    "FractionDenominatorGapMin": 80,
    "FractionDenomDisplayStyleGapMin": 140,
    "FractionRuleThickness": 55,
    "OverbarVerticalGap": 90,
    "RadicalVerticalGap": 100,
    "RadicalDisplayStyleVerticalGap": 150,
    "RadicalRuleThickness": 55,
    "RadicalExtraAscender": 55,
}


@lru_cache(maxsize=4)
def font_faces(characters: frozenset[str]) -> str:
    """CSS for the families "Practice Text" and "Practice Math". The browser finds any character that STIX lacks."""
    wanted = sorted({*characters, *_GROWN, *"¯ "})
    rules = [_rule("Practice Text", _subset(face, wanted), style) for face, style in _TEXT_FACES.items()]
    return "\n".join([*rules, _rule("Practice Math", _MathFont(wanted).built(), "")])


def _rule(family: str, font: Any, style: str) -> str:
    font.flavor = "woff2"
    font.recalcTimestamp = False
    packed = io.BytesIO()
    font.save(packed)
    data = base64.b64encode(packed.getvalue()).decode()
    return f'@font-face{{font-family:"{family}";src:url(data:font/woff2;base64,{data}){style}}}'


def _subset(face: str, characters: list[str]) -> Any:
    options = subset.Options(hinting=False, layout_features=["kern"])
    options.drop_tables += ["FFTM"]
    font = TTFont(font_file(face))
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(characters))
    subsetter.subset(font)
    return font


class _MathFont:
    def __init__(self, characters: list[str]) -> None:
        self.outlines: dict[str, Any] = {".notdef": TTGlyphPen(None).glyph()}  # by glyph name
        self.metrics = {".notdef": (500, 0)}  # advance and left bearing, by glyph name
        self.names: dict[int, str] = {}  # glyph names, by code point
        for character in characters:
            with suppress(HeatexamError):
                self.names[ord(character)] = self._upright(glyph(character))
        wanted = {unicodedata.normalize("NFKC", character): character for character in characters}
        for code in _ITALIC_LETTERS:
            if (letter := unicodedata.normalize("NFKC", chr(code))) in wanted:
                self.names[code] = self._italic(glyph(letter, ITALIC))

    def built(self) -> Any:
        taller = {self.names[ord(sign)]: self._taller(sign, heights) for sign, heights in _GROWN.items()}
        bar = glyph("¯")
        wider = [(self._add(bar, width / bar.advance), _units(width)) for width in _BAR_WIDTHS]
        display_integral, _ = taller[self.names[ord("∫")]][-1]
        builder = FontBuilder(UNITS_PER_EM)
        builder.updateHead(created=2**31, modified=2**31)  # any fixed date, so that a seed always gives the same file
        builder.setupGlyphOrder(list(self.outlines))
        builder.setupCharacterMap(self.names)
        builder.setupGlyf(self.outlines)
        builder.setupHorizontalMetrics(self.metrics)
        builder.setupHorizontalHeader(ascent=800, descent=-250)
        notice = TTFont(font_file(ROMAN))["name"].getDebugName(0)
        builder.setupNameTable({"copyright": notice, "familyName": "Practice Math", "styleName": "Regular"})
        builder.setupOS2(sTypoAscender=800, sTypoDescender=-250, usWinAscent=800, usWinDescent=250, sxHeight=460)
        builder.setupPost(keepGlyphNames=False)
        buildMathTable(
            builder.font,
            constants=_CONSTANTS,
            italicsCorrections={display_integral: 400},
            vertGlyphVariants=taller,
            horizGlyphVariants={self.names[ord("¯")]: wider},
        )
        return builder.font

    def _upright(self, drawn: Glyph) -> str:
        if drawn.character in "′″‴":  # drawn already raised, where MathML sets a prime as a superscript
            return self._add(drawn, 1.35, 1.35, rise=-0.5)
        size = _PLAIN_SIZES.get(drawn.character, 1)
        return self._add(drawn, size, size)

    def _italic(self, drawn: Glyph) -> str:
        """Browsers make no italic correction, so most of a letter's overhang goes into its width."""
        return self._add(drawn, before=max(0, -drawn.left), after=0.7 * max(0.015, drawn.right - drawn.advance + 0.02))

    def _taller(self, sign: str, heights: tuple[float, ...]) -> list[tuple[str, int]]:
        """Each size is stretched from the nearest that STIX has, and centred on the axis."""
        sizes = [glyph(sign, face) for face in (ROMAN, *LARGE[:3])]
        variants = [(self.names[ord(sign)], _units(_PLAIN_SIZES.get(sign, 1) * (sizes[0].top - sizes[0].bottom)))]
        for height in heights:
            drawn = min(sizes, key=lambda size: abs(size.top - size.bottom - height))
            stretch = height / (drawn.top - drawn.bottom)
            rise = AXIS - stretch * (drawn.top + drawn.bottom) / 2
            variants.append((self._add(drawn, 1.3 if sign in "∫∑" else 0.85, stretch, rise=rise), _units(height)))
        return variants

    def _add(
        self, drawn: Glyph, wide: float = 1, tall: float = 1, *, rise: float = 0, before: float = 0, after: float = 0
    ) -> str:
        """Adds a glyph, scaled by `wide` and `tall`, lifted, and padded on each side. Returns its name."""
        name = f"g{len(self.outlines)}"
        pen = TTGlyphPen(None)
        draw_outline(drawn, TransformPen(pen, (wide, 0, 0, tall, _units(before), _units(rise))))
        # A root meets its bar, and an integral clears its limits.
        advance = {"√": drawn.right - 0.03, "∫": drawn.right + 0.05}.get(drawn.character, drawn.advance)
        self.outlines[name] = pen.glyph()
        self.metrics[name] = (_units(before + wide * advance + after), _units(before + wide * drawn.left))
        return name


def _units(ems: float) -> int:
    return round(ems * UNITS_PER_EM)
