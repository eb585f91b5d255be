"""Flow in a tube: its temperatures, what stops changing, and which correlation holds."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film
from heatexam.templates.concepts._axes import Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import nearest

WALLS = {"flux": "a uniform heat flux", "temperature": "a uniform temperature"}


def _march(wall: str) -> tuple[list[float], list[float]]:
    """Wall and bulk temperatures along a tube with a constant h, from the energy balance on each slice."""
    walls, bulks = [], [0.0]
    for _ in range(50):
        walls.append(bulks[-1] + 1 if wall == "flux" else 1)
        bulks.append(bulks[-1] + 0.04 * (walls[-1] - bulks[-1]))
    return walls, bulks[:-1]


def _is_constant(first: float, last: float) -> bool:
    return math.isclose(first, last, rel_tol=1e-6)


def curves_model(given: Givens) -> dict[str, str]:
    walls, bulks = _march(given.wall)
    wall = "level" if _is_constant(walls[0], walls[-1]) else "sloping"
    bulk = "straight" if _is_constant(bulks[1] - bulks[0], bulks[-1] - bulks[-2]) else "curved"
    return {"curves": f"{wall} and {bulk}"}


@concept(
    "along-a-tube",
    "Wall and bulk temperature along a tube",
    topic="convection",
    kind="pick a curve",
    model=curves_model,
)
def along_a_tube(sheet: Sheet) -> None:
    has_flux = sheet.pick("wall", WALLS) == WALLS["flux"]
    is_heated = sheet.pick("duty", ["heated", "cooled"]) == "heated"
    question = """
        A liquid of constant properties is {{ duty }} in a tube whose wall has {{ wall }}. Over the length shown, the
        flow is fully developed, thermally too. Which graph shows the wall temperature (dashed) and the liquid's bulk
        temperature (solid) along the flow?
    """

    def drawn(height: float) -> float:
        return height if is_heated else 1 - height

    level = Curve(lambda x: drawn(0.88), style="hidden")
    sloping = Curve(lambda x: drawn(0.4 + 0.52 * x), style="hidden")
    straight = Curve(lambda x: drawn(0.1 + 0.52 * x))
    curved = Curve(lambda x: drawn(0.88 - 0.78 * math.exp(-2.4 * x)))
    steeper = Curve(lambda x: drawn(0.55 + 0.4 * x), style="hidden")
    flattening = Curve(lambda x: drawn(0.55 - 0.45 * math.exp(-3.5 * x)))
    axes = Axes("$x$", "$T$")
    with asking(sheet, question):
        options = {
            "sloping and straight": Choice(
                "Wall and bulk are two sloping, parallel straight lines.",
                "This is for a uniform flux. An isothermal wall is a level line.",
                figure=axes.option(sloping, straight),
            ),
            "level and curved": Choice(
                "The wall is level; the bulk nears it ever more slowly.",
                "A closing gap means a falling flux, which belongs to an isothermal wall.",
                figure=axes.option(level, curved),
            ),
            "level and straight": Choice(
                "The wall is level; the bulk nears it in a straight line.",
                "A straight bulk line needs a uniform flux, but the closing gap makes the flux fall.",
                figure=axes.option(level, straight),
            ),
            "sloping and curved": Choice(
                "The wall slopes steadily; the bulk levels off short of it.",
                "The bulk temperature cannot level off while a gap to the wall remains.",
                figure=axes.option(steeper, flattening),
            ),
        }
        why = r"The energy balance is $\dot{m}c\,dT_m/dx = q''P = hP(T_s - T_m)$, with $h$ constant. "
        if has_flux:
            why += "A uniform flux fixes both the slope of $T_m$ and the gap to the wall."
        else:
            why += "With $T_s$ fixed, the gap and the slope die away together, exponentially."
        sheet.choose("curves", options, "sloping and straight" if has_flux else "level and curved", why)


ENTRY_AXES = Axes("$x$", "$T$", x_ticks={0: "0", 0.4: r"$x_\mathrm{fd}$"}, y_ticks={0.1: "$T_i$"}, uprights=[0.4])


@concept(
    "tube-entry-sketch",
    "Sketch the temperatures in a uniformly heated tube",
    topic="convection",
    kind="sketch",
    figure=ENTRY_AXES.blank,
    figure_description="Blank axes of temperature against distance, with the inlet temperature and the end of the "
    "entry region marked.",
)
def tube_entry_sketch(sheet: Sheet) -> None:
    question = r"""
        A liquid of constant properties enters a tube at $T_i$, in laminar flow. From $x = 0$ the wall gives it a
        uniform heat flux, and from $x_\mathrm{fd}$ the flow is thermally fully developed. Sketch and label the bulk
        temperature $T_m$ and the wall temperature $T_s$ along the tube.
    """

    def bulk(x: float) -> float:
        return 0.1 + 0.5 * x

    def wall(x: float) -> float:
        """The gap opens as the cube root of x, as in Lévêque's solution, and then settles."""
        return bulk(x) + 0.3 * math.cbrt(1 - math.exp(-7 * x))

    with asking(sheet, question, points=3):
        curves = Curve(bulk, "$T_m$", style="thick"), Curve(wall, "$T_s$", style="thick")
        sheet.draw("The bulk and wall temperatures.", ENTRY_AXES.answer(*curves))
        features = [
            "$T_m$ rises from $T_i$ in one straight line, since every metre adds the same heat.",
            "$T_s$ starts at $T_i$, where $h$ is very large. The gap $q''/h$ then widens as $h$ falls.",
            r"Beyond $x_\mathrm{fd}$, $h$ is constant, so $T_s$ runs parallel to $T_m$, above it.",
        ]
        credit_features(sheet, features)


