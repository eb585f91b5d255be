"""A key's plots, drawn as sketches so that they match its figures and print well in black and white."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from heatexam.generator.formula.tree import Expr, Symbol
from heatexam.generator.worksheet.figure import Sketch, Style, finished
from heatexam.generator.worksheet.steps import Line
from heatexam.generator.worksheet.text import Writer
from heatexam.notation.numbers import exponent, rounded, tex_numbers
from heatexam.notation.units import Unit
from heatexam.paper import Figure, Point

_WIDTH, _HEIGHT = 88.0, 38.0
_LEGEND_HEIGHT = -13.0
_SAMPLES = 40
_CURVE_STYLES: tuple[Style, ...] = ("solid", "hidden", "thick", "centre")


@dataclass(frozen=True)
class _Axis:
    ticks: list[float]
    low: float
    high: float
    length: float  # on the page, in millimetres

    @classmethod
    def over(cls, numbers: Sequence[float], length: float, *, out_to_ticks: bool) -> "_Axis":
        low, high = min(numbers), max(numbers)
        high = max(high, low + 1e-6 * (abs(low) or 1))
        decade = 10.0 ** exponent((high - low) / 6)
        step = next(decade * size for size in (1, 2, 2.5, 5, 10) if (high - low) / (decade * size) <= 6.000001)
        if out_to_ticks:
            low, high = math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step
        counts = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
        return cls([rounded(count * step, 10) for count in counts], low, high, length)

    def text(self, tick: float) -> str:
        return f"${tex_numbers(self.ticks)[self.ticks.index(tick)]}$"

    def place(self, number: float) -> float:
        return (number - self.low) / (self.high - self.low) * self.length


@dataclass(eq=False)
class Plot(Line):
    variable: Symbol
    between: tuple[Expr, Expr]
    curves: Mapping[str, Expr]
    label: str  # of the y axis
    unit: Unit  # of the y axis
    marks: Sequence[tuple[Expr, Expr]]  # dots, as (x, y)

    @property
    def inputs(self) -> list[Symbol]:
        formulas = [*self.between, *self.curves.values(), *(end for mark in self.marks for end in mark)]
        return [symbol for formula in formulas for symbol in formula.symbols()]

    def plot(self, writer: Writer) -> Figure | None:
        curves = {name: self._sample(formula) for name, formula in self.curves.items()}
        marks = [self._in_units(x.value, y.value) for x, y in self.marks]
        points = [*marks, *(point for curve in curves.values() for point in curve)]
        if not points:
            return None
        across = _Axis.over([x for x, _ in points], _WIDTH, out_to_ticks=False)
        up = _Axis.over(_heights_to_show(points, curves.values()), _HEIGHT, out_to_ticks=True)
        sketch = Sketch(writer)
        self._draw_axes(sketch, across, up)
        for i, (name, curve) in enumerate(curves.items()):
            style = _CURVE_STYLES[i % len(_CURVE_STYLES)]
            sketch.line(*[(across.place(x), up.place(y)) for x, y in curve], style=style)
            if len(curves) > 1:
                # Beneath the plot, since names beside it would read as labels of the nearest curves.
                left = _WIDTH * (i + 0.1) / len(curves)
                sketch.line((left, _LEGEND_HEIGHT), (left + 7, _LEGEND_HEIGHT), style=style)
                sketch.label((left + 7, _LEGEND_HEIGHT), name, "right")
        for x, y in marks:
            sketch.circle((across.place(x), up.place(y)), 0.7, fill="black")
        return finished(sketch, writer(self.why))

    def _sample(self, formula: Expr) -> list[Point]:
        low, high = (end.value for end in self.between)
        # Closer together at the start, where transients and boundary layers change fastest.
        places = [low + (high - low) * (i / _SAMPLES) ** 1.5 for i in range(_SAMPLES + 1)]
        points = [self._in_units(x, formula.value_with({self.variable: x})) for x in places]
        return [point for point in points if math.isfinite(point[1])]

    def _in_units(self, x: float, y: float) -> Point:
        return self.variable.unit.from_si(x), self.unit.from_si(y)

    def _draw_axes(self, sketch: Sketch, across: _Axis, up: _Axis) -> None:
        sketch.rectangle((0, 0), (_WIDTH, _HEIGHT), style="thin")
        for tick in across.ticks:
            sketch.line((across.place(tick), 0), (across.place(tick), -1), style="thin")
            sketch.label((across.place(tick), -1), across.text(tick), "below")
        for tick in up.ticks:
            sketch.line((0, up.place(tick)), (-1, up.place(tick)), style="thin")
            sketch.label((-1, up.place(tick)), up.text(tick), "left")
        sketch.label((_WIDTH / 2, -5), _title(f"${self.variable.tex}$", self.variable.unit), "below")
        sketch.label((0, _HEIGHT + 1.5), _title(self.label, self.unit), "above")


def _heights_to_show(points: Sequence[Point], curves: Iterable[Sequence[Point]]) -> list[float]:
    """Those of the points, and a margin about each level curve, which would otherwise hide in the frame."""
    heights = [y for _, y in points]
    margin = 0.02 * (max(heights) - min(heights))
    levels = [curve[0][1] for curve in curves if curve and curve[0][1] == curve[-1][1]]
    for level in levels:
        heights += [level + margin, level - margin]
    return heights


def _title(label: str, unit: Unit) -> str:
    return f"{label} in ${unit.tex}$" if unit.factors else label


@dataclass(eq=False)
class Drawing(Line):
    """A free drawing in the key, such as a thermal circuit."""

    draw: Callable[[Sketch], None]

    def plot(self, writer: Writer) -> Figure:
        sketch = Sketch(writer)
        self.draw(sketch)
        return finished(sketch, writer(self.why))
