"""A pin fin that generates heat: a derivation."""

from typing import NamedTuple

from heatexam.authoring import (
    CARBON_STEELS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Sheet,
    Sketch,
    cosh,
    integral,
    pi,
    sinh,
    sqrt,
    template,
)
from heatexam.solvers.crosscheck.solids.rod import solve_rod
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.material_sets import BRASS_AND_BRONZES
from heatexam.templates._shared.named_fluids import ANY_AIR
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import FINS


class Setting(NamedTuple):
    body: str  # the rod, to open a sentence
    base: str  # what holds its end
    heater: str  # what generates the heat
    h: Range  # W/(m² K)


SETTINGS = {
    "conductor": Setting(
        body="A heating rod", base="its mounting block", heater="An element embedded along its length", h=(30, 70)
    ),
    "induction": Setting(body="A pin", base="a heated die", heater="An induction coil", h=(25, 55)),
    "reactor": Setting(
        body="A sensor post", base="the wall of a reactor duct", heater="Absorbed gamma radiation", h=(40, 90)
    ),
}
TIP_TOLERANCE = 0.01  # half the usual, so that an insulated tip does not pass
NO_GENERATION = "left out the uniform generation"


def figure(sketch: Sketch, given: Givens) -> None:
    length, radius = 44, 3.5
    sketch.hatch((-4, -12), (0, 12))
    sketch.line((0, -12), (0, 12))
    sketch.rectangle((0, -radius), (length, radius), style="none", fill="light")
    sketch.ellipse((length, 0), 1.4, radius, fill="mid")
    sketch.line((length, radius), (0, radius), (0, -radius), (length, -radius))
    sketch.label((-2, 12), "$T_0$", "above")
    sketch.label((length / 2, 0), r"$\dot q$, $k$")
    sketch.dimension((0, -radius), (length, -radius), "{{ L }}", offset=(0, -6.5))
    sketch.dimension((length + 1.2, -radius), (length + 1.2, radius), "{{ D }}", offset=(4, 0))
    sketch.arrow((0, 7), (9, 7))
    sketch.label((9, 7), "$x$", "right")
    sketch.flow((29, 13), (29, 5.5))
    sketch.label((29, 13), r"$h$, $T_\infty$", "above")


def second_method(given: Givens) -> dict[str, float]:
    rod = (given.D, given.L, given.k, given.h, given.T0, given.T_inf)
    uniform = solve_rod(*rod, given.q_gen)
    cold = solve_rod(*rod, 0)
    unit = solve_rod(*rod, 1e6)
    return {
        "T_mid": uniform.T_mid,
        "T_tip": uniform.T_tip,
        "q_total": uniform.q_lost,
        "q_base": uniform.q_base,
        "q_gen_zero": 1e6 * cold.q_base / (cold.q_base - unit.q_base),
        "T_tip_linear": solve_rod(*rod, given.q_gen, given.q_gen_slope).T_tip,
    }


