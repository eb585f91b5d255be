"""Fourier's law, the heat equation and its boundary conditions."""

from fractions import Fraction

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.templates.concepts._bar_model import INSULATED, Bar, End, held
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import as_factor, balanced, factors

CONDUCTIVITIES = {"three times": Fraction(3), "one third of": Fraction(1, 3)}


def slab_model(given: Givens) -> dict[str, str]:
    def response(thickness: float, k: float) -> float:
        if given.fixed == "temperatures":
            return Bar(held(1), held(0), thickness, k=lambda x: k).steady().heat_in
        return Bar(End(flux=1), held(0), thickness, k=lambda x: k).steady().at(0)

    return {"factor": as_factor(response(2, float(CONDUCTIVITIES[given.conductivity])) / response(1, 1))}


@concept(
    "slab-scaling", "How a slab's flux or temperature drop scales", topic="conduction", kind="what if", model=slab_model
)
def slab_scaling(sheet: Sheet) -> None:
    fixed = sheet.pick("fixed", ["temperatures", "flux"])
    k_ratio = sheet.pick("conductivity", CONDUCTIVITIES)
    question = """
        Heat is conducted steadily through a plane slab with no generation. It is replaced by a slab that has twice
        the thickness and {{ share }} the thermal conductivity. The {{ kept }} stays the same. By what factor is the
        {{ asked }} multiplied?
    """
    flux = "heat flux through the slab"
    drop = "temperature difference between the faces"
    kept, asked = (drop, flux) if fixed == "temperatures" else (flux, drop)
    with asking(sheet, question, share=sheet["conductivity"], kept=kept, asked=asked):
        options = {
            str(k_ratio / 2): "This is the factor for $k/L$, which the flux follows at a fixed temperature difference.",
            str(2 / k_ratio): "This is the factor for $L/k$, which the temperature difference follows at a fixed flux.",
            str(2 * k_ratio): "This is the factor for $kL$, but thickness and conductivity act in opposite senses.",
            str(1 / (2 * k_ratio)): "This is the factor for $1/(kL)$, but only thickness adds to the resistance.",
        }
        why = f"""
            The resistance of a unit area is $L/k$, which is multiplied by ${2 / k_ratio}$. The temperature difference
            is the flux times that resistance.
        """
        sheet.choose("factor", factors(options), str(k_ratio / 2 if fixed == "temperatures" else 2 / k_ratio), why)


@concept("wrapped-ice", "Ice in a blanket", topic="conduction", kind="misconception")
def wrapped_ice(sheet: Sheet) -> None:
    question = """
        Two identical large blocks of melting ice stand on racks in a warm room. One is bare. The other is wrapped in
        a thick woollen blanket, which stays dry. Over the next few hours, how does the wrapped block behave?
    """
    with asking(sheet, question):
        options = {
            "slower": Choice("It melts more slowly, because wool resists the flow of heat."),
            "faster": Choice(
                "It melts more quickly, because wool is a warm material.",
                "Wool is no source of heat. It feels warm because it slows the loss from the skin.",
            ),
            "same": Choice(
                "It melts at the same rate, because the room is equally warm for both.",
                "The temperature difference is the same, but the rate also depends on the resistance.",
            ),
            "colder": Choice(
                "It melts more slowly, because wool cools it below its melting point.",
                "A blanket cannot move heat from the ice to a warmer room. Both blocks stay at the melting point.",
            ),
        }
        why = """
            Both blocks have the same temperature difference from the room. The blanket adds a resistance in series,
            so less heat reaches the ice in each second.
        """
        sheet.choose("behaviour", options, "slower", why)


