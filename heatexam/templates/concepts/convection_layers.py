"""Boundary layers on a plate, read from their profiles and drawn."""

import math
from itertools import pairwise, permutations

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.convection.external_flow import plate_loss
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import nearest

# The thermal layer's thickness over that of the velocity layer, as drawn.
LAYER_RATIOS = {"about five times": 5, "a little more than": 1.15, "about a fifth of": 0.2}


def layers_figure(sketch: Sketch, given: Givens) -> None:
    ratio = LAYER_RATIOS[given.thermal]
    end = 0.95 / max(ratio, 1)
    velocity = Curve(lambda x: end * math.sqrt(x), r"$\delta$")
    thermal = Curve(lambda x: ratio * end * math.sqrt(x), r"$\delta_t$", style="hidden")
    Axes("$x$", "$y$").draw(sketch, PROFILE, velocity, thermal)


def _layer_ratio(Pr: float) -> float:
    """The ratio of the 99% thicknesses, from the similarity solutions of Blasius and Pohlhausen."""
    import numpy as np
    from scipy.integrate import solve_ivp

    def slopes(_: float, state: list[float]) -> list[float]:
        f, speed, shear, _theta, gradient = state
        return [speed, shear, -f * shear / 2, gradient, -Pr * f * gradient / 2]

    eta = np.linspace(0, 50, 2500)
    _, speed, _, theta, _ = solve_ivp(slopes, (0, 50), [0, 0, 0.332, 0, 1], "LSODA", eta, rtol=1e-6).y
    return float(np.argmax(theta > 0.99 * theta[-1]) / np.argmax(speed > 0.99 * speed[-1]))


def layers_model(given: Givens) -> dict[str, str]:
    ratios = {"metal": _layer_ratio(0.025), "gas": _layer_ratio(0.7), "oil": _layer_ratio(100)}
    return {"fluid": nearest(LAYER_RATIOS[given.thermal], ratios, within=0.15)}


@concept(
    "boundary-layer-fluid",
    "Which fluid has these boundary layers",
    topic="convection",
    kind="read a profile",
    figure=layers_figure,
    figure_description="Two layers grow from the leading edge. At every $x$, the thickness of the thermal layer is "
    "{{ thermal }} that of the velocity layer.",
    model=layers_model,
)
def boundary_layer_fluid(sheet: Sheet) -> None:
    fluids = {"about five times": "metal", "a little more than": "gas", "about a fifth of": "oil"}
    thermal = sheet.pick("thermal", list(fluids))
    question = r"""
        A fluid flows along a flat plate that is heated from its leading edge. The figure shows the thicknesses of the
        laminar velocity layer, $\delta$, and of the thermal layer, $\delta_t$, to one scale. Which fluid is it?
    """
    with asking(sheet, question):
        options = {
            "metal": Choice("Liquid mercury", r"With $\mathrm{Pr} \ll 1$, $\delta_t$ would be several times $\delta$."),
            "gas": Choice("Atmospheric air", r"With $\mathrm{Pr} \approx 0.7$, the two would be nearly equal."),
            "oil": Choice("Warm engine oil", r"With $\mathrm{Pr} \gg 1$, $\delta_t$ would be far less than $\delta$."),
            "any": Choice("Any, at some speed", "The speed scales both layers alike, and leaves their ratio alone."),
        }
        why = r"""
            The ratio of the thicknesses depends only on $\mathrm{Pr} = \nu/\alpha$, and $\delta_t/\delta$ falls as
            $\mathrm{Pr}$ rises. Here $\delta_t$ is {{ thermal }} $\delta$.
        """
        sheet.choose("fluid", options, fluids[thermal], why)


DEPTHS = (0.14, 0.3, 0.52)  # of the three profiles, as shares of the axis
ORDERS = [", ".join(order) for order in permutations("123")]  # the profiles' names, from thinnest to thickest
_FAR = 0.12  # the height at which the free stream's temperature is drawn


def _profile(name: str, depth: float) -> Curve:
    return Curve(lambda y: _FAR + 0.8 * math.erfc(y / depth), name)


def _profiles(given: Givens) -> list[Curve]:
    return [_profile(name, depth) for name, depth in zip(given.order.split(", "), DEPTHS, strict=True)]


