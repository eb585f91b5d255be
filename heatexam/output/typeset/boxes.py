"""Set material. Lengths are points, y is upwards, and a box's origin is the left end of its baseline."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from heatexam.output.typeset.fonts import Glyph
from heatexam.paper import Point, Shape

POINTS_PER_MM = 72 / 25.4


class Run(NamedTuple):
    """Glyphs that follow each other at their own advances."""

    x: float  # where the first glyph starts
    y: float  # the baseline
    size: float  # of the type
    glyphs: tuple[Glyph, ...]
    stretch: float = 1  # a vertical scale, for grown brackets and roots


class Rule(NamedTuple):
    """A filled rectangle, from its lower left corner."""

    x: float
    y: float
    width: float
    height: float


@dataclass(slots=True, eq=False)
class Box:
    width: float = 0
    height: float = 0  # above the baseline
    depth: float = 0  # below it
    runs: tuple[Run, ...] = ()
    rules: tuple[Rule, ...] = ()
    overhang: float = 0  # how much of the width is a slanted letter's top, which a subscript tucks under


Placed = tuple[float, float, Box]  # the x and y of a box's origin, and the box


def combined(placed: Iterable[Placed], width: float, overhang: float = 0) -> Box:
    runs: list[Run] = []
    rules: list[Rule] = []
    height = depth = 0.0
    for x, y, box in placed:
        runs += [Run(run.x + x, run.y + y, run.size, run.glyphs, run.stretch) for run in box.runs]
        if box.rules:
            rules += [Rule(rule.x + x, rule.y + y, rule.width, rule.height) for rule in box.rules]
        height = max(height, box.height + y)
        depth = max(depth, box.depth - y)
    return Box(width, height, depth, tuple(runs), tuple(rules), overhang)


def rule(width: float, thickness: float) -> Box:
    return Box(width, height=thickness, rules=(Rule(0, 0, width, thickness),))


class Passage(NamedTuple):
    """What the next boxes of a picture say, for those who cannot see them."""

    kind: Literal["formula", "prose", "figure"]  # a figure has the picture's shapes too
    source: str  # TeX for a formula, the prose itself, or a figure's description
    boxes: int  # how many


@dataclass(slots=True, eq=False)
class Picture:
    """Boxes and shapes in a rectangle whose origin is its top left corner, so that y is negative inside it."""

    width: float
    height: float
    boxes: tuple[Placed, ...] = ()
    shapes: tuple[Shape, ...] = ()  # in millimetres, from `shapes_at`
    shapes_at: Point = (0, 0)  # where the shapes' origin lies in the picture
    shape_scale: float = POINTS_PER_MM  # points for each of their millimetres; less in a shrunken figure
    passages: tuple[Passage, ...] = ()  # in the order of the boxes
    columns: int = 0  # of a table, whose passages are its headings and then its cells, row by row
