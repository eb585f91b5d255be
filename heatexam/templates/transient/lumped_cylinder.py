"""A lumped cylinder with insulated ends: a derivation, and what the model says of the surface gradient."""

import math
from typing import NamedTuple

from heatexam.authoring import Givens, Sheet, Sketch, exp, integral, ln, template
from heatexam.solvers.crosscheck import faceted_solids
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.templates._shared.lumping import lumpable
from heatexam.templates._shared.material_sets import COMMON_METALS
from heatexam.templates._shared.named_fluids import LIQUID_OIL, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._lumped import UNNAMED, require_lumped
from heatexam.templates.transient._temperature_ranges import excess_span


class Setting(NamedTuple):
    body: str  # the cylinder, to open a sentence
    fluid: Fluid
    T_i: Range  # °C
    T_inf: Range  # °C


SETTINGS = {
    "wind-tunnel": Setting(
        body="A cylindrical probe", fluid=Fluid("a stream of air", (50, 150)), T_i=(120, 260), T_inf=(15, 35)
    ),
    "oil-bath": Setting(
        body="A round billet",
        fluid=Fluid("a bath of stirred oil", (200, 450), LIQUID_OIL),
        T_i=(140, 220),
        T_inf=(25, 50),
    ),
    "oven": Setting(
        body="A solid roller", fluid=Fluid("circulating oven air", (30, 80), (60, 600)), T_i=(15, 35), T_inf=(150, 280)
    ),
}
MOMENTS = {"at the start": 0, "after one time constant": 1, "after a long time": 5}  # in time constants


def figure(sketch: Sketch, given: Givens) -> None:
    length, pad = 36, 3.5
    radius = min(max(length * given.D / given.L / 2, 4), 9)
    sketch.rectangle((0, -radius), (length, radius), fill="light")
    for x in (-pad, length):
        corners = (x, -radius), (x + pad, radius)
        sketch.hatch(*corners, spacing=1.1)
        sketch.rectangle(*corners, style="thin")
    sketch.line((-pad - 2, 0), (length + pad + 2, 0), style="centre")
    sketch.arrow((6, 0), (6, radius + 5))
    sketch.label((6, radius + 5), "$r$", "above")
    sketch.flow((20, radius + 9), (20, radius + 2))
    sketch.label((20, radius + 9), r"$h$, $T_\infty$", "above")
    sketch.leader((length + pad / 2, radius), (length + pad + 3, radius + 6), "insulation", "above right")
    sketch.dimension((0, -radius), (length, -radius), "{{ L }}", offset=(0, -5))
    sketch.dimension((length + pad, -radius), (length + pad, radius), "{{ D }}", offset=(5, 0))


def second_method(given: Givens) -> dict[str, float | str]:
    size = faceted_solids.revolved(
        [(0, 0), (given.D / 2, 0), (given.D / 2, given.L), (0, given.L)], insulated_ends=True
    )
    cylinder = Body(given.rho * given.c * size.volume, lambda T: given.h * size.area * (T - given.T_inf), given.T_i)
    tau = cylinder.time_to_reach(given.T_inf + (given.T_i - given.T_inf) / math.e)

    def flux(t: float) -> float:
        return -cylinder.capacity * cylinder.rate(t, tau / 1000) / size.area

    gradients = {moment: -flux(count * tau) / given.k for moment, count in MOMENTS.items()}
    steepest = max(gradients, key=lambda moment: abs(gradients[moment]))
    return {
        "tau": tau,
        "flux": flux(given.t),
        "T": cylinder.temperature(given.t),
        "steepest": steepest,
        "gradient": gradients[steepest],
    }


