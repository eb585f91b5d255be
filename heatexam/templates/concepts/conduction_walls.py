"""Plane walls: layers in series, and the joints between them."""

from collections.abc import Sequence
from itertools import pairwise, permutations

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.walls.layered_conduction import solve_chain, solve_wall
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import Height, extreme, matching_curve

FACES = (0, 0.5, 0.7, 1)
LAYERS = ("layer 1", "layer 2", "layer 3")
CONDUCTIVITY = {"low": 1, "middle": 2.5, "high": 7}
ORDERS = {"-".join(order): order for order in permutations(CONDUCTIVITY)}
LAYERS_DESCRIPTION = """
    Temperature against distance through layers 1, 2 and 3, which take 50, 20 and 30 per cent of the thickness. The
    line is straight in each. On a scale of 0 to 100, the four faces are at {{ heights }}.
"""


def face_heights(order: Sequence[str]) -> list[float]:
    resistances = [(end - start) / CONDUCTIVITY[k] for (start, end), k in zip(pairwise(FACES), order, strict=True)]
    return [0.95 - 0.85 * sum(resistances[:face]) / sum(resistances) for face in range(len(FACES))]


def heights_in_words(order: Sequence[str]) -> str:
    return ", ".join(f"{100 * height:.0f}" for height in face_heights(order))


def straight(start: tuple[float, float], end: tuple[float, float]) -> Curve:
    slope = (end[1] - start[1]) / (end[0] - start[0])
    return Curve(lambda x: start[1] + slope * (x - start[0]), between=(start[0], end[0]), style="thick")


def layers_figure(sketch: Sketch, given: Givens) -> None:
    corners = zip(FACES, face_heights(ORDERS[given.order]), strict=True)
    axes = Axes("$x$", "$T$", uprights=FACES[1:], regions={0.25: "1", 0.6: "2", 0.85: "3"})
    axes.draw(sketch, PROFILE, *(straight(start, end) for start, end in pairwise(corners)))


def layers_model(given: Givens) -> dict[str, str]:
    """Reads the drawing: the conductivity that carries a unit flux down each slope."""
    heights = face_heights(ORDERS[given.order])
    k = {layer: (FACES[i + 1] - FACES[i]) / (heights[i] - heights[i + 1]) for i, layer in enumerate(LAYERS)}
    return {"layer": extreme(k, greatest=given.asked == "highest")}


@concept(
    "layer-conductivities",
    "Conductivities from a layered wall's profile",
    topic="conduction",
    kind="read a profile",
    figure=layers_figure,
    figure_description=LAYERS_DESCRIPTION,
    model=layers_model,
)
def layer_conductivities(sheet: Sheet) -> None:
    order = sheet.pick("order", ORDERS)
    asked = sheet.pick("asked", ["highest", "lowest"])
    question = """
        The figure shows, to scale, the steady temperature in a plane wall of three layers. No heat is generated.
        Which layer has the {{ asked }} thermal conductivity?
    """
    with asking(sheet, question, heights=heights_in_words(order)):
        slopes = {"low": "the steepest slope", "middle": "the middle slope", "high": "the gentlest slope"}
        ranks = {"low": "lowest", "middle": "middle", "high": "highest"}
        options = {
            layer: Choice(layer.capitalize(), f"It has {slopes[k]}, and so the {ranks[k]} conductivity.")
            for layer, k in zip(LAYERS, order, strict=True)
        }
        options["unknown"] = Choice(
            "It depends on the flux", "The flux is common to all, so it cannot change their order."
        )
        why = """
            The same flux crosses every layer, so the conductivity is inversely proportional to the slope. Compare
            slopes and not temperature drops, since the thicknesses differ.
        """
        sheet.choose("layer", options, LAYERS[order.index("high" if asked == "highest" else "low")], why)


