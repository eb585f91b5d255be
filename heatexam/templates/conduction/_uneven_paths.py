"""The five shapes along which `variable-conductivity` conducts, in symbols for the key and in numbers for its check."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from heatexam.authoring import Expr, Givens, Symbol, ln, pi
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates.conduction._layers import PER_AREA, PER_LENGTH, WHOLE, Basis
from heatexam.templates.conduction._members import Story, field

CURVED = ("cylinder", "sphere")
TAPERED = ("cone", "wedge")
_TAPER = (2.2, 4)  # the wide end over the narrow one, as drawn


@dataclass(frozen=True, kw_only=True)
class Path:
    basis: Basis
    clause: str  # for the statement, after its subject
    coordinate: Symbol
    start: Symbol | float
    end: Symbol
    at: Symbol  # where a temperature is asked for
    conductance: Callable[[Expr, Expr], Expr]  # a conductivity times the section at a place
    integrated: Callable[[Expr, Expr], Expr]  # a factor times the integral of dx/A, from the start to a place
    heat: Callable[[Expr, Expr], Expr]  # for a constant conductivity and a temperature difference
    widths: tuple[Symbol, ...] = ()  # of a tapered body, at each end


def draw_path(story: Story, shape: str, size: SteppedRange, *, is_stated: bool) -> Path:
    """A problem that `is_stated` gains no area or length that its pins lack."""
    if shape == "wall":
        return _wall(story, size, is_stated)
    if shape in CURVED:
        return _shell(story, shape, size, is_stated)
    return _cone(story, size) if shape == "cone" else _wedge(story, size)


def _extent(story: Story, name: str, unit: str, within: SteppedRange, tex: str, is_stated: bool) -> Symbol | None:
    """The area of a wall or the length of a cylinder, unless the problem is for a unit of it."""
    options = [f"per-{name}", "whole"]
    usual = options[:1] if is_stated else options
    if pick_among(story.sheet, "basis", options, ["whole"] if has_pin(story.sheet, unit, name) else usual) != "whole":
        return None
    return story.given(name, unit, within, name, tex)


def _place(story: Story, name: str, start: Expr, end: Symbol) -> Symbol:
    low, high = (start + share * (end - start) for share in (0.3, 0.65))
    at = story.sheet.given(f"{name}_at", "mm", low, high, about="place of the temperature asked for", tex=name)
    story.sheet.require(start < at < end, f"{at.name} must lie inside the body")
    return at


def _wall(story: Story, size: SteppedRange, is_stated: bool) -> Path:
    L = story.given("L", "mm", size, "thickness")
    A = _extent(story, "area", "m^2", (1, 12, 0.5), "A", is_stated)
    return Path(
        basis=PER_AREA if A is None else WHOLE,
        clause="has thickness {{ L }}"
        + ("" if A is None else " and area {{ area }}")
        + ". Measure $x$ from surface 1.",
        coordinate=story.sheet.variable("x", "mm"),
        start=0,
        end=L,
        at=_place(story, "x", 0 * L, L),
        conductance=lambda k, x: k if A is None else k * A,
        integrated=lambda factor, x: factor * x if A is None else factor * x / A,
        heat=lambda k, drop: k * drop / L if A is None else k * A * drop / L,
    )


def _shell(story: Story, shape: str, size: SteppedRange, is_stated: bool) -> Path:
    sheet = story.sheet
    signs = {"radii": {"r_1": "mm", "r_2": "mm"}, "diameters": {"D_1": "mm", "D_2": "mm"}}
    by_radius = pick_among(sheet, "sizes", signs, implied(sheet, signs) or signs) == "radii"
    letter, word, scale = ("r", "radius", 1) if by_radius else ("D", "diameter", 2)
    low, high, step = (scale * end for end in size)
    inner = story.given(f"{letter}_1", "mm", (low, high, step), f"inner {word}")
    bore = inner.number_in("mm")
    outer = story.given(f"{letter}_2", "mm", (1.5 * bore, 2.4 * bore, step), f"outer {word}")
    sheet.require(outer > inner, f"{outer.name} must be above {inner.name}")
    r_1, r_2 = inner, outer
    if not by_radius:
        r_1 = sheet.step("radius_1", inner / 2, "mm", "The inner radius is", tex="r_1")
        sheet.weigh(0)
        r_2 = sheet.step("radius_2", outer / 2, "mm", "The outer radius is", tex="r_2")
        sheet.weigh(0)
    length = _extent(story, "length", "m", (2, 20, 1), "L", is_stated) if shape == "cylinder" else None
    clause = f"has {word} {field(inner)} at its inner surface, 1, and {field(outer)} at its outer surface, 2."
    round_it = 2 * pi if length is None else 2 * pi * length
    is_sphere = shape == "sphere"
    return Path(
        basis=WHOLE if is_sphere or length is not None else PER_LENGTH,
        clause=clause + ("" if length is None else " Its length is {{ length }}."),
        coordinate=sheet.variable("r", "mm"),
        start=r_1,
        end=r_2,
        at=_place(story, "r", r_1, r_2),
        conductance=lambda k, r: 4 * pi * r**2 * k if is_sphere else round_it * r * k,
        integrated=lambda f, r: f * (r - r_1) / (4 * pi * r_1 * r) if is_sphere else f * ln(r / r_1) / round_it,
        heat=lambda k, drop: (
            4 * pi * k * r_1 * r_2 * drop / (r_2 - r_1) if is_sphere else round_it * k * drop / ln(r_2 / r_1)
        ),
    )


def _ends(story: Story, letter: str, word: str, narrow: SteppedRange) -> tuple[Symbol, Symbol]:
    """Either end may be the narrow one."""
    low, high, step = narrow
    first = story.given(f"{letter}_1", "mm", (low, _TAPER[0] * high, step), f"{word} at end 1")
    width = first.number_in("mm")
    least, most = sorted(width * ratio if width <= 1.3 * high else width / ratio for ratio in _TAPER)
    last = story.sheet.given(f"{letter}_2", "mm", least, most, step=step, about=f"{word} at end 2")
    story.sheet.require(abs(last - first) > 0, f"{first.name} must differ from {last.name}; if not, use rate-laws")
    return first, last


def _prefer_slender(story: Story, first: Symbol, last: Symbol, L: Symbol) -> None:
    story.sheet.prefer(abs(last - first) < 0.5 * L, "the taper must be gentle, for conduction to be one-dimensional")


def _cone(story: Story, size: SteppedRange) -> Path:
    sheet = story.sheet
    usual = ["from-apex" if has_pin(sheet, "", "taper") else "diameters"]
    if pick_among(sheet, "sizes", ["diameters", "from-apex"], usual) == "diameters":
        L = story.given("L", "mm", size, "length")
        D_1, D_2 = _ends(story, "D", "diameter", (10, 25, 1))
        clause = "has length {{ L }}. Its diameter changes linearly from {{ D_1 }} at end 1 to {{ D_2 }} at end 2."
    else:
        taper = story.given("taper", "", (0.15, 0.35, 0.01), "diameter over distance from the apex", "a")
        s_1 = story.given("s_1", "mm", (40, 80, 5), "distance of end 1 from the apex")
        s_2 = story.given("s_2", "mm", (180, 300, 10), "distance of end 2 from the apex")
        sheet.require(s_2 > s_1, "s_2 must be above s_1")
        L = sheet.step("span", s_2 - s_1, "mm", "The length is", tex="L")
        D_1 = sheet.step("diameter_1", taper * s_1, "mm", "The diameter at end 1 is", tex="D_1")
        D_2 = sheet.step("diameter_2", taper * s_2, "mm", "The diameter at end 2 is", tex="D_2")
        clause = (
            "has the diameter $D = as$ at a distance $s$ from its apex, where {{ taper }}. End 1 is at {{ s_1 }}, and "
            "end 2 is at {{ s_2 }}."
        )
    _prefer_slender(story, D_1, D_2, L)

    def D(x: Expr) -> Expr:
        return D_2 if x is L else D_1 + (D_2 - D_1) * x / L

    return Path(
        basis=WHOLE,
        clause=clause + " Measure $x$ from end 1.",
        coordinate=sheet.variable("x", "mm"),
        start=0,
        end=L,
        at=_place(story, "x", 0 * L, L),
        conductance=lambda k, x: k * pi / 4 * D(x) ** 2,
        integrated=lambda factor, x: 4 * factor * x / (pi * D_1 * D(x)),
        heat=lambda k, drop: pi * k * D_1 * D_2 * drop / (4 * L),
        widths=(D_1, D_2),
    )


def _wedge(story: Story, size: SteppedRange) -> Path:
    L = story.given("L", "mm", size, "length")
    W = story.given("width", "mm", (50, 300, 10), "width", "W")
    b_1, b_2 = _ends(story, "b", "thickness", (4, 12, 0.5))
    _prefer_slender(story, b_1, b_2, L)

    def b(x: Expr) -> Expr:
        return b_2 if x is L else b_1 + (b_2 - b_1) * x / L

    return Path(
        basis=WHOLE,
        clause="has length {{ L }} and a uniform width {{ width }}. Its thickness changes linearly from {{ b_1 }} at "
        "end 1 to {{ b_2 }} at end 2. Measure $x$ from end 1.",
        coordinate=story.sheet.variable("x", "mm"),
        start=0,
        end=L,
        at=_place(story, "x", 0 * L, L),
        conductance=lambda k, x: k * W * b(x),
        integrated=lambda factor, x: factor * L * ln(b(x) / b_1) / (W * (b_2 - b_1)),
        heat=lambda k, drop: k * W * (b_2 - b_1) * drop / (L * ln(b_2 / b_1)),
        widths=(b_1, b_2),
    )


def path_ends(given: Givens) -> tuple[float, float]:
    if given.shape in CURVED:
        return given.get("r_1") or given.D_1 / 2, given.get("r_2") or given.D_2 / 2
    return 0, given.get("L") or given.s_2 - given.s_1


def end_widths(given: Givens) -> tuple[float, float]:
    """Of a tapered body."""
    if given.get("taper"):
        return given.taper * given.s_1, given.taper * given.s_2
    return (given.D_1, given.D_2) if given.shape == "cone" else (given.b_1, given.b_2)


def section_at(given: Givens) -> Callable[[Any], Any]:
    def width(x: Any) -> Any:
        first, last = end_widths(given)
        share = x / path_ends(given)[1]
        return first * (1 - share) + last * share

    sections: dict[str, Callable[[Any], Any]] = {
        "wall": lambda x: given.get("area", 1),
        "cylinder": lambda r: math.tau * r * given.get("length", 1),
        "sphere": lambda r: 2 * math.tau * r**2,
        "cone": lambda x: math.pi * (width(x) / 2) ** 2,
        "wedge": lambda x: given.width * width(x),
    }
    return sections[given.shape]
