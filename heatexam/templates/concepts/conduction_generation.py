"""Walls and wires that generate heat."""

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.solids.generation import steady_body
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._bar_model import INSULATED, Bar, End, held
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import Height, as_factor, factors, matching_curve

LAYERS = ("layer 1", "layer 2", "layer 3")
PLAIN_CONDUCTIVITIES = (1.4, 2.8)  # of the other two layers, over that of the source
LEFTWARD_SHARES = {"left": 1.1, "both ways": 0.4, "right": -0.1}  # the flux out of the left face, over that generated


def heated_wall(source: str, flow: str) -> Height:
    """The layers are each one unit thick, and the source gives a unit flux. The result is scaled to the axes."""
    heated = LAYERS.index(source)
    conductivities = list(PLAIN_CONDUCTIVITIES)
    conductivities.insert(heated, 1)

    def temperature(x: float) -> float:
        rise = 0.0
        for layer, k in enumerate(conductivities):
            depth = min(max(3 * x - layer, 0), 1)
            leftward = LEFTWARD_SHARES[flow] - (1 if layer > heated else 0)
            bow = depth**2 / 2 if layer == heated else 0
            rise += (leftward * depth - bow) / k
        return rise

    samples = [temperature(i / 60) for i in range(61)]
    lowest = min(samples)
    span = max(samples) - lowest
    return lambda x: 0.08 + 0.85 * (temperature(x) - lowest) / span


def source_figure(sketch: Sketch, given: Givens) -> None:
    axes = Axes("$x$", "$T$", uprights=(1 / 3, 2 / 3, 1), regions={1 / 6: "1", 0.5: "2", 5 / 6: "3"})
    axes.draw(sketch, PROFILE, Curve(heated_wall(given.source, given.flow), style="thick"))


def source_model(given: Givens) -> dict[str, str]:
    """Reads the drawing: a layer without a source has the profile of plain conduction between its faces."""
    drawn = heated_wall(given.source, given.flow)

    def excess(layer: int) -> float:
        plain = Bar(held(drawn(layer / 3)), held(drawn((layer + 1) / 3))).steady()
        return drawn((layer + 0.5) / 3) - plain.at(0.5)

    return {"layer": ", ".join(name for layer, name in enumerate(LAYERS) if excess(layer) > 0.025)}


@concept(
    "find-the-source",
    "Finding the source in a layered wall",
    topic="conduction",
    kind="read a profile",
    figure=source_figure,
    figure_description="""
        Temperature against distance through three equally thick layers. On a scale of 0 to 100, the heights at the
        left face, the middle and the right face of each are as follows: {{ heights }}.
    """,
    model=source_model,
)
def find_the_source(sheet: Sheet) -> None:
    source = sheet.pick("source", LAYERS)
    flow = sheet.pick("flow", list(LEFTWARD_SHARES))
    drawn = heated_wall(source, flow)
    heights = [f"{100 * drawn(i / 6):.0f}" for i in range(7)]
    listed = "; ".join(f"{name} has {', '.join(heights[2 * i : 2 * i + 3])}" for i, name in enumerate(LAYERS))
    question = """
        The figure shows the steady temperature in a plane wall of three layers in perfect contact. Each has its own
        constant conductivity. Which layer, if any, generates heat?
    """
    with asking(sheet, question, heights=listed):
        plain = "Its line is straight, so as much heat leaves it as enters. Being hot or steep does not show a source."
        options = {layer: Choice(layer.capitalize(), plain) for layer in LAYERS}
        options["none"] = Choice("None", "With no source, the line would be straight in every layer.")
        why = """
            With constant $k$, a changing slope means a changing flux, which in a steady wall needs a source. Only in
            {{ source }} is the line curved. A corner between layers shows only a change of conductivity.
        """
        sheet.choose("layer", options, source, why)


GENERATING: dict[str, Height] = {
    "left": lambda x: 0.9 - 0.7 * x**2,
    "right": lambda x: 0.9 - 0.7 * (1 - x) ** 2,
    "neither": lambda x: 0.9 - 0.7 * (2 * x - 1) ** 2,
    "straight": lambda x: 0.9 - 0.7 * x,
}
FACES = {
    "left": "The left face is insulated, and a fluid cools the right face",
    "right": "A fluid cools the left face, and the right face is insulated",
    "neither": "One fluid cools both faces, with the same coefficient",
}


def generating_model(given: Givens) -> dict[str, str]:
    left = INSULATED if given.insulated == "left" else End(h=5)
    right = INSULATED if given.insulated == "right" else End(h=5)
    field = Bar(left, right, generation=lambda x: 1).steady()
    lowest = field.T.min()
    span = field.T.max() - lowest
    return {"profile": matching_curve(GENERATING, lambda x: 0.2 + 0.7 * (field.at(x) - lowest) / span)}


