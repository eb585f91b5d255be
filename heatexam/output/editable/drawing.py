"""Figures as PDF drawing operators, and as picture files. Only an SVG file needs Pango."""

import io
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pikepdf
import pypdfium2
from fontTools.pens.basePen import BasePen
from PIL import Image as Pillow
from PIL import ImageOps

from heatexam.errors import HeatexamError
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.fonts import UNITS_PER_EM, Glyph, draw_outline
from heatexam.paper import Figure, Image, Point, Shape

_PIXELS_PER_POINT = 300 / 72
_POINTS_PER_CSS_PIXEL = 0.75


@dataclass(frozen=True)
class Raster:
    image: Image  # a PNG or a JPEG
    width: float  # in points, as is the height
    height: float

    def width_within(self, widest: float, tallest: float) -> float:
        return min(self.width, widest, self.width * tallest / self.height)


def strokes(picture: Picture) -> list[str]:
    """The operators that draw a picture's shapes, in points from its lower left corner."""
    left, top = picture.shapes_at
    scale = picture.shape_scale
    placing = f"q 1 j {scale:.4f} 0 0 {scale:.4f} {_numbers(left, top + picture.height)} cm"
    return [placing, *map(_shape, picture.shapes), "Q"]


def outline(drawn: Glyph) -> str:
    """The operators that fill a glyph, in font units."""
    pen = _OperatorPen()
    draw_outline(drawn, pen)
    return " ".join([*pen.operators, "f"]) if pen.operators else ""


def drawn_raster(picture: Picture) -> Raster:
    with pikepdf.new() as pdf:
        page = pdf.add_blank_page(page_size=(picture.width, picture.height))
        page.Contents = pdf.make_stream("\n".join([*strokes(picture), *_labels(picture)]).encode())
        file = io.BytesIO()
        pdf.save(file)
    with closing(pypdfium2.PdfDocument(file.getvalue())) as pages:
        grey = pages[0].render(scale=_PIXELS_PER_POINT, grayscale=True).to_pil().convert("L")
    return Raster(Image(_saved(grey, "PNG"), "image/png"), picture.width, picture.height)


def own_raster(image: Image, description: str) -> Raster:
    """Saved afresh: upright, which neither format sees to, and without its metadata."""
    if image.media_type == "image/svg+xml":
        from heatexam.output.lms.png import draw_all

        (png,) = draw_all([Figure(description, image=image)]).values()
        pixels = Pillow.open(io.BytesIO(png.data))
        width = png.width * _POINTS_PER_CSS_PIXEL
        return Raster(Image(png.data, "image/png"), width, width * pixels.height / pixels.width)
    try:
        upright = ImageOps.exif_transpose(Pillow.open(io.BytesIO(image.data))).convert("RGBA")
    except (OSError, ValueError, Pillow.DecompressionBombError):
        raise HeatexamError(f"The picture '{description}' cannot be read. Save it again as a PNG file.") from None
    flat = Pillow.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    data = _saved(flat, "JPEG" if image.media_type == "image/jpeg" else "PNG")
    return Raster(
        Image(data, image.media_type), flat.width * _POINTS_PER_CSS_PIXEL, flat.height * _POINTS_PER_CSS_PIXEL
    )


def _saved(pixels: Pillow.Image, kind: str) -> bytes:
    file = io.BytesIO()
    pixels.save(file, kind, quality=92, dpi=(300, 300))
    return file.getvalue()


def _shape(shape: Shape) -> str:
    operators = [f"q {_numbers(shape.width)} w {_numbers(shape.grey)} G"]
    if shape.dash:
        operators.append(f"[{_numbers(*shape.dash)}] 0 d")
    if shape.fill is not None:
        operators.append(f"{_numbers(shape.fill)} g")
    for (start,), *pieces in shape.strokes:
        operators.append(f"{_numbers(*start)} m")
        for piece in pieces:
            operators += [_numbers(x, y) for x, y in piece]
            operators.append("l" if len(piece) == 1 else "c")
        if shape.closed:
            operators.append("h")
    painting = {(True, True): "B", (True, False): "S", (False, True): "f", (False, False): "n"}
    return " ".join([*operators, painting[shape.width > 0, shape.fill is not None], "Q"])


def _labels(picture: Picture) -> list[str]:
    operators = []
    for left, top, box in picture.boxes:
        baseline = top + picture.height
        for rule in box.rules:
            operators.append(f"{_numbers(left + rule.x, baseline + rule.y, rule.width, rule.height)} re f")
        for run in box.runs:
            x = left + run.x
            scale = run.size / UNITS_PER_EM
            for glyph in run.glyphs:
                placing = f"{scale:.5f} 0 0 {scale * run.stretch:.5f} {_numbers(x, baseline + run.y)} cm"
                operators.append(f"q {placing} {outline(glyph)} Q")
                x += glyph.advance * run.size
    return operators


def _numbers(*values: float) -> str:
    return " ".join(f"{round(value, 2) + 0.0:g}" for value in values)  # adding nought turns -0 into 0


class _OperatorPen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any = None) -> None:
        super().__init__(glyphs)
        self.operators: list[str] = []

    def _moveTo(self, point: Point) -> None:
        self.operators.append(f"{_numbers(*point)} m")

    def _lineTo(self, point: Point) -> None:
        self.operators.append(f"{_numbers(*point)} l")

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self.operators.append(f"{_numbers(*first, *second, *end)} c")