@concept("contact-resistance-unit", "The unit of contact resistance", topic="conduction", kind="meaning")
def contact_resistance_unit(sheet: Sheet) -> None:
    question = """
        A handbook lists the thermal contact resistance of a kind of joint as one number, which serves for a joint of
        any area. What is the SI unit of that number?
    """
    with asking(sheet, question):
        options = {
            "times area": Choice(r"$\mathrm{m^2\,K/W}$"),
            "per area": Choice(
                r"$\mathrm{K/(W\,m^2)}$", "This would give a larger joint more resistance, but it has less."
            ),
            "whole": Choice(r"$\mathrm{K/W}$", "This is for one whole joint, and its value depends on the area."),
            "conductance": Choice(r"$\mathrm{W/(m^2\,K)}$", "This is for the contact conductance, the reciprocal."),
        }
        why = "The number is the temperature jump divided by the heat flux. Neither depends on the area of the joint."
        sheet.choose("unit", options, "times area", why)


WALLS = {
    "oven": "It is the side of an oven, and the temperatures inside and outside have not changed for days",
    "heater": "It has carried a constant electric current for days, with its faces cooled by a steady stream of air",
    "quench": "It was uniformly hot until it was plunged into cold oil a moment ago",
    "switched on": "Its faces are cooled by water, and a large electric current began to flow in it a moment ago",
}


def terms_model(given: Givens) -> dict[str, str]:
    source = 1 if given.wall in ("heater", "switched on") else 0
    bar = Bar(End(h=5, T=0 if source else 1), End(h=5), generation=lambda x: source)
    time = 0.1 if given.wall in ("quench", "switched on") else 100
    field = bar.after(time)
    storage = (bar.after(1.01 * time).at(0.5) - field.at(0.5)) / (0.01 * time)
    conduction = field.curvature(0.5)
    residuals = {
        "conduction": conduction,
        "generation": conduction + source,
        "storage": conduction - storage,
        "both": conduction + source - storage,
    }
    return {"equation": balanced(residuals).split(", ")[0]}  # the simplest comes first


@concept(
    "heat-equation-terms",
    "Which terms of the heat equation stay",
    topic="conduction",
    kind="reduce the equation",
    model=terms_model,
)
def heat_equation_terms(sheet: Sheet) -> None:
    sheet.pick("wall", WALLS)
    question = r"""
        A large, thick plate has constant properties. {{ wall }}. Let $x$ run across its thickness, and let $\dot q$ be
        any heat generated in a unit volume. Which is the simplest form of the heat equation that holds throughout the
        plate now?
    """
    with asking(sheet, question):
        conduction = r"k\,\partial^2 T/\partial x^2"
        storage = r"\rho c\,\partial T/\partial t"
        options = {
            "conduction": Choice(f"${conduction} = 0$", "This is for a steady plate that generates no heat."),
            "generation": Choice(rf"${conduction} + \dot q = 0$", "This is for a steady plate that generates heat."),
            "storage": Choice(f"${conduction} = {storage}$", "This is for an unsteady plate that generates no heat."),
            "both": Choice(
                rf"${conduction} + \dot q = {storage}$",
                "Both extra terms are needed only in an unsteady plate that generates heat.",
            ),
        }
        right = {"oven": "conduction", "heater": "generation", "quench": "storage", "switched on": "both"}
        why = """
            The storage term stays only while temperatures change with time. The generation term stays only if heat is
            released inside the plate, as by a current. Heat that crosses a face belongs in a boundary condition.
        """
        sheet.choose("equation", options, right[sheet["wall"]], why)


def boundary_model(given: Givens) -> dict[str, str]:
    heated = 0 if given.heated == "left" else 1
    heater = End(flux=1)
    fluid = End(h=2)
    field = (Bar(fluid, heater) if heated else Bar(heater, fluid)).steady()
    convected = fluid.h * field.at(1 - heated)
    residuals = {
        "heater minus": -field.slope(heated) - heater.flux,
        "heater plus": field.slope(heated) - heater.flux,
        "fluid minus": -field.slope(1 - heated) - convected,
        "fluid plus": field.slope(1 - heated) - convected,
    }
    return {"conditions": balanced(residuals)}