def developed_model(given: Givens) -> dict[str, str]:
    walls, bulks = _march(given.wall)
    gaps = [wall - bulk for wall, bulk in zip(walls, bulks, strict=True)]
    slopes = bulks[1] - bulks[0], bulks[-1] - bulks[-2]
    ends = {
        "coefficient": (slopes[0] / gaps[0], slopes[1] / gaps[-2]),
        "gap": (gaps[0], gaps[-1]),
        "slope": slopes,
        "bulk": (bulks[0], bulks[-1]),
    }
    return {"constant": ", ".join(name for name, (first, last) in ends.items() if _is_constant(first, last))}


@concept(
    "fully-developed-meaning",
    "What fully developed means",
    topic="convection",
    kind="meaning",
    model=developed_model,
)
def fully_developed_meaning(sheet: Sheet) -> None:
    has_flux = sheet.pick("wall", WALLS) == WALLS["flux"]
    question = """
        A liquid of constant properties is being heated in a tube whose wall has {{ wall }}. The wall is at $T_s$ and
        the liquid's bulk temperature is $T_m$. Where the flow is thermally fully developed, which of these stay the
        same along the tube?
    """
    with asking(sheet, question):
        options = {
            "coefficient": Choice("The local coefficient $h$", "It changes only in the entry region."),
            "gap": Choice("The difference $T_s - T_m$", "It decays as the liquid nears the wall's temperature."),
            "slope": Choice("The gradient $dT_m/dx$", "It follows the flux, which decays with $T_s - T_m$."),
            "bulk": Choice("The temperature $T_m$", "It must rise for as long as heat is added."),
        }
        why = "Fully developed means that the shape of the profile, $(T_s - T)/(T_s - T_m)$, and so $h$, is fixed. "
        if has_flux:
            why += "A uniform flux then also fixes $T_s - T_m = q''/h$ and the rate at which $T_m$ rises."
        else:
            why += "With an isothermal wall, the temperature difference and the flux still decay."
        sheet.choose("constant", options, ["coefficient", "gap", "slope"] if has_flux else ["coefficient"], why)


def correlation_model(given: Givens) -> dict[str, str]:
    Pr = 5
    m_dot = given.Re_D * math.pi / 4  # for unit diameter and viscosity
    Nu = film(Duct.circle(1), m_dot, {"c": Pr, "k": 1, "mu": 1}, heated=True, uniform_flux=given.wall == "flux").h
    offered = {
        "isothermal": 3.66,
        "flux": 4.36,
        "turbulent": 0.023 * given.Re_D**0.8 * Pr**0.4,
        "plate": 0.664 * given.Re_D**0.5 * Pr ** (1 / 3),
    }
    return {"correlation": nearest(Nu, offered)}


@concept(
    "tube-correlation",
    "Which correlation holds in a tube",
    topic="convection",
    kind="choose the method",
    model=correlation_model,
)
def tube_correlation(sheet: Sheet) -> None:
    has_flux = sheet.pick("wall", WALLS) == WALLS["flux"]
    Re_D = sheet.given(
        "Re_D", "", [600, 900, 1200, 1500, 30000, 60000], tex=r"\mathrm{Re}_D", about="Reynolds number of the tube"
    )
    is_laminar = bool(Re_D < 2000)
    sheet.require(Re_D < 2000 if is_laminar else Re_D > 1e4, "the flow must be clearly laminar or clearly turbulent")
    question = """
        Water is heated in a long, smooth, circular tube whose wall has {{ wall }}. The flow has {{ Re_D }}, and free
        convection is negligible. Which gives the Nusselt number far from the inlet?
    """
    laminar_right = "flux" if has_flux else "isothermal"
    with asking(sheet, question):
        options = {
            "isothermal": Choice(r"$\mathrm{Nu} = 3.66$", "This is for laminar flow with an isothermal wall."),
            "flux": Choice(r"$\mathrm{Nu} = 4.36$", "This is for laminar flow with a uniform flux."),
            "turbulent": Choice(
                r"$\mathrm{Nu} = 0.023\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{0.4}$", "This is for turbulent flow."
            ),
            "plate": Choice(
                r"$\mathrm{Nu} = 0.664\,\mathrm{Re}^{1/2}\,\mathrm{Pr}^{1/3}$",
                "This is for a laminar layer that grows freely along a flat plate.",
            ),
        }
        if_laminar = r"""
            Below $\mathrm{Re}_D \approx 2300$ the flow is laminar. Once it is fully developed, $\mathrm{Nu}$ is a
            constant that depends on the condition at the wall.
        """
        if_turbulent = r"""
            Above $\mathrm{Re}_D \approx 10^4$ the flow is fully turbulent. One correlation then serves for either
            condition at the wall.
        """
        why = if_laminar if is_laminar else if_turbulent
        sheet.choose("correlation", options, laminar_right if is_laminar else "turbulent", why)
