"""The figures of the problems on a rate law."""

from heatexam.authoring import Givens, Sketch


def figure(sketch: Sketch, given: Givens) -> None:
    drawings = {"conduction": _slab, "storage": _store, "stream": _duct}
    drawings.get(given.law, _surface)(sketch, given)


def _slab(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((0, 0), (12, 20), fill="light")
    sketch.label((6, 15), "$k$")
    sketch.dimension((0, 0), (12, 0), "$L$", offset=(0, -3))
    sketch.leader((0, 13), (-6, 16), "$T_1$")
    sketch.leader((12, 13), (18, 16), "$T_2$")
    sketch.arrow((2, 7), (19, 7), wavy=True)
    sketch.label((19, 7), "$q''$", "right")


def _surface(sketch: Sketch, given: Givens) -> None:
    if given.shape == "sphere":
        sketch.circle((14, -7), 7, fill="light")
        sketch.dimension((14, -14), (14, 0), "$D$", offset=(11, 0))
    elif "cylinder" in given.shape:
        sketch.ellipse((28, -4), 1.6, 4, degrees=(-90, 90), fill="light")
        sketch.rectangle((0, -8), (28, 0), style="none", fill="light")
        sketch.line((0, 0), (28, 0))
        sketch.line((0, -8), (28, -8))
        sketch.ellipse((0, -4), 1.6, 4, fill="mid")
        sketch.dimension((28, -8), (28, 0), "$D$", offset=(5, 0))
    else:
        sketch.rectangle((0, -6), (28, 0), fill="light")
    sketch.label((14, -3.5), "$T_s$")
    if given.get("h"):
        sketch.flow((-12, 4), (-2, 4), spacing=2.5)
        sketch.label((-7, 7), r"$h$, $T_\infty$", "above")
    if given.get("emissivity"):
        sketch.arrow((14, 0.5), (18, 11), wavy=True)
        sketch.label((12.5, 3), r"$\varepsilon$", "left")
        sketch.line((6, 13), (28, 13))
        sketch.hatch((6, 13), (28, 15))
        sketch.label((28.5, 14), r"$T_\mathrm{sur}$", "right")


def _store(sketch: Sketch, given: Givens) -> None:
    if given.shape == "sphere":
        sketch.circle((0, 0), 11, fill="light")
    else:
        sketch.rectangle((-11, -9), (11, 9), fill="light")
    sketch.label((0, 0), r"$T_i \to T_\mathrm{end}$")
    sketch.arrow((-23, 0), (-12, 0), wavy=True)
    sketch.label((-23, 0), "$Q$", "left")


def _duct(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((0, -4), (26, 4), style="none", fill="light")
    for y in (-4, 4):
        sketch.line((0, y), (26, y))
    sketch.arrow((-10, 0), (-1, 0))
    sketch.arrow((27, 0), (36, 0))
    sketch.label((-7, 1), r"$\dot m$, $T_\mathrm{in}$", "above")
    sketch.label((32, 1), r"$T_\mathrm{out}$", "above")
    sketch.flow((13, -14), (13, -5), wavy=True)
    sketch.label((17.5, -10), "$q$", "right")