@concept(
    "boundary-signs",
    "The signs in flux and convection conditions",
    topic="conduction",
    kind="reduce the equation",
    model=boundary_model,
)
def boundary_signs(sheet: Sheet) -> None:
    heated, cooled = sheet.pick("heated", {"left": ("0", "L"), "right": ("L", "0")})
    question = rf"""
        A plane wall of conductivity $k$ lies between $x = 0$ and $x = L$. A heater drives a flux $q''_0 > 0$ into the
        face at $x = {heated}$. The face at $x = {cooled}$ is cooled by a fluid at $T_\infty$, with coefficient $h$.
        Which boundary conditions hold in the steady state?
    """
    with asking(sheet, question):
        gradient = r"k\,dT/dx"
        convected = r"h(T - T_\infty)"
        into_heater = "With this sign, heat would be conducted from the wall into the heater."
        from_fluid = "With this sign, a face hotter than the fluid would take heat from it."
        options = {
            "heater minus": Choice(f"$-{gradient} = q''_0$ at $x = {heated}$", into_heater),
            "heater plus": Choice(f"$+{gradient} = q''_0$ at $x = {heated}$", into_heater),
            "fluid minus": Choice(f"$-{gradient} = {convected}$ at $x = {cooled}$", from_fluid),
            "fluid plus": Choice(f"$+{gradient} = {convected}$ at $x = {cooled}$", from_fluid),
        }
        sign, direction = ("minus", "increasing") if heated == "0" else ("plus", "decreasing")
        why = f"""
            The flux towards increasing $x$ is $-{gradient}$. At both faces heat flows towards {direction} $x$, so both
            conditions take the {sign} sign.
        """
        sheet.choose("conditions", options, [f"heater {sign}", f"fluid {sign}"], why)


def radial_model(given: Givens) -> dict[str, str]:
    power = 1 if given.body == "rod" else 2
    field = Bar(INSULATED, held(0), area=lambda r: r**power, generation=lambda r: 1).steady()
    r = 0.5
    slope = field.slope(r)
    curvature = field.curvature(r)
    residuals = {
        "plane": curvature + 1,
        "cylinder": curvature + slope / r + 1,
        "sphere": curvature + 2 * slope / r + 1,
        "no volume": r * curvature + slope + 1,
    }
    return {"equation": balanced(residuals)}


@concept(
    "radial-heat-equation",
    "The heat equation of a rod or a sphere",
    topic="conduction",
    kind="reduce the equation",
    model=radial_model,
)
def radial_heat_equation(sheet: Sheet) -> None:
    sheet.pick("body", {"rod": "long fuel rod of circular section", "pellet": "spherical fuel pellet"})
    question = r"""
        A {{ body }} generates heat uniformly, at $\dot q$ in a unit volume. Its conductivity $k$ is constant, and its
        surface is held at one temperature. Which equation governs the steady temperature at a radius $r$?
    """
    with asking(sheet, question):
        source = r"+ \dot q/k = 0"
        options = {
            "plane": Choice(
                f"$d^2T/dr^2 {source}$", "This takes the area that heat crosses as constant, as in a wall."
            ),
            "cylinder": Choice(
                rf"$d^2T/dr^2 + (1/r)\,dT/dr {source}$", "This has the area growing as $r$, as in a cylinder."
            ),
            "sphere": Choice(
                rf"$d^2T/dr^2 + (2/r)\,dT/dr {source}$", "This has the area growing as $r^2$, as in a sphere."
            ),
            "no volume": Choice(
                rf"$r\,d^2T/dr^2 + dT/dr {source}$",
                "This forgets that a shell's volume grows with $r$, so its terms differ in units.",
            ),
        }
        right, power = ("cylinder", 1) if sheet["body"] == "rod" else ("sphere", 2)
        why = rf"""
            Where the area grows as $r^n$, a balance on a thin shell gives $d(r^n\,dT/dr)/dr + r^n \dot q/k = 0$.
            Here $n = {power}$. Expand the derivative and divide by $r^n$.
        """
        sheet.choose("equation", options, right, why)
