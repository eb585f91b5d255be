"""Figures of a layered wall and of a layered shell."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Literal

from heatexam.authoring import Givens, Sketch
from heatexam.templates.conduction._layers import IN_FLUID, LETTERS, places_of

_FILLS: tuple[Literal["light", "mid"], ...] = ("light", "mid", "light", "mid")
_HEIGHT = 24
_BORE = 11  # the radius at which a shell's inner surface is drawn


def draw_wall(sketch: Sketch, given: Givens, thicknesses: Sequence[float]) -> None:
    count = len(thicknesses)
    edges = [0.0, *accumulate(7.5 + 8 * L / max(thicknesses) for L in thicknesses)]
    for place, letter in enumerate(LETTERS[:count]):
        left, right = edges[place : place + 2]
        middle = (left + right) / 2
        sketch.rectangle((left, 0), (right, _HEIGHT), fill=_FILLS[place])
        if given.mixed_layer == letter:
            band = min(max(_HEIGHT * given.share, 5), 11)
            sketch.rectangle((left, 1.5), (right, 1.5 + band), fill="white")
            sketch.label((middle, 1.5 + band / 2), "P")
        sketch.label((middle, 17), letter)
        sketch.dimension((left, 0), (right, 0), f"$L_{letter}$", offset=(0, -3))
    for place in places_of(given.contact, count):
        sketch.line((edges[place], 0), (edges[place], _HEIGHT + 2), style="thick")
        sketch.label((edges[place], _HEIGHT + 2), "$R''_c$", "above")
    for place in places_of(given.heater, count):
        sketch.rectangle((edges[place] - 0.5, 0), (edges[place] + 0.5, _HEIGHT), fill="black")
        sketch.leader((edges[place], -4.5), (edges[place], -9.5), "heater")
    _draw_face(sketch, given, given.inner, "in", 0, -1, _HEIGHT / 2)
    _draw_face(sketch, given, given.outer, "out", edges[-1], 1, _HEIGHT / 2)


def draw_shell(sketch: Sketch, given: Givens, radii: Sequence[float]) -> None:
    count = len(radii) - 1
    thicknesses = [radii[place + 1] - radii[place] for place in range(count)]
    drawn = list(accumulate((4.4 + 2.4 * b / max(thicknesses) for b in thicknesses), initial=float(_BORE)))
    outer = drawn[-1]
    for place in reversed(range(count)):
        sketch.circle((0, 0), drawn[place + 1], fill=_FILLS[place])
    sketch.circle((0, 0), _BORE, fill="white")
    for place, letter in enumerate(LETTERS[:count]):
        near, far = drawn[place : place + 2]
        sketch.label((-(near + far) / 2, 0), letter)
        starts = {"thickness": near, "D": -far, "r": 0}
        size = next(size for size in starts if given.get(f"{size}_{letter}"))
        symbol = "{{ " + f"{size}_{letter}" + ".symbol }}"
        sketch.dimension((0, starts[size]), (0, far), symbol, offset=(outer + 2 + 8 * place, 0))
    size, start = ("D_in", -_BORE) if given.get("D_in") else ("r_in", 0)
    sketch.dimension((start, 0), (_BORE, 0), "{{ " + size + ".symbol }}")
    marks = ((given.contact, "$R''_c$", -115), (given.heater, "heater", -65))
    for option, text, degrees in marks:
        across, up = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        places = places_of(option, count)
        for place in places:
            sketch.circle((0, 0), drawn[place], style="thick")
            sketch.arrow(((outer + 4) * across, (outer + 4) * up), (drawn[place] * across, drawn[place] * up))
        if places:
            sketch.label(((outer + 4) * across, (outer + 4) * up), text, "below")
    sketch.label((0, -0.6), _face_label(given, given.inner, "in"), "below")
    if given.outer == "insulated":
        sketch.leader((-outer, 0), (-outer - 5, 0), "insulated")
    else:
        _draw_face(sketch, given, given.outer, "out", -outer, -1, 0)


def _face_label(given: Givens, kind: str, end: str) -> str:
    if kind == "insulated":
        return kind
    stems = ("h", "h_rad", "T_inf", "T_s", "flux", "q", "q_per_m")
    symbols = ["{{ " + f"{stem}_{end}" + ".symbol }}" for stem in stems if given.get(f"{stem}_{end}")]
    return "\n".join(filter(None, [", ".join(symbols[:2]), *symbols[2:]]))


def _draw_face(sketch: Sketch, given: Givens, kind: str, end: str, x: float, away: int, y: float) -> None:
    """`away` is 1 where the body lies to the left of `x`, and -1 where it lies to the right."""
    label = _face_label(given, kind, end)
    if kind in IN_FLUID:
        sketch.flow((x + 9 * away, y - 8), (x + 9 * away, y + 1))
        sketch.label((x + 9 * away, y + 2), label, "above")
    elif kind == "temperature":
        sketch.leader((x, y), (x + 6 * away, y + 3), label)
    elif kind == "insulated":
        sketch.hatch((x, 0), (x + 3 * away, _HEIGHT))
        sketch.label((x + 3.5 * away, y), label, "right" if away > 0 else "left")
    else:
        sketch.flow((x + 10 * away, y), (x + away, y), wavy=True)
        sketch.label((x + 6 * away, y + 4.5), label, "above")
