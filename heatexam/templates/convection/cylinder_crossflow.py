"""A hot cylinder in a cross-flow of air."""

import math
from typing import NamedTuple

from heatexam.authoring import Givens, Sheet, Sketch, correlations, pi, template
from heatexam.solvers.crosscheck.convection.external_flow import cylinder_coefficient
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import EXTERNAL_FLOW
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection._crosscheck_properties import film_of
from heatexam.templates.convection._forced import SIGN_OF_LOSS, draw_surface_temperature, film_properties


class Setting(NamedTuple):
    body: str  # the cylinder, to open a sentence
    place: str  # where it is
    D: SteppedRange  # mm
    L: Range  # m
    U: Range  # m/s
    excess: Range  # of the surface over the stream, in K


SETTINGS = {
    "pipe": Setting(
        body="A bare process pipe", place="crosses an open yard", D=(50, 200, 5), L=(3, 12), U=(4, 14), excess=(50, 130)
    ),
    "duct": Setting(
        body="A tube", place="spans a ventilation duct", D=(15, 50, 1), L=(0.6, 1.5), U=(3, 12), excess=(35, 80)
    ),
    "wind-tunnel": Setting(
        body="A polished test rod",
        place="spans a wind tunnel",
        D=(10, 30, 1),
        L=(0.3, 0.9),
        U=(8, 30),
        excess=(50, 150),
    ),
}
CORRELATION = r"""
    For {{ correlation.range }}, where Pr is the Prandtl number, Churchill and Bernstein give the mean
    Nusselt number of a cylinder as
    $${{ correlation }}$$
"""


def figure(sketch: Sketch, given: Givens) -> None:
    length, radius, cap = 36, 4.5, 1.8
    sketch.ellipse((0, 0), cap, radius, fill="light")
    sketch.rectangle((0, -radius), (length, radius), style="none", fill="light")
    for y in (-radius, radius):
        sketch.line((0, y), (length, y))
    sketch.ellipse((length, 0), cap, radius, fill="mid")
    sketch.label((length / 2 - 1, 0), "{{ T_s }}")
    sketch.flow((length / 2, 14), (length / 2, 6), count=5, spacing=7)
    sketch.label((length / 2, 14), "{{ U }}, {{ T_inf }}", "above")
    sketch.dimension((0, -radius), (length, -radius), "{{ L }}", offset=(0, -4))
    sketch.dimension((length, -radius), (length, radius), "{{ D }}", offset=(5, 0))


def second_method(given: Givens) -> dict[str, float]:
    fluid = film_of(given)
    h = cylinder_coefficient(given.U, given.D, fluid)
    per_length = h * math.pi * given.D * (given.T_s - given.T_inf)
    return {"Re": given.D / (fluid["nu"] / given.U), "h": h, "q": per_length * given.L}


