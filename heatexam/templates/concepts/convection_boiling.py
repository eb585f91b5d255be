"""The boiling curve, and the two ways in which a vapour condenses."""

import math
from functools import cache
from typing import Any

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features

# Typical of water at 1 atm: the excess temperature in K, and the flux in W/m².
LANDMARKS = {1: 8e2, 2: 1.9e3, 4: 4.6e3, 10: 6e4, 30: 1.2e6, 120: 2e4, 400: 9e4, 1000: 5e5}
POINTS = {
    "on the first, gentle rise": 2.2,
    "on the steep rise before the maximum": 12,
    "on the fall after the maximum": 62,
    "on the rise after the minimum": 400,
}
AXIS_NAMES = r"$\log \Delta T_e$", r"$\log q''$"


def _place(excess: float) -> float:
    return math.log10(excess) / 3


@cache
def _interpolant() -> Any:
    from scipy.interpolate import PchipInterpolator

    heights = [(math.log10(flux) - 2.6) / 3.9 for flux in LANDMARKS.values()]
    return PchipInterpolator([_place(excess) for excess in LANDMARKS], heights)


def _flux(x: float) -> float:
    return float(_interpolant()(x))


def boiling_figure(sketch: Sketch, given: Givens) -> None:
    Axes(*AXIS_NAMES).draw(sketch, PROFILE, Curve(_flux))
    x = _place(POINTS[given.point])
    point = (x * PROFILE[0], _flux(x) * PROFILE[1])
    sketch.circle(point, 0.7, fill="black")
    is_falling = _flux(x + 0.01) < _flux(x)
    sketch.label(point, "P", "above right" if is_falling else "above left")


def boiling_model(given: Givens) -> dict[str, str]:
    """From the local power n in q'' ∝ ΔT^n, which is near 5/4 for free convection and 3 for nucleate boiling."""
    x = _place(POINTS[given.point])
    power = (_flux(x + 0.01) - _flux(x)) / 0.01 * 3.9 / 3
    is_past_peak = any(_flux(x * i / 50) > _flux(x) for i in range(50))
    if is_past_peak:
        return {"regime": "transition" if power < 0 else "film"}
    return {"regime": "nucleate" if power > 2 else "free"}


@concept(
    "boiling-regime",
    "Read the boiling curve",
    topic="convection",
    kind="read a profile",
    figure=boiling_figure,
    figure_description="The flux rises gently, then steeply to a maximum, falls to a minimum, and rises again. P is "
    "{{ point }}.",
    model=boiling_model,
)
def boiling_regime(sheet: Sheet) -> None:
    regimes = dict(zip(POINTS, ["free", "nucleate", "transition", "film"], strict=True))
    right = regimes[sheet.pick("point", list(POINTS))]
    question = r"""
        The figure shows the heat flux from a surface to a pool of saturated water, against the surface's excess
        temperature $\Delta T_e = T_s - T_\mathrm{sat}$. What happens at the surface at point P?
    """
    options = {
        "free": Choice("Warm liquid rises from it, with no bubbles.", "That is the first, gentle rise of the curve."),
        "nucleate": Choice("Bubbles grow at many sites and break away.", "That is the steep rise to the maximum."),
        "transition": Choice("Vapour blankets form on it, and collapse.", "That is the fall from maximum to minimum."),
        "film": Choice("A steady layer of vapour covers all of it.", "That is the rise beyond the minimum."),
    }
    reasons = {
        "free": "The surface is too little above saturation to start bubbles, so free convection carries the heat.",
        "nucleate": "This is nucleate boiling. More sites become active as the surface warms, and stir the liquid.",
        "transition": "This is transition boiling. The hotter the surface, the more of it is insulated by vapour.",
        "film": "This is film boiling. Heat crosses the vapour by conduction and radiation.",
    }
    with asking(sheet, question):
        sheet.choose("regime", options, right, "P is {{ point }}. " + reasons[right])


BOILING_AXES = Axes(*AXIS_NAMES)


@concept(
    "boiling-curve-sketch",
    "Sketch the boiling curve",
    topic="convection",
    kind="sketch",
    figure=BOILING_AXES.blank,
    figure_description="Blank logarithmic axes of heat flux against excess temperature.",
)
def boiling_curve_sketch(sheet: Sheet) -> None:
    question = r"""
        Sketch the heat flux from a surface to a pool of saturated water against $\Delta T_e = T_s - T_\mathrm{sat}$,
        from about 1 K to 1000 K, where the surface's temperature is controlled. Name the four regimes, and mark the
        critical heat flux and the Leidenfrost point.
    """
    onset, peak, trough = _place(4), _place(30), _place(120)
    names = {0.1: "free", 0.35: "nucleate", 0.59: "transition", 0.85: "film"}
    axes = Axes(*AXIS_NAMES, uprights=[onset, peak, trough], regions=names)
    rise = Curve(_flux, "critical flux", between=(0, peak), style="thick", side="above left")
    rest = Curve(_flux, "Leidenfrost point", between=(peak, 1), style="thick", label_at=trough, side="below right")
    with asking(sheet, question, points=4):
        sheet.draw("The boiling curve of water at 1 atm.", axes.answer(rise, rest))
        features = [
            "The flux rises gently, then steeply to a maximum, falls to a minimum, and rises again.",
            "In order, the regimes are free convection, and nucleate, transition and film boiling.",
            "The critical heat flux is the maximum, at the end of nucleate boiling.",
            "The Leidenfrost point is the minimum, where a stable film of vapour begins.",
        ]
        credit_features(sheet, features)


@concept("dropwise-condensation", "Why drops beat a film", topic="convection", kind="misconception")
def dropwise_condensation(sheet: Sheet) -> None:
    question = """
        Pure saturated steam condenses on two vertical plates, held at the same temperature. It forms a continuous film
        on one, and drops on the other, which has a very thin coating. Which plate takes up more heat per unit area,
        and why?
    """
    with asking(sheet, question):
        options = {
            "bare": Choice("That with drops: less liquid lies in the heat's way.", "The liquid is the resistance."),
            "latent": Choice(
                "That with drops: each kilogram gives up more latent heat.",
                "The latent heat is a property of the steam, whatever shape the liquid takes.",
            ),
            "contact": Choice(
                "That with the film: more liquid touches the plate.",
                "The heat is released where the vapour condenses, and the film lies between there and the plate.",
            ),
            "same": Choice(
                "Neither: the temperature difference is the same.",
                "The flux also depends on the resistance between the vapour and the plate.",
            ),
        }
        why = """
            Latent heat must be conducted through the condensate to reach the plate. Drops roll off and leave much of
            it bare or under tiny droplets, so $h$ can be ten times that with a film.
        """
        sheet.choose("plate", options, "bare", why)
