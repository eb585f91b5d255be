"""A wire whose generation grows with radius: where a familiar derivation stops holding, and how it goes on."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    KELVIN,
    OTHER_METALS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Sheet,
    Sketch,
    derivative,
    formula,
    integral,
    ln,
    pi,
    template,
)
from heatexam.solvers.crosscheck.solids.generation import steady_body
from heatexam.templates._shared.named_fluids import ANY_OIL, ANY_WATER, Fluid
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS

ALLOYS = (*STAINLESS_STEELS, *(metal for metal in OTHER_METALS if metal.k < 15))


class Argument(NamedTuple):
    """Five steps of the derivation for uniform generation."""

    steps: Sequence[str]  # TeX
    last_general: int  # the number of the last that holds for any generation


SHELL = r"q'_r - q'_{r+dr} + \dot q\,2\pi r\,dr = 0"
GROWTH = r"\frac{dq'_r}{dr} = 2\pi r\dot q"
FOURIER = r"\frac{d}{dr}\left(-2\pi r k\frac{dT}{dr}\right) = 2\pi r\dot q"
EQUATION = r"\frac{d}{dr}\left(r\frac{dT}{dr}\right) = -\frac{\dot q r}{k}"
ONCE = r"r\frac{dT}{dr} = -\frac{\dot q r^2}{2k} + C_1"
SLOPE = r"\frac{dT}{dr} = -\frac{\dot q r}{2k} + \frac{C_1}{r}"
TWICE = r"T = -\frac{\dot q r^2}{4k} + C_1\ln\frac{r}{R} + C_2"
USUAL_ARGUMENT = Argument((SHELL, FOURIER, EQUATION, ONCE, TWICE), last_general=3)


class Setting(NamedTuple):
    body: str  # what the cylinder is called
    source: str  # what generates the heat
    coolant: Fluid
    D: SteppedRange  # mm
    h: SteppedRange  # W/(m² K)
    excess: Range  # of the surface over the coolant, in K
    argument: Argument = USUAL_ARGUMENT


SETTINGS = {
    "skin-effect": Setting(
        body="wire",
        source="A high-frequency current",
        coolant=ANY_WATER,
        D=(3, 8, 0.5),
        h=(4000, 9000, 100),
        excess=(30, 60),
    ),
    "induction": Setting(
        body="rod", source="An induction coil", coolant=ANY_OIL, D=(20, 40, 1), h=(700, 1500, 50), excess=(60, 130)
    ),
    "susceptor": Setting(
        body="pin",
        source="An alternating magnetic field",
        coolant=ANY_WATER,
        D=(8, 16, 1),
        h=(2500, 6000, 100),
        excess=(30, 60),
        argument=Argument((SHELL, EQUATION, ONCE, SLOPE, TWICE), last_general=2),
    ),
    "oil-heater": Setting(
        body="bar",
        source="A radio-frequency coil",
        coolant=ANY_OIL,
        D=(24, 50, 1),
        h=(600, 1200, 50),
        excess=(60, 120),
        argument=Argument((SHELL, GROWTH, FOURIER, EQUATION, TWICE), last_general=4),
    ),
}
TOOK_UNIFORM = "took the generation as uniform, at its surface value"
UNIFORM_STEPS = r"""
    For a uniform $\dot q$, with $q'_r$ the heat conducted outwards per unit length at radius $r$, a textbook argues:
    {{ numbered_steps }}
    Here $T$ is the temperature at radius $r$, and $C_1$ and $C_2$ are constants of integration.
