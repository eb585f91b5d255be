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

from heatexam.output.typeset.boxes import Box, Picture, Placed
from heatexam.output.typeset.fonts import UNITS_PER_EM, Glyph, draw_outline, glyph
from heatexam.paper import Shape

FONT_KEY = "Math"
_FONT_NAME = "/HEATEX+STIXMath"
_SEGMENTS = {1: "l", 3: "c"}  # a line or a curve, by its count of points
_PAIRS_A_BATCH = 100  # the most that one section of a ToUnicode map may hold


def commands(picture: Picture, x: float, y: float, used: set[Glyph]) -> str:
    """Draws a picture with its top left corner at (x, y), and adds its glyphs to `used`."""
    return shape_commands(picture, x, y) + box_commands(picture.boxes, x, y, used)


def shape_commands(picture: Picture, x: float, y: float) -> str:
    if not picture.shapes:
        return ""
    scale = picture.shape_scale
    dx, dy = picture.shapes_at
    move = f"q {scale:.4f} 0 0 {scale:.4f} {x + dx:.2f} {y + dy:.2f} cm 1 j"  # "1 j" rounds corners
    return "\n".join([move, *map(_shape, picture.shapes), "Q\n"])


def box_commands(boxes: Iterable[Placed], x: float, y: float, used: set[Glyph]) -> str:
    parts = []
    for dx, dy, box in boxes:
        text, glyphs = _box(box)
        used |= glyphs
        parts.append(f"q 1 0 0 1 {x + dx:.2f} {y + dy:.2f} cm {text} Q")
    return "\n".join(parts)


def upright(drawing: str) -> bytes:
    """Pictures have y upwards and WeasyPrint's pages have it downwards, so it is turned back for them."""
    return f"q 1 0 0 -1 0 0 cm 0 g\n{drawing}\nQ".encode()


@cache
def space() -> bytes:
    """Shows a space, within any text."""
    return f"/{FONT_KEY} 10 Tf<{_codes([glyph(' ')])}>Tj".encode()


@lru_cache(maxsize=4096)
def _box(box: Box) -> tuple[str, frozenset[Glyph]]:
    """Its commands, and the glyphs that they need."""
    parts = ["BT"]
    size = 0.0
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
    dash = " ".join(map(str, shape.dash))
    parts = [f"{shape.width} w [{dash}] 0 d {shape.grey} G {shape.fill or 0} g"]
    for (start,), *segments in shape.strokes:
        parts.append(f"{start[0]:.2f} {start[1]:.2f} m")
        for points in segments:
            parts += [f"{x:.2f} {y:.2f}" for x, y in points]
            parts.append(_SEGMENTS[len(points)])
        if shape.closed:
            parts.append("h")
    parts.append(_painting_operator(shape))
    return " ".join(parts)


def _painting_operator(shape: Shape) -> str:
    is_outlined = shape.width > 0
    if shape.fill is None:
        return "S" if is_outlined else "n"
    return "B" if is_outlined else "f"


def add_font(pdf: Any, used: set[Glyph]) -> Any:
    """Embeds the glyphs as real, searchable text, and gives the font's reference."""
    # With every digit always in it, one font serves most versions of an exam. The space is for `space`.
    usual = set(map(glyph, " 0123456789"))
    glyphs = tuple(sorted(used | usual, key=lambda g: (g.code, g.character)))
    program, mapping, unicode = (_add_stream(pdf, packed, length) for packed, length in _font_streams(glyphs))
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
    """The font's program, its map of codes to glyphs, and that to characters: each compressed, with its full length."""
    streams = (_font_program(glyphs), _glyph_map(glyphs), _unicode_map(glyphs).encode())
    return [(zlib.compress(data), len(data)) for data in streams]


def _glyph_map(glyphs: tuple[Glyph, ...]) -> bytes:
    """Two bytes for every code up to the highest: where its glyph is in the font's program."""
    mapping = bytearray(2 * glyphs[-1].code + 2)
    for index, g in enumerate(glyphs, 1):
        mapping[2 * g.code : 2 * g.code + 2] = index.to_bytes(2)
    return bytes(mapping)


def _unicode_map(glyphs: tuple[Glyph, ...]) -> str:
    pairs = [f"<{g.code:04x}> <{g.character.encode('utf-16-be').hex()}>\n" for g in glyphs]
    batches = [pairs[i : i + _PAIRS_A_BATCH] for i in range(0, len(pairs), _PAIRS_A_BATCH)]
    sections = [f"{len(batch)} beginbfchar\n{''.join(batch)}endbfchar\n" for batch in batches]
    return (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
        + "".join(sections)
        + "endcmap CMapName currentdict /CMap defineresource pop end end"
    )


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
    builder.font["loca"] = newTable("loca")
    builder.font["glyf"] = newTable("glyf")
    builder.font["glyf"].glyphs = outlines
    builder.font["glyf"].glyphOrder = list(outlines)
    metrics = {name: (round(g.advance * UNITS_PER_EM), round(g.left * UNITS_PER_EM)) for name, g in named.items()}
    builder.setupHorizontalMetrics({".notdef": (0, 0), **metrics})
    builder.setupHorizontalHeader(ascent=750, descent=-220)
    builder.setupMaxp()
    builder.font["maxp"].maxPoints = 400
    builder.font["maxp"].maxContours = 20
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