def gradient_figure(sketch: Sketch, given: Givens) -> None:
    axes = Axes("$y$", "$T$", x_ticks={0: "0"}, y_ticks={_FAR: r"$T_\infty$", _FAR + 0.8: "$T_s$"})
    pieces = []
    for curve, depth in zip(_profiles(given), DEPTHS, strict=True):
        # Each name stands in a gap in its own curve, since beside it, it would be as near to the next.
        pieces += [Curve(curve.height, between=(0, 0.5 * depth)), Curve(curve.height, between=(0.76 * depth, 1))]
        sketch.label((0.62 * depth * PROFILE[0], curve.height(0.62 * depth) * PROFILE[1]), curve.label, "centre")
    axes.draw(sketch, PROFILE, *pieces)


def gradient_model(given: Givens) -> dict[str, str]:
    h = {curve.label: (curve.height(0) - curve.height(1e-4)) / (curve.height(0) - _FAR) for curve in _profiles(given)}
    ranked = sorted(h, key=lambda name: h[name])
    return {"place": ranked[-1] if given.extreme == "largest" else ranked[0]}


@concept(
    "wall-gradient",
    "h from the temperature profile at a wall",
    topic="convection",
    kind="read a profile",
    figure=gradient_figure,
    figure_description="Three curves fall from $T_s$ at the wall and level off at the same temperature. From the one "
    "that levels off nearest the wall to the one that does so farthest away, they are {{ order }}.",
    model=gradient_model,
)
def wall_gradient(sheet: Sheet) -> None:
    thinnest, _, thickest = sheet.pick("order", ORDERS).split(", ")
    extreme = sheet.pick("extreme", ["largest", "smallest"])
    question = """
        Air flows over an isothermal wall. The figure shows its temperature against the distance $y$ from the wall, at
        three places. Where is the local convection coefficient {{ extreme }}?
    """
    not_it = "Another profile is steeper at the wall." if extreme == "largest" else "Another is less steep at the wall."
    with asking(sheet, question):
        options = {name: Choice(f"At place {name}", not_it) for name in "123"}
        options["same"] = Choice("Equal at all three", "Equal temperature differences do not make the fluxes equal.")
        why = r"""
            The air at the wall is at rest, so heat enters it by conduction:
            $h = -k\,(\partial T/\partial y)_{y=0}/(T_s - T_\infty)$. The steeper the profile there, the larger is $h$.
        """
        sheet.choose("place", options, thinnest if extreme == "largest" else thickest, why)


TRANSITION = 5e5


def plate_curve_model(given: Givens) -> dict[str, str]:
    """By Colburn's analogy, the heat lost up to x is in proportion to the layer's momentum thickness there."""
    fluid = {"nu": 1 / given.Re_L, "k": 1, "Pr": 1}
    lost = [plate_loss(1, i / 20, 1, fluid) for i in range(1, 21)]
    local = [after - before for before, after in pairwise(lost)]
    shown = local if given.quantity == "coefficient" else lost
    trend = "falls" if shown[1] < shown[0] else "grows"
    has_break = any(after > before for before, after in pairwise(local))
    return {"curve": f"{trend} with a break" if has_break else trend}


