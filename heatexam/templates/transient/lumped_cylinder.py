"""A lumped cylinder with insulated ends: a derivation, and what the model says of the surface gradient."""

import math

from heatexam.authoring import (
    Givens,
    Sheet,
    Sketch,
    exp,
    template,
)
from heatexam.solvers import mesh
from heatexam.solvers.lumped import Body
from heatexam.templates.shared.fluids import LIQUID_OIL, Fluid
from heatexam.templates.shared.requirements import require_difference
from heatexam.templates.shared.solids import COMMON_METALS
from heatexam.templates.transient._lumped import BIOT_LIMIT, UNNAMED, check_lumped

SETTINGS = {  # body, fluid, T_i, T_inf
    "wind-tunnel": ("A cylindrical probe", Fluid("a stream of air", (50, 150)), (120, 260), (15, 35)),
    "oil-bath": ("A round billet", Fluid("a bath of stirred oil", (200, 450), LIQUID_OIL), (140, 220), (25, 50)),
    "oven": ("A solid roller", Fluid("circulating oven air", (30, 80)), (15, 35), (150, 280)),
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
    g = given
    size = mesh.revolved([(0, 0), (g.D / 2, 0), (g.D / 2, g.L), (0, g.L)], insulated_ends=True)
    cylinder = Body(g.rho * g.c * size.volume, lambda T: g.h * size.area * (T - g.T_inf), g.T_i)
    tau = cylinder.time_to_reach(g.T_inf + (g.T_i - g.T_inf) / math.e)

    def flux(t: float) -> float:
        return -cylinder.capacity * cylinder.rate(t, tau / 1000) / size.area

    gradients = {moment: -flux(count * tau) / g.k for moment, count in MOMENTS.items()}
    steepest = max(gradients, key=lambda moment: abs(gradients[moment]))
    return {
        "tau": tau,
        "flux": flux(g.t),
        "T": cylinder.temperature(g.t),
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
        A cylinder of {{ D }} and {{ L }}, seen from the side. Both flat ends are insulated, fluid meets the curved
        surface, and $r$ runs outward from the axis.
    """,
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    body, fluid, T_i_range, T_inf_range = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", 20, 70, step=1)
    L = sheet.given("L", "mm", 2 * D, 4 * D, step=5)
    h = sheet.given("h", "W/(m^2*K)", *fluid.h, step=5)
    T_i = sheet.given("T_i", "degC", *T_i_range, step=5)
    T_inf = sheet.given("T_inf", "degC", *T_inf_range, step=5)
    rho, c, k = sheet.material(COMMON_METALS, "rho", "c", "k", otherwise=UNNAMED)
    sheet.withstand(T_i, T_inf)
    decay = rho * c * D / (4 * h)
    t = sheet.given("t", "s", 0.5 * decay, 1.8 * decay, step=10, tex="t_1", sign="nonnegative")
    require_difference(sheet, T_i, T_inf)
    sheet.regime("cooling" if T_i > T_inf else "heating")
    sheet.statement(
        """
        {{ body }} of {{ material }}, with {{ rho }}, {{ c }} and {{ k }}, has diameter {{ D }} and length {{ L }}.
        Both its flat ends are insulated. It is at a uniform {{ T_i }} until $t = 0$, when it is placed in {{ fluid }}
        at {{ T_inf }}, with {{ h }}. The heat flux $q''$ at its curved surface is positive outward.
        """,
        body=body,
        fluid=fluid.called(h, T_i, T_inf),
    )
    sheet.assume("No heat crosses the ends.", "Properties and $h$ are constant, and $h$ includes any radiation.")
    time = sheet.variable("time", "s", tex="t")
    T = sheet.profile("T", "degC", time)

    prompt = "Show that the cylinder may be treated as lumped. Derive its temperature $T(t)$ and flux $q''(t)$."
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
        check_lumped(sheet, Bi, "One temperature describes the whole cylinder.", set_by="h, D and k")
        why = "Per unit of surface, the stored energy changes only by convection."
        balance = sheet.equation(rho * c * L_c * T.d(time), -h * (T(time) - T_inf), why)
        start = sheet.equation(T(0), T_i, "The initial condition is the uniform starting temperature.")
        why = "Separating the variables and integrating from the start gives an exponential decay."
        decayed = exp(-(h * time / (rho * c * L_c)))
        sheet.solution(T, T_inf + (T_i - T_inf) * decayed, why, satisfies=[balance, start], answer="T_of_t")
        why = "The flux follows from Newton's law of cooling."
        sheet.identity("q''(t)", h * (T(time) - T_inf), h * (T_i - T_inf) * decayed, why, answer="flux_of_t")

    prompt = r"Find the cylinder's time constant $\tau$. At {{ t }}, find its surface flux $q''$ and temperature $T$."
    with sheet.part("b", prompt, points=6):
        sheet.check(Bi <= BIOT_LIMIT, "A lumped body has a single time constant.")
        why = "The time constant is the heat capacity over the conductance to the fluid."
        tau = sheet.answer("tau", rho * c * L_c / h, "s", why, main=True)
        left = sheet.step(
            "theta_1",
            (T_i - T_inf) * exp(-t / tau),
            "K",
            "The excess over the fluid's temperature shrinks by a factor $e$ in each time constant.",
            minor_slips={"took the change so far for the excess that remains": (T_i - T_inf) * (1 - exp(-t / tau))},
        )
        sheet.answer("flux", h * left, "W/m^2", "The excess temperature drives the convection.", tex="q''")
        why = "Adding the fluid's temperature to the excess gives that of the cylinder."
        T_1 = sheet.answer("T", T_inf + left, "degC", why, bounds=(T_i, T_inf), span=(T_i - T_inf) / 2)
        until, curve = max(3 * tau, 1.2 * t), {"": T(time)}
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
        sheet.decide("steepest", {moment: count == 0 for moment, count in MOMENTS.items()}, why, label="Steepest")
        sheet.answer(
            "gradient",
            -(h * (T_i - T_inf) / k),
            "K/m",
            "Fourier's law turns the initial flux into a gradient.",
            tex="dT/dr",
            slips={"dropped the minus sign of Fourier's law": h * (T_i - T_inf) / k},
        )