@concept(
    "generating-wall-profile",
    "The profile of a generating wall from its faces",
    topic="conduction",
    kind="pick a curve",
    model=generating_model,
)
def generating_wall_profile(sheet: Sheet) -> None:
    faces = sheet.pick("insulated", FACES)
    question = """
        A plane wall of constant conductivity generates heat uniformly between its left face, $x = 0$, and its right
        face, $x = L$. {{ faces }}. Which graph shows the steady temperature?
    """
    with asking(sheet, question, faces=faces):
        axes = Axes("$x$", "$T$", x_ticks={0: "0", 1: "$L$"}, uprights=[1])
        words = {
            "left": (
                "is level at the left face, and falls ever more steeply",
                "The level start means that no heat leaves by the left face.",
            ),
            "right": (
                "rises ever more gently, and is level at the right face",
                "The level end means that no heat leaves by the right face.",
            ),
            "neither": (
                "is an arch, with its top at the middle of the wall",
                "This slopes at both faces, so heat leaves by both.",
            ),
            "straight": (
                "falls at one slope from the left face to the right",
                "A straight line means a uniform flux, and so no generation.",
            ),
        }
        options = {
            name: Choice(f"The line {shape}.", why_not, figure=axes.option(Curve(GENERATING[name], style="thick")))
            for name, (shape, why_not) in words.items()
        }
        why = """
            Uniform generation gives a parabola that slopes down towards every cooled face. It is level where no heat
            crosses: at an insulated face, or at a plane of symmetry.
        """
        sheet.choose("profile", options, sheet["insulated"], why)


def wire_model(given: Givens) -> dict[str, str]:
    def difference(radius: float) -> float:
        current_density = 1 / radius**2 if given.fixed == "current" else 1
        wire = steady_body("wire", radius, 1, lambda r: current_density**2)
        return wire.rise if given.asked == "inside" else wire.q / radius

    return {"factor": as_factor(difference(2) / difference(1))}


@concept(
    "thicker-wire",
    "How a wire's temperatures scale with its diameter",
    topic="conduction",
    kind="what if",
    model=wire_model,
)
def thicker_wire(sheet: Sheet) -> None:
    sheet.pick("fixed", {"generation": "heat generated in a unit volume", "current": "electric current"})
    sheet.pick("asked", {"inside": "its axis and its surface", "outside": "its surface and the fluid"})
    question = """
        A long wire is heated uniformly by a current and cooled by a fluid. It is replaced by a wire of twice the
        diameter. The {{ fixed }}, the convection coefficient and all properties stay the same. By what factor is the
        steady temperature difference between {{ asked }} multiplied?
    """
    with asking(sheet, question):
        options = {
            "4": r"This is for the difference inside the wire, with $\dot q$ unchanged.",
            "2": r"This is for the difference from surface to fluid, with $\dot q$ unchanged.",
            "1/4": "This is for the difference inside the wire, with the current unchanged.",
            "1/8": "This is for the difference from surface to fluid, with the current unchanged.",
        }
        is_inside = sheet["asked"] == "inside"
        if is_inside:
            why = r"The difference from axis to surface is $\dot q R^2/(4k)$."
        else:
            why = r"The surface sheds all that is generated, so the difference is $\dot q R/(2h)$."
        if sheet["fixed"] == "current":
            why += r" The current density falls to a quarter, so $\dot q$ falls to a sixteenth."
            right = "1/4" if is_inside else "1/8"
        else:
            why += " Only the radius $R$ changes."
            right = "4" if is_inside else "2"
        sheet.choose("factor", factors(options), right, why)


CLAD_PLATE = Axes(
    "$x$",
    "$T$",
    x_ticks={0: "0"},
    y_ticks={0.1: r"$T_\infty$"},
    uprights=(0.5, 0.75),
    levels=[0.1],
    regions={0.25: "Fuel", 0.625: "Cladding", 0.875: "Coolant"},
)


@concept(
    "clad-fuel-sketch",
    "The profile through fuel, cladding and coolant",
    topic="conduction",
    kind="sketch",
    figure=CLAD_PLATE.blank,
    figure_description="Blank axes of temperature against distance, from x = 0 through fuel, cladding and coolant.",
)
def clad_fuel_sketch(sheet: Sheet) -> None:
    k_ratio = sheet.pick("cladding", {"three times": 3.0, "one third of": 1 / 3})
    question = r"""
        A flat plate of fuel generates heat uniformly, and its face at $x = 0$ is insulated. Its other face is in
        perfect contact with cladding, which generates no heat and has {{ share }} the fuel's conductivity. A coolant
        at $T_\infty$ cools the cladding, with a finite coefficient. Sketch the steady temperature.
    """
    with asking(sheet, question, points=4, share=sheet["cladding"]):
        surface = 0.25
        slope = 0.7 / (0.25 + 0.25 / k_ratio)  # in the fuel, at the joint
        joint = surface + 0.25 * slope / k_ratio
        curves = [
            Curve(lambda x: joint + slope * (0.25 - x**2), between=(0, 0.5), style="thick"),
            Curve(lambda x: surface + (0.75 - x) * slope / k_ratio, between=(0.5, 0.75), style="thick"),
            Curve(lambda x: 0.1 + (surface - 0.1) * ((1 - x) / 0.25) ** 5, between=(0.75, 1), style="thick"),
        ]
        sheet.draw("The size of the drop in the coolant is not fixed by the question.", CLAD_PLATE.answer(*curves))
        change = "gentler" if k_ratio > 1 else "steeper"
        features = [
            "The line is highest, and level, at the insulated face.",
            "It falls as a parabola through the fuel, and is straight in the cladding.",
            f"At the joint it has no jump, and becomes {change}, since the flux is the same on both sides.",
            r"The surface is above $T_\infty$, and the line levels off to it in the coolant.",
        ]
        credit_features(sheet, features)