@concept(
    "along-a-plate",
    "h and the layer's thickness along a plate",
    topic="convection",
    kind="pick a curve",
    model=plate_curve_model,
)
def along_a_plate(sheet: Sheet) -> None:
    quantity = sheet.pick("quantity", ["coefficient", "thickness"])
    Re_L = sheet.given("Re_L", "", [2e5, 3e5, 1e6, 1.2e6], tex=r"\mathrm{Re}_L", about="Reynolds number of the plate")
    sheet.require(Re_L < 4.5e5 if Re_L < TRANSITION else Re_L > 8e5, "Re_L must be well clear of transition")
    sheet.require(Re_L < 1.5e6, "Re_L must leave a laminar stretch that can be drawn")
    has_transition = bool(Re_L > TRANSITION)
    x_c = TRANSITION / Re_L.value if has_transition else 0.5
    question = r"""
        Air flows along a smooth isothermal plate of length $L$, with {{ Re_L }}. A boundary layer turns turbulent
        where $\mathrm{Re}_x = 5 \times 10^5$. Which curve shows the {{ shown }} against the distance $x$ from the
        leading edge?
    """
    if quantity == "coefficient":
        shown, symbol, trend = "local convection coefficient", "$h$", "falls"
        wrong_trend = "A thicker layer resists more, so $h$ falls from the leading edge."
        laws = "The laminar layer thickens, so $h$ falls as $x^{-1/2}$."
        turbulent = "Mixing then raises $h$ sharply, and it falls again as $x^{-1/5}$."
    else:
        shown, symbol, trend = "thickness of the boundary layer", r"$\delta$", "grows"
        wrong_trend = "The layer starts from nothing at the leading edge, and grows."
        laws = "The laminar layer grows as $x^{1/2}$."
        turbulent = "Mixing then makes it grow faster, about as $x^{4/5}$."
    if has_transition:
        wrong_regime = "This leaves out the transition, which comes before the end of the plate."
        why = f"{laws} It turns turbulent at $x = {x_c:.2f}L$. {turbulent}"
    else:
        wrong_regime = "This shows a transition, but the plate ends before it."
        why = laws + r" It stays laminar, since $\mathrm{Re}_L < 5 \times 10^5$."

    def laminar_h(x: float) -> float:
        return 0.13 / math.sqrt(x)

    def turbulent_h(x: float) -> float:
        return laminar_h(x_c) * 0.0296 / 0.332 * math.pow(TRANSITION, 0.3) * math.pow(x_c / x, 0.2)

    def laminar_thickness(x: float) -> float:
        return 0.22 * math.sqrt(x)

    def turbulent_thickness(x: float) -> float:
        return float((laminar_thickness(x_c) ** 1.25 + 1.25 * (x - x_c)) ** 0.8)

    axes = Axes("$x$", symbol, x_ticks={0: "0", 1: "$L$"})
    start = 0.02  # h is unbounded at the edge
    jump = Curve(lambda x: laminar_h(x) if x <= x_c else turbulent_h(x), between=(start, 1))
    kink = Curve(lambda x: laminar_thickness(x) if x <= x_c else turbulent_thickness(x))
    curves = {
        "falls": ("Falls steeply at first, and then ever more slowly.", Curve(laminar_h, between=(start, 1))),
        "falls with a break": ("Falls steeply, jumps up part way, and falls again.", jump),
        "grows": ("Rises from zero, steeply and then ever more slowly.", Curve(lambda x: 3 * laminar_thickness(x))),
        "grows with a break": ("Rises from zero, and steepens suddenly part way.", kink),
    }
    with asking(sheet, question, shown=shown):
        options = {
            name: Choice(text, wrong_regime if name.startswith(trend) else wrong_trend, figure=axes.option(curve))
            for name, (text, curve) in curves.items()
        }
        sheet.choose("curve", options, f"{trend} with a break" if has_transition else trend, why)


FREE_AXES = Axes("$y$", r"$u$, $T - T_\infty$", x_ticks={0: "0"}, y_ticks={0: "0"})


@concept(
    "free-convection-sketch",
    "Sketch the layer on a warm vertical plate",
    topic="convection",
    kind="sketch",
    figure=FREE_AXES.blank,
    figure_description="Blank axes of upward speed and excess temperature against the distance from the plate.",
)
def free_convection_sketch(sheet: Sheet) -> None:
    question = r"""
        A warm isothermal plate stands upright in still air at $T_\infty$. At a height where the flow is laminar,
        sketch and label the upward speed $u$ and the excess temperature $T - T_\infty$ against the distance $y$ from
        the plate, out into the undisturbed air. Each curve may have its own vertical scale.
    """
    edge = 0.85  # the profiles are those of the integral method, and end here

    def excess(y: float) -> float:
        return 0.95 * max(1 - y / edge, 0) ** 2

    with asking(sheet, question, points=3):
        temperature = Curve(excess, r"$T - T_\infty$", style="hidden", label_at=0.06, side="above right")
        speed = Curve(lambda y: 4.5 * y / edge * excess(y), "$u$", style="thick", label_at=0.45, side="above right")
        sheet.draw("The profiles across the layer.", FREE_AXES.answer(temperature, speed))
        features = [
            "The speed is zero at the plate, since the air cannot slip, and zero again far away.",
            "It has one maximum, inside the layer of warm, buoyant air.",
            "The excess temperature is greatest and steepest at the plate, and levels off at zero.",
        ]
        credit_features(sheet, features)
