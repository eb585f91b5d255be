"""Solids so thick that a change at the surface has not reached the far side."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.templates.concepts._axes import Axes, Curve
from heatexam.templates.concepts._bar_model import INSULATED, Bar, End, held
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import Height, extreme, matching_curve

HISTORIES: dict[str, Height] = {
    "falls": lambda t: 0.15 / math.sqrt(t),
    "root": lambda t: 0.9 * math.sqrt(t),
    "straight": lambda t: 0.9 * t,
    "level": lambda t: 0.6,
}
HELD = "raised to a higher temperature and held there"
HEATED = "given a constant heat flux"
CASES = {  # what is done to the surface, what is asked, and its symbol
    "flux when held": (HELD, "the heat flux $q''$ into the surface", "$q''$"),
    "energy when held": (HELD, "the energy $Q$ taken in since the start", "$Q$"),
    "rise when heated": (HEATED, r"the rise $\Delta T$ of the surface's temperature", r"$\Delta T$"),
    "energy when heated": (HEATED, "the energy $Q$ taken in since the start", "$Q$"),
}


def history_model(given: Givens) -> dict[str, str]:
    asked, _, surface = given.case.split()
    bar = Bar(held(1) if surface == "held" else End(flux=1), INSULATED, length=5)

    def measure(t: float) -> float:
        field = bar.after(t)
        return {"flux": field.heat_in, "energy": field.integral(), "rise": field.at(0)}[asked]

    power = math.log(measure(1) / measure(0.25), 4)

    def relative(curve: Height) -> Height:
        return lambda t: curve(0.5 + t / 2) / curve(1)

    shapes = {name: relative(curve) for name, curve in HISTORIES.items()}
    return {"history": matching_curve(shapes, relative(lambda t: float(t**power)))}


@concept(
    "thick-solid-history",
    "Flux, energy and surface temperature of a thick solid",
    topic="transient",
    kind="pick a curve",
    model=history_model,
)
def thick_solid_history(sheet: Sheet) -> None:
    surface, asked, symbol = sheet.pick("case", CASES)
    question = f"""
        A semi-infinite solid of constant properties is at a uniform temperature. From $t = 0$, its surface is
        {surface}. Which graph shows {asked}?
    """
    with asking(sheet, question):
        axes = Axes("$t$", symbol, x_ticks={0: "0"}, y_ticks={0: "0"})
        words = {
            "falls": (
                "starts very high, and falls ever more gently",
                "This quantity starts from zero and can only grow.",
            ),
            "root": (
                "rises from zero, ever more gently",
                "This is the energy under a held surface, or the surface's rise under a fixed flux.",
            ),
            "straight": (
                "rises from zero at one slope",
                "Only the energy taken in under a constant flux grows at a steady rate.",
            ),
            "level": ("stays at one value above zero", "A semi-infinite solid never reaches a steady state."),
        }
        options = {}
        for name, (shape, why_not) in words.items():
            curve = Curve(HISTORIES[name], between=(0.023 if name == "falls" else 0, 1), style="thick")
            options[name] = Choice(f"The line {shape}.", why_not, figure=axes.option(curve))
        keys = {
            "flux when held": ("falls", r"A fixed difference acts across it, so the flux falls as $1/\sqrt{t}$."),
            "energy when held": ("root", r"Its mean temperature is fixed, so its energy grows as $\sqrt{t}$."),
            "rise when heated": ("root", r"To drive a fixed flux across it, the rise must grow as $\sqrt{t}$."),
            "energy when heated": ("straight", "However it spreads, the same energy enters in every second."),
        }
        right, reason = keys[sheet["case"]]
        sheet.choose("history", options, right, r"The heated layer deepens as $\sqrt{\alpha t}$. " + reason)


def touch_model(given: Givens) -> dict[str, str]:
    """Skin at 33 °C meets each block. Each side acts as a conductance: the flux that a unit step drives into it."""
    block = 10 if given.place == "cellar" else 50

    def uptake(k: float, capacity: float) -> float:
        return Bar(held(1), INSULATED, 6 * math.sqrt(k / capacity), k=lambda x: k, capacity=capacity).after(1).heat_in

    skin = uptake(0.37, 3.6e6)
    uptakes = {"steel": uptake(60, 3.4e6), "wood": uptake(0.15, 1.2e6)}
    contact = {name: (33 * skin + block * solid) / (skin + solid) for name, solid in uptakes.items()}
    return {"warmer": extreme(contact, greatest=True)}


@concept(
    "touching-steel-and-wood",
    "Why metal feels colder, or hotter",
    topic="transient",
    kind="misconception",
    model=touch_model,
)
def touching_steel_and_wood(sheet: Sheet) -> None:
    sheet.pick("place", {"cellar": "a cellar at 10 °C", "cabinet": "a drying cabinet at 50 °C"})
    question = """
        A thick block of steel and a thick block of wood have lain for days in {{ place }}. You touch each briefly with
        a fingertip at 33 °C. Which feels warmer, and why?
    """
    with asking(sheet, question):
        options = {
            "steel": Choice(
                "The steel, because it exchanges heat with skin more quickly.",
                "Heat leaves the finger here, so a faster exchange feels colder.",
            ),
            "wood": Choice(
                "The wood, because it exchanges heat with skin more slowly.",
                "Heat enters the finger here, so a slower exchange feels cooler.",
            ),
            "neither": Choice(
                "Neither, because both blocks are at one temperature.",
                "The skin senses its own temperature, which each block changes differently.",
            ),
            "hotter": Choice(
                "The wood, because it has settled at a higher temperature.",
                "After days, both blocks are at the temperature of their surroundings.",
            ),
        }
        right, side = ("wood", "colder") if sheet["place"] == "cellar" else ("steel", "hotter")
        why = rf"""
            Steel has by far the larger $\sqrt{{k\rho c}}$, so it pulls the skin almost to its own temperature, while
            wood changes it much less. Both blocks are {side} than the finger, so the steel feels {side}.
        """
        sheet.choose("warmer", options, right, why)