"""


@formula("", slashed=True)
def generation_share(r: Expr, R: Expr, n: Expr) -> Expr:
    """The local generation over that at the surface."""
    return (r / R) ** n


def figure(sketch: Sketch, given: Givens) -> None:
    radius = 12
    sketch.circle((0, 0), radius, fill="light")
    sketch.circle((0, 0), 8.6, style="hidden", fill="mid")
    sketch.circle((0, 0), 7.2, style="hidden", fill="light")
    sketch.circle((0, 0), 0.35, fill="black")
    sketch.arrow((0, 0), (5.1, 5.1))
    sketch.label((2.4, 2.2), "$r$", "above left")
    sketch.label((0, -1.2), r"$\dot q(r)$, $k$", "below")
    sketch.leader((7, 3.7), (14, 9), "shell, $dr$ thick")
    sketch.dimension((-radius, 0), (radius, 0), "{{ D }}", offset=(0, -radius - 3))
    sketch.flow((-23, 0), (-15, 0))
    sketch.label((-19, 4), r"$h$, $T_\infty$", "above")


def second_method(given: Givens) -> dict[str, float]:
    R = given.D / 2
    wire = steady_body("wire", R, given.k, lambda r: given.q_gen_surface * (r / R) ** given.n)
    T_surface = given.T_inf + wire.q / (given.h * math.pi * given.D)
    return {"q": wire.q, "T_surface": T_surface, "T_center": T_surface + wire.rise}


@template(
    "wire-generation",
    "A cylinder with non-uniform generation",
    topic="conduction",
    level=3,
    figure=figure,
    figure_description="A round cross-section of {{ D }} in a flowing fluid, with a thin shell marked at radius $r$.",
    second_method=second_method,
    covers="A wire or rod whose generation grows with radius: profile derived, heat rate, surface and axis "
    "temperatures.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS)
    # Pinned numbers must settle every answer, so they take the usual argument unless the setting is pinned too.
    others = [name for name, setting in SETTINGS.items() if setting.argument is not USUAL_ARGUMENT]
    setting = sheet.pick("setting", SETTINGS, only_pinned=others if sheet.pinned("q_gen_surface", "MW/m^3") else ())
    D = stepped(sheet, "D", "mm", setting.D, about="diameter")
    n = sheet.given("n", "", [1, 2, 3, 4], about="exponent of the generation", sign="nonnegative")
    h = stepped(sheet, "h", "W/(m^2*K)", setting.h, about="heat transfer coefficient")
    T_inf = sheet.given("T_inf", "degC", 15, 35, step=1, about="fluid temperature")
    per_kelvin = 2 * (n + 2) * h / D * KELVIN  # the generation that warms the surface by one kelvin
    low, high = (kelvins * per_kelvin for kelvins in setting.excess)
    q_s = sheet.given(
        "q_gen_surface",
        "MW/m^3",
        low,
        high,
        about="rate of heat generation at the surface",
        tex=r"\dot q_s",
        sign="nonnegative",
    )
    warmest = T_inf + q_s * D / (2 * h * (n + 2))
    (k,) = sheet.material(ALLOYS, "k", otherwise="a conducting material", decoys=("rho", "c"))
    sheet.statement(
        r"""
        A long {{ body }}{{ of_material }} has {{ k }} and diameter {{ D }} (radius $R$). {{ source }} generates heat
        in it at the local rate $\dot q = \dot q_s {{ share }}$, where
        {{ q_gen_surface }}{{ " is a constant" if find == "q_gen_surface" else "" }} and {{ n }}. It is cooled by
        {{ coolant }} at {{ T_inf }}, with a coefficient {{ h }}. Conditions are steady.
        """
        + "{% if not find %}"
        + UNIFORM_STEPS
        + "{% endif %}",
        share=generation_share,
        numbered_steps="\n".join(rf"$$({i})\quad {step}$$" for i, step in enumerate(setting.argument.steps, 1)),
        body=setting.body,
        source=setting.source,
        coolant=setting.coolant.called(h, T_inf, warmest),
    )
    sheet.assume("The temperature depends on $r$ alone.", "$k$ and $h$ are constant.")
    sheet.prefer(q_s > 0, "q_gen_surface must be above zero for the temperature to vary")
    sheet.prefer(n > 0, "n must be above zero for the generation to differ from the textbook's")

    prompt = r"Which is the last of the numbered steps that still holds, as written, with this {{ body }}'s $\dot q$?"
    with sheet.part("a", prompt, points=3):
        uniform = n.value == 0
        sheet.regime("uniform" if uniform else "non-uniform")
        last = setting.argument.last_general
        why = rf"""
            As far as step ({last}), the argument balances one thin shell, so it holds for any local $\dot q$. Step
            ({last + 1}) takes $\dot q$ outside an integral over $r$, which is right only when $n = 0$.
        """
        holds_last = {str(i): i == (5 if uniform else last) for i in range(1, 6)}
        sheet.decide("last_step", holds_last, why, label="Last step that holds:")

    with sheet.part("b", r"Derive $T(r)$ in terms of $\dot q_s$, $n$, $R$, $k$, $h$ and $T_\infty$.", points=9):
        R = sheet.step(
            "R",
            D / 2,
            "m",
            "The generation and the profile are written in terms of the radius.",
            slips={"used the diameter as the radius": D},
        )
        sheet.weigh(0)
        r = sheet.variable("r", "mm")
        T = sheet.profile("T", "degC", r)
        C1 = sheet.variable("C_1", "K")
        C2 = sheet.variable("C_2", "K")
        why = "The balance on a shell holds with the local generation put in."
        ode = sheet.equation(derivative(r * T.d(r), r), -(q_s * r / k) * generation_share(r, R, n), why)
        shape = (r / R) ** (n + 2)
        why = "The generation stays inside the integral, so integrating once gives"
        slope = sheet.equation(r * T.d(r), -(q_s * R**2 / ((n + 2) * k)) * shape + C1, why)
        sheet.weigh(2)
        rise = q_s * R**2 / ((n + 2) ** 2 * k)
        why = "Dividing by $r$ and integrating again gives the general solution."
        sheet.solution(T, -rise * shape + C1 * ln(r / R) + C2, why, satisfies=[ode, slope])
        sheet.define(C1, 0, "The temperature on the axis is finite, so the logarithm must go.")
        why = "All heat conducted to the surface is convected away."
        surface = sheet.equation(-k * T.d(R), h * (T(R) - T_inf), why)
        sheet.weigh(2)
        why = "With the solution and its slope at $r = R$ put in, the surface condition reads"
        put_in = sheet.equation(q_s * R / (n + 2), h * (C2 - rise - T_inf), why)
        film = q_s * R / ((n + 2) * h)
        sheet.define(C2, T_inf + film + rise, "This fixes the other constant.", satisfies=[surface, put_in])
        why = "With both constants put in, the profile is"
        sheet.solution(T, T_inf + film + rise * (1 - shape), why, satisfies=[ode, surface], answer="T_of_r")

    prompt = """
        Find the heat $q'$ given to the fluid per metre of length, and the temperatures $T_\\mathrm{surface}$ of the
        surface and $T_\\mathrm{centre}$ on the axis.
    """
    with sheet.part("c", prompt, points=8):
        why = "In the steady state the fluid takes all that is generated, summed over the shells."
        generated = integral(2 * pi * r * q_s * generation_share(r, R, n), r, 0, R)
        summed = sheet.identity("q'", generated, 2 * pi * R**2 * q_s / (n + 2), why)
        sheet.weigh(2)
        q = sheet.answer(
            "q",
            summed,
            "W/m",
            "With numbers, the heat given to the fluid is",
            tex="q'",
            slips={
                TOOK_UNIFORM: pi * R**2 * q_s,
                "found the heat from the generation averaged over radius, not area": pi * R**2 * q_s / (n + 1),
            },
            main=True,
        )
        T_surface = sheet.answer(
            "T_surface",
            T_inf + q / (2 * pi * R * h),
            "degC",
            "Convection carries that heat from the perimeter.",
            span=film,
            bounds=(T_inf, T_inf + 20 * film),
        )
        T_center = sheet.answer(
            "T_center",
            T_surface + rise,
            "degC",
            "By the profile, the axis is hotter than the surface by $T(0) - T(R)$.",
            tex=r"T_\mathrm{centre}",
            slips={TOOK_UNIFORM: T_surface + q_s * R**2 / (4 * k)},
            bounds=(T_inf, T_inf + 20 * (film + rise)),
        )
        sheet.withstand(T_center)
        sheet.prefer(rise >= 0.08 * film, "the axis must be clearly hotter than the surface")
        marks = ((0, T_center), (R, T_surface))
        sheet.plot("Temperature from axis to surface.", r, (0, R), {"": T(r)}, label="$T$", unit="degC", marks=marks)

    prompt = "The surface is at {{ T_surface }}. Find the heat transfer coefficient $h$."
    sheet.reversible(h, T_surface, prompt, parts=["c"])
    prompt = r"The axis must not exceed {{ T_center }}. Derive $T(r)$, and find the greatest $\dot q_s$ allowed."
    sheet.reversible(q_s, T_center, prompt, parts=["b", "c"], reword={"q": "So the heat given to the fluid is"})
