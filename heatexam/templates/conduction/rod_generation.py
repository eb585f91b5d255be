"""A pin fin that generates heat: a derivation."""

from heatexam.authoring import (
    CARBON_STEELS,
    STAINLESS_STEELS,
    Givens,
    Sheet,
    Sketch,
    cosh,
    derivative,
    integral,
    pi,
    sinh,
    sqrt,
    template,
)
from heatexam.solvers.rod import solve_rod
from heatexam.templates.shared.solids import BRASS_AND_BRONZES

SETTINGS = {
    "conductor": ("A current-carrying rod", "a busbar", "The current", (20, 60)),
    "induction": ("A pin", "a heated die", "An induction coil", (10, 40)),
    "reactor": ("A sensor post", "the wall of a reactor duct", "Absorbed gamma radiation", (40, 90)),
}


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
    uniform, cold = solve_rod(*rod, given.q_gen), solve_rod(*rod, 0)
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
)
def worksheet(sheet: Sheet) -> None:
    body, base, heater, h_range = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 6, 20, step=1)
    L = sheet.given("L", "mm", 60, 200, step=5)
    h = sheet.given("h", "W/(m^2*K)", *h_range, step=5)
    T_inf = sheet.given("T_inf", "degC", 15, 35, step=1)
    T0 = sheet.given("T0", "degC", 80, 180, step=5)
    (k,) = sheet.material((*CARBON_STEELS, *STAINLESS_STEELS, *BRASS_AND_BRONZES), "k")
    sheet.withstand(T0)
    balancing = 4 * h * abs(T0 - T_inf) / D  # the generation that would keep a long rod at T0
    q = sheet.given("q_gen", "kW/m^3", 0.15 * balancing, 0.55 * balancing, tex=r"\dot q", sign="any")
    b = sheet.given("q_gen_slope", "MW/m^4", 0.4 * balancing / L, 0.9 * balancing / L, tex="b", sign="any")
    sheet.statement(
        """
        {{ body }} of {{ material }} ({{ k }}) has diameter {{ D }} and length {{ L }}. Its end at $x = 0$ is held at
        {{ T0 }} by {{ base }}. {{ heater }} generates heat uniformly in it, at {{ q_gen }}. Its side and its tip
        exchange heat with air at {{ T_inf }}, with {{ h }}. Conditions are steady.
        """,
        body=body,
        base=base,
        heater=heater,
    )
    sheet.assume(
        "The temperature is uniform over each cross-section.",
        "$k$ and $h$ are constant, and $h$ includes any radiation.",
    )
    x = sheet.variable("x", "mm")
    T = sheet.profile("T", "degC", x)

    prompt = "From an energy balance on a slice, derive $T(x)$. Find the temperatures at mid-length and at the tip."
    with sheet.part("a", prompt, points=12):
        A = sheet.step(
            "A",
            pi * D**2 / 4,
            "m^2",
            "Heat is conducted through the cross-section",
            slips={"used the diameter as the radius in the cross-section": pi * D**2},
        )
        P = sheet.step("P", pi * D, "m", "It leaves the side over the perimeter")
        Bi = sheet.step("Bi", h * D / (4 * k), "", "The Biot number across the rod is based on $A/P = D/4$.")
        sheet.check(
            Bi < 0.1,
            "The temperature varies along the rod only.",
            otherwise="the rod must be slender (hD/4k below 0.1) for its temperature to depend on x alone",
        )
        balance = sheet.equation(
            derivative(k * A * T.d(x), x) + q * A,
            h * P * (T(x) - T_inf),
            "Per unit length of a slice, net conduction in plus generation equals convection out.",
        )
        m = sheet.step("m", sqrt(h * P / (k * A)), "1/m", "Dividing by $kA$ brings in the fin parameter")
        sheet.require(m * L < 200, "the rod must be short enough (mL below 200) for its tip to matter")
        sheet.prefer(0.8 < (m * L).value < 3.2, "the rod must be neither stubby nor effectively infinite")
        theta_g = sheet.step(
            "theta_g",
            q / (k * m**2),
            "K",
            "Generation alone would balance convection at the excess temperature",
            slips={"left out the generation": 0 * q / (k * m**2)},
        )
        ode = sheet.equation(T.d2(x) - m**2 * (T(x) - T_inf - theta_g), 0, "In these terms the balance reads")
        held = sheet.equation(T(0), T0, "The first boundary condition is the held end.")
        tip = sheet.equation(
            -k * T.d(L), h * (T(L) - T_inf), "The second is that all heat conducted to the tip is convected away."
        )
        theta_0 = sheet.step("theta_0", T0 - T_inf, "K", "The excess temperature of the held end is")
        beta = sheet.step(
            "beta",
            h / (m * k),
            "",
            "Convection from the tip enters through the ratio",
            minor_slips={"treated the tip as insulated": 0 * h / (m * k)},
        )
        C1, C2 = sheet.variable("C_1", "K"), sheet.variable("C_2", "K")
        general = T_inf + theta_g + C1 * cosh(m * x) + C2 * sinh(m * x)
        sheet.solution(T, general, "The general solution is a constant plus the homogeneous part.", satisfies=[ode])
        sheet.define(C1, theta_0 - theta_g, "The held end gives", satisfies=[held])
        N = sheet.step("N", cosh(m * L) + beta * sinh(m * L), "", "The tip condition brings in")
        slope = sinh(m * L) + beta * cosh(m * L)
        sheet.define(C2, -(C1 * slope + beta * theta_g) / N, "With it, the tip condition gives", satisfies=[tip])

        from_tip = cosh(m * (L - x)) + beta * sinh(m * (L - x))
        profile = T_inf + theta_g + ((theta_0 - theta_g) * from_tip - beta * theta_g * sinh(m * x)) / N
        why = "Putting in the constants, and using the addition formulas for $\\cosh$ and $\\sinh$,"
        sheet.solution(T, profile, why, satisfies=[balance, ode, held, tip], answer="T_of_x")
        z = sheet.step("z", m * L / 2, "", "At mid-length, $mx$ and $m(L - x)$ both equal")
        at_middle = T_inf + theta_g + ((theta_0 - theta_g) * (cosh(z) + beta * sinh(z)) - beta * theta_g * sinh(z)) / N
        sheet.answer("T_mid", at_middle, "degC", "The profile there gives")
        at_tip = T_inf + theta_g + (theta_0 - theta_g - beta * theta_g * sinh(m * L)) / N
        T_tip = sheet.answer(
            "T_tip", at_tip, "degC", r"At the tip $m(L - x) = 0$, so its $\cosh$ is 1 and its $\sinh$ is 0."
        )
        marks = [(L / 2, at_middle), (L, at_tip)]
        sheet.plot("Temperature along the rod.", x, (0, L), {"": T(x)}, label="$T$", unit="degC", marks=marks)

    prompt = """
        Derive the rate at which the rod gives heat to the air, side and tip together. Evaluate it, and the heat
        conducted in at $x = 0$.
    """
    with sheet.part("b", prompt, points=8):
        M = sheet.step("M", slope, "", "The slope of the profile at $x = 0$ brings in")
        conducted = k * A * m * ((theta_0 - theta_g) * M + beta * theta_g) / N
        sheet.identity("q_\\mathrm{base}", -k * A * T.d(0), conducted, "Fourier's law at the held end gives")
        lost = integral(h * P * (T(x) - T_inf), x, 0, L) + h * A * (T(L) - T_inf)
        why = "Adding up the convection from side and tip gives what was conducted in plus what was generated."
        sheet.identity("q_\\mathrm{total}", lost, conducted + q * A * L, why, answer="q_total_formula")
        q_base = sheet.answer("q_base", conducted, "W", "With numbers, the heat conducted in is")
        sheet.answer(
            "q_total",
            q_base + q * A * L,
            "W",
            "Adding the heat generated gives the heat lost to the air.",
            slips={"took the heat conducted in as the whole loss": q_base},
            main=True,
        )

    prompt = "Derive the uniform generation rate at which no heat crosses the end at $x = 0$, and evaluate it."
    with sheet.part("c", prompt, points=5):
        zero = sheet.variable("theta_zero", "K", tex=r"\theta_{g,0}")
        no_flow = sheet.equation((theta_0 - zero) * M + beta * zero, 0, "The heat conducted in vanishes when")
        sheet.define(
            zero, theta_0 * M / (M - beta), "This fixes the excess temperature due to generation.", satisfies=[no_flow]
        )
        rate = k * m**2 * theta_0 * M / (M - beta)
        sheet.identity(
            r"\dot q_0",
            k * m**2 * zero,
            rate,
            "The generation follows from the definition of that excess.",
            answer="q_gen_zero_formula",
        )
        sheet.answer("q_gen_zero", rate, "kW/m^3", "With this rod's numbers,", tex=r"\dot q_0")

    prompt = r"Let the generation be $\dot q + bx$ instead, with {{ q_gen_slope }}. Derive $T(x)$, and find $T(L)$."
    with sheet.part("bonus", prompt, points=4, bonus=True):
        linear = sheet.equation(T.d2(x) - m**2 * (T(x) - T_inf) + (q + b * x) / k, 0, "The energy balance is now")
        s = sheet.step("s", b / (k * m**2), "K/m", "The particular solution gains a term $sx$, where")
        extra = s * (x - (1 + h * L / k) * sinh(m * x) / (m * N))
        why = """
            The problem is linear, so add to the uniform solution a part that is zero at $x = 0$ and meets the tip
            condition by itself: $sx$ less a multiple of $\\sinh mx$.
        """
        sheet.solution(T, profile + extra, why, satisfies=[linear, held, tip], answer="T_of_x_linear")
        rise = sheet.step(
            "dT",
            s * (L - (1 + h * L / k) * sinh(m * L) / (m * N)),
            "K",
            "At the tip, the added part comes to",
            tex=r"\Delta T",
        )
        sheet.answer(
            "T_tip_linear",
            T_tip + rise,
            "degC",
            "Add this to the tip temperature for uniform generation.",
            tex=r"T_\mathrm{tip,linear}",
        )