@template(
    "rod-generation",
    "A rod that generates heat",
    topic="conduction",
    level=3,
    figure=figure,
    figure_description="A round rod of {{ L }} and {{ D }} stands out from a wall, with fluid flowing over it.",
    second_method=second_method,
    covers="A pin fin with generation and a convecting tip: profile and heat rates, derived and evaluated.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, FINS)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 6, 20, step=1, about="diameter")
    L = sheet.given("L", "mm", 4 * D, 8 * D, step=5, about="length")  # short enough for the loss from the tip to show
    h = sheet.given("h", "W/(m^2*K)", *setting.h, step=5, about="heat transfer coefficient")
    T_inf = sheet.given("T_inf", "degC", 15, 35, step=1, about="fluid temperature")
    T0 = sheet.given("T0", "degC", 80, 180, step=5, about="temperature of the held end")
    (k,) = sheet.material((*CARBON_STEELS, *STAINLESS_STEELS, *BRASS_AND_BRONZES), "k")
    balancing = 4 * h * abs(T0 - T_inf) / D  # the generation that would keep a long rod at T0
    q = sheet.given(
        "q_gen",
        "kW/m^3",
        0.15 * balancing,
        0.55 * balancing,
        about="rate of heat generation",
        tex=r"\dot q",
        sign="any",
    )
    b = sheet.given(
        "q_gen_slope",
        "MW/m^4",
        0.4 * balancing / L,
        0.9 * balancing / L,
        about="rise in generation per unit length",
        tex="b",
        sign="any",
    )
    noun = setting.body.split()[-1]
    generating = f"{setting.heater} generates heat uniformly in the {noun}"
    sheet.statement(
        """
        {{ body }} of {{ material }} has diameter {{ D }}, length {{ L }} and {{ k }}. Its end at $x = 0$ is held at
        {{ T0 }} by {{ base }}. {{ source }}, at a rate {{ q_gen }}. Its side and its tip exchange heat with {{ fluid }}
        at {{ T_inf }}, with {{ h }}, which includes any radiation. Conditions are steady, and the temperature $T$
        depends on $x$ alone.
        """,
        body=setting.body if q > 0 else "A rod",
        base=setting.base if T_inf < T0 else "a wall",
        source=generating if q > 0 else "Its rate of heat generation is uniform",
        fluid=ANY_AIR.called(h, T_inf),
    )
    sheet.assume("$k$ and $h$ are constant, and $h$ includes any radiation.")
    if q < 0:
        sheet.supply("Negative generation means that heat is absorbed.", is_data=True)
    x = sheet.variable("x", "mm")
    T = sheet.profile("T", "degC", x)

    prompt = r"""
        From an energy balance on a thin slice, derive $T(x)$. Find the temperatures $T_\mathrm{mid}$ at mid-length and
        $T_\mathrm{tip}$ at the tip.
    """
    with sheet.part("a", prompt, points=12):
        sheet.check(
            h * D / (4 * k) < BIOT_LIMIT,
            f"The Biot number across the rod is below {BIOT_LIMIT}, so each cross-section does have one temperature.",
            otherwise=f"the rod must be slender (hD/4k below {BIOT_LIMIT}) for its temperature to depend on x alone",
        )
        slips = {"used the diameter as the radius in the area only": pi * D**2}
        A = sheet.step("A", pi * D**2 / 4, "m^2", "Heat is conducted through the cross-section", slips=slips)
        sheet.weigh(0)
        P = sheet.step("P", pi * D, "m", "Heat is convected from the side, which has the perimeter")
        sheet.weigh(0)

        dx = sheet.variable("dx", "mm", tex=r"\,dx")
        q_in = sheet.variable("q_x", "W")
        q_out = sheet.variable("q_next", "W", tex="q_{x+dx}")
        why = "For a slice of length $dx$, conduction in less conduction out, plus generation, equals convection."
        on_slice = sheet.equation(q_in - q_out + q * A * dx, h * P * (T(x) - T_inf) * dx, why)
        sheet.weigh(3)
        sheet.define(q_in, -k * A * T.d(x), "Fourier's law gives the conduction into the slice.")
        why = "The conduction out of the slice differs from that by its change over $dx$."
        sheet.define(q_out, q_in - k * A * T.d2(x) * dx, why)
        why = "With Fourier's law for the conduction in and out, dividing the balance by $dx$ leaves"
        balance = sheet.equation(k * A * T.d2(x) + q * A, h * P * (T(x) - T_inf), why)
        m = sheet.step("m", sqrt(h * P / (k * A)), "1/m", "Dividing the balance by $kA$ brings in the fin parameter")
        sheet.require(m * L < 200, "the rod must be short enough (mL below 200) for its tip to matter")
        sheet.prefer(0.7 < (m * L).value < 2.5, "the rod must be neither stubby nor effectively infinite")
        why = r"Convection alone would balance the generation if $T - T_\infty$ were"
        theta_g = sheet.step("theta_g", q / (k * m**2), "K", why, slips={NO_GENERATION: 0 * q / (k * m**2)})
        sheet.weigh(0)
        ode = sheet.equation(T.d2(x) - m**2 * (T(x) - T_inf - theta_g), 0, "In these terms the balance reads")
        C1 = sheet.variable("C_1", "K")
        C2 = sheet.variable("C_2", "K")
        why = r"The constant $T_\infty + \theta_g$ is a particular solution. Adding the homogeneous solution gives"
        sheet.solution(T, T_inf + theta_g + C1 * cosh(m * x) + C2 * sinh(m * x), why, satisfies=[ode])
        sheet.weigh(2)

        held = sheet.equation(T(0), T0, "The first boundary condition is the held end.")
        theta_0 = sheet.step("theta_0", T0 - T_inf, "K", "The excess temperature of the held end is")
        sheet.weigh(0)
        why = r"At $x = 0$ the $\cosh$ is 1 and the $\sinh$ is 0, so the held end gives"
        sheet.define(C1, theta_0 - theta_g, why, satisfies=[held])
        why = "The second boundary condition is that all heat conducted to the tip is convected from it."
        tip = sheet.equation(-k * T.d(L), h * (T(L) - T_inf), why)
        sheet.weigh(2)
        put_in = sheet.equation(
            -k * m * (C1 * sinh(m * L) + C2 * cosh(m * L)),
            h * (theta_g + C1 * cosh(m * L) + C2 * sinh(m * L)),
            "With the general solution and its slope put in, the tip condition reads",
        )
        why = "Dividing the tip condition by $mk$ brings in the ratio"
        beta = sheet.step("beta", h / (m * k), "", why, slips={"treated the tip as insulated": 0 * h / (m * k)})
        sheet.weigh(0)
        M = sheet.step("M", sinh(m * L) + beta * cosh(m * L), "", "In the tip condition, $C_1$ then has the factor")
        sheet.weigh(0)
        N = sheet.step("N", cosh(m * L) + beta * sinh(m * L), "", "In the tip condition, $C_2$ has the factor")
        sheet.weigh(0)
        why = r"The tip condition is now $C_1 M + C_2 N + \beta\theta_g = 0$, so"
        sheet.define(C2, -((theta_0 - theta_g) * M + beta * theta_g) / N, why, satisfies=[tip, put_in])
        from_tip = sheet.identity(
            "",
            N * cosh(m * x) - M * sinh(m * x),
            cosh(m * (L - x)) + beta * sinh(m * (L - x)),
            r"With both constants put in, the terms in $(\theta_0 - \theta_g)/N$ combine by the addition formulas.",
        )
        sheet.weigh(0)
        profile = T_inf + theta_g + ((theta_0 - theta_g) * from_tip - beta * theta_g * sinh(m * x)) / N
        why = "This is the profile. Any equivalent form is as good."
        sheet.solution(T, profile, why, satisfies=[on_slice, balance, ode, held, tip], answer="T_of_x")

        z = sheet.step("z", m * L / 2, "", "At mid-length, $mx$ and $m(L - x)$ both equal")
        sheet.weigh(0)
        at_middle = T_inf + theta_g + ((theta_0 - theta_g) * (cosh(z) + beta * sinh(z)) - beta * theta_g * sinh(z)) / N
        T_mid = sheet.answer("T_mid", at_middle, "degC", "The profile there gives")
        at_tip = T_inf + theta_g + (theta_0 - theta_g - beta * theta_g * sinh(m * L)) / N
        why = r"At the tip $m(L - x) = 0$, so its $\cosh$ is 1 and its $\sinh$ is 0."
        T_tip = sheet.answer("T_tip", at_tip, "degC", why, tolerance=TIP_TOLERANCE)
        marks = [(L / 2, at_middle), (L, at_tip)]
        caption = "Temperature along the rod. The dots are mid-length and the tip."
        sheet.plot(caption, x, (0, L), {"": T(x)}, label="$T$", unit="degC", marks=marks)

    prompt = r"""
        Let $q_\mathrm{base}$ be the rate at which heat is conducted in at $x = 0$, and $q_\mathrm{total}$ the rate at
        which heat is convected from the side and tip together. Derive an expression for each, and evaluate both.
    """
    with sheet.part("b", prompt, points=8):
        why = "Fourier's law applies at the held end, where the general solution has the slope $mC_2$."
        sheet.identity(r"q_\mathrm{base}", -k * A * T.d(0), -k * A * m * C2, why)
        sheet.weigh(2)
        conducted = k * A * m * ((theta_0 - theta_g) * M + beta * theta_g) / N
        sheet.identity(
            r"q_\mathrm{base}", -k * A * m * C2, conducted, "Putting in $C_2$ gives", answer="q_base_formula"
        )
        lost = integral(h * P * (T(x) - T_inf), x, 0, L) + h * A * (T(L) - T_inf)
        why = """
            By a balance on the whole rod, the convection from side and tip equals the heat conducted in plus the heat
            generated. Working out the integral gives the same.
        """
        sheet.identity(r"q_\mathrm{total}", lost, conducted + q * A * L, why, answer="q_total_formula")
        sheet.weigh(3)
        q_base = sheet.answer("q_base", conducted, "W", "With numbers, the heat conducted in is")
        sheet.answer(
            "q_total",
            q_base + q * A * L,
            "W",
            "Adding the heat generated gives the heat convected away.",
            slips={"took the heat conducted in as the whole loss": q_base, NO_GENERATION: q_base},
            main=True,
        )

    prompt = r"""
        Derive an expression for the uniform generation rate $\dot q_0$ at which no heat would cross the end at $x = 0$,
        and evaluate it.
    """
    with sheet.part("c", prompt, points=5):
        zero = sheet.variable("theta_zero", "K", tex=r"\theta_{g,0}")
        sheet.equation(T.d(0), 0, "By Fourier's law, no heat crosses the end if the slope there is zero.")
        sheet.weigh(2)
        why = r"That slope is $mC_2$, which vanishes when $\theta_g$ has the value $\theta_{g,0}$ for which"
        no_flow = sheet.equation((theta_0 - zero) * M + beta * zero, 0, why)
        sheet.define(zero, theta_0 * M / (M - beta), "Solving for that value gives", satisfies=[no_flow])
        rate = k * m**2 * theta_0 * M / (M - beta)
        why = r"The generation follows from the definition of $\theta_g$."
        sheet.identity(r"\dot q_0", k * m**2 * zero, rate, why, answer="q_gen_zero_formula")
        sheet.answer("q_gen_zero", rate, "kW/m^3", "With numbers, that generation is", tex=r"\dot q_0")

    prompt = r"""
        Suppose that the generation varies along the length as $\dot q + bx$, with {{ q_gen_slope }}. Derive $T(x)$ for
        this case, and find its tip temperature $T_\mathrm{tip,linear}$.
    """
    with sheet.part("bonus", prompt, points=4, bonus=True):
        why = r"With $\dot q + bx$ in place of $\dot q$, the balance on a slice becomes"
        linear = sheet.equation(T.d2(x) - m**2 * (T(x) - T_inf) + (q + b * x) / k, 0, why)
        u = sheet.profile("u", "K", x)
        why = "The problem is linear, so $T$ is the profile for uniform generation plus a part $u(x)$ that obeys"
        added = sheet.equation(u.d2(x) - m**2 * u(x) + b * x / k, 0, why)
        sheet.weigh(0)
        s = sheet.step("s", b / (k * m**2), "K/m", "Trying $u = sx$ shows that it is a particular solution if")
        C3 = sheet.variable("C_3", "K")
        why = r"The held end needs $u(0) = 0$, which rules out $\cosh(mx)$ from the homogeneous solution."
        sheet.solution(u, s * x + C3 * sinh(m * x), why, satisfies=[added])
        why = r"The uniform profile already meets the tip condition, so $-k\,du/dx = hu$ at $x = L$."
        added_tip = sheet.equation(-k * (s + C3 * m * cosh(m * L)), h * (s * L + C3 * sinh(m * L)), why)
        why = "Dividing by $mk$ and collecting $C_3$, whose factor is $N$, gives"
        sheet.define(C3, -s * (1 + beta * m * L) / (m * N), why, satisfies=[added_tip])

        def extra(at: Expr) -> Expr:
            return s * (at - (1 + beta * m * L) * sinh(m * at) / (m * N))

        why = "Adding $u$ to the profile for uniform generation gives"
        sheet.solution(T, profile + extra(x), why, satisfies=[linear, held, tip], answer="T_of_x_linear")
        sheet.weigh(1)
        rise = sheet.step("u_tip", extra(L), "K", "At the tip, the added part comes to")
        sheet.weigh(0)
        T_tip_linear = sheet.answer(
            "T_tip_linear",
            T_tip + rise,
            "degC",
            "Adding this to the tip temperature for uniform generation gives",
            tex=r"T_\mathrm{tip,linear}",
            tolerance=TIP_TOLERANCE,
        )
    sheet.require(min(T_mid, T_tip, T_tip_linear) > 0, "q_gen and q_gen_slope must leave the rod above absolute zero")
    sheet.withstand(T0, T_mid, T_tip, T_tip_linear)

    prompt = r"The tip is at {{ T_tip }}. Derive $T(x)$, and so find the rate of heat generation $\dot q$."
    sheet.reversible(q, T_tip, prompt, parts=["a"], tolerance=0.04)
