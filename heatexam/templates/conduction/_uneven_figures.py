"""The figures of `variable-conductivity`."""

from heatexam.authoring import Givens, Sketch
from heatexam.templates.conduction._uneven_paths import CURVED, TAPERED, end_widths, path_ends


def figure(sketch: Sketch, given: Givens) -> None:
    if given.shape in CURVED:
        _shell(sketch, given)
    elif given.shape in TAPERED:
        _tapered(sketch, given)
    else:
        sketch.rectangle((0, 0), (20, 24), fill="light")
        sketch.label((10, 17), "$k(T)$")
        sketch.leader((0, 16), (-6, 19), "$T_1$")
        sketch.leader((20, 16), (26, 19), "$T_2$")
        sketch.arrow((0, 6), (9, 6))
        sketch.label((9, 6), "$x$", "right")
        sketch.dimension((0, 0), (20, 0), "$L$", offset=(0, -3))


def _shell(sketch: Sketch, given: Givens) -> None:
    r_1, r_2 = path_ends(given)
    outer = 16
    inner = outer * min(max(r_1 / r_2, 0.4), 0.62)
    sketch.circle((0, 0), outer, fill="light")
    sketch.circle((0, 0), inner, fill="white")
    sketch.label((0, -(inner + outer) / 2), "$k(T)$")
    letter = "r" if given.get("r_1") else "D"
    for surface, radius in ((1, inner), (2, outer)):
        start = 0 if letter == "r" else -radius
        sketch.dimension((0, start), (0, radius), f"${letter}_{surface}$", offset=(outer - 6 + 8 * surface, 0))
    sketch.leader((-0.8 * inner, 0.6 * inner), (-outer - 2, 11), "$T_1$")
    sketch.leader((-0.8 * outer, -0.6 * outer), (-outer - 2, -13), "$T_2$")


def _tapered(sketch: Sketch, given: Givens) -> None:
    length = 38
    widths = end_widths(given)
    first, last = (max(9 * width / max(widths), 2.2) for width in widths)
    for sign in (1, -1):
        sketch.hatch((0, sign * first), (length, sign * last), (length, sign * (last + 2)), (0, sign * (first + 2)))
    sketch.polygon((0, -first), (length, -last), (length, last), (0, first), fill="light")
    size = "D" if given.shape == "cone" else "b"
    sketch.leader((0, 0), (-6, 0), f"end 1\n$T_1$, ${size}_1$")
    sketch.leader((length, 0), (length + 6, 0), f"end 2\n$T_2$, ${size}_2$")
    sketch.arrow((0, 0), (10, 0))
    sketch.label((10, 0), "$x$", "right")
    sketch.dimension((0, -11), (length, -11), "$L$" if given.get("L") else "$s_2 - s_1$", offset=(0, -3))
