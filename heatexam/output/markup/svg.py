"""A drawn figure or plot as SVG within an HTML page. Its text takes the page's font, which must be STIX."""

from fontTools.pens.svgPathPen import SVGPathPen
from markupsafe import Markup, escape

from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.boxes import Picture, Run
from heatexam.output.typeset.figures import set_figure
from heatexam.output.typeset.fonts import ITALIC, ROMAN, UNITS_PER_EM, draw_outline
from heatexam.paper import Figure, Shape

_FILE_MARGIN = 6  # points
_POINTS_PER_EM = 10  # so that labels are a little smaller than the text around them, as in print


def svg(figure: Figure) -> Markup:
    picture = set_figure(figure)
    return Markup(
        f'<svg role="img" aria-label="{escape(plain(figure.description))}" '
        f'viewBox="0 0 {picture.width} {picture.height}" style="width:{picture.width / _POINTS_PER_EM:g}em">'
        f'<g aria-hidden="true">{_drawing(picture)}</g></svg>'
    )


def svg_file(figure: Figure) -> str:
    """A file of its own, on white. Its words are fitted to their places, since the reader may not have STIX."""
    picture = set_figure(figure)
    width, height = picture.width + 2 * _FILE_MARGIN, picture.height + 2 * _FILE_MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_numbers(width)}pt" height="{_numbers(height)}pt" '
        f'viewBox="0 0 {_numbers(width, height)}" font-family="STIXGeneral, Times New Roman, Times, serif">'
        f'<rect width="100%" height="100%" fill="#fff"/>'
        f'<g transform="translate({_FILE_MARGIN} {_FILE_MARGIN})">{_drawing(picture, fitted=True)}</g></svg>\n'
    )


def _drawing(picture: Picture, *, fitted: bool = False) -> str:
    scale = picture.shape_scale
    left, top = picture.shapes_at
    shapes = "".join(map(_shape, picture.shapes))
    placing = f"matrix({scale:.4f} 0 0 {-scale:.4f} {_numbers(left, -top)})"
    parts = [f'<g transform="{placing}" fill="none" stroke-linejoin="round">{shapes}</g>']
    for x, y, box in picture.boxes:
        parts += [_run(run, x + run.x, -y - run.y, fitted) for run in box.runs if run.glyphs]
        parts += [
            f'<path d="M{_numbers(x + r.x, -y - r.y)}h{r.width:.2f}v{-r.height:.2f}h{-r.width:.2f}z"/>'
            for r in box.rules
        ]
    return "".join(parts)


def _shape(shape: Shape) -> str:
    path = ""
    for (start,), *pieces in shape.strokes:
        path += f"M{_numbers(*start)}"
        for piece in pieces:
            command = "L" if len(piece) == 1 else "C"
            path += command + " ".join(_numbers(x, y) for x, y in piece)
        if shape.closed:
            path += "Z"
    paint = "" if shape.fill is None else f' fill="{_grey(shape.fill)}"'
    if shape.width:
        paint += f' stroke="{_grey(shape.grey)}" stroke-width="{shape.width:g}"'
    if shape.dash:
        paint += f' stroke-dasharray="{_numbers(*shape.dash)}"'
    return f'<path d="{path}"{paint}/>'


def _run(run: Run, x: float, y: float, fitted: bool) -> str:
    faces = {glyph.face for glyph in run.glyphs}
    if run.stretch == 1 and faces in ({ROMAN}, {ITALIC}):
        text = "".join(glyph.character for glyph in run.glyphs).replace(" ", "\N{NO-BREAK SPACE}")
        slant = ' font-style="italic"' if ITALIC in faces else ""
        length = run.size * sum(glyph.advance for glyph in run.glyphs)
        fit = f' textLength="{_numbers(length)}" lengthAdjust="spacingAndGlyphs"' if fitted else ""
        place = f'x="{_numbers(x)}" y="{_numbers(y)}"'
        return f'<text {place} font-size="{_numbers(run.size)}"{slant}{fit}>{escape(text)}</text>'
    paths = []
    scale = run.size / UNITS_PER_EM
    for glyph in run.glyphs:  # grown brackets and roots, which no text font has
        pen = SVGPathPen(None)
        draw_outline(glyph, pen)
        placing = f"matrix({scale:.5f} 0 0 {-scale * run.stretch:.5f} {_numbers(x, y)})"
        paths.append(f'<path transform="{placing}" d="{pen.getCommands()}"/>')
        x += glyph.advance * run.size
    return "".join(paths)


def _numbers(*values: float) -> str:
    return " ".join(f"{round(value, 2) + 0.0:g}" for value in values)  # adding nought turns -0 into 0


def _grey(lightness: float) -> str:
    return "#" + f"{round(255 * lightness):02x}" * 3
