"""The figures of `view-factors` and `three-surface-enclosure`. Proportions are true, short of extremes."""

import math
from typing import Literal

from heatexam.authoring import Givens, Sketch

_ROOM = 34  # mm, for the longest dimension
_FLATNESS = 0.18  # of a disc seen from a little above


def figure(sketch: Sketch, given: Givens) -> None:
    _DRAWINGS[given.geometry](sketch, given)


def _scaled(*lengths: float) -> list[float]:
    return [_ROOM * max(length / max(lengths), 0.3) for length in lengths]


def _side_style(given: Givens) -> Literal["solid", "hidden"]:
    return "solid" if given.get("third") in ("reradiating wall", "wall") else "hidden"


def _discs(sketch: Sketch, given: Givens) -> None:
    D1, D2, L = _scaled(given.D1, given.D2, given.L)
    widest = max(D1, D2) / 2
    for D, y, number in ((D1, 0, 1), (D2, L, 2)):
        sketch.ellipse((0, y), D / 2, _FLATNESS * D / 2, fill="light")
        sketch.leader((D / 2, y), (widest + 6, y), f"Disc {number}, {{{{ D{number} }}}}", "right")
    for side in (-1, 1):
        sketch.line((side * D1 / 2, 0), (side * D2 / 2, L), style=_side_style(given))
    sketch.label((0, L / 2), "3")
    sketch.dimension((-widest, 0), (-widest, L), "{{ L.symbol }}", (-3, 0))


def _receding(depth: float) -> tuple[float, float]:
    return 0.4 * depth, 0.2 * depth


def _parallel_rectangles(sketch: Sketch, given: Givens) -> None:
    X, Y, L = _scaled(given.X, given.Y, given.L)
    dx, dy = _receding(Y)
    for y, number in ((0, 1), (L, 2)):
        sketch.polygon((0, y), (X, y), (X + dx, y + dy), (dx, y + dy), fill="light")
        sketch.leader((X + dx, y + dy), (X + dx + 6, y + dy), f"Surface {number}", "right")
    for x, y in ((0, 0), (X, 0), (X + dx, dy)):
        sketch.line((x, y), (x, y + L), style=_side_style(given))
    sketch.leader((X + dx / 2, (dy + L) / 2), (X + dx + 6, dy + L / 2), "Surface 3", "right")
    sketch.dimension((0, 0), (X, 0), "{{ X }}", (0, -3))
    sketch.dimension((0, 0), (0, L), "{{ L.symbol }}", (-3, 0))
    sketch.label((X + dx / 2 + 1, dy / 2 - 1), "{{ Y }}", "below right")


def _perpendicular_rectangles(sketch: Sketch, given: Givens) -> None:
    X, w1, w2 = _scaled(given.X, given.w1, given.w2)
    dx, dy = _receding(X)
    sketch.polygon((0, 0), (w1, 0), (w1 + dx, dy), (dx, dy), fill="light")
    sketch.polygon((0, 0), (dx, dy), (dx, dy + w2), (0, w2), fill="mid")
    sketch.dimension((0, 0), (w1, 0), "{{ w1 }}", (0, -3))
    sketch.dimension((0, 0), (0, w2), "{{ w2 }}", (-3, 0))
    sketch.label((w1 + dx / 2 + 1, dy / 2 - 1), "{{ X }}", "below right")
    sketch.leader((dx / 2, dy / 2 + 0.8 * w2), (dx + 4, dy + w2 + 2), "Surface 2", "right")
    sketch.leader((0.8 * w1 + dx / 2, dy / 2), (w1 + dx + 3, dy + 3), "Surface 1", "right")


def _strips(sketch: Sketch, given: Givens) -> None:
    shift = given.get("offset", (given.w1 - given.w2) / 2)
    scale = 40 / max(max(given.w1, shift + given.w2) - min(0, shift), given.L)
    w1, left, right = (scale * length for length in (given.w1, shift, shift + given.w2))
    L = max(scale * given.L, 7)
    sketch.line((0, 0), (w1, 0), style="thick")
    sketch.line((left, L), (right, L), style="thick")
    sketch.line((0, 0), (left, L), style=_side_style(given))
    sketch.line((w1, 0), (right, L), style=_side_style(given))
    sketch.label((w1 / 2, -1), "Strip 1, {{ w1 }}", "below")
    sketch.label(((left + right) / 2, L + 1.5), "Strip 2, {{ w2 }}", "above")
    sketch.leader((left / 2, L / 2), (min(left, 0) - 4, L / 2), "Surface 3", "left")
    edge = max(w1, right)
    sketch.dimension((edge, 0), (edge, L), "{{ L }}", (4, 0))


