"""A lumped sphere that cools by radiation alone, to surroundings at absolute zero: a derivation."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    COPPER_ALLOYS,
    SIGMA,
    STAINLESS_STEELS,
    Givens,
    Sheet,
    Sketch,
    Symbol,
    celsius,
    integral,
    ln,
    template,
)
from heatexam.solvers.crosscheck import faceted_solids
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._lumped import UNNAMED, ask_least_conductivity, draw_sphere, sphere_length

METALS = (*ALUMINIUM_ALLOYS, *COPPER_ALLOYS, *STAINLESS_STEELS)


class Setting(NamedTuple):
    event: str  # what happens to the sphere at the start
    T_i: Range  # °C
    emissivity: Range


SETTINGS = {
    "space": Setting(
        event="is released from a probe in deep space, far from the Sun", T_i=(30, 120), emissivity=(0.75, 0.95)
    ),
    "chamber": Setting(
        event="is hung in a large vacuum chamber with cryogenically cooled walls",
        T_i=(220, 420),
        emissivity=(0.4, 0.85),
    ),
}
BLACK = "treated the surface as black"


def figure(sketch: Sketch, given: Givens) -> None:
    radius = 10
    draw_sphere(sketch, (0, 0), radius)
    for angle in map(math.radians, range(10, 171, 32)):
        tail, tip = ((reach * math.cos(angle), reach * math.sin(angle)) for reach in (radius + 1, radius + 10))
        sketch.arrow(tail, tip, wavy=True)
    sketch.label((radius + 3, -6), "surroundings\nat 0 K", "right")
    sketch.leader((-0.87 * radius, -radius / 2), (-radius - 6, -8), r"$\varepsilon$")


def second_method(given: Givens) -> dict[str, float]:
    size = faceted_solids.sphere(given.D)
    sphere = Body(
        given.rho * given.c * size.volume, lambda T: given.emissivity * SIGMA.value * size.area * T**4, given.T_i
    )
    t = sphere.time_to_reach(given.T_end)
    h_r = -sphere.capacity * sphere.rate(0, t / 1e5) / (size.area * given.T_i)
    return {"t": t, "h_r": h_r, "k_min": 10 * h_r * size.volume / size.area}


def in_kelvin(sheet: Sheet, T: Symbol, why: str) -> Symbol:
    return sheet.step(f"{T.name}_absolute", T, "K", why, tex=T.tex, slips={"left the temperatures in °C": celsius(T)})


@template(
    "sphere-radiation",
    "A sphere that cools by radiation",
    topic="transient",
    level=2,
    figure=figure,
    figure_description="A sphere of diameter {{ D }} radiates in all directions to surroundings at absolute zero.",
    second_method=second_method,
    covers="A lumped sphere that only radiates: its history derived, cooling time and radiation coefficient.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 15, 90, step=1, about="diameter")
    emissivity = sheet.given("emissivity", "", *setting.emissivity, step=0.01, about="emissivity", tex=r"\varepsilon")
    end = sheet.pinned("T_end", "degC")
    starts = (1.3 * end, 1.7 * end) if end else setting.T_i
    T_i = sheet.given("T_i", "degC", *starts, step=5, about="initial temperature")
    T_end = sheet.given("T_end", "degC", 0.58 * T_i, 0.78 * T_i, step=5, about="target temperature")
    rho, c = sheet.material(METALS, "rho", "c", otherwise=UNNAMED)
    sheet.withstand(T_i)
    sheet.require(emissivity <= 1, "emissivity must be at most 1")
    sheet.require(T_end < T_i, "T_end must be below T_i, since the sphere can only lose heat")
    sheet.statement(
        """
        A sphere{{ of_material }} has diameter {{ D }} and a coating of emissivity
        {{ emissivity }}. At $t = 0$ it is at {{ T_i }} and {{ event }}. It loses heat by radiation alone, to
        surroundings that may be taken to be at 0 K. Take its temperature $T$ as uniform at each instant.
        """,
        event=setting.event,
        biot_limit=BIOT_LIMIT,
    )
    sheet.assume("The sphere is lumped and absorbs no radiation.", "Its properties and emissivity are constant.")
    time = sheet.variable("time", "s", tex="t")
    T = sheet.profile("T", "K", time)

    with sheet.part("a", "From an energy balance, derive the absolute temperature $T(t)$ of the sphere.", points=8):
        L_c = sphere_length(sheet, D)
        sheet.weigh(0)
        why = "Per unit of surface, the stored energy falls at the rate of emission, with $T$ in kelvin."
        balance = sheet.equation(rho * c * L_c * T.d(time), -emissivity * SIGMA * T(time) ** 4, why)
        sheet.weigh(4)
        start = sheet.equation(T(0), T_i, "The initial condition is the starting temperature.")
        now = sheet.variable("T_now", "K", tex="T")
        dummy = sheet.variable("u", "K")
        separated = integral(1 / dummy**4, dummy, now, T_i)
        why = "Separate the variables, with $u$ standing for $T$ under the integral."
        sheet.equation(separated, emissivity * SIGMA * time / (rho * c * L_c), why)
        why = "The integral is that of a power, so the decay is not exponential."
        sheet.identity("", separated, 1 / (3 * now**3) - 1 / (3 * T_i**3), why)
        history = (1 / T_i**3 + 3 * emissivity * SIGMA * time / (rho * c * L_c)) ** (-1 / 3)
        why = "Solving the integrated balance for $T$ gives the history."
        sheet.solution(T, history, why, satisfies=[balance, start], answer="T_of_t")

    with sheet.part("b", "Find the time $t$ that the sphere takes to reach {{ T_end }}.", points=6):
        sheet.equation(T(time), T_end, "The time wanted is that at which the history reaches the target.")
        sheet.weigh(0)
        first = in_kelvin(sheet, T_i, "Radiation depends on the absolute temperature, which at the start is")
        last = in_kelvin(sheet, T_end, "The target, as an absolute temperature, is")
        scale = rho * c * L_c / (3 * emissivity * SIGMA)
        change = 1 / last**3 - 1 / first**3
        t = sheet.answer(
            "t",
            scale * change,
            "s",
            "Solve the temperature history for the time.",
            minor_slips={
                BLACK: emissivity * scale * change,
                "held the radiation coefficient at its initial value": 3 * scale * ln(first / last) / first**3,
            },
            main=True,
        )
        sheet.weigh(4)
        curve = {"": history}
        sheet.plot("Temperature of the sphere.", time, (0, 2 * t), curve, label="$T$", unit="degC", marks=[(t, T_end)])

    prompt = r"""
        Find the radiation coefficient $h_r$ (the flux per kelvin of difference from the surroundings) at $t = 0$, and
        the thermal conductivity $k_\mathrm{min}$ that the sphere must exceed for its Biot number, based on volume over
        area, to stay below {{ biot_limit }}.
    """
    with sheet.part("c", prompt, points=4):
        why = "The coefficient is the flux over the difference from the surroundings, and is greatest at the start."
        h_r = sheet.answer(
            "h_r", emissivity * SIGMA * first**3, "W/(m^2*K)", why, minor_slips={BLACK: SIGMA * first**3}
        )
        ask_least_conductivity(sheet, h_r, L_c)

    reword = {"t": "Solved for the time, the temperature history is"}
    derive = "Derive $T(t)$ from an energy balance, and so find "
    prompt = "The sphere reaches {{ T_end }} after {{ t }}. " + derive + "the emissivity {{ emissivity }}."
    sheet.reversible(emissivity, t, prompt, bounds=(0, 1), parts=["a"], reword=reword | {BLACK: ""})
    prompt = "The sphere is to reach {{ T_end }} after {{ t }}. " + derive + "the diameter $D$ that it must have."
    sheet.reversible(D, t, prompt, parts=["a"], reword=reword)