@template(
    "lumped-cylinder",
    "A cylinder with insulated ends",
    topic="transient",
    level=2,
    figure=figure,
    figure_description="""
        A cylinder of diameter {{ D }} and length {{ L }}, seen from the side. Both flat ends are insulated, fluid meets
        the curved surface, and $r$ runs outward from the axis.
    """,
    second_method=second_method,
    covers="A lumped cylinder: its history derived, time constant, surface flux and surface gradient.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 20, 70, step=1, about="diameter")
    L = sheet.given("L", "mm", 2 * D, 4 * D, step=5, about="length")
    h = sheet.given("h", "W/(m^2*K)", *setting.fluid.h, step=5, about="heat transfer coefficient")
    T_i = sheet.given("T_i", "degC", *setting.T_i, step=5, about="initial temperature")
    T_inf = sheet.given("T_inf", "degC", *setting.T_inf, step=5, about="fluid temperature")
    rho, c, k = sheet.material(COMMON_METALS, "rho", "c", "k", otherwise=UNNAMED)
    sheet.withstand(T_i, T_inf)
    decay = rho * c * D / (4 * h)
    t = sheet.given("t", "s", 0.5 * decay, 1.8 * decay, step=10, about="time", tex="t_1", sign="nonnegative")
    require_difference(sheet, T_i, T_inf)
    sheet.regime("cooling" if T_i > T_inf else "heating")
    sheet.statement(
        """
        {{ body }}{{ of_material }} has diameter {{ D }} and length {{ L }}. Both its flat ends are insulated. It is at
        a uniform {{ T_i }} until $t = 0$, when it is placed in {{ fluid }} at {{ T_inf }}. At its curved surface the
        heat transfer coefficient, which includes any radiation, is {{ h }}{% if not find %}, and the heat flux $q''$ is
        counted positive outward{% endif %}.
        """,
        body=setting.body,
        fluid=setting.fluid.called(h, T_inf, max(T_i, T_inf)),
    )
    sheet.assume("No heat crosses the ends.", "Properties and $h$ are constant, and $h$ includes any radiation.")
    time = sheet.variable("time", "s", tex="t")
    T = sheet.profile("T", "degC", time)

    prompt = """
        {% if hints %}Show that the cylinder may be treated as lumped. Derive{% else %}Choose a model for the cylinder,
        and justify it. Starting from an energy balance, derive{% endif %} its temperature $T(t)$ and flux $q''(t)$.
    """
    with sheet.part("a", prompt, points=9):
        L_c = sheet.step(
            "L_c",
            D / 4,
            "mm",
            r"Only the curved surface exchanges heat, so the length cancels from $V/A = (\pi D^2 L/4)/(\pi D L)$.",
            slips={
                "counted the insulated ends in the area": D * L / (4 * L + 2 * D),
                "took the radius for $V/A$": D / 2,
            },
        )
        Bi = sheet.step("Bi", h * L_c / k, "", "The Biot number compares the resistance inside with that outside.")
        require_lumped(sheet, Bi, set_by="h, D and k")
        sheet.check(lumpable(Bi), "The Biot number is small enough that one temperature describes the whole cylinder.")
        sheet.weigh(1)
        why = "Per unit of surface, the stored energy changes at the rate of convection."
        balance = sheet.equation(rho * c * L_c * T.d(time), -h * (T(time) - T_inf), why)
        sheet.weigh(3)
        start = sheet.equation(T(0), T_i, "The initial condition is the uniform starting temperature.")
        theta, theta_i, dummy = (sheet.variable(name, "K") for name in ("theta", "theta_i", "u"))
        separated = integral(1 / dummy, dummy, theta_i, theta)
        why = r"""
            Let $\theta = T - T_\infty$, which starts at $\theta_i = T_i - T_\infty$. Separate the variables, with $u$
            standing for $\theta$ under the integral.
        """
        sheet.equation(separated, -(h * time / (rho * c * L_c)), why)
        sheet.identity("", separated, ln(theta / theta_i), "The integral is a logarithm.")
        why = "Taking the exponential of the integrated balance, and solving for $T$, gives the history."
        decayed = exp(-(h * time / (rho * c * L_c)))
        sheet.solution(T, T_inf + (T_i - T_inf) * decayed, why, satisfies=[balance, start], answer="T_of_t")
        why = "The flux follows from Newton's law of cooling."
        sheet.identity("q''(t)", h * (T(time) - T_inf), h * (T_i - T_inf) * decayed, why, answer="flux_of_t")

    prompt = r"Find the cylinder's time constant $\tau$. At {{ t }}, find its surface flux $q''$ and temperature $T$."
    with sheet.part("b", prompt, points=6):
        why = "With {{ Bi }} the cylinder is lumped. Its time constant is heat capacity over conductance."
        tau = sheet.answer("tau", rho * c * L_c / h, "s", why, main=True)
        sheet.prefer(t < 5 * tau, "t must be within five time constants, or next to no flux is left to find")
        left = sheet.step(
            "theta_1",
            (T_i - T_inf) * exp(-t / tau),
            "K",
            "The excess over the fluid's temperature shrinks by a factor $e$ in each time constant.",
            tex=r"\theta(t_1)",
            minor_slips={"took the change so far for the excess that remains": (T_i - T_inf) * (1 - exp(-t / tau))},
        )
        sheet.answer("flux", h * left, "W/m^2", "The excess temperature drives the convection.", tex="q''")
        why = "Adding the fluid's temperature to the excess gives that of the cylinder."
        span = excess_span(exp(-t / tau), T_i, T_inf)
        T_1 = sheet.answer("T", T_inf + left, "degC", why, bounds=(T_i, T_inf), span=span)
        until = max(3 * tau, 1.2 * t)
        curve = {"": T(time)}
        sheet.plot("Temperature of the cylinder.", time, (0, until), curve, label="$T$", unit="degC", marks=[(t, T_1)])

    prompt = """
        When is the temperature gradient $dT/dr$ in the solid at the curved surface steepest? Find that gradient, with
        its sign, taking $r$ outward from the axis.
    """
    with sheet.part("c", prompt, points=5):
        why = """
            All that is convected at the surface is conducted there, so $-k\\,dT/dr = q''$, even in a nearly uniform
            body. The gradient is steepest when the flux is largest, before the excess temperature has decayed.
        """
        is_steepest = {moment: count == 0 for moment, count in MOMENTS.items()}
        sheet.decide("steepest", is_steepest, why, label="Steepest", fixed=True)
        sheet.answer(
            "gradient",
            -(h * (T_i - T_inf) / k),
            "K/m",
            "Fourier's law turns the initial flux into a gradient.",
            tex="dT/dr",
            slips={"dropped the minus sign of Fourier's law": h * (T_i - T_inf) / k},
        )

    reword = {"tau": "Take the cylinder as lumped. Its time constant is heat capacity over conductance."}
    lumped = " Treat it as lumped, and check that you may."
    sheet.reversible(h, T_1, "At {{ t }} the cylinder is at {{ T }}. Find $h$." + lumped, reword=reword)
    prompt = "The cylinder is to reach {{ T }} at {{ t }}. Find the diameter $D$ that it must have."
    sheet.reversible(D, T_1, prompt + lumped, reword=reword)
    sheet.reversible(t, T_1, "Find the time $t_1$ at which the cylinder reaches {{ T }}." + lumped, reword=reword)
