"""Bodies that heat or cool at one uniform temperature."""

import math
from itertools import permutations

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import Height, as_factor, extreme, factors, increased

CHANGES = {
    "D": "diameter",
    "h": "convection coefficient",
    "k": "thermal conductivity",
    "c": "specific heat",
    "excess": "initial temperature difference from the fluid",
}


def sphere(D: float = 1, h: float = 1, k: float = 1000, c: float = 1, excess: float = 1) -> Body:
    """In a fluid at zero. The mean temperature of a sphere drives heat through D/(10 k) before it meets the fluid."""
    conductance = math.pi * D**2 / (1 / h + D / (10 * k))
    return Body(c * math.pi * D**3 / 6, lambda T: conductance * T, excess)


def halving_model(given: Givens) -> dict[str, str]:
    changed = sphere(**{given.changed: 2000 if given.changed == "k" else 2})
    return {"factor": as_factor(changed.time_to_reach(changed.T_i / 2) / sphere().time_to_reach(0.5))}


@concept(
    "lumped-time-scaling",
    "How a lumped body's cooling time scales",
    topic="transient",
    kind="what if",
    model=halving_model,
)
def lumped_time_scaling(sheet: Sheet) -> None:
    sheet.pick("changed", {name: CHANGES[name] for name in ("D", "h", "k", "excess")})
    question = """
        A small metal sphere cools by convection alone, and its Biot number is always far below 0.1. Its {{ changed }}
        is doubled. All else stays the same{{ aside }}. By what factor is the time to lose half of its initial
        temperature difference multiplied?
    """
    aside = ", including the convection coefficient" if sheet["changed"] == "D" else ""
    with asking(sheet, question, aside=aside):
        options = {
            "1/2": "This needs the surface resistance to be halved. Resistance inside the sphere is negligible.",
            "1": "The time is unchanged only if the time constant is, and that depends on both $D$ and $h$.",
            "2": "This needs twice the heat capacity for each unit of surface conductance.",
            "4": "Time goes as the square of size only where conduction inside the body controls it.",
        }
        why = r"""
            The time to halve is a fixed multiple of the time constant, which for a sphere is $\rho c D/(6h)$. Neither
            the conductivity nor the initial difference comes into it.
        """
        right = {"D": "2", "h": "1/2", "k": "1", "excess": "1"}
        sheet.choose("factor", factors(options), right[sheet["changed"]], why)


def amount_model(given: Givens) -> dict[str, str]:
    def measures(body: Body) -> dict[str, float]:
        return {
            "rate": body.loss(body.T_i),
            "amount": body.capacity * (body.T_i - body.temperature(20)),
            "fall": -body.rate(1e-4, 1e-4),
            "time": body.time_to_reach(body.T_i / math.e),
        }

    return {"rises": increased(measures(sphere()), measures(sphere(**{given.changed: 2})))}


@concept(
    "rate-and-amount",
    "The rate of cooling against the energy lost",
    topic="transient",
    kind="misconception",
    model=amount_model,
)
def rate_and_amount(sheet: Sheet) -> None:
    sheet.pick("changed", {name: CHANGES[name] for name in ("h", "c", "excess")})
    question = """
        A hot part, uniform in temperature at every moment, cools by convection in a large bath until it reaches the
        bath's temperature. The trial is repeated with twice the {{ changed }}, and all else the same. Which of these
        increase?
    """
    with asking(sheet, question):
        options = {
            "rate": Choice(
                "The initial heat rate, in W", "The surface sets this rate, whatever energy lies behind it."
            ),
            "amount": Choice("The total heat given up, in J", "The same energy leaves, only sooner."),
            "fall": Choice(
                "The initial cooling rate, in K/s", "It is halved: the same heat rate drains twice the capacity."
            ),
            "time": Choice("The time constant, in s", r"It is $\rho cV/(hA)$, which this change does not raise."),
        }
        rights = {"h": ["rate", "fall"], "c": ["amount", "time"], "excess": ["rate", "amount", "fall"]}
        why = r"""
            With an initial difference $\Delta T$, the heat rate starts at $hA\,\Delta T$ and the total heat is
            $\rho cV\,\Delta T$. The cooling rate is the heat rate over $\rho cV$, and the time constant is the total
            heat over the initial heat rate.
        """
        sheet.choose("rises", options, rights[sheet["changed"]], why)


def shapes_model(given: Givens) -> dict[str, str]:
    """Each body has a unit volume."""
    sphere_diameter = (6 / math.pi) ** (1 / 3)
    disc_diameter = (40 / math.pi) ** (1 / 3)
    areas = {"sphere": math.pi * sphere_diameter**2, "cube": 6, "disc": math.pi * disc_diameter**2 * (1 / 2 + 1 / 10)}

    def time(area: float) -> float:
        return Body(1, lambda T: area * T, 1).time_to_reach(0.5)

    return {"shape": extreme({name: time(area) for name, area in areas.items()}, greatest=given.asked == "last")}


