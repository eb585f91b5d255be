"""Fins of uniform section."""

import math
from itertools import permutations

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._bar_model import INSULATED, Bar, Field, held
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import Height, as_factor, extreme, factors, increased

CHANGES = {"k": "thermal conductivity", "h": "convection coefficient", "L": "length", "D": "diameter"}


def pin(k: float = 1, h: float = 1, L: float = 1, D: float = 4) -> Field:
    """Its tip is insulated, and its base is one degree above the fluid. By default, mL = 1."""
    section = math.pi * D**2 / 4
    return Bar(held(1), INSULATED, L, k=lambda x: k, area=lambda x: section, side_loss=h * math.pi * D).steady()


def long_fin_model(given: Givens) -> dict[str, str]:
    before = {"k": 1, "h": 1, "L": 6, "D": 4}
    after = before | {given.changed: 4 * before[given.changed]}
    return {"factor": as_factor(round(pin(**after).heat_in / pin(**before).heat_in, 1))}


@concept(
    "long-fin-scaling",
    "How the heat rate of a very long fin scales",
    topic="conduction",
    kind="what if",
    model=long_fin_model,
)
def long_fin_scaling(sheet: Sheet) -> None:
    sheet.pick("changed", CHANGES)
    question = """
        The {{ changed }} of a very long pin fin is made four times as great. All else stays the same{{ aside }}. Both
        before and after, the tip is at the temperature of the fluid. By what factor is the fin's heat rate multiplied?
    """
    aside = ", including the convection coefficient" if sheet["changed"] == "D" else ""
    with asking(sheet, question, aside=aside):
        options = {
            "1": "Only extra length has no effect, because it lies at the temperature of the fluid.",
            "2": "This is the factor for four times the conductivity or the coefficient.",
            "4": "This takes the heat rate as proportional to the change, as if the profile kept its shape.",
            "8": "This is the factor for four times the diameter, which raises both perimeter and section.",
        }
        why = r"""
            A very long fin sheds $\sqrt{hPkA_c}\,(T_b - T_\infty)$. For a pin this varies as $\sqrt{hkD^3}$, and does
            not depend on the length.
        """
        right = {"k": "2", "h": "2", "L": "1", "D": "8"}
        sheet.choose("factor", factors(options), right[sheet["changed"]], why)


FINS = ("fin 1", "fin 2", "fin 3")
ML = {"top": 0.7, "middle": 1.4, "bottom": 2.8}
ORDERS = {"-".join(order): order for order in permutations(ML)}


def fin_curve(mL: float) -> Height:
    return lambda x: math.cosh(mL * (1 - x)) / math.cosh(mL)


def fins_figure(sketch: Sketch, given: Givens) -> None:
    axes = Axes("$x$", "$T$", x_ticks={0: "0", 1: "$L$"}, y_ticks={0: r"$T_\infty$", 1: "$T_b$"})
    curves = [Curve(fin_curve(ML[place]), str(number)) for number, place in enumerate(ORDERS[given.order], 1)]
    axes.draw(sketch, PROFILE, *curves)


def fins_model(given: Givens) -> dict[str, str]:
    """Finds the property that gives each drawn tip its temperature, and then that fin's heat rate."""
    from scipy.optimize import brentq

    def heat_rate(place: str) -> float:
        tip = fin_curve(ML[place])(1)
        value = brentq(lambda value: pin(**{given.differs: value}).at(1) - tip, 0.01, 100, xtol=1e-3)
        return pin(**{given.differs: value}).heat_in

    rates = {fin: heat_rate(place) for fin, place in zip(FINS, ORDERS[given.order], strict=True)}
    return {"fin": extreme(rates, greatest=True)}


@concept(
    "fin-profiles",
    "Which of three fins sheds most heat",
    topic="conduction",
    kind="read a profile",
    figure=fins_figure,
    figure_description="""
        Three curves of temperature along a fin start together at the base, fall without crossing, and are level at the
        tip. There, fins 1, 2 and 3 keep {{ tips }} per cent of the base's excess over the fluid.
    """,
    model=fins_model,
)
def fin_profiles(sheet: Sheet) -> None:
    order = sheet.pick("order", ORDERS)
    differs = sheet.pick("differs", ["k", "h"])
    question = r"""
        Three fins of the same size and shape, with insulated tips, stand on a base at $T_b$ in fluid at $T_\infty$.
        They have the same {{ same }}, but each has its own {{ own }}. The figure shows their steady temperatures.
        Which fin sheds the most heat?
    """
    tips = ", ".join(f"{100 * fin_curve(ML[place])(1):.0f}" for place in order)
    with asking(sheet, question, same=CHANGES["h" if differs == "k" else "k"], own=CHANGES[differs], tips=tips):
        if differs == "k":
            right = "top"
            why = "With one $h$ and one area, the hottest fin convects most. It has the highest $k$."
            why_not = "It is steeper at the base only because its $k$ is lower. Its cooler surface convects less."
        else:
            right = "bottom"
            why = "With one $k$ and one section, the steepest start draws most heat. That fin has the highest $h$."
            why_not = "It stays hotter only because its $h$ is lower. Its gentler slope at the base conducts less."
        options = {fin: Choice(fin.capitalize(), why_not) for fin in FINS}
        options["equal"] = Choice("All alike", "The same base temperature does not give the same heat rate.")
        sheet.choose("fin", options, FINS[order.index(right)], why)


def trends_model(given: Givens) -> dict[str, str]:
    def measures(k: float = 1, h: float = 1, L: float = 1) -> dict[str, float]:
        fin = pin(k, h, L)
        return {
            "rate": fin.heat_in,
            "efficiency": fin.heat_in / (h * L),
            "effectiveness": fin.heat_in / h,
            "tip": fin.at(L),
        }

    return {"rises": increased(measures(), measures(**{given.changed: 2}))}


@concept("fin-trends", "Efficiency against effectiveness", topic="conduction", kind="meaning", model=trends_model)
def fin_trends(sheet: Sheet) -> None:
    sheet.pick("changed", {name: CHANGES[name] for name in ("k", "h", "L")})
    question = """
        A pin fin with an insulated tip is hotter than the fluid around it, and has an efficiency of about 75%. Its
        {{ changed }} is doubled, and all else stays the same. Which of these increase?
    """
    with asking(sheet, question):
        options = {
            "rate": Choice("The heat rate of the fin"),
            "efficiency": Choice(
                "The efficiency of the fin",
                "It falls, because the surface is on average further below the base's temperature.",
            ),
            "effectiveness": Choice(
                "The effectiveness of the fin",
                "It falls, because the bare base would gain more from the higher $h$ than the fin does.",
            ),
            "tip": Choice("The temperature of the tip", "It falls, because $mL$ is larger."),
        }
        rights = {"k": list(options), "h": ["rate"], "L": ["rate", "effectiveness"]}
        effects = {
            "k": "A better conductor keeps the whole fin hotter, so it sheds more while both standards are unchanged.",
            "h": "Both standards double, but the fin runs cooler, so its heat rate rises by less than that.",
            "L": "The added length sheds some heat, but it is cooler than the rest.",
        }
        standards = """
            Efficiency compares the heat rate with that of a fin wholly at the base's temperature, and effectiveness
            with that of the bare base.
        """
        sheet.choose("rises", options, rights[sheet["changed"]], standards + effects[sheet["changed"]])
