"""The pictures that are stamped into the results: points, bars and the histogram."""

import math

from heatexam.marking.statistics import Totals
from heatexam.notation.numbers import plain_number
from heatexam.output.typeset.boxes import Passage, Picture
from heatexam.output.typeset.maths import set_math, set_prose
from heatexam.paper import Figure, Label, Point, Shape

_BASELINE = 0.95  # below the top of a line, in ems
_WIDTH, _HEIGHT = 130, 38  # of the histogram's axes, in millimetres
_TICK = 1.2
_BAR_GREY = 0.8


def points_text(points: float) -> str:
    return plain_number(round(points, 2))


def flush_right(prose: str, width: float, size: float = 10) -> Picture:
    """One short line, in smaller type if it must be."""
    box = set_prose(prose, size)
    if box.width > width:
        box = set_prose(prose, math.floor(10 * size * width / box.width) / 10)
    placed = ((width - box.width, -_BASELINE * size, box),)
    return Picture(width, math.ceil(1.3 * size), placed, passages=(Passage("prose", prose, 1),))


def formula_within(source: str, width: float) -> Picture | None:
    """On one line, if it fits."""
    box = set_math(source, 10)
    if box.width > width:
        return None
    ascent = max(box.height + 1, 10 * _BASELINE)
    height = math.ceil(ascent + max(box.depth + 1, 3))
    return Picture(width, height, ((0, -ascent, box),), passages=(Passage("formula", source, 1),))


def histogram(totals: Totals) -> Figure:
    """Each bar has its count above it, so it needs no vertical scale."""
    counts = totals.bins
    across = _WIDTH / len(counts)
    edges = [plain_number(round(index * totals.bin_width, 6)) for index in range(len(counts) + 1)]
    shapes = []
    labels = []
    described = []
    for index, count in enumerate(counts):
        if not count:
            continue
        left = index * across
        top = _HEIGHT * count / max(counts)
        corners = _stroke((left, 0), (left, top), (left + across, top), (left + across, 0))
        shapes.append(Shape((corners,), closed=True, width=0.2, fill=_BAR_GREY))
        labels.append(Label((left + across / 2, top + 0.6), str(count), (0.5, 0)))
        described.append(f"{count} from {edges[index]} to {edges[index + 1]}")
    shapes.append(Shape((_stroke((0, 0), (_WIDTH, 0)),), width=0.3))
    for index, edge in enumerate(edges):
        shapes.append(Shape((_stroke((index * across, 0), (index * across, -_TICK)),), width=0.2))
        labels.append(Label((index * across, -_TICK - 0.6), edge, (0.5, 1)))
    axis = "Total, as a percentage" if totals.are_percentages else "Total, in points"
    labels.append(Label((_WIDTH / 2, -6.5), axis, (0.5, 1)))
    return Figure(f"A histogram of totals, with {', '.join(described)}.", tuple(shapes), tuple(labels))


def _stroke(*points: Point) -> tuple[tuple[Point, ...], ...]:
    return tuple((point,) for point in points)
