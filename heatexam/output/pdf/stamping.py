"""Pictures as PDF drawing commands, and the one small font that their text needs."""

import io
import zlib
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

import pydyf
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable

from heatexam.output.typeset.boxes import Box, Picture
from heatexam.output.typeset.fonts import UNITS_PER_EM, Glyph, draw_outline, glyph
from heatexam.paper import Shape

FONT_KEY = "Math"
_FONT_NAME = "/HEATEX+STIXMath"
_SEGMENTS = {1: "%.2f %.2f l", 3: "%.2f %.2f %.2f %.2f %.2f %.2f c"}


def commands(picture: Picture, x: float, y: float, used: set[Glyph]) -> str:
    """Draws a picture with its top left corner at (x, y), and adds its glyphs to `used`."""
    parts = []
    if picture.shapes:
        scale, (dx, dy) = picture.shape_scale, picture.shapes_at
        parts += [f"q {scale:.4f} 0 0 {scale:.4f} {x + dx:.2f} {y + dy:.2f} cm 1 j", *map(_shape, picture.shapes), "Q"]
    for dx, dy, box in picture.boxes:
        text, glyphs = _box(box)
        used |= glyphs
        parts.append(f"q 1 0 0 1 {x + dx:.2f} {y + dy:.2f} cm {text} Q")
    return "\n".join(parts)


@lru_cache(maxsize=4096)
def _box(box: Box) -> tuple[str, frozenset[Glyph]]:
    parts, size = ["BT"], 0.0
    for run in box.runs:
        if run.size != size:
            size = run.size
            parts.append(f"/{FONT_KEY} {size:.2f} Tf")
        parts.append(f"1 0 0 {run.stretch:.3g} {run.x:.2f} {run.y:.2f} Tm<{_codes(run.glyphs)}>Tj")
    parts.append("ET")
    parts += [f"{r.x:.2f} {r.y:.2f} {r.width:.2f} {r.height:.2f} re f" for r in box.rules]
    return " ".join(parts), frozenset([g for run in box.runs for g in run.glyphs])


def _codes(glyphs: Iterable[Glyph]) -> str:
    return "".join([f"{g.code:04x}" for g in glyphs])


@lru_cache(maxsize=2048)
def _shape(shape: Shape) -> str:
    parts = [f"{shape.width} w [{' '.join(map(str, shape.dash))}] 0 d {shape.grey} G {shape.fill or 0} g"]
    for (start,), *pieces in shape.strokes:
        parts.append(f"{start[0]:.2f} {start[1]:.2f} m")
        parts += [_SEGMENTS[len(piece)] % sum(piece, ()) for piece in pieces]
        parts += ["h"] * shape.closed
    paint = ("n", "S") if shape.fill is None else ("f", "B")
    return " ".join([*parts, paint[shape.width > 0]])


def add_font(pdf: Any, used: set[Glyph]) -> Any:
    """Embeds the glyphs as real, searchable text, and gives the font's reference."""
    # With every digit always in it, one font serves most versions of an exam.
    glyphs = tuple(sorted(used | set(map(glyph, "0123456789")), key=lambda g: (g.code, g.character)))
    program, mapping, unicode = (_add_stream(pdf, *stream) for stream in _font_streams(glyphs))
    descriptor = pydyf.Dictionary(
        {"Type": "/FontDescriptor", "FontName": _FONT_NAME, "Flags": 4, "ItalicAngle": 0, "StemV": 80}
        | {"FontBBox": "[-200 -520 1300 2600]", "Ascent": 750, "Descent": -220, "CapHeight": 660, "FontFile2": program}
    )
    pdf.add_object(descriptor)
    widths = " ".join(f"{g.code} [{round(g.advance * 1000)}]" for g in glyphs)
    descendant = pydyf.Dictionary(
        {"Type": "/Font", "Subtype": "/CIDFontType2", "BaseFont": _FONT_NAME, "W": f"[{widths}]"}
        | {"CIDSystemInfo": "<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>"}
        | {"CIDToGIDMap": mapping, "FontDescriptor": descriptor.reference}
    )
    pdf.add_object(descendant)
    font = pydyf.Dictionary(
        {"Type": "/Font", "Subtype": "/Type0", "BaseFont": _FONT_NAME, "Encoding": "/Identity-H"}
        | {"DescendantFonts": pydyf.Array([descendant.reference]), "ToUnicode": unicode}
    )
    pdf.add_object(font)
    return font.reference


def _add_stream(pdf: Any, packed: bytes, length: int) -> Any:
    stream = pydyf.Stream([packed], {"Filter": "/FlateDecode", "Length1": length})
    pdf.add_object(stream)
    return stream.reference


@lru_cache(maxsize=32)
def _font_streams(glyphs: tuple[Glyph, ...]) -> list[tuple[bytes, int]]:
    mapping = bytearray(2 * glyphs[-1].code + 2)
    for index, g in enumerate(glyphs, 1):
        mapping[2 * g.code : 2 * g.code + 2] = index.to_bytes(2)
    pairs = [f"<{g.code:04x}> <{g.character.encode('utf-16-be').hex()}>" for g in glyphs]
    batches = [pairs[i : i + 100] for i in range(0, len(pairs), 100)]
    unicode = (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
        + "".join(f"{len(batch)} beginbfchar\n{chr(10).join(batch)}\nendbfchar\n" for batch in batches)
        + "endcmap CMapName currentdict /CMap defineresource pop end end"
    )
    return [(zlib.compress(data), len(data)) for data in (_font_program(glyphs), bytes(mapping), unicode.encode())]


def _font_program(glyphs: tuple[Glyph, ...]) -> bytes:
    from fontTools.ttLib.tables._g_l_y_f import Glyph as Outline

    named = {f"g{index}": g for index, g in enumerate(glyphs, 1)}
    builder = FontBuilder(UNITS_PER_EM, isTTF=True)
    builder.font.recalcBBoxes = builder.font.recalcTimestamp = False
    builder.updateHead(created=0, modified=0, xMin=-200, yMin=-520, xMax=1300, yMax=2600)
    builder.setupGlyphOrder([".notdef", *named])
    builder.setupCharacterMap({})
    outlines = {".notdef": Outline(), **{name: Outline(_outline(g)) for name, g in named.items()}}
    # Set by hand, as the builder would unpack every outline only to pack it again.
    builder.font["loca"], builder.font["glyf"] = newTable("loca"), newTable("glyf")
    builder.font["glyf"].glyphs, builder.font["glyf"].glyphOrder = outlines, list(outlines)
    metrics = {name: (round(g.advance * UNITS_PER_EM), round(g.left * UNITS_PER_EM)) for name, g in named.items()}
    builder.setupHorizontalMetrics({".notdef": (0, 0), **metrics})
    builder.setupHorizontalHeader(ascent=750, descent=-220)
    builder.setupMaxp()
    builder.font["maxp"].maxPoints, builder.font["maxp"].maxContours = 400, 20
    builder.setupNameTable({"familyName": "STIXMath", "styleName": "Regular"})
    builder.setupPost(keepGlyphNames=False)
    program = io.BytesIO()
    builder.save(program)
    return program.getvalue()


@cache
def _outline(drawn: Glyph) -> bytes:
    pen = TTGlyphPen(None)
    draw_outline(drawn, pen)
    return bytes(pen.glyph().compile(newTable("glyf")))
