"""Line drawings. Lengths are millimetres on the page, y is upwards, and the figure is cropped to what is drawn."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Literal, get_args

from heatexam.generator.worksheet.mistakes import checks_calls, require_among
from heatexam.generator.worksheet.text import Text, written
from heatexam.paper import Figure, Label, Point, Shape

Style = Literal["solid", "thin", "thick", "hidden", "centre", "none"]
Fill = Literal["none", "white", "light", "mid", "dark", "black"]
Side = Literal["centre", "above", "below", "left", "right", "above left", "above right", "below left", "below right"]
Stroke = tuple[tuple[Point, ...], ...]

# Line width, and lengths of dashes and gaps.
_STYLES: dict[Style, tuple[float, tuple[float, ...]]] = {
    "solid": (0.35, ()),
    "thin": (0.18, ()),
    "thick": (0.7, ()),
    "hidden": (0.22, (1.3, 0.8)),
    "centre": (0.15, (3, 0.8, 0.4, 0.8)),
    "none": (0, ()),
}
_FILLS: dict[Fill, float | None] = {"none": None, "white": 1, "light": 0.93, "mid": 0.83, "dark": 0.65, "black": 0}
_HEAD_LENGTH = 2.0
_HEAD_HALF_WIDTH = 0.55
_LABEL_GAP = 0.9


@checks_calls
class Sketch:
    """Later marks cover earlier ones. Texts may name givens, as in `"{{ D }}"`, and have several lines."""

    def __init__(self, write: Callable[[Text], str]) -> None:
        self._write = write
        self._shapes: list[Shape] = []
        self._labels: list[Label] = []

    def line(self, *points: Point, style: Style = "solid") -> None:
        self._add([_polyline(points)], style)

    def polygon(self, *points: Point, style: Style = "solid", fill: Fill = "none") -> None:
        self._add([_polyline(points)], style, fill, closed=True)

    def rectangle(self, corner: Point, opposite: Point, *, style: Style = "solid", fill: Fill = "none") -> None:
        self.polygon(*_corners(corner, opposite), style=style, fill=fill)

    def circle(self, centre: Point, radius: float, *, style: Style = "solid", fill: Fill = "none") -> None:
        self.ellipse(centre, radius, radius, style=style, fill=fill)

    def ellipse(
        self,
        centre: Point,
        rx: float,
        ry: float,
        *,
        degrees: tuple[float, float] = (0, 360),
        style: Style = "solid",
        fill: Fill = "none",
    ) -> None:
        """All of an ellipse, or the arc between two angles, anticlockwise from the x axis."""
        start, end = map(math.radians, degrees)
        count = max(1, math.ceil(abs(end - start) / (math.pi / 2) - 1e-9))  # Bézier curves, of a quarter turn at most
        handle = 4 / 3 * math.tan((end - start) / count / 4)

        def at(angle: float, along: float = 0) -> Point:
            cos, sin = math.cos(angle), math.sin(angle)
            return centre[0] + rx * (cos - along * sin), centre[1] + ry * (sin + along * cos)

        angles = [start + (end - start) * i / count for i in range(count + 1)]
        curves = [(at(a, handle), at(b, -handle), at(b)) for a, b in pairwise(angles)]
        self._add([((at(start),), *curves)], style, fill, closed=abs(degrees[1] - degrees[0]) >= 360)

    def hatch(self, *points: Point, degrees: float = 45, spacing: float = 1.6) -> None:
        """Section lines in a polygon, or in the rectangle between two corners. It has no outline."""
        outline = _corners(*points) if len(points) == 2 else points
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        # In the turned axes (u, v), each section line is level.
        turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in outline]
        heights = [v for _, v in turned]
        strokes = []
        for row in range(math.floor(min(heights) / spacing), math.ceil(max(heights) / spacing)):
            v = (row + 0.5) * spacing
            edges = [(p, q) for p, q in pairwise([*turned, turned[0]]) if (p[1] < v) != (q[1] < v)]
            cuts = sorted(p[0] + (q[0] - p[0]) * (v - p[1]) / (q[1] - p[1]) for p, q in edges)
            ends = [(u * cos - v * sin, u * sin + v * cos) for u in cuts]
            strokes += [_polyline(ends[i : i + 2]) for i in range(0, len(ends), 2)]
        if strokes:
            self._add(strokes, "thin")

    def arrow(self, tail: Point, tip: Point, *, wavy: bool = False, style: Style = "thin") -> None:
        """A wavy arrow stands for heat or radiation."""
        length = math.dist(tail, tip)
        shaft = max(length - _HEAD_LENGTH, 0)
        wavy_length = shaft - 0.8
        samples = 10 * max(1, round(wavy_length / 3))  # ten to a wave
        steps = range(samples + 1) if wavy else [0]
        path = [_along(tail, tip, wavy_length * i / samples, 0.55 * math.sin(i * math.pi / 5)) for i in steps]
        self.line(*path, _along(tail, tip, shaft), style=style)
        self._head(tail, tip)

    def flow(self, tail: Point, tip: Point, *, count: int = 3, spacing: float = 3, wavy: bool = False) -> None:
        """Parallel arrows, side by side about the one from `tail` to `tip`."""
        for i in range(count):
            aside = (i - (count - 1) / 2) * spacing
            self.arrow(_along(tail, tip, 0, aside), _along(tail, tip, math.dist(tail, tip), aside), wavy=wavy)

    def label(self, at: Point, text: str, side: Side = "centre") -> None:
        """Text on the given side of a point."""
        dx, dy = _direction(side)
        anchor = (at[0] + dx * _LABEL_GAP, at[1] + dy * _LABEL_GAP)
        align = ((1 - dx) / 2, (1 - dy) / 2)
        self._labels.append(Label(anchor, self._write(written(text)), align))

    def leader(self, target: Point, at: Point, text: str, side: Side | None = None) -> None:
        """Text at `at`, with an arrow to what it describes."""
        self.arrow(at, target)
        self.label(at, text, side or _side_towards(at[0] - target[0], at[1] - target[1]))

    def dimension(self, start: Point, end: Point, text: str, offset: Point = (0, 0), side: Side | None = None) -> None:
        """Dimensions the distance between two points, on a line moved by `offset`."""
        a, b = ((x + offset[0], y + offset[1]) for x, y in (start, end))
        if reach := math.hypot(*offset):
            for near, far in ((start, a), (end, b)):
                self.line(_along(near, far, min(0.8, reach)), _along(near, far, reach + 1), style="thin")
        length = math.dist(a, b)
        if length > 2 * _HEAD_LENGTH + 1:
            self.line(_along(a, b, 1), _along(b, a, 1), style="thin")
            self._head(a, b)
            self._head(b, a)
        else:  # no room between the ends, so the arrows point in from outside
            self.line(a, b, style="thin")
            self.arrow(_along(a, b, -4), a)
            self.arrow(_along(b, a, -4), b)
        outward = offset if reach else (abs(b[1] - a[1]), abs(b[0] - a[0]))
        side = side or _side_towards(*outward)
        x, y = _along(a, b, length / 2)
        dx, dy = _direction(side)
        self.label((x + 0.6 * dx, y + 0.6 * dy), text, side)  # clear of the extension lines

    def _head(self, tail: Point, tip: Point) -> None:
        barbs = [_along(tip, tail, _HEAD_LENGTH, side * _HEAD_HALF_WIDTH) for side in (1, -1)]
        self.polygon(tip, *barbs, style="none", fill="black")

    def _add(self, strokes: Sequence[Stroke], style: Style, fill: Fill = "none", *, closed: bool = False) -> None:
        require_among(style, _STYLES, "style")
        require_among(fill, _FILLS, "fill")
        width, dash = _STYLES[style]
        self._shapes.append(Shape(tuple(strokes), closed=closed, width=width, dash=dash, fill=_FILLS[fill]))


def finished(sketch: Sketch, description: str) -> Figure:
    return Figure(description, tuple(sketch._shapes), tuple(sketch._labels))


def _polyline(points: Sequence[Point]) -> Stroke:
    return tuple([(point,) for point in points])


def _corners(corner: Point, opposite: Point) -> tuple[Point, ...]:
    return corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])


def _along(start: Point, towards: Point, distance: float, aside: float = 0) -> Point:
    """The point `distance` from `start` on the way to `towards`, and then `aside` to the left."""
    length = math.dist(start, towards) or 1
    ux, uy = (towards[0] - start[0]) / length, (towards[1] - start[1]) / length
    return start[0] + ux * distance - uy * aside, start[1] + uy * distance + ux * aside


def _direction(side: Side) -> Point:
    for word in side.replace("-", " ").split():
        if word != "center":
            require_among(word, get_args(Side), "side")
    dx = int("right" in side) - int("left" in side)
    dy = int("above" in side) - int("below" in side)
    return dx, dy


def _side_towards(dx: float, dy: float) -> Side:
    if abs(dx) > abs(dy):
        return "right" if dx > 0 else "left"
    return "above" if dy > 0 else "below"