@template(
    "cylinder-crossflow",
    "A cylinder in cross-flow",
    topic="convection",
    level=1,
    figure=figure,
    figure_description="A stream at speed {{ U }} flows across a cylinder of {{ D }} and length {{ L }}.",
    second_method=second_method,
    covers="Air across a cylinder, by Churchill and Bernstein: Reynolds number, coefficient and heat rate.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, EXTERNAL_FLOW, AIR_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    D = stepped(sheet, "D", "mm", setting.D, about="diameter")
    L = sheet.given("L", "m", *setting.L, about="length")
    U = sheet.given("U", "m/s", *setting.U, step=0.5, about="speed of the stream", tex=r"u_\infty")
    T_inf = sheet.given("T_inf", "degC", 5, 30, step=1, about="temperature of the stream")
    T_s = draw_surface_temperature(sheet, T_inf, *setting.excess)
    sheet.given("k_solid", "W/(m*K)", (15, 52, 60), about="conductivity of the cylinder", decoy=True)
    sheet.prefer(L > 3 * D, "L must be several times D, for the ends to be neglected")
    loses = bool(T_s > T_inf)
    sheet.regime("heated" if loses else "cooled")
    sheet.statement(
        """
        {{ body }} of outside diameter {{ D }} and length {{ L }} {{ place }}. Treat it as a cylinder whose surface is
        at {{ T_s }}, and is of bright metal, so that radiation is negligible.
        {{ "Air at 1 atm" if fluid == "air" else "A fluid" }} flows across the cylinder, at right angles
        to its axis, at speed {{ U }} and {{ T_inf }}. {% if hints or open_book %}Take the properties of the {{ fluid }}
        at the film temperature, and neglect{% else %}Neglect{% endif %} free convection and the ends.
        {% if open_book %}Use the Churchill–Bernstein correlation.{% endif %}
        """,
        body=setting.body,
        place=setting.place,
        loses=loses,
    )
    sheet.supply(CORRELATION, correlation=correlations.churchill_bernstein)
    sheet.assume("Conditions are steady, and the approaching stream is uniform.", "The surface is isothermal.")

    with sheet.part("a", r"Find the Reynolds number $\mathrm{Re}$ of the flow across the cylinder.", points=4):
        nu, k, Pr = film_properties(sheet, T_s, T_inf, U, D)
        why = "The stream passes round the cylinder, so the Reynolds number is based on its diameter."
        wrong_sizes = {"based Re and Nu on the length": L, "based Re and Nu on the radius": D / 2}
        slips = {slip: U * size / nu for slip, size in wrong_sizes.items()}
        Re = sheet.answer("Re", U * D / nu, "", why, slips=slips)

    prompt = """
        Check that {{ "the" if hints else "your" }} correlation applies, and find the mean convection coefficient $h$ of
        the surface.
    """
    with sheet.part("b", prompt, points=7):
        correlations.churchill_bernstein.check(sheet, "U and D", Re=Re, Pr=Pr)
        sheet.weigh(1)
        F_Pr = sheet.step(
            "F_Pr",
            correlations.cylinder_prandtl_factor(Pr),
            "",
            "The correlation's terms in the Prandtl number make one factor.",
            slips={"left out the denominator of the correlation": Pr ** (1 / 3)},
        )
        sheet.weigh(0)  # the two factors only keep the lines short: a script may find Nu in one go
        why = "The correlation's last bracket allows for the wake, which matters more as the Reynolds number rises."
        F_Re = sheet.step("F_Re", correlations.cylinder_wake_factor(Re), "", why)
        sheet.weigh(0)
        Nu = sheet.step(
            "Nu",
            correlations.cylinder_nusselt(Re, F_Pr, F_Re),
            "",
            "With its two factors known, the correlation gives the mean Nusselt number.",
            minor_slips={"left out the last bracket of the correlation": correlations.cylinder_nusselt(Re, F_Pr, 1)},
        )
        sheet.weigh(4)
        why = "The Nusselt number is based on the diameter and the conductivity of the {{ fluid }}."
        slips = {slip: Nu * k / size for slip, size in wrong_sizes.items()}
        h = sheet.answer("h", Nu * k / D, "W/(m^2*K)", why, slips=slips)

    with sheet.part("c", "Find the rate $q$ at which the cylinder loses heat." + SIGN_OF_LOSS, points=4):
        why = "The mean coefficient applies to the whole curved surface, front and back."
        A = sheet.step("A", pi * D * L, "m^2", why, slips={"used the frontal area": D * L})
        q = sheet.answer("q", h * A * (T_s - T_inf), "W", "Newton's law of cooling gives the heat rate.", main=True)

    prompt = (
        "The cylinder loses heat at {{ q }}. Find the speed {{ U }} of the stream, and check the correlation's range."
    )
    reword = {"Nu": "With these two factors, the correlation gives the mean Nusselt number."}
    sheet.reversible(U, q, prompt + SIGN_OF_LOSS, reword=reword)
    sheet.reversible(L, q, "The cylinder is to lose heat at {{ q }}. Find the length $L$ needed." + SIGN_OF_LOSS)
