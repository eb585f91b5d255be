"""The figures of `shape-factor`. Proportions follow the givens, as far as the labels leave room."""

from heatexam.authoring import Givens, Sketch


def figure(sketch: Sketch, given: Givens) -> None:
    _DRAWINGS[given.geometry](sketch, given)


def _within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def _ground(sketch: Sketch, depth: float) -> None:
    sketch.rectangle((-24, -depth), (24, 0), style="none", fill="light")
    sketch.line((-24, 0), (24, 0))
    sketch.label((20, -depth + 4), "$k$")


def _body(sketch: Sketch, centre: tuple[float, float], radius: float, text: str) -> None:
    sketch.circle(centre, radius, fill="white")
    sketch.label(centre, text)


def _buried(sketch: Sketch, given: Givens) -> None:
    z = 16
    radius = _within(z * given.D / (2 * given.z), 3.6, 8)
    outer = radius + (2.2 if given.insulated == "yes" else 0)
    _ground(sketch, z + outer + 10)
    sketch.label((-18, 0), "$T_2$", "above")
    if given.insulated == "yes":
        sketch.circle((0, -z), outer, fill="dark")
        sketch.leader((-outer + 1, -z), (-outer - 4, -z + 4), r"$b$, $k_\mathrm{ins}$")
    _body(sketch, (0, -z), radius, "$T_1$")
    sketch.dimension((outer, -z), (outer, 0), "$z$", offset=(4, 0))
    sketch.dimension((-radius, -z), (radius, -z), "$D$", offset=(0, -outer - 3))


def _vertical(sketch: Sketch, given: Givens) -> None:
    _ground(sketch, 29)
    sketch.rectangle((-3, -23), (3, 0), fill="white")
    sketch.label((0, -11), "$T_1$")
    sketch.label((-19, -25), "$T_2$")
    sketch.dimension((3, -23), (3, 0), "$L$", offset=(5, 0))
    sketch.dimension((-3, 0), (3, 0), "$D$", offset=(0, 3))


def _disc(sketch: Sketch, given: Givens) -> None:
    _ground(sketch, 18)
    for left in (-24, 10):
        sketch.hatch((left, 0), (left + 14, 2))
    sketch.rectangle((-10, 0), (10, 1.2), fill="dark")
    sketch.label((0, -0.5), "$T_1$", "below")
    sketch.label((-19, -14), "$T_2$")
    sketch.dimension((-10, 1.2), (10, 1.2), "$D$", offset=(0, 4))


def _two_pipes(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((-26, -17), (26, 16), style="none", fill="light")
    sketch.label((22, 12), "$k$")
    for pipe, x in ((1, -13), (2, 13)):
        radius = _within(13 * given.get(f"D_{pipe}") / given.spacing, 3.6, 8)
        _body(sketch, (x, 0), radius, f"$T_{pipe}$")
        sketch.dimension((x - radius, 0), (x + radius, 0), f"$D_{pipe}$", offset=(0, -10))
    sketch.dimension((-13, 2), (13, 2), "$w$", offset=(0, 8))


def _eccentric(sketch: Sketch, given: Givens) -> None:
    outer = 16
    inner = _within(outer * given.D_1 / given.D_2, 4.5, 8)
    offset = (outer - inner) * _within(2 * given.offset / (given.D_2 - given.D_1), 0.4, 0.8)
    sketch.circle((0, 0), outer, fill="light")
    sketch.circle((0, offset), inner, fill="white")
    sketch.label((-10, -5), "$k$")
    sketch.leader((-inner, offset), (-outer - 3, offset + 5), "$T_1$")
    sketch.leader((-0.8 * outer, -0.6 * outer), (-outer - 3, -12), "$T_2$")
    sketch.dimension((0, 0), (0, offset), "$e$", offset=(outer + 3, 0))
    sketch.dimension((-inner, offset), (inner, offset), "$D_1$", offset=(0, outer + 3 - offset))
    sketch.dimension((-outer, 0), (outer, 0), "$D_2$", offset=(0, -outer - 3))


def _in_rectangle(sketch: Sketch, half_width: float, share: float, height: str) -> None:
    """A pipe that takes a `share` of the height."""
    radius = _within(14 * share, 3.6, 7)
    _body(sketch, (0, 0), radius, "$T_1$")
    sketch.label((-half_width + 3, 10), "$k$")
    sketch.label((0, 14), "$T_2$", "above")
    sketch.dimension((-radius, 0), (radius, 0), "$D$", offset=(0, -radius - 1.5))
    sketch.dimension((half_width, -14), (half_width, 14), height, offset=(4, 0))


def _square(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((-14, -14), (14, 14), fill="light")
    _in_rectangle(sketch, 14, given.D / given.side, "$w$")


def _slab(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((-24, -14), (24, 14), style="none", fill="light")
    for y in (-14, 14):
        sketch.line((-24, y), (24, y))
    sketch.label((0, -14), "$T_2$", "below")
    _in_rectangle(sketch, 24, given.D / given.thickness, "$b$")


def _furnace(sketch: Sketch, given: Givens) -> None:
    scale = 24 / max(given.width, given.height)
    width, height = (max(scale * size, 14) for size in (given.width, given.height))
    b = _within(scale * given.thickness, 4, 8)
    sketch.rectangle((-b, -b), (width + b, height + b), fill="light")
    sketch.rectangle((0, 0), (width, height), fill="white")
    sketch.label((width / 2, height + b / 2), "$k$")
    sketch.leader((0, height / 2), (4, height / 2 + 2), "$T_1$")
    sketch.leader((-b, height / 2), (-b - 5, height / 2 + 2), "$T_2$")
    sketch.dimension((0, 0), (width, 0), "$W$", offset=(0, -b - 3))
    sketch.dimension((width, 0), (width, height), "$H$", offset=(b + 3, 0))
    sketch.dimension((width, height + b), (width + b, height + b), "$b$", offset=(0, 3))


_DRAWINGS = {
    "buried-pipe": _buried,
    "buried-sphere": _buried,
    "vertical-cylinder": _vertical,
    "disc": _disc,
    "two-pipes": _two_pipes,
    "eccentric": _eccentric,
    "square-bar": _square,
    "pipe-in-slab": _slab,
    "furnace": _furnace,
}
