"""A lumped sphere in free convection, where h depends on the temperature difference: a derivation."""

from typing import NamedTuple

from heatexam.authoring import Expr, Givens, Sheet, Sketch, integral, ln, template
from heatexam.solvers.crosscheck import faceted_solids
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.material_sets import COMMON_METALS
from heatexam.templates._shared.named_fluids import LIQUID_OIL, LIQUID_WATER, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._lumped import UNNAMED, ask_least_conductivity, draw_sphere, sphere_length
from heatexam.templates.transient._temperature_ranges import ROOM, end_temperatures, target_temperature


class Setting(NamedTuple):
    fluid: Fluid
    T_i: Range  # °C
    usual_C: float  # in h = C (dT/D)^N for a sphere in that fluid, in SI units


SETTINGS = {
    "air": Setting(fluid=Fluid("still air", (6, 14)), T_i=(100, 240), usual_C=1.35),
    "oil": Setting(fluid=Fluid("a large tank of still oil", (90, 190), LIQUID_OIL), T_i=(100, 180), usual_C=18),
    "water": Setting(fluid=Fluid("a large tank of still water", (800, 1600), LIQUID_WATER), T_i=(60, 95), usual_C=180),
}
N = 0.25  # the power of the temperature difference in h, as in laminar free convection
XI_UNIT = f"W/(m^2*K^{1 + N})"


def figure(sketch: Sketch, given: Givens) -> None:
    radius = 10
    draw_sphere(sketch, (0, 0), radius)
    sketch.line((0, radius), (0, radius + 8), style="thin")
    sketch.line((-6, radius + 8), (6, radius + 8))
    sketch.hatch((-6, radius + 8), (6, radius + 10))
    low, high = (-4, 8) if given.T_i > given.T_inf else (8, -4)  # warmed fluid rises, and cooled fluid sinks
    for x in (-radius - 4.5, radius + 4.5):
        sketch.flow((x, low), (x, high), count=2)
    sketch.label((-radius - 8, 2), "buoyant\nflow", "left")
    sketch.label((radius + 8, 2), "$T_\\infty$ far\naway", "right")


def second_method(given: Givens) -> dict[str, float]:
    size = faceted_solids.sphere(given.D)

    def loss(T: float) -> float:
        return float(abs(T - given.T_inf) ** 0.25 * size.area * (T - given.T_inf))

    # With a coefficient of 1 the same history is run through xi times as slowly.
    xi = Body(given.rho * given.c * size.volume, loss, given.T_i).time_to_reach(given.T_end) / given.t
    h_i = xi * loss(given.T_i) / (size.area * (given.T_i - given.T_inf))
    return {"xi": xi, "h_i": h_i, "k_min": 10 * h_i * size.volume / size.area}