@concept(
    "layer-fluxes",
    "The fluxes in layers in series",
    topic="conduction",
    kind="misconception",
    figure=layers_figure,
    figure_description=LAYERS_DESCRIPTION,
)
def layer_fluxes(sheet: Sheet) -> None:
    order = sheet.pick("order", ORDERS)
    question = """
        The figure shows the steady temperature in a plane wall of three layers. No heat is generated. How do the heat
        fluxes in the layers compare?
    """
    with asking(sheet, question, heights=heights_in_words(order)):
        options = {
            "same": Choice("The flux is the same in each of the three layers."),
            "steepest": Choice(
                "The flux is greatest where the line is steepest.",
                "A steep line shows a low conductivity here, and not a high flux.",
            ),
            "flattest": Choice(
                "The flux is greatest where the line is least steep.",
                "The best conductor carries the same flux with a smaller gradient.",
            ),
            "hottest": Choice(
                "The flux is greatest in the hottest of the layers.", "Heat is not used up on its way through the wall."
            ),
        }
        why = "No layer stores or generates energy here. All the heat that enters one passes on to the next."
        sheet.choose("fluxes", options, "same", why)


def joined_bars(first_drop: float, jump: float) -> Height:
    """Falls from 0.9 to 0.1. The drop in the first bar is a share of that in both."""
    in_bars = 0.8 - jump

    def height(x: float) -> float:
        if x < 0.5:
            return 0.9 - 2 * x * first_drop * in_bars
        return 0.1 + 2 * (1 - x) * (1 - first_drop) * in_bars

    return height


JOINTS = {
    "gentle, jump": joined_bars(0.2, 0.8 / 3),
    "steep, jump": joined_bars(0.8, 0.8 / 3),
    "gentle, unbroken": joined_bars(0.2, 0),
    "steep, unbroken": joined_bars(0.8, 0),
}


def joint_model(given: Givens) -> dict[str, str]:
    k_1, k_2 = (4, 1) if given.better == "1" else (1, 4)
    joint = [3.2] if given.contact == "rough" else []
    cells = 100
    chain = solve_chain([*[2 * cells * k_1] * cells, *joint, *[2 * cells * k_2] * cells], 0.9, 0.1)
    return {"profile": matching_curve(JOINTS, lambda x: chain.T[round(x * (len(chain.T) - 1))])}


@concept("joint-profile", "The profile across a joint", topic="conduction", kind="pick a curve", model=joint_model)
def joint_profile(sheet: Sheet) -> None:
    better = sheet.pick("better", ["1", "2"])
    sheet.pick("contact", {"rough": "a large contact resistance", "bonded": "no contact resistance"})
    question = """
        Heat flows steadily from plate 1 into plate 2, with no generation. Plate {{ better }} has four times the
        conductivity of the other, and the joint between them has {{ contact }}. Which graph shows the temperature?
    """
    with asking(sheet, question):
        axes = Axes("$x$", "$T$", uprights=(0.5, 1), regions={0.25: "1", 0.75: "2"})
        slope = "gentle" if better == "1" else "steep"
        joint = "jump" if sheet["contact"] == "rough" else "unbroken"
        options = {}
        for name, height in JOINTS.items():
            first = "gently in plate 1 and steeply" if name.startswith("gentle") else "steeply in plate 1 and gently"
            middle = "a sudden drop" if name.endswith("jump") else "no break"
            faults = []
            if not name.startswith(slope):
                faults.append("The better conductor needs the gentler slope.")
            if not name.endswith(joint):
                faults.append("The temperature jumps if, and only if, the joint has a resistance.")
            halves = [Curve(height, between=between, style="thick") for between in ((0, 0.4999), (0.5, 1))]
            description = f"The line falls {first} in plate 2, with {middle} at the joint."
            options[name] = Choice(description, " ".join(faults), figure=axes.option(*halves))
        why = """
            One flux crosses both plates, so the slope is gentler in plate {{ better }}. The jump at the joint is that
            flux times the contact resistance.
        """
        sheet.choose("profile", options, f"{slope}, {joint}", why)


def controlling_model(given: Givens) -> dict[str, str]:
    def flux(h_1: float, k: float, h_2: float) -> float:
        return solve_wall((given.L / 2, k), (given.L / 2, k), 0, (h_1, h_2), (1, 0)).flux

    fluxes = {
        "hot side": flux(2 * given.h_1, given.k, given.h_2),
        "wall": flux(given.h_1, 2 * given.k, given.h_2),
        "cold side": flux(given.h_1, given.k, 2 * given.h_2),
    }
    return {"change": extreme(fluxes, greatest=True)}


