"""A drawn figure as a picture, cropped to its strokes and labels."""

import math
import re
from dataclasses import replace

from heatexam.notation.prose import prose_row
from heatexam.output.typeset.boxes import POINTS_PER_MM, Passage, Picture, Placed
from heatexam.output.typeset.maths import Style
from heatexam.output.typeset.wrapping import wrap
from heatexam.paper import Figure, Label

LABEL_SIZE = 9.0
_LEADING = 1.25 * LABEL_SIZE
_ASCENT, _DESCENT = 0.72 * LABEL_SIZE, 0.22 * LABEL_SIZE
_MARGIN = 1.5
_WIDEST_LABEL = 190.0  # a longer line wraps, so that a label on each side leaves room for the drawing


def set_figure(
    figure: Figure, widest: float = math.inf, tallest: float = math.inf, scale: float = POINTS_PER_MM
) -> Picture:
    """A figure wider than `widest` or taller than `tallest` has its strokes scaled down; its labels keep their size."""
    points = [point for shape in figure.shapes for stroke in shape.strokes for piece in stroke for point in piece]
    while True:
        labels = [placed for label in figure.labels for placed in set_label(label, scale)]
        xs = [x * scale for x, _ in points] + [edge for x, _, box in labels for edge in (x, x + box.width)]
        ys = [y * scale for _, y in points] + [edge for _, y, box in labels for edge in (y - box.depth, y + box.height)]
        left = min(xs, default=0) - _MARGIN
        top = max(ys, default=0) + _MARGIN
        width = max(xs, default=0) + _MARGIN - left
        height = top - min(ys, default=0) + _MARGIN
        if (width <= widest and height <= tallest) or scale < 0.01:
            boxes = tuple((x - left, y - top, box) for x, y, box in labels)
            passages = (Passage("figure", figure.description, len(boxes)),)
            return Picture(math.ceil(width), math.ceil(height), boxes, figure.shapes, (-left, -top), scale, passages)
        scale *= 0.97 * min(widest / width, tallest / height)


def centred(picture: Picture, width: float) -> Picture:
    shift = (width - picture.width) / 2
    boxes = tuple((x + shift, y, box) for x, y, box in picture.boxes)
    return replace(picture, width=width, boxes=boxes, shapes_at=(picture.shapes_at[0] + shift, picture.shapes_at[1]))


def set_label(label: Label, scale: float = POINTS_PER_MM) -> list[Placed]:
    rows = map(prose_row, re.split(r"\n(?=[^$]*(?:\$[^$]*\$[^$]*)*\Z)", label.text))  # not within mathematics
    lines = [line for row in rows for line in wrap(row, Style(LABEL_SIZE, 1), _WIDEST_LABEL)]
    ascent, descent = max(_ASCENT, lines[0].height), max(_DESCENT, lines[-1].depth)
    height = ascent + _LEADING * (len(lines) - 1) + descent
    x, y = label.at
    share_left, share_below = label.align
    top = y * scale + (1 - share_below) * height
    return [(x * scale - share_left * box.width, top - ascent - i * _LEADING, box) for i, box in enumerate(lines)]
