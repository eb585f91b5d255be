"""Insulation round a pipe: its loss, its surface temperature and its critical radius."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    INSULATIONS,
    POLYMERS,
    Expr,
    Givens,
    Material,
    Network,
    Sheet,
    Sketch,
    derivative,
    ln,
    pi,
    template,
)
from heatexam.solvers.crosscheck.walls.layered_conduction import radius_of_greatest_loss, solve_pipe
from heatexam.templates._shared.named_fluids import ANY_AIR
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES

LAGGINGS = [solid for solid in INSULATIONS if solid.T_max > 400]
SLEEVES = [solid for solid in POLYMERS if solid.T_max > 365]


class Setting(NamedTuple):
    contents: str  # what the pipe carries
    coverings: Sequence[Material]
    D: SteppedRange  # mm
    thickness: SteppedRange  # mm
    T_pipe: Range  # °C
    h: Range  # W/(m² K)


# One is above the critical radius, and one below.
SETTINGS = {
    "steam-main": Setting(
        contents="steam", coverings=LAGGINGS, D=(40, 170, 5), thickness=(20, 60, 5), T_pipe=(120, 260), h=(8, 25)
    ),
    "sleeved-tube": Setting(
        contents="hot water", coverings=SLEEVES, D=(4, 12, 0.5), thickness=(2, 6, 0.5), T_pipe=(55, 90), h=(7, 15)
    ),
}


def figure(sketch: Sketch, given: Givens) -> None:
    outer = 14
    inner = outer * min(max(given.D / (given.D + 2 * given.thickness), 0.42), 0.62)
    sketch.circle((0, 0), outer, fill="light")
    sketch.circle((0, 0), inner, fill="dark")
    sketch.circle((0, 0), inner - 0.9, style="thin", fill="white")
    sketch.dimension((-inner, 0), (inner, 0), "{{ D }}", offset=(0, -outer - 3))
    sketch.dimension((0, inner), (0, outer), "{{ thickness }}", offset=(outer + 2, 0))
    sketch.leader((inner * math.cos(0.5), -inner * math.sin(0.5)), (outer + 2, -8), "{{ T_pipe.symbol }}")
    sketch.label((-(inner + outer) / 2 * math.cos(0.7), (inner + outer) / 2 * math.sin(0.7)), "$k$")
    sketch.flow((-outer - 11, 0), (-outer - 3, 0))
    sketch.label((-outer - 7, 4), r"$h$, $T_\infty$", "above")


def second_method(given: Givens) -> dict[str, float | str]:
    radius = given.D / 2
    film = 1e-6 * min(radius, given.k / given.h)  # a covering too thin to matter
    pipe, thicker, bare = (
        solve_pipe(radius, radius + thickness, given.k, given.h, given.T_pipe, given.T_inf)
        for thickness in (given.thickness, 1.001 * given.thickness, film)
    )
    return {
        "q": pipe.q,
        "q_bare": bare.q,
        "T_surface": pipe.T_surface,
        "r_critical": radius_of_greatest_loss(given.k, given.h),
        "effect": "increases" if abs(thicker.q) > abs(pipe.q) else "decreases",
    }


@template(
    "insulated-pipe",
    "An insulated pipe",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="Cross-section of a pipe of {{ D }} inside a covering {{ thickness }} thick, in a fluid.",
    second_method=second_method,
    covers="A lagged pipe or sleeved tube: heat loss with and without the covering, surface temperature, "
    "critical radius.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES)
    setting = sheet.pick("setting", SETTINGS)
    D = stepped(sheet, "D", "mm", setting.D, about="outer diameter of the pipe")
    b = stepped(sheet, "thickness", "mm", setting.thickness, about="thickness of the covering", tex="b")
    T_pipe = sheet.given("T_pipe", "degC", *setting.T_pipe, step=5, about="temperature of the pipe's outer wall")
    T_inf = sheet.given("T_inf", "degC", 5, 30, step=1, about="temperature of the fluid outside")
    h = sheet.given("h", "W/(m^2*K)", *setting.h, step=1, about="heat transfer coefficient")
    (k,) = sheet.material(setting.coverings, "k", otherwise="insulation")
    covering = sheet.named_material() or setting.coverings[0]
    sheet.given("rho", "kg/m^3", [covering.rho], about="density of the covering", decoy=True)
    sheet.given("c", "J/(kg*K)", [covering.c], about="specific heat of the covering", decoy=True)
    sheet.withstand(T_pipe, T_inf)
    require_difference(sheet, T_pipe, T_inf)
    usual = setting.T_pipe[0] <= T_pipe.number_in("degC") <= setting.T_pipe[1] and T_pipe > T_inf
    sheet.statement(
        """
        A long pipe of outer diameter {{ D }} carries {{ contents }}, which keeps its outer wall at {{ T_pipe }}. It is
        covered with {{ material }} of thickness {{ thickness }} and conductivity {{ k }}. Outside is {{ fluid }} at
        {{ T_inf }}, with a coefficient {{ h }}, which includes radiation. Take $h$ as the same for any
        diameter. Conditions are steady.
        """,
        contents=setting.contents if usual else "a process fluid",
        fluid=ANY_AIR.called(h, T_inf),
    )
    sheet.assume("Conduction is radial, with constant $k$.", "The covering is in perfect contact with the pipe.")

    prompt = r"""
        Find the heat flow per metre of pipe, counted positive outwards: $q'$ with the covering, and
        $q'_\mathrm{bare}$ without it.
    """
    with sheet.part("a", prompt, points=8):
        slips: dict[str, Expr] = {"used the pipe's diameter as its radius": D}
        r_1 = sheet.step("r_1", D / 2, "mm", "The covering starts at the pipe's outer radius.", slips=slips)
        slips = {"added the thickness to the diameter only once": r_1 + b / 2}
        r_2 = sheet.step("r_2", r_1 + b, "mm", "The covering ends one thickness further out.", slips=slips)
        network = Network(sheet)
        R_cond = network.cylinder(
            "R_cond",
            r_1,
            r_2,
            k,
            why="The area for conduction grows with radius, so a metre of the covering has the resistance",
            tex=r"R'_\mathrm{cond}",
            minor_slips={"treated the covering as a flat layer on the pipe's area": b / (2 * pi * r_1 * k)},
        )
        sheet.weigh(3)
        R_conv = network.convection(
            "R_conv",
            h,
            2 * pi * r_2,
            why="Convection acts on the outside of the covering.",
            tex=r"R'_\mathrm{conv}",
            slips={"used the pipe's own area for convection": 1 / (2 * pi * r_1 * h)},
        )
        sheet.weigh(3)
        nodes = [f"${T_pipe.tex}$", r"$T_\mathrm{surface}$", r"$T_\infty$"]
        network.draw("The thermal circuit.", [R_cond, R_conv], nodes)
        why = "The same heat crosses both resistances, so they add."
        q = sheet.answer("q", (T_pipe - T_inf) / (R_cond + R_conv), "W/m", why, tex="q'", main=True)
        sheet.weigh(4)
        why = "The bare pipe has convection alone, from its own smaller surface."
        sheet.answer("q_bare", 2 * pi * r_1 * h * (T_pipe - T_inf), "W/m", why, tex=r"q'_\mathrm{bare}")
        sheet.weigh(4)

    with sheet.part("b", r"Find the temperature $T_\mathrm{surface}$ of the covering's outer surface.", points=3):
        why = "All of the heat crosses the convection resistance, between this surface and the surroundings."
        # Half the usual range, since the surface is often within a few degrees of the surroundings.
        T_surface = sheet.answer(
            "T_surface", T_inf + q * R_conv, "degC", why, span=(T_pipe - T_inf) / 2, bounds=(T_inf, T_pipe)
        )
        share = (R_conv / (R_cond + R_conv)).value
        sheet.prefer(0.04 < share < 0.96, "both resistances must be a noticeable share of the total")

    prompt = r"""
        Find the critical radius $r_\mathrm{cr}$ of this covering. If the covering is made slightly thicker, does the
        size of the heat flow increase or decrease?
    """
    with sheet.part("c", prompt, points=4):
        r = sheet.variable("r", "mm", tex="r_2")
        resistance = ln(r / r_1) / (2 * pi * k) + 1 / (2 * pi * r * h)
        why = "A larger outer radius adds conduction resistance, but takes away convection resistance."
        sheet.identity("", derivative(resistance, r), (r - k / h) / (2 * pi * k * r**2), why)
        sheet.weigh(0)
        r_critical = sheet.answer(
            "r_critical",
            k / h,
            "mm",
            "The total resistance is least, and the heat flow largest, where its slope is zero.",
            tex=r"r_\mathrm{cr}",
            slips={"used the critical radius of a sphere": 2 * k / h},
        )
        why = """
            More covering increases the heat flow while its outer radius is below the critical radius, and decreases
            it from there on.
        """
        sheet.decide("effect", {"increases": r_2 < r_critical, "decreases": True}, why, label="The heat flow")
        sheet.prefer(abs(ln(r_2 / r_critical)) > 0.2, "the outer radius must be clearly off the critical radius")
        caption = (
            "Heat flow against the covering's outer radius, starting from the bare pipe. The dot is this covering."
        )
        reach = max(r_2 + b, 2.5 * r_critical)
        curve = {"": (T_pipe - T_inf) / resistance}
        sheet.plot(caption, r, (r_1, reach), curve, label="$q'$", unit="W/m", marks=[(r_2, q)])

    loss = "The heat flow outwards from each metre of the covered pipe is "
    sheet.reversible(k, q, loss + "measured as {{ q }}. Find the thermal conductivity $k$ of the covering.")
    sheet.reversible(
        h, T_surface, "The covering's outer surface is at {{ T_surface }}. Find the heat transfer coefficient $h$."
    )
    if r_1 > r_critical:  # below it, two thicknesses give the same heat flow
        sheet.reversible(b, q, loss + "to be held to {{ q }}. Find the thickness $b$ that is needed.")