@concept("shapes-cooling", "Equal masses of different shapes", topic="transient", kind="what if", model=shapes_model)
def shapes_cooling(sheet: Sheet) -> None:
    asked = sheet.pick("asked", ["first", "last"])
    question = """
        A sphere, a cube and a disc ten times as wide as it is thick are made from equal masses of solid copper. They
        start equally hot, and cool in the same air with the same coefficient on every surface. Each stays uniform in
        temperature. Which is the {{ asked }} to get halfway to the temperature of the air?
    """
    with asking(sheet, question):
        options = {
            "sphere": Choice("The sphere", "It has the least surface for its volume, so it is the slowest."),
            "cube": Choice("The cube", "Its surface is larger than the sphere's and smaller than the disc's."),
            "disc": Choice("The disc", "It has the most surface for its volume, so it is the quickest."),
            "equal": Choice("All tie", "They hold the same energy, but lose it through different areas."),
        }
        why = """
            The heat capacities are equal, so the time is inversely proportional to the surface area. The areas of
            sphere, cube and disc are as 1 to 1.24 to 2.13.
        """
        sheet.choose("shape", options, "disc" if asked == "first" else "sphere", why)


BODIES = ("body 1", "body 2", "body 3")
TIME_CONSTANTS = {"short": 0.1, "middle": 0.28, "long": 0.8}
STARTS = (1.0, 0.68, 0.38)
ORDERS = {"-".join(order): order for order in permutations(TIME_CONSTANTS)}


def histories(order: str) -> list[Height]:
    def history(start: float, tau: float) -> Height:
        return lambda t: start * math.exp(-t / tau)

    return [history(start, TIME_CONSTANTS[tau]) for start, tau in zip(STARTS, ORDERS[order], strict=True)]


def histories_figure(sketch: Sketch, given: Givens) -> None:
    numbers = {start: str(number) for number, start in enumerate(STARTS, 1)}
    axes = Axes("$t$", "$T$", x_ticks={0: "0"}, y_ticks={0: r"$T_\infty$"})
    first, second, third = histories(given.order)
    axes.draw(sketch, PROFILE, Curve(first, style="thick"), Curve(second), Curve(third, style="hidden"))
    for start, number in numbers.items():
        sketch.label((0, start * PROFILE[1]), f"Body {number}", "left")


def histories_model(given: Givens) -> dict[str, str]:
    """Reads the drawing: the time that each curve takes to fall to half its height."""
    from scipy.optimize import brentq

    def half_life(curve: Height) -> float:
        return float(brentq(lambda t: curve(t) - curve(0) / 2, 0, 1))

    times = dict(zip(BODIES, map(half_life, histories(given.order)), strict=True))
    return {"body": extreme(times, greatest=given.asked == "longest")}


@concept(
    "cooling-curves",
    "Time constants from cooling curves",
    topic="transient",
    kind="read a profile",
    figure=histories_figure,
    figure_description="""
        Three curves of temperature fall with time towards that of the fluid. Their heights above it, at the start and
        a quarter of the way along, are as follows: {{ heights }}.
    """,
    model=histories_model,
)
def cooling_curves(sheet: Sheet) -> None:
    order = sheet.pick("order", ORDERS)
    asked = sheet.pick("asked", ["longest", "shortest"])
    curves = zip(BODIES, histories(sheet["order"]), strict=True)
    heights = "; ".join(f"{body} has {100 * curve(0):.0f} and {100 * curve(0.25):.0f}" for body, curve in curves)
    question = r"""
        Three lumped bodies cool in a fluid at $T_\infty$, each with a constant convection coefficient. The figure shows
        their temperatures, on linear scales. Which has the {{ asked }} time constant?
    """
    with asking(sheet, question, heights=heights):
        ranks = {"short": "first", "middle": "second", "long": "last"}
        options = {
            body: Choice(body.capitalize(), f"It is the {ranks[tau]} to lose half of its own initial excess.")
            for body, tau in zip(BODIES, order, strict=True)
        }
        options["equal"] = Choice("All alike", "They approach the same temperature, but not at the same pace.")
        why = """
            The time constant measures how long a body takes to lose a given fraction of its own excess over the fluid.
            Compare the times at which the curves fall to half their starting heights.
        """
        sheet.choose("body", options, BODIES[order.index("long" if asked == "longest" else "short")], why)


SWITCHED = Axes(
    "$t$", "$T$", x_ticks={0: "0", 0.5: "$t_1$"}, y_ticks={0.1: r"$T_\infty$"}, uprights=[0.5], levels=[0.1]
)


@concept(
    "switched-heater-sketch",
    "A lumped body with its power switched on and off",
    topic="transient",
    kind="sketch",
    figure=SWITCHED.blank,
    figure_description="Blank axes of temperature against time, with the air's temperature and the time t1 marked.",
)
def switched_heater_sketch(sheet: Sheet) -> None:
    question = r"""
        A small resistor, always uniform in temperature, starts at the temperature $T_\infty$ of the air. It dissipates
        a constant power from $t = 0$ until $t_1$, which is five time constants, and is then switched off. It loses
        heat only by convection, with a constant coefficient. Sketch its temperature from $t = 0$ to $2t_1$.
    """
    with asking(sheet, question, points=4):
        rising = Curve(lambda t: 0.9 - 0.8 * math.exp(-10 * t), between=(0, 0.5), style="thick")
        peak = rising.height(0.5) - 0.1
        falling = Curve(lambda t: 0.1 + peak * math.exp(-10 * (t - 0.5)), between=(0.5, 1), style="thick")
        sheet.draw("Heating and cooling have the same time constant.", SWITCHED.answer(rising, falling))
        features = [
            r"The line starts at $T_\infty$, and rises most steeply at first, when all the power is stored.",
            "It is almost level before $t_1$, when convection carries off nearly all the power.",
            "It falls at once at $t_1$, with a corner but no jump or overshoot.",
            r"It falls ever more gently towards $T_\infty$, and never goes below it.",
        ]
        credit_features(sheet, features)
