"""Dimensioned pictorial views of machined parts, to scale unless they say otherwise."""

import math

from heatexam.authoring import Givens, Sketch

Point = tuple[float, float]
_RECEDING = (0.46, 0.42)  # where a unit of depth goes on the page, in the oblique view
_TILT = math.radians(23)  # how far the eye is above the bushing's end faces
_HOLE = "{{ hole_D }}\nthrough"


def _within(value: float, low: float, high: float) -> float:
    """Extreme pinned proportions are eased, so that every feature can still be seen and labelled."""
    return min(max(value, low), high)


def _note_scale(sketch: Sketch, at: Point, *lengths: tuple[float, float]) -> None:
    """Each of `lengths` is one as drawn and as given. Says so if easing has changed their proportions."""
    scales = [drawn / given for drawn, given in lengths]
    if max(scales) > 1.02 * min(scales):
        sketch.label(at, "not to scale", "below")


def draw_block(sketch: Sketch, given: Givens) -> None:
    scale = min(50 / (given.length + _RECEDING[0] * given.width), 24 / given.height)
    L = max(scale * given.length, 26)
    W = max(scale * given.width, 18)
    H = max(scale * given.height, 8)
    riser = L * _within(1 - given.step_length / given.length, 0.4, 0.85)
    tread = H * _within(1 - given.step_depth / given.height, 0.2, 0.8)
    radius = min(riser, W) / 2 * _within(given.hole_D / min(given.length - given.step_length, given.width), 0.25, 0.85)

    def at(x: float, y: float, z: float) -> Point:
        return x + _RECEDING[0] * y, z + _RECEDING[1] * y

    def on_hole(angle: float, z: float, reach: float = radius) -> Point:
        return at(riser / 2 + reach * math.cos(angle), W / 2 + reach * math.sin(angle), z)

    def across(a: Point, b: Point) -> tuple[Point, ...]:
        """The face that an edge of the front outline sweeps out across the width."""
        return a, b, at(b[0], W, b[1]), at(a[0], W, a[1])

    sketch.polygon(*across((0, H), (riser, H)), fill="white")
    sketch.polygon(*across((riser, H), (riser, tread)), fill="mid")
    sketch.polygon(*across((riser, tread), (L, tread)), fill="white")
    sketch.polygon(*across((L, tread), (L, 0)), fill="mid")
    sketch.polygon((0, 0), (L, 0), (L, tread), (riser, tread), (riser, H), (0, H), fill="light")

    angles = [2 * math.pi * i / 48 for i in range(48)]
    sketch.polygon(*(on_hole(angle, H) for angle in angles), fill="mid")
    # The bore has no hidden lines, which would run along the edges of the step. Its label says "through".
    for angle in (0, math.pi / 2):
        sketch.line(on_hole(angle, H, radius + 2), on_hole(angle + math.pi, H, radius + 2), style="centre")

    sketch.dimension((0, 0), (L, 0), "{{ length }}", offset=(0, -5))
    sketch.dimension((0, 0), (0, H), "$H =$\n{{ height.amount }}", offset=(-4, 0))
    sketch.dimension((L, 0), at(L, W, 0), "$W =$\n{{ width.amount }}", offset=(6, 0), side="below right")
    # The step is dimensioned at the back, about the corner that has been cut away.
    sketch.line(at(riser + 0.8, W, H), at(L + 1, W, H), style="thin")
    sketch.line(at(L, W, tread + 0.8), at(L, W, H + 1), style="thin")
    sketch.dimension(at(riser, W, H), at(L, W, H), "{{ step_length }}", offset=(0, 5))
    sketch.dimension(at(L, W, tread), at(L, W, H), "$d =$\n{{ step_depth.amount }}", offset=(4, 0))
    rim = on_hole(2.1, H)
    sketch.leader(rim, (min(rim[0] - 4, at(riser, W, H)[0] - 12), at(0, W, H)[1] + 3), _HOLE, "above left")
    outside = (L, given.length), (W, given.width), (H, given.height)
    cuts = (L - riser, given.step_length), (H - tread, given.step_depth), (2 * radius, given.hole_D)
    _note_scale(sketch, (L / 2, -11), *outside, *cuts)


def draw_bushing(sketch: Sketch, given: Givens) -> None:
    squash = math.sin(_TILT)
    upright = math.cos(_TILT)
    scale = min(42 / given.flange_D, 30 / given.height)
    flange = max(scale * given.flange_D, 26) / 2
    top = max(scale * given.height * upright, 14)
    sleeve = flange * _within(given.sleeve_D / given.flange_D, 0.45, 0.88)
    bore = sleeve * _within(given.hole_D / given.sleeve_D, 0.25, 0.88)
    shoulder = top * _within(given.flange_thickness / given.height, 0.12, 0.6)

    for radius, low, high in ((flange, 0, shoulder), (sleeve, shoulder, top)):
        sketch.ellipse((0, low), radius, squash * radius, degrees=(180, 360), style="none", fill="light")
        sketch.rectangle((-radius, low - 0.05), (radius, high), style="none", fill="light")
        sketch.ellipse((0, low), radius, squash * radius, degrees=(180, 360))
        for x in (-radius, radius):
            sketch.line((x, low), (x, high))
        sketch.ellipse((0, high), radius, squash * radius, fill="white")
    sketch.ellipse((0, top), bore, squash * bore, fill="mid")
    sketch.ellipse((0, 0), bore, squash * bore, style="hidden")
    for x in (-bore, bore):
        sketch.line((x, 0), (x, top), style="hidden")
    clear = max(top + squash * sleeve, shoulder + squash * flange)
    sketch.line((0, -squash * flange - 2), (0, clear + 2), style="centre")

    sketch.dimension((-flange, 0), (flange, 0), "{{ flange_D }}", offset=(0, -squash * flange - 4))
    sketch.dimension((-sleeve, top), (sleeve, top), "{{ sleeve_D }}", offset=(0, clear - top + 4))
    sketch.dimension((-flange, 0), (-flange, shoulder), "$b =$\n{{ flange_thickness.amount }}", offset=(-4, 0))
    sketch.line((sleeve + 0.8, top), (flange + 1, top), style="thin")
    sketch.dimension((flange, 0), (flange, top), "$H =$\n{{ height.amount }}", offset=(4, 0))
    sketch.leader((-0.9 * bore, top + 0.436 * squash * bore), (-sleeve - 5, clear + 1), _HOLE, "above left")
    diameters = (2 * flange, given.flange_D), (2 * sleeve, given.sleeve_D), (2 * bore, given.hole_D)
    heights = (top / upright, given.height), (shoulder / upright, given.flange_thickness)
    _note_scale(sketch, (0, -squash * flange - 10), *diameters, *heights)