@template(
    "sphere-free-cooling",
    "A sphere in free convection",
    topic="transient",
    level=3,
    figure=figure,
    figure_description="A sphere of {{ D }} hangs from a thin wire in still fluid, which buoyancy moves past it.",
    second_method=second_method,
    covers="A lumped sphere whose h varies with temperature: its history derived, and the constant from a measurement.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 20, 60, step=1, about="diameter")
    T_i, T_inf = end_temperatures(sheet, setting.T_i, "T_inf", ROOM, around="T_end", steps=(5, 1))
    T_end = target_temperature(sheet, "T_end", T_i, T_inf, (0.2, 0.55), step=1)
    rho, c = sheet.material(COMMON_METALS, "rho", "c", otherwise=UNNAMED)
    sheet.withstand(T_i, T_inf)
    cooling = bool(T_i > T_inf)
    sheet.regime("cooling" if cooling else "heating")

    def excess(T: Expr) -> Expr:
        return T - T_inf if cooling else T_inf - T

    xi_t = 2 * rho * c * D / 3 * (excess(T_end) ** -N - excess(T_i) ** -N)
    usual_t = xi_t.value * D.value**N / setting.usual_C
    t = sheet.given("t", "s", 0.85 * usual_t, 1.15 * usual_t, about="time of the measurement", tex=r"t_\mathrm{end}")
    sheet.statement(
        r"""
        A polished sphere{{ of_material }} has diameter {{ D }}. At $t = 0$ it is at {{ T_i }} and is hung in
        {{ fluid }} at {{ T_inf }}. It {{ "cools" if cooling else "warms" }} by free convection alone, with a heat
        transfer coefficient $h = \xi\,({{ difference }})^{{ exponent }}$, where $\xi$ is a constant.
        {% if not find %}At {{ t }} it is found to be at {{ T_end }}. {% endif %}Take its temperature $T$ as uniform at
        each instant.
        """,
        fluid=setting.fluid.called(xi_t / t * excess(T_i) ** N, T_i, T_inf),
        exponent=f"{{{N}}}",
        cooling=cooling,
        biot_limit=BIOT_LIMIT,
        difference=r"T - T_\infty" if cooling else r"T_\infty - T",
    )
    sheet.assume("The sphere is lumped, and its properties are constant.", "Radiation is negligible.")
    time = sheet.variable("time", "s", tex="t")
    T = sheet.profile("T", "degC", time)

    with sheet.part("a", r"From an energy balance, derive $T(t)$ in terms of $\xi$.", points=9):
        L_c = sphere_length(sheet, D)
        sheet.weigh(0)
        coefficient = sheet.variable("coefficient", XI_UNIT, tex=r"\xi")
        flux = coefficient * excess(T(time)) ** (1 + N)
        why = r"""
            Per unit of surface, the stored energy {{ "falls" if cooling else "rises" }} at the rate of convection,
            $h\,({{ difference }})$, in which $h$ itself depends on the temperature.
        """
        balance = sheet.equation(rho * c * L_c * T.d(time), -flux if cooling else flux, why)
        sheet.weigh(4)
        start = sheet.equation(T(0), T_i, "The initial condition is the starting temperature.")
        why = r"Let $\theta = {{ difference }}$. At the start it is"
        theta_i = sheet.step("theta_i", excess(T_i), "K", why)
        sheet.weigh(0)
        theta = sheet.variable("theta", "K")
        dummy = sheet.variable("u", "K")
        separated = integral(dummy ** -(1 + N), dummy, theta, theta_i)
        why = r"Separate the variables, with $u$ standing for $\theta$ under the integral."
        sheet.equation(separated, coefficient * time / (rho * c * L_c), why)
        why = "The integral is that of a power, so the decay is not exponential."
        sheet.identity("", separated, 1 / N * (theta**-N - theta_i**-N), why)

        def history(xi: Expr) -> Expr:
            remaining = (theta_i**-N + xi * time / (1 / N * rho * c * L_c)) ** (-1 / N)
            return T_inf + remaining if cooling else T_inf - remaining

        why = r"Solving the integrated balance for $\theta$, and so for $T$, gives the history."
        sheet.solution(T, history(coefficient), why, satisfies=[balance, start], answer="T_of_t")

    with sheet.part("b", r"Find $\xi$ from the measured temperature.", points=6):
        sheet.equation(T(t), T_end, "The history must pass through the measurement.")
        sheet.weigh(0)
        theta_end = sheet.step("theta_end", excess(T_end), "K", "At the time of the measurement, the difference is")
        change = theta_end**-N - theta_i**-N
        why = "Put the measured time and difference into the integrated balance."
        sheet.equation(1 / N * change, coefficient * t / (rho * c * L_c), why)
        sheet.weigh(2)
        xi = sheet.answer(
            "xi",
            1 / N * rho * c * L_c / t * change,
            XI_UNIT,
            r"Solve the integrated balance for $\xi$.",
            slips={
                "held $h$ at its initial value": rho * c * L_c * ln(theta_i / theta_end) / (t * theta_i**N),
                f"lost the factor {1 / N:g} in integrating": rho * c * L_c / t * change,
            },
            main=True,
        )
        sheet.weigh(3)
        curve = {"": history(xi)}
        sheet.plot("Temperature of the sphere.", time, (0, 2 * t), curve, label="$T$", unit="degC", marks=[(t, T_end)])

    prompt = r"""
        Find the heat transfer coefficient $h_i$ at $t = 0$, and the thermal conductivity $k_\mathrm{min}$ that the
        sphere must exceed for its Biot number, based on volume over area, to stay below {{ biot_limit }}.
    """
    with sheet.part("c", prompt, points=3):
        why = "The temperature difference is greatest at the start, and so is the coefficient."
        h_i = sheet.answer("h_i", xi * theta_i**N, "W/(m^2*K)", why)
        ask_least_conductivity(sheet, h_i, L_c)

    prompt = (
        "The constant is {{ xi }}. Derive $T(t)$, and find the time {{ t }} at which the sphere reaches {{ T_end }}."
    )
    reword = {"theta_end": "At the target, the difference is", "xi": "At that moment, the integrated balance gives"}
    sheet.reversible(t, xi, prompt, parts=["a"], reword=reword)