def _triangle(sketch: Sketch, given: Givens) -> None:
    w3 = given.get("w3", math.hypot(given.w1, given.w2))
    scale = _ROOM / max(given.w1, given.w2, w3)
    x = (given.w1**2 + given.w2**2 - w3**2) / (2 * given.w1)
    base = scale * given.w1
    top = (scale * x, scale * math.sqrt(given.w2**2 - x**2))
    sketch.line((base, 0), (0, 0), top, style="thick")
    sketch.line(
        (base, 0), top, style="hidden" if given.geometry == "corner" and _side_style(given) == "hidden" else "solid"
    )
    sketch.label((base / 2, -1), "Surface 1, {{ w1 }}", "below")
    height = max(top[1] / 2, 5)
    sketch.leader((top[0] / 2, top[1] / 2), (min(top[0], 0) - 4, height), "Surface 2\n{{ w2 }}", "left")
    third = "Surface 3\n{{ w3 }}" if given.geometry == "triangle" else "Surface 3"
    sketch.leader(((top[0] + base) / 2, top[1] / 2), (max(top[0], base) + 3, height), third, "right")


def _given_areas(sketch: Sketch, given: Givens) -> None:
    sketch.line((0, 0), (34, 0), style="thick")
    rise = 6 if given.surface2 == "concave" else 0
    sketch.line(*((4 + i, 18 + rise * math.sin(math.pi * i / 26)) for i in range(27)), style="thick")
    sketch.line((0, 0), (4, 18), style=_side_style(given))
    sketch.line((34, 0), (30, 18), style=_side_style(given))
    sketch.label((17, -1), "Surface 1, {{ A1 }}", "below")
    sketch.label((17, 19 + rise), "Surface 2, {{ A2 }}", "above")
    sketch.label((34, 10), "Surface 3", "right")


def _dome(sketch: Sketch, given: Givens) -> None:
    D, H = _scaled(given.D, given.H)
    radius = (D**2 / 4 + H**2) / (2 * H)
    rim = math.degrees(math.asin((radius - H) / radius))
    sketch.ellipse((0, H - radius), radius, radius, degrees=(rim, 180 - rim), style="thick")
    sketch.line((-D / 2, 0), (D / 2, 0), style="thick")
    sketch.dimension((-D / 2, 0), (D / 2, 0), "Floor 1, {{ D }}", (0, -3))
    sketch.dimension((radius, 0), (radius, H), "{{ H }}", (3, 0))
    sketch.label((0, H + 1), "Dome 2", "above")


def _hole(sketch: Sketch, given: Givens) -> None:
    D, H = _scaled(given.D, given.H)
    outline = [(-5, 0), (0, 0), (0, -H), (D, -H), (D, 0), (D + 5, 0), (D + 5, -H - 4), (-5, -H - 4)]
    sketch.polygon(*outline, style="thin", fill="light")
    sketch.line(*outline[1:5], style="thick")
    sketch.line((0, 0), (D, 0), style="hidden")
    sketch.dimension((0, 0), (D, 0), "Mouth 1, {{ D }}", (0, 4))
    sketch.dimension((D + 5, -H), (D + 5, 0), "{{ H }}", (3, 0))
    sketch.label((D / 2, -H / 2), "2")


def _sphere_in_cube(sketch: Sketch, given: Givens) -> None:
    radius = 14 * max(given.D / given.H, 0.15)
    sketch.rectangle((-14, -14), (14, 14), style="thick")
    sketch.circle((0, 0), radius, fill="mid")
    sketch.dimension((-14, -14), (14, -14), "Cube 2, {{ H }}", (0, -3))
    sketch.leader((radius, 0), (19, 4), "Sphere 1\n{{ D }}", "right")


_DRAWINGS = {
    "discs": _discs,
    "parallel rectangles": _parallel_rectangles,
    "perpendicular rectangles": _perpendicular_rectangles,
    "strips": _strips,
    "triangle": _triangle,
    "corner": _triangle,
    "given areas": _given_areas,
    "dome": _dome,
    "hole": _hole,
    "sphere in a cube": _sphere_in_cube,
}
