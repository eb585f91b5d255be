"""The figures of a single fin."""

from heatexam.authoring import Givens, Sketch

_LENGTH = 38  # of a fin on the page
_HALF = 2.5  # of its thickness


def figure(sketch: Sketch, given: Givens) -> None:
    if given.shape == "annular":
        _annular(sketch, given)
        return
    _wall(sketch, 0, -3, "$T_b$")
    if given.tip == "long":
        broken = [(_LENGTH, -_HALF), (_LENGTH - 1, -1), (_LENGTH + 1, 1), (_LENGTH, _HALF)]
        sketch.polygon((0, -_HALF), *broken, (0, _HALF), fill="mid")
    else:
        sketch.rectangle((0, -_HALF), (_LENGTH, _HALF), fill="mid")
        sketch.dimension((0, -_HALF), (_LENGTH, -_HALF), "{{ L }}", offset=(0, -9))
    if given.tip == "held":
        _wall(sketch, _LENGTH, 3, "$T_L$")
    elif given.tip == "insulated":
        sketch.hatch((_LENGTH, -_HALF), (_LENGTH + 2, _HALF), spacing=0.8)
        sketch.label((_LENGTH + 1, _HALF + 0.5), "Insulated", "above")
    elif given.tip != "long":
        sketch.arrow((_LENGTH + 0.5, 0), (_LENGTH + 7, 0), wavy=True)
    sketch.arrow((0, -5.5), (9, -5.5))
    sketch.label((9, -5.5), "$x$", "right")
    sketch.flow((19, 11), (19, 4.5))
    sketch.label((19, 11), r"$h$, $T_\infty$", "above")
    _section(sketch, given, _LENGTH + 18)


def _wall(sketch: Sketch, face: float, depth: float, label: str) -> None:
    sketch.rectangle((face, -8), (face + depth, 8), style="none", fill="dark")
    sketch.line((face, -8), (face, 8))
    sketch.label((face + depth / 2, 8.3), label, "above")


def _section(sketch: Sketch, given: Givens, x: float) -> None:
    sketch.label((x, 7), "Section", "above")
    if given.shape == "pin":
        sketch.circle((x, 0), _HALF, fill="mid")
        sketch.dimension((x - _HALF, 0), (x + _HALF, 0), "$D$", offset=(0, -6))
    elif given.shape == "section":
        outline = [(-6, -2), (-5.5, 0.5), (-3, 2.3), (0, 2.5), (3, 1), (6, -2.5), (2, -0.8), (-2, -0.7)]
        if given.setting != "turbine-blade":
            outline = [(-4, -2.5), (-4, 2.5), (-2.5, 2.5), (-2.5, -1), (4, -1), (4, -2.5)]
        sketch.polygon(*[(x + across, up) for across, up in outline], fill="mid")
        sketch.label((x, -3.5), "$A_c$, $P$", "below")
    else:
        corners = [(x + 6, _HALF), (x - 6, _HALF), (x - 6, -_HALF), (x + 6, -_HALF)]
        if given.shape == "strip":
            sketch.polygon(*corners, fill="mid")
            sketch.dimension(corners[2], corners[3], "$w$", offset=(0, -4))
        else:
            sketch.polygon(*corners, style="none", fill="mid")
            sketch.line(*corners[:2])
            sketch.line(*corners[2:])
        sketch.dimension(corners[3], corners[0], "$t$", offset=(3, 0))


def _annular(sketch: Sketch, given: Givens) -> None:
    """A section through the axis."""
    outer = given.get("D_fin") or given.D + 2 * given.L
    rim = 20
    root = min(max(rim * given.D / outer, 5), 14)
    sketch.rectangle((-root, -9), (root, 9), style="none", fill="light")
    for side in (-1, 1):
        sketch.line((side * root, -9), (side * root, 9))
        sketch.rectangle((side * root, -1), (side * rim, 1), fill="dark")
    sketch.line((0, -10), (0, 10), style="centre")
    sketch.dimension((-root, 9), (root, 9), "{{ D }}", offset=(0, 3))
    if given.get("D_fin"):
        sketch.dimension((-rim, -1), (rim, -1), "{{ D_fin }}", offset=(0, -12))
    else:
        sketch.dimension((root, -1), (rim, -1), "{{ L }}", offset=(0, -11))
    sketch.dimension((rim, -1), (rim, 1), "$t$", offset=(3, 0))
    sketch.leader((root, 6), (rim + 1, 9), "$T_b$")
    sketch.label((-root - 2, 5), r"$h$, $T_\infty$", "left")
