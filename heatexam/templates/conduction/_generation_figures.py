"""The figures of a body that generates heat."""

from heatexam.authoring import Givens, Sketch

_HEIGHT = 24
_WIDTH = 22  # of a slab
_RADIUS = 11
_CLAD = 4


def figure(sketch: Sketch, given: Givens) -> None:
    clad = _CLAD if given.get("cladding") == "clad" else 0
    if given.shape in ("cylinder", "sphere"):
        _round(sketch, given, clad)
    else:
        _slab(sketch, given, clad)


def _round(sketch: Sketch, given: Givens, clad: float) -> None:
    outer = _RADIUS + clad
    if clad:
        sketch.circle((0, 0), outer, fill="dark")
        sketch.leader((-9.2, 9.2), (-15, 15), "Cladding,\n{{ clad_thickness }}", "above")
    sketch.circle((0, 0), _RADIUS, fill="light")
    sketch.circle((0, 0), 0.35, fill="black")
    sketch.arrow((0, 0), (5.5, 5.5))
    sketch.label((2.6, 2.6), "$r$", "above left")
    sketch.label((-0.5, -3), r"$\dot q$, $k$", "left")
    if given.get("D"):
        sketch.dimension((-_RADIUS, 0), (_RADIUS, 0), "{{ D }}", offset=(0, -outer - 3))
    else:
        sketch.dimension((0, 0), (_RADIUS, 0), "{{ R }}", offset=(0, -outer - 3))
    _face(sketch, outer, 0, 1, "$T_s$" if given.surface == "held" else "", r"$h$, $T_\infty$")


def _slab(sketch: Sketch, given: Givens, clad: float) -> None:
    middle = _HEIGHT / 2
    is_backed = given.shape == "insulated-slab"
    is_symmetric = given.shape == "slab" and given.surface in ("held", "convecting")
    if clad:
        sketch.rectangle((0 if is_backed else -clad, 0), (_WIDTH + clad, _HEIGHT), fill="dark")
        sketch.leader((_WIDTH + 2, _HEIGHT - 2), (_WIDTH + 5, _HEIGHT + 3), "Cladding, {{ clad_thickness }}", "above")
    sketch.rectangle((0, 0), (_WIDTH, _HEIGHT), fill="light")
    sketch.dimension((0, 0), (_WIDTH, 0), "{{ thickness }}", offset=(0, -4))
    sketch.label((_WIDTH * 0.75, _HEIGHT - 5), r"$\dot q$, $k$")
    origin = _WIDTH / 2 if is_symmetric else 0
    sketch.arrow((origin, 5), (origin + 8, 5))
    sketch.label((origin + 5, 5.5), "$x$", "above")
    if is_backed:
        sketch.hatch((-3, 0), (0, _HEIGHT))
        sketch.label((-3.5, middle), "Insulated", "left")
    if is_backed or is_symmetric:
        held = "$T_s$" if given.surface == "held" else ""
        _face(sketch, _WIDTH + clad, middle, 1, held, r"$h$, $T_\infty$")
        if is_symmetric:
            sketch.line((origin, 0), (origin, _HEIGHT), style="centre")
            _face(sketch, -clad, middle, -1, held, r"$h$, $T_\infty$")
        return
    _face(sketch, 0, middle, -1, "$T_1$" if given.get("T_1") else "", r"$h_1$, $T_{\infty 1}$")
    _face(sketch, _WIDTH, middle, 1, "$T_2$" if given.get("T_2") else "", r"$h_2$, $T_{\infty 2}$")


def _face(sketch: Sketch, x: float, y: float, outward: int, held: str, fluid: str) -> None:
    """Labels a face with the temperature at which it is `held`, or if there is none with its `fluid`."""
    if held:
        sketch.leader((x, y), (x + 6 * outward, y + 2), held)
        return
    sketch.flow((x + 9 * outward, y - 8), (x + 9 * outward, y))
    sketch.label((x + 9 * outward, y + 0.5), fluid, "above")
