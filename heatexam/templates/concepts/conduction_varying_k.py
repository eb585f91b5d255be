"""A wall whose conductivity depends on its temperature."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.templates.concepts._axes import Axes, Curve
from heatexam.templates.concepts._bar_model import Bar, held
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import Height, matching_curve

# With k linear in T, and six times as great at one face as at the other.
BOWS: dict[str, Height] = {
    "above": lambda x: (math.sqrt(36 - 35 * x) - 1) / 5,
    "below": lambda x: (6 - math.sqrt(1 + 35 * x)) / 5,
    "straight": lambda x: 1 - x,
    "both": lambda x: (1 + math.cos(math.pi * x)) / 2,
}


def bow_model(given: Givens) -> dict[str, str]:
    field = Bar(held(1), held(0), k_slope=5 if given.trend == "rises" else -5 / 6).steady()
    return {"profile": matching_curve(BOWS, field.at)}


@concept(
    "varying-conductivity-profile",
    "The profile when k depends on temperature",
    topic="conduction",
    kind="pick a curve",
    model=bow_model,
)
def varying_conductivity_profile(sheet: Sheet) -> None:
    trend = sheet.pick("trend", ["rises", "falls"])
    question = """
        The faces of a plane wall are held at different temperatures, and no heat is generated. The wall's conductivity
        {{ trend }} strongly as its temperature rises. Which graph shows the steady temperature?
    """
    with asking(sheet, question):
        axes = Axes("$x$", "$T$", x_ticks={0: "0", 1: "$L$"})
        words = {
            "above": (
                "falls gently at first, then more and more steeply",
                "This needs $k$ to be highest at the hot face.",
            ),
            "below": (
                "falls steeply at first, then more and more gently",
                "This needs $k$ to be highest at the cold face.",
            ),
            "straight": (
                "falls at one slope from face to face",
                "A uniform flux gives a uniform slope only if $k$ is constant.",
            ),
            "both": (
                "is level at both faces and steep in the middle",
                "A level line at a face means that no heat crosses it.",
            ),
        }
        options = {
            name: Choice(f"The line {shape}.", why_not, figure=axes.option(Curve(BOWS[name], style="thick")))
            for name, (shape, why_not) in words.items()
        }
        right, face = ("above", "hot") if trend == "rises" else ("below", "cold")
        why = rf"""
            The flux $-k\,dT/dx$ is the same at every $x$. The line is therefore least steep where $k$ is highest, which
            is at the {face} face.
        """
        sheet.choose("profile", options, right, why)
