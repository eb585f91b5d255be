"""The ways in which a problem on a rate law can state its surface."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from heatexam.authoring import Expr, Sheet, Symbol, pi
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates.conduction._layers import PER_AREA, PER_LENGTH, WHOLE, Basis
from heatexam.templates.conduction._members import Story

FLAT = ("rectangle", "area", "disc", "per-area")
ROUND = ("cylinder", "long-cylinder", "sphere")
SHAPES = (*FLAT, *ROUND)
_SIGNS = {"area": {"area": "m^2"}, "rectangle": {"width": "m", "height": "m"}, "cylinder": {"length": "m"}}
_RADIUS = "used the diameter as the radius"


@dataclass(frozen=True)
class Surface:
    basis: Basis
    sentence: str  # for the statement
    area: Expr | None  # None for a unit area; a perimeter for a unit length
    slips: dict[str, Expr] = field(default_factory=dict)

    def worked(self, sheet: Sheet) -> Expr:
        """The area as a step, unless it is given."""
        assert self.area is not None
        if isinstance(self.area, Symbol):
            return self.area
        if self.basis is PER_LENGTH:
            return sheet.step("P", self.area, "m", "The area of a unit length is the perimeter.", slips=self.slips)
        return sheet.step("A", self.area, "m^2", "The area is", slips=self.slips)


def draw_surface(
    story: Story, options: Sequence[str], drawn: Sequence[str], size: SteppedRange, *, is_stated: bool
) -> Surface:
    """A problem that `is_stated` in full gains no size that its pins lack."""
    sheet = story.sheet
    usual = list(drawn)
    if has_pin(sheet, "mm", "D"):
        usual = [shape for shape in drawn if shape in ROUND] or ["disc"]
        if is_stated:
            usual = ["long-cylinder" if shape == "cylinder" else shape for shape in usual]
    elif is_stated:
        usual = ["per-area"]
    shape = pick_among(sheet, "shape", options, implied(sheet, _SIGNS) or usual)
    sheet.regime(shape)
    story.fits &= (shape == "sphere", shape in FLAT) == (drawn[0] == "sphere", drawn[0] in FLAT)
    low, high, step = (end / 1000 for end in size)  # m
    if shape == "per-area":
        return Surface(PER_AREA, "", None)
    if shape == "area":
        area = story.given("area", "m^2", (low**2, high**2, low * step), "area", "A")
        return Surface(WHOLE, "Its area is {{ area }}.", area)
    if shape == "rectangle":
        width = story.given("width", "m", (low, high, step), "width", "W")
        height = sheet.given("height", "m", 0.5 * width, width, step=step, about="height", tex="H")
        return Surface(WHOLE, "It measures {{ width }} by {{ height }}.", width * height)
    D = story.given("D", "mm", size, "diameter")
    if shape == "disc":
        return Surface(WHOLE, "It is a circle of diameter {{ D }}.", pi * D**2 / 4, {_RADIUS: pi * D**2})
    if shape == "sphere":
        return Surface(WHOLE, "It is a sphere of diameter {{ D }}.", pi * D**2, {_RADIUS: 4 * pi * D**2})
    if shape == "long-cylinder":
        return Surface(PER_LENGTH, "It is a long cylinder of diameter {{ D }}.", pi * D, {_RADIUS: 2 * pi * D})
    length = story.given("length", "m", (20 * low, 40 * high, 0.05), "length", "L")
    sentence = "It is a cylinder of diameter {{ D }} and length {{ length }}, whose ends may be ignored."
    return Surface(WHOLE, sentence, pi * D * length, {_RADIUS: 2 * pi * D * length})
