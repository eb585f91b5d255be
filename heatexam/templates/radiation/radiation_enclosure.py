"""Two concentric grey surfaces: view factors, the exchange between them, and what a shield does to it."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    SIGMA,
    Expr,
    Givens,
    Sheet,
    Sketch,
    Symbol,
    celsius,
    constant,
    pi,
    space_resistance,
    surface_resistance,
    template,
)
from heatexam.solvers.crosscheck.radiation.concentric import exchange, view_factors
from heatexam.templates._shared.ranges import Range, SteppedRange, pinned_positive, stepped
from heatexam.templates._shared.requirements import require_between, require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.radiation import RADIATION_EXCHANGE


class Setting(NamedTuple):
    bodies: dict[str, str]  # the inner body for each shape, to open a sentence
    T1: SteppedRange  # °C
    T2: SteppedRange  # °C
    emissivity1: Range
    emissivity2: Range
    emissivity_shield: Range


SETTINGS = {
    "cryogenic": Setting(
        bodies={
            "cylinder": "A long pipe that carries a liquefied gas",
            "sphere": "A spherical vessel of liquefied gas",
        },
        T1=(-196, -160, 1),
        T2=(10, 35, 1),
        emissivity1=(0.1, 0.3),
        emissivity2=(0.1, 0.4),
        emissivity_shield=(0.02, 0.06),
    ),
    "furnace": Setting(
        bodies={"cylinder": "The long heated tube of a vacuum furnace", "sphere": "A heated spherical retort"},
        T1=(500, 900, 10),
        T2=(40, 150, 5),
        emissivity1=(0.55, 0.9),
        emissivity2=(0.25, 0.6),
        emissivity_shield=(0.08, 0.2),
    ),
}
INNER_DIAMETERS = {"cylinder": (30, 120, 5), "sphere": (200, 600, 20)}  # least, greatest and step, in mm
# Slips that touch several steps.
AS_PLATES = "used the area $A_1$ in every resistance, as for parallel plates"
WRONG_VIEW = "paired each gap's inner area with the view factor from its outer surface"
IN_CELSIUS = "used °C in every fourth power"


def figure(sketch: Sketch, given: Givens) -> None:
    outer = 17
    inner = outer * min(max(given.D1 / given.D2, 0.35), 0.65)
    shield = (inner + outer) / 2

    def on(radius: float, degrees: float) -> tuple[float, float]:
        return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))

    sketch.circle((0, 0), outer + 1.5, style="thin", fill="mid")
    sketch.circle((0, 0), outer, fill="white")
    sketch.circle((0, 0), shield, style="hidden")
    sketch.circle((0, 0), inner, fill="light")
    sketch.leader(on(outer, 42), (22, 15), "Surface 2\n{{ D2 }}", "right")
    sketch.leader(on(inner, 10), (22, 2), "Surface 1\n{{ D1 }}", "right")
    sketch.leader(on(shield, -35), (22, -11), "Shield, if fitted", "right")
    sketch.label((0, -outer - 2.5), "Section through the {{ shape }}s", "below")


def second_method(given: Givens) -> dict[str, float]:
    ends = (given.T1, given.T2)
    F = view_factors(given.shape, given.D1, given.D2)
    bare = exchange(given.shape, (given.D1, given.D2), (given.emissivity1, given.emissivity2), *ends)
    emissivities = (given.emissivity1, given.emissivity_shield, given.emissivity2)
    shielded = exchange(given.shape, (given.D1, given.D_shield, given.D2), emissivities, *ends)
    area = math.pi * given.D1 * given.get("L", given.D1)
    return {
        "F21": F[1][0],
        "F22": F[1][1],
        "q": abs(bare.flux) * area,
        "q_shielded": abs(shielded.flux) * area,
        "shielding_factor": bare.flux / shielded.flux,
        "T_shield": shielded.T_shields[0],
    }


@template(
    "radiation-enclosure",
    "Radiation across a vacuum gap",
    topic="radiation",
    level=2,
    figure=figure,
    figure_description="""
        A section through two concentric {{ shape }}s: surface 1, with {{ D1 }}, inside surface 2, with {{ D2 }}. A
        dashed circle between them shows where a shield would stand.
    """,
    second_method=second_method,
    covers="Concentric grey cylinders or spheres: view factors, net exchange, and the effect of a shield.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RADIATION_EXCHANGE)
    setting = sheet.pick("setting", SETTINGS)
    shape = sheet.pick("shape", list(INNER_DIAMETERS))
    sheet.regime(shape)
    smallest, largest, step = INNER_DIAMETERS[shape]
    pinned_shield = pinned_positive(sheet, "D_shield", "mm")
    room = pinned_shield or pinned_positive(sheet, "D2", "mm")
    diameters = (0.55 * room, 0.8 * room) if room else (smallest, largest)
    D1 = sheet.given("D1", "mm", *diameters, step=step, about="diameter of surface 1")
    inside = max(D1, pinned_shield or D1)
    widest_ratio = 2.6 if shape == "cylinder" else 1.9
    D2 = sheet.given("D2", "mm", 1.25 * inside, widest_ratio * inside, step=step, about="diameter of surface 2")
    sheet.require(D1 < D2, "D2 must be larger than D1")
    D_s = sheet.given(
        "D_shield", "mm", D1 + 0.3 * (D2 - D1), D1 + 0.7 * (D2 - D1), step=5, about="diameter of the shield", tex="D_s"
    )
    require_between(sheet, D_s, D1, D2)
    L = sheet.given("L", "m", 12 * D2, 30 * D2, step=0.5, about="length") if shape == "cylinder" else None
    sheet.prefer(L is None or L > D2 - D1, "L must be well above the width of the gap, for the ends to be neglected")
    T1 = stepped(sheet, "T1", "degC", setting.T1, about="temperature of surface 1")
    T2 = stepped(sheet, "T2", "degC", setting.T2, about="temperature of surface 2")
    require_difference(sheet, T1, T2)
    e1 = sheet.given(
        "emissivity1", "", *setting.emissivity1, step=0.01, about="emissivity of surface 1", tex=r"\varepsilon_1"
    )
    e2 = sheet.given(
        "emissivity2", "", *setting.emissivity2, step=0.01, about="emissivity of surface 2", tex=r"\varepsilon_2"
    )
    e_s = sheet.given(
        "emissivity_shield",
        "",
        *setting.emissivity_shield,
        step=0.01,
        about="emissivity of the shield",
        tex=r"\varepsilon_s",
    )
    for emissivity in (e1, e2, e_s):
        sheet.require(emissivity <= 1, f"{emissivity.name} must not exceed 1")
    sheet.given("k_shield", "W/(m*K)", [15, 90], about="conductivity of the shield", tex="k_s", decoy=True)
    hot, cold = (T1, T2) if T1 > T2 else (T2, T1)
    is_near_usual = setting.T1[0] - 75 < T1.number_in("degC") < setting.T1[1] + 75
    flows_usual_way = (hot is T1) == (setting.T1[0] > setting.T2[0])
    plain_body = "A long cylinder" if shape == "cylinder" else "A sphere"
    sheet.statement(
        """
        {{ body }} has an outer surface (1) of diameter {{ D1 }} and emissivity {{ emissivity1 }}, held at a temperature
        {{ T1 }}. It is enclosed by a concentric jacket, whose inner surface (2) has diameter {{ D2 }} and emissivity
        {{ emissivity2 }} and is held at {{ T2 }}. The gap is evacuated. A thin concentric shield of diameter
        {{ D_shield }}, with emissivity {{ emissivity_shield }} on both faces, can be fitted in the gap. All surfaces
        are opaque, grey and diffuse. {% if shape == "cylinder" %}Consider a length {{ L }}, and neglect the
        ends.{% endif %}
        """,
        body=setting.bodies[shape] if is_near_usual and flows_usual_way else plain_body,
    )
    sheet.assume(
        "Conditions are steady, and each surface has a uniform temperature and radiosity.",
        "Heat crosses the vacuum by radiation alone: conduction through any supports is negligible.",
    )

    def area(name: str, D: Symbol, surface: str, slips: dict[str, Expr] | None = None) -> Symbol:
        why = f"{surface} has the area of a {shape}{'' if L is None else ' without its ends'}."
        found = sheet.step(name, pi * D**2 if L is None else pi * D * L, "m^2", why, slips=slips)
        sheet.weigh(0)
        return found

    prompt = """
        With no shield, find the view factors $F_{21}$, from the jacket to surface 1, and $F_{22}$, from the jacket to
        itself.
    """
    with sheet.part("a", prompt, points=5):
        A1 = area("A1", D1, "Surface 1")
        A2 = area("A2", D2, "The jacket")
        why = "Surface 1 is convex and cannot see itself, so by summation all that leaves it reaches the jacket."
        F12 = sheet.step("F12", 1, "", why)
        wrong_law, wrong = ("did not square", D1 / D2) if L is None else ("squared", (D1 / D2) ** 2)
        F21 = sheet.answer(
            "F21",
            A1 * F12 / A2,
            "",
            "Reciprocity, $A_1 F_{12} = A_2 F_{21}$, gives the view factor the other way.",
            slips={f"{wrong_law} the ratio of the diameters in $F_{{21}}$": wrong},
            bounds=(0, 1),
        )
        why = "The view factors from the jacket sum to one: what misses surface 1 strikes the jacket again."
        sheet.answer("F22", 1 - F21, "", why, bounds=(0, 1))

    with sheet.part("b", "With no shield, find the net heat rate $q$ from the warmer surface to the colder.", points=6):
        R1 = sheet.step("R1", surface_resistance(e1, A1), "1/m^2", "Being grey, surface 1 has a surface resistance.")
        R12 = sheet.step(
            "R12",
            space_resistance(A1, F12),
            "1/m^2",
            "The space resistance pairs an area with the view factor from that same surface.",
            minor_slips={WRONG_VIEW: A2 / A1**2},
        )
        R2 = sheet.step(
            "R2",
            surface_resistance(e2, A2),
            "1/m^2",
            "The jacket's surface resistance is based on its own area.",
            slips={AS_PLATES: surface_resistance(e2, A1)},
        )
        dE = sheet.step(
            "dE",
            SIGMA * (hot**4 - cold**4),
            "W/m^2",
            "The difference in black emissive power drives the exchange. Temperatures must be in kelvin.",
            tex=r"\Delta E_b",
            slips={IN_CELSIUS: SIGMA * (celsius(hot) ** 4 - celsius(cold) ** 4)},
        )
        q = sheet.answer("q", dE / (R1 + R12 + R2), "W", "The three resistances lie in series.", main=True)

    prompt = """
        With the shield fitted, find the net heat rate $q_s$ from the warmer surface to the colder, and the ratio $f$
        of the heat rate without the shield to that with it.
    """
    with sheet.part("c", prompt, points=6):
        A_s = area("A_s", D_s, "Each face of the shield", {AS_PLATES: A1})
        why = "Each face of the shield is grey, and so has a surface resistance."
        R_s = sheet.step("R_s", surface_resistance(e_s, A_s), "1/m^2", why)
        why = "All that leaves the shield's outer face reaches the jacket, which sets the outer space resistance."
        R_s2 = sheet.step("R_s2", 1 / A_s, "1/m^2", why, tex="R_{s2}", minor_slips={WRONG_VIEW: A2 / A_s**2})
        why = "All that leaves surface 1 now reaches the shield, so the inner gap keeps the space resistance $R_{12}$."
        R_in = sheet.step("R_in", R1 + R12 + R_s, "1/m^2", why, minor_slips={WRONG_VIEW: R1 + A_s / A1**2 + R_s})
        why = "The outer gap has three resistances too, starting with that of the shield's outer face."
        slips = {"left out the resistance of the shield's outer face": R_s2 + R2}
        R_out = sheet.step("R_out", R_s + R_s2 + R2, "1/m^2", why, slips=slips)
        why = "The same heat crosses both gaps, so they lie in series."
        q_s = sheet.answer("q_shielded", dE / (R_in + R_out), "W", why, tex="q_s")
        why = "The ratio compares the heat rates without and with the shield."
        sheet.answer("shielding_factor", q / q_s, "", why, tex="f", tolerance=0.03)
        sheet.weigh(1)

    with sheet.part("d", "With the shield fitted, find its steady temperature $T_s$.", points=3):
        gap, R_gap = ("inner", R_in) if cold is T1 else ("outer", R_out)
        excess = q_s * R_gap / SIGMA
        T_s = sheet.step(
            "T_shield",
            (cold**4 + excess) ** (1 / 4),
            "degC",
            f"The heat $q_s$ crosses the {gap} gap from the shield to the colder surface, so "
            rf"$q_s = \sigma(T_s^4 - {cold.tex}^4)/{R_gap.tex}$. Solve this for $T_s$, in kelvin.",
            tex="T_s",
            slips={
                IN_CELSIUS: (celsius(cold) ** 4 + excess) ** (1 / 4) + constant("273.15 K"),
                "took the shield to be at the mean of the two temperatures": (T1 + T2) / 2,
            },
        )
        sheet.ask(T_s, span=T_s / 4, bounds=(T1, T2))  # 2 % of the fourth power, which is what the step computes

    passes = "passes from the warmer surface to the colder"
    prompt = "With no shield, a net {{ q }} " + passes + ". Find the emissivity {{ emissivity1 }} of surface 1."
    sheet.reversible(e1, q, prompt, bounds=(0, 1))
    prompt = "With the shield fitted, only {{ q_shielded }} is to pass. Find the emissivity that the shield needs."
    sheet.reversible(e_s, q_s, prompt, bounds=(0, 1))
    if hot is T1:
        prompt = "With no shield, surface 1 loses a net {{ q }} to the jacket. Find its temperature $T_1$."
        sheet.reversible(T1, q, prompt)