@concept(
    "controlling-resistance",
    "Which resistance is worth lowering",
    topic="conduction",
    kind="what if",
    model=controlling_model,
)
def controlling_resistance(sheet: Sheet) -> None:
    h_1 = sheet.given("h_1", "W/(m^2*K)", [10, 20, 500, 2000])
    h_2 = sheet.given("h_2", "W/(m^2*K)", [10, 25, 400, 1000])
    L = sheet.given("L", "mm", [5, 10, 20])
    k = sheet.given("k", "W/(m*K)", [0.2, 1, 15, 50])
    resistances = {"hot side": 1 / h_1.value, "wall": L.value / k.value, "cold side": 1 / h_2.value}
    _, second, largest = sorted(resistances, key=lambda name: resistances[name])
    sheet.require(resistances[largest] > 3 * resistances[second], "one resistance must be over three times each other")
    question = """
        A plane wall of thickness {{ L }} and conductivity {{ k }} separates two fluids. The convection coefficients are
        {{ h_1 }} on the hot side and {{ h_2 }} on the cold side.
        The fluids' temperatures are fixed, and radiation is negligible. Which change raises the steady heat flux most?
    """
    with asking(sheet, question):
        minor = "This halves a resistance that is only a small part of the total."
        options = {
            "hot side": Choice("Doubling $h_1$", minor),
            "wall": Choice("Doubling $k$", minor),
            "cold side": Choice("Doubling $h_2$", minor),
            "equal": Choice("All three do equally well", "Resistances in series add, so each matters by its size."),
        }
        hot, wall, cold = (f"{1000 * resistance:.3g}" for resistance in resistances.values())
        why = rf"""
            The resistances $1/h_1$, $L/k$ and $1/h_2$ are {hot}, {wall} and {cold}, in units of
            $10^{{-3}}\ \mathrm{{m^2\,K/W}}$. Halving the largest lowers their sum most.
        """
        sheet.choose("change", options, largest, why)


TWO_LAYERS = Axes(
    "$x$",
    "$T$",
    y_ticks={0.95: r"$T_{\infty,1}$", 0.08: r"$T_{\infty,2}$"},
    uprights=(0.2, 0.5, 0.8),
    regions={0.1: "Fluid 1", 0.35: "A", 0.65: "B", 0.9: "Fluid 2"},
)


@concept(
    "layered-wall-sketch",
    "The profile from fluid to fluid through two layers",
    topic="conduction",
    kind="sketch",
    figure=TWO_LAYERS.blank,
    figure_description="Blank axes of temperature against distance, through fluid 1, layers A and B, and fluid 2.",
)
def layered_wall_sketch(sheet: Sheet) -> None:
    better = sheet.pick("better", ["A", "B"])
    question = """
        A wall of two equally thick layers in perfect contact separates hot fluid 1 from cold fluid 2. Layer
        {{ better }} has three times the conductivity of the other, and no heat is generated. The convection resistances
        are equal, and neither is negligible. Sketch the steady temperature from one fluid to the other.
    """
    with asking(sheet, question, points=4):
        resistances = [1, 1, 3, 1] if better == "A" else [1, 3, 1, 1]
        hot, left, joint, right, cold = (0.95 - 0.87 * sum(resistances[:i]) / sum(resistances) for i in range(5))
        curves = [
            Curve(lambda x: hot - (hot - left) * (x / 0.2) ** 4, between=(0, 0.2), style="thick"),
            straight((0.2, left), (0.5, joint)),
            straight((0.5, joint), (0.8, right)),
            Curve(lambda x: cold + (right - cold) * ((1 - x) / 0.2) ** 4, between=(0.8, 1), style="thick"),
        ]
        sheet.draw("The size of the drops in the fluids is not fixed by the question.", TWO_LAYERS.answer(*curves))
        features = [
            "The line is straight in each layer, and has no jump between them.",
            "It is less steep in layer {{ better }}, by a factor of about three.",
            "It curves through a thin layer of each fluid, with equal drops, and is level beyond.",
            "The temperature falls all the way from fluid 1 to fluid 2.",
        ]
        credit_features(sheet, features)
