"""Two layers with an imperfect joint, between two fluids: a network of resistances in series."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    MASONRY,
    STAINLESS_STEELS,
    Givens,
    Material,
    Network,
    Sheet,
    Sketch,
    template,
)
from heatexam.solvers.crosscheck.walls.layered_conduction import solve_wall
from heatexam.templates._shared.named_fluids import ANY_AIR, ANY_FLUE_GAS, ANY_OIL, ANY_WATER, Fluid
from heatexam.templates._shared.ranges import SteppedRange, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES


class Side(NamedTuple):
    """A layer and the fluid beside it."""

    materials: Sequence[Material]
    L: SteppedRange  # the layer's thickness, in mm
    fluid: Fluid
    h: SteppedRange  # W/(m² K)
    T_inf: SteppedRange  # °C


REFRACTORIES = [solid for solid in MASONRY if solid.T_max > 1200]
BACKINGS = [solid for solid in MASONRY if solid.k < 1.5 and solid not in REFRACTORIES]


class Setting(NamedTuple):
    wall: str  # what it is, to open a sentence
    A: Side
    B: Side
    R_contact: SteppedRange  # m² K/W
    area: SteppedRange  # m²


SETTINGS = {
    "kiln": Setting(
        wall="A kiln wall",
        A=Side(REFRACTORIES, (100, 230, 10), ANY_FLUE_GAS, (25, 60, 5), (300, 600, 10)),
        B=Side(BACKINGS, (100, 240, 10), ANY_AIR, (10, 20, 1), (15, 35, 1)),
        R_contact=(0.03, 0.08, 0.005),
        area=(4, 20, 0.5),
    ),
    "tank": Setting(
        wall="The flat wall of a lined tank",
        A=Side(STAINLESS_STEELS, (2, 5, 0.5), ANY_OIL, (500, 1200, 50), (110, 180, 5)),
        B=Side(ALUMINIUM_ALLOYS, (6, 15, 1), ANY_WATER, (1500, 4000, 100), (10, 30, 1)),
        R_contact=(2e-4, 6e-4, 5e-5),
        area=(0.5, 3, 0.1),
    ),
}
AREA_RESISTANCE = "m^2*K/W"
NO_CONTACT = "left out the contact resistance"
NO_CONVECTION = "left out convection on both sides"


def figure(sketch: Sketch, given: Givens) -> None:
    width, height = 28, 26
    joint = width * min(max(given.L_A / (given.L_A + given.L_B), 0.27), 0.73)
    sketch.rectangle((0, 0), (joint, height), fill="light")
    sketch.rectangle((joint, 0), (width, height), fill="mid")
    sketch.line((joint, 0), (joint, height), style="thick")
    sketch.label((joint / 2, height / 2), "A")
    sketch.label(((joint + width) / 2, height / 2), "B")
    sketch.leader((joint, height - 5), (joint - 7, height + 3), "joint, {{ R_contact.symbol }}", "left")
    sketch.dimension((0, 0), (joint, 0), "{{ L_A }}", offset=(0, -4))
    sketch.dimension((joint, height), (width, height), "{{ L_B }}", offset=(0, 4))
    for x, side in ((-9, "A"), (width + 9, "B")):
        sketch.flow((x, 4), (x, 14))
        sketch.label((x, 15), rf"$h_{side}$, $T_{{\infty,{side}}}$", "above")


def second_method(given: Givens) -> dict[str, float]:
    layers = (given.L_A, given.k_A), (given.L_B, given.k_B)
    wall = solve_wall(*layers, given.R_contact, (given.h_A, given.h_B), (given.T_inf_A, given.T_inf_B))
    return {
        "U": wall.flux / (given.T_inf_A - given.T_inf_B),
        "q": wall.flux * given.area,
        "T_joint_A": wall.T_faces[1],
        "T_joint_B": wall.T_faces[2],
    }


@template(
    "composite-wall",
    "A composite wall",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="Layers A and B, {{ L_A }} and {{ L_B }} thick, meet at a joint, between two fluids.",
    second_method=second_method,
    covers="Two layers with a contact resistance between two fluids: overall coefficient, heat rate, joint "
    "temperatures.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES)
    setting = sheet.pick("setting", SETTINGS)
    L_A = stepped(sheet, "L_A", "mm", setting.A.L, about="thickness of layer A")
    L_B = stepped(sheet, "L_B", "mm", setting.B.L, about="thickness of layer B")
    h_A = stepped(sheet, "h_A", "W/(m^2*K)", setting.A.h, about="heat transfer coefficient on side A")
    h_B = stepped(sheet, "h_B", "W/(m^2*K)", setting.B.h, about="heat transfer coefficient on side B")
    T_A = stepped(sheet, "T_inf_A", "degC", setting.A.T_inf, about="fluid temperature on side A")
    T_B = stepped(sheet, "T_inf_B", "degC", setting.B.T_inf, about="fluid temperature on side B")
    area = stepped(sheet, "area", "m^2", setting.area, about="area of the wall", tex="A")
    low, high, step = setting.R_contact
    R_c = sheet.given(
        "R_contact", AREA_RESISTANCE, low, high, step=step, about="contact resistance", tex="R''_c", sign="nonnegative"
    )
    (k_A,) = sheet.material(setting.A.materials, "k", suffix="_A", otherwise="one solid")
    (k_B,) = sheet.material(setting.B.materials, "k", suffix="_B", otherwise="another solid")
    require_difference(sheet, T_A, T_B)
    sheet.assume("Conduction is steady and one-dimensional, with constant conductivities.", "No heat is generated.")

    prompt = "Find the overall heat transfer coefficient $U$ between the two fluids."
    with sheet.part("a", prompt, points=7):
        network = Network(sheet)
        why = "Per unit area, convection on side A has the resistance"
        film_A = network.convection("R_film_A", h_A, why=why, tex=r"R''_{\mathrm{conv},A}")
        why = "A plane layer resists in proportion to its thickness. For layer A,"
        R_A = network.plane("R_A", L_A, k_A, why=why)
        why = "Conduction through layer B has the resistance"
        R_B = network.plane("R_B", L_B, k_B, why=why)
        why = "Convection on side B has the resistance"
        film_B = network.convection("R_film_B", h_B, why=why, tex=r"R''_{\mathrm{conv},B}")
        chain = [film_A, R_A, R_c, R_B, film_B]
        nodes = [r"$T_{\infty,A}$", "", r"$T_{\mathrm{joint},A}$", r"$T_{\mathrm{joint},B}$", "", r"$T_{\infty,B}$"]
        network.draw("The thermal circuit.", chain, nodes)
        R_total = network.series(
            "R_total",
            chain,
            why="The same heat crosses all five resistances, so the circuit has them in series, in this order.",
            tex=r"R''_\mathrm{total}",
            slips={NO_CONTACT: film_A + R_A + R_B + film_B, NO_CONVECTION: R_A + R_c + R_B},
        )
        sheet.weigh(2)
        U = sheet.answer("U", 1 / R_total, "W/(m^2*K)", "The overall coefficient is the reciprocal of the total.")
        sheet.weigh(1)

    prompt = "Find the rate $q$ at which heat crosses the whole wall, counted positive from side A to side B."
    with sheet.part("b", prompt, points=3):
        why = "The overall coefficient goes with the difference between the two fluids."
        flux = sheet.step("flux", U * (T_A - T_B), "W/m^2", why, tex="q''")
        sheet.weigh(2)
        why = "The flux is the same over the whole area."
        q = sheet.answer("q", flux * area, "kW", why, main=True)

    prompt = r"""
        Find the temperatures $T_{\mathrm{joint},A}$ of layer A and $T_{\mathrm{joint},B}$ of layer B where they meet.
    """
    with sheet.part("c", prompt, points=5):
        # Half the usual range, so that one side of the joint cannot pass for the other.
        span = (T_A - T_B) / 2
        bounds = (T_A, T_B)
        T_joint_A = sheet.answer(
            "T_joint_A",
            T_A - flux * (film_A + R_A),
            "degC",
            "From fluid A to the joint, the flux crosses the convection resistance and layer A.",
            slips={NO_CONVECTION: T_A - flux * R_A},
            minor_slips={
                "had the right flux, but put the outer face of A at its fluid's temperature": T_A - flux * R_A
            },
            span=span,
            bounds=bounds,
        )
        why = "The same flux crosses the contact resistance, so the two faces of the joint differ in temperature."
        T_joint_B = sheet.answer(
            "T_joint_B", T_joint_A - flux * R_c, "degC", why, slips={NO_CONTACT: T_joint_A}, span=span, bounds=bounds
        )
        sheet.prefer(R_c > 0.05 * R_total, "the contact resistance must be a noticeable share of the total")
        face_A = T_A - flux * film_A
        face_B = T_B + flux * film_B
        sheet.withstand(face_A, T_joint_A, suffix="_A")
        sheet.withstand(T_joint_B, face_B, suffix="_B")
        crossed = sheet.variable("crossed", AREA_RESISTANCE, tex="R''")
        sheet.plot(
            "Temperature is linear in the resistance crossed. The dots are the four faces of the layers, from side A.",
            crossed,
            (0, R_total),
            {"": T_A - flux * crossed},
            label="$T$",
            unit="degC",
            marks=[
                (film_A, face_A),
                (film_A + R_A, T_joint_A),
                (film_A + R_A + R_c, T_joint_B),
                (R_total - film_B, face_B),
            ],
        )

    coolest, hottest, _ = setting.A.T_inf
    is_usual = coolest / 2 < T_A.number_in("degC") < 2.5 * hottest and T_A > T_B
    # Last, since a fluid is named only if the face that it meets suits it.
    sheet.statement(
        """
        {{ wall }}, of area {{ area }}, has two layers. Layer A{{ of_material_A }} has thickness {{ L_A }} and
        conductivity {{ k_A }}. Layer B{{ of_material_B }} has thickness {{ L_B }} and conductivity {{ k_B }}. The joint
        between them has a contact resistance {{ R_contact }}. Layer A meets {{ fluid_A }} at {{ T_inf_A }}, with
        {{ h_A }}, and layer B meets {{ fluid_B }} at {{ T_inf_B }}, with {{ h_B }}. Both coefficients include any
        radiation. Conditions are steady.
        """,
        wall=setting.wall if is_usual else "A plane wall",
        fluid_A=setting.A.fluid.called(h_A, T_A, face_A),
        fluid_B=setting.B.fluid.called(h_B, T_B, face_B),
    )

    measured = "The heat crossing the whole wall from side A to side B is measured as {{ q }}. Find the "
    prompt = "The heat crossing the whole wall from side A to side B is to be {{ q }}. Find the thickness $L_B$ needed."
    sheet.reversible(L_B, q, prompt)
    sheet.reversible(k_A, q, measured + "thermal conductivity $k_A$ of layer A.")
    sheet.reversible(R_c, q, measured + "contact resistance $R''_c$.", tolerance=0.04)
