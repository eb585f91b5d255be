"""Labelled axes with no scale, and curves on them. Both coordinates run from 0 to 1."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from heatexam.authoring import Sketch

Drawing = Callable[[Sketch], None]
Size = tuple[float, float]  # the width and height of the plotted area, in millimetres

OPTION: Size = (24, 20)  # four fit across a page, if the ticks' labels are single symbols
PROFILE: Size = (54, 32)  # stands beside a statement
SKETCH: Size = (95, 50)  # large enough to draw on

_PIECES = 96  # straight ones, in a curve
_OVERHANG = 3  # of an axis, for its arrowhead
_TICK = 0.8


@dataclass(frozen=True)
class Curve:
    height: Callable[[float], float]
    label: str = ""
    _: KW_ONLY
    between: tuple[float, float] = (0, 1)  # a curve with a jump or a corner is drawn as several
    style: Literal["solid", "thick", "hidden"] = "solid"
    label_at: float | None = None  # by default, the curve's end
    side: Literal["above", "below", "left", "right", "above left", "above right", "below left", "below right"] = "right"

    def points(self) -> list[tuple[float, float]]:
        start, end = self.between
        places = [start + (end - start) * i / _PIECES for i in range(_PIECES + 1)]
        return [(x, float(self.height(x))) for x in places]


@dataclass(frozen=True)
class Axes:
    x_label: str
    y_label: str
    _: KW_ONLY
    x_ticks: Mapping[float, str] = field(default_factory=dict)
    y_ticks: Mapping[float, str] = field(default_factory=dict)
    uprights: Sequence[float] = ()  # thin lines at these x, such as the faces of a wall
    levels: Sequence[float] = ()  # dashed lines at these y, such as a fluid's temperature
    regions: Mapping[float, str] = field(default_factory=dict)  # names along the top, by their x

    def option(self, *curves: Curve) -> Drawing:
        """For `Choice(figure=)`."""
        return lambda sketch: self.draw(sketch, OPTION, *curves)

    def blank(self, sketch: Sketch, _: object = None) -> None:
        """The `figure` of a sketch question."""
        self.draw(sketch, SKETCH)

    def answer(self, *curves: Curve) -> Drawing:
        """For `sheet.draw`: the blank axes, filled in."""
        return lambda sketch: self.draw(sketch, SKETCH, *curves)

    def draw(self, sketch: Sketch, size: Size, *curves: Curve) -> None:
        width, height = size
        sketch.arrow((0, 0), (width + _OVERHANG, 0))
        sketch.arrow((0, 0), (0, height + _OVERHANG))
        sketch.label((width + _OVERHANG, 0), self.x_label, "right")
        sketch.label((0, height + _OVERHANG), self.y_label, "above")
        for x, text in self.x_ticks.items():
            sketch.line((x * width, 0), (x * width, -_TICK), style="thin")
            sketch.label((x * width, -_TICK), text, "below")
        for y, text in self.y_ticks.items():
            sketch.line((0, y * height), (-_TICK, y * height), style="thin")
            sketch.label((-_TICK, y * height), text, "left")
        for x in self.uprights:
            sketch.line((x * width, 0), (x * width, height), style="thin")
        for y in self.levels:
            sketch.line((0, y * height), (width, y * height), style="hidden")
        for x, text in self.regions.items():
            sketch.label((x * width, height), text, "above")
        for curve in curves:
            sketch.line(*((x * width, y * height) for x, y in curve.points()), style=curve.style)
            if curve.label:
                x = curve.between[1] if curve.label_at is None else curve.label_at
                sketch.label((x * width, float(curve.height(x)) * height), curve.label, curve.side)
