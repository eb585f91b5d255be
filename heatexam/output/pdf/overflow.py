"""Finds what reaches outside a page's text area, or is too small to read."""

from collections.abc import Iterator

from heatexam.output.pdf.replay import Edges, Layer
from heatexam.output.typeset.boxes import Box, Picture

_SLACK = 6  # points that may stand in a margin
_SMALLEST_TYPE = 6  # points
_LONGEST_QUOTE = 40  # characters


def of_layer(x: float, layer: Layer, area: Edges) -> Iterator[str]:
    right, text = layer.rightmost
    if x + right > area.right + _SLACK:
        yield _outside(text)


def of_picture(x: float, y: float, picture: Picture, area: Edges) -> Iterator[str]:
    if picture.height and y + picture.height > area.bottom + _SLACK:
        yield "A figure or an equation runs past the foot of the page. Make it less tall."
    for left, _, box in picture.boxes:
        if x + left < area.left - _SLACK or x + left + box.width > area.right + _SLACK:
            yield _outside(_text(box))
        elif box.runs and not any(run.size >= _SMALLEST_TYPE for run in box.runs):
            yield f"'{_text(box)[:_LONGEST_QUOTE]}' fits only in type too small to read. Shorten it or split it."


def _outside(text: str) -> str:
    return f"'{text.strip()[:_LONGEST_QUOTE]}' reaches outside the page's text area. Shorten it or split it."


def _text(box: Box) -> str:
    return "".join(glyph.character for run in box.runs for glyph in run.glyphs)
