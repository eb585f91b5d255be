"""A long cylinder that cools: the time for its surface to reach a temperature, and the heat lost meanwhile."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import HOT_STEELS, STAINLESS_STEELS, Expr, Givens, Material, Sheet, Sketch, ln, pi, template
from heatexam.solvers.exact.transient_series import SeriesTransient
from heatexam.templates._shared.material_sets import WARM_POLYMERS
from heatexam.templates._shared.named_fluids import LIQUID_OIL, MOLTEN_SALT, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._series import AS_LUMPED, CYLINDER, REVERSED, Body, draw_section, late_fourier
from heatexam.templates.transient._temperature_ranges import (
    end_temperatures,
    excess_span,
    neglect_transformation,
    target_temperature,
    two_times,
)

SALT = Fluid("a bath of molten salt", (500, 900), MOLTEN_SALT)
OIL = Fluid("a stirred bath of oil", (300, 550), LIQUID_OIL)
AIR = Fluid("a stream of air", (15, 35))


class Setting(NamedTuple):
    body: str  # what the cylinder is called
    materials: Sequence[Material]
    D: Range  # mm
    T_i: Range  # °C
    fluid: Fluid
    T_inf: Range  # °C


SETTINGS = {
    "salt-quench": Setting(
        body="shaft", materials=HOT_STEELS, D=(60, 130), T_i=(780, 900), fluid=SALT, T_inf=(180, 260)
    ),
    "oil-bath": Setting(
        body="round bar", materials=STAINLESS_STEELS, D=(50, 100), T_i=(220, 300), fluid=OIL, T_inf=(30, 70)
    ),
    "extruded-rod": Setting(body="rod", materials=WARM_POLYMERS, D=(16, 40), T_i=(85, 135), fluid=AIR, T_inf=(10, 25)),
}
VOLUME_OVER_AREA = "used $V/A = R/2$ in place of the radius in Bi and Fo"


def figure(sketch: Sketch, given: Givens) -> None:
    draw_section(sketch, 13)
    sketch.arrow((0, 0), (9.19, 9.19))
    sketch.label((4, 4.6), "$R$", "above left")
    sketch.label((0, 14), "Cross-section", "above")


def second_method(given: Givens) -> dict[str, float]:
    from heatexam.solvers.crosscheck.transient_numeric import NumericTransient

    R = given.D / 2
    excess = given.T_i - given.T_inf
    cylinder = NumericTransient("cylinder", given.h * R / given.k)
    time_scale = given.rho * given.c * R**2 / given.k
    Fo = cylinder.fourier_to_reach(1, (given.T_surface - given.T_inf) / excess)
    surface_time = time_scale * cylinder.surface_integral(given.t1 / time_scale, given.t2 / time_scale)
    return {
        "t": Fo * time_scale,
        "T_center": given.T_inf + excess * cylinder.theta(0, Fo),
        "Q": given.h * math.pi * given.D * excess * surface_time,
    }


@template(
    "cylinder-transient",
    "A long cylinder in a fluid",
    topic="transient",
    level=3,
    figure=figure,
    figure_description="The cross-section of a long cylinder of diameter {{ D }}, with fluid flowing over it.",
    second_method=second_method,
    covers="A long cylinder with convection, by the one-term or full series: time, axis temperature and heat lost.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", *setting.D, step=2, about="diameter")
    h = sheet.given(
        "h",
        "W/(m^2*K)",
        *setting.fluid.h,
        step=10 if setting.fluid.h[0] > 100 else 1,
        about="heat transfer coefficient",
    )
    T_i, T_inf = end_temperatures(sheet, setting.T_i, "T_inf", setting.T_inf, around="T_surface")
    rho, c, k = sheet.material(setting.materials, "rho", "c", "k", otherwise="solid material")
    sheet.withstand(T_i, T_inf)
    neglect_transformation(sheet, T_i, T_inf)
    biot = h * D / (2 * k)
    time_scale = rho * c * D**2 / (4 * k)
    first, last = late_fourier(CYLINDER, biot)
    left = (SeriesTransient("cylinder", biot.value).theta(1, Fo) for Fo in (first, last))
    T_s = target_temperature(sheet, "T_surface", T_i, T_inf, left, step=5, tex="T_s")
    t1, t2 = two_times(sheet, first * time_scale, (0.85, 1.1), (0.8, 1.6))
    sheet.statement(
        """
        A long {{ body }}{{ of_material }} has diameter {{ D }}. It is at a uniform {{ T_i }} until, at $t = 0$, it is
        put into {{ fluid }} at {{ T_inf }}. The heat transfer coefficient, which includes any radiation, is {{ h }}.
        """,
        body=setting.body,
        fluid=setting.fluid.called(h, T_inf, otherwise="a stream of fluid"),
        heating=bool(T_inf > T_i),
    )
    sheet.assume(
        "The cylinder is long beside its diameter, so heat flows only along the radius.",
        "The properties and $h$ are constant.",
    )

    prompt = "Find the time $t$ at which the surface reaches {{ T_surface }}, and show that your method is valid."
    with sheet.part("a", prompt, points=11):
        R = sheet.step("R", D / 2, "m", "The radius is", slips={"used the diameter for the radius": D})
        Bi = sheet.step(
            "Bi",
            h * R / k,
            "",
            "The series solution takes its Biot number on the radius.",
            slips={VOLUME_OVER_AREA: h * R / (2 * k)},
        )
        sheet.prefer(0.3 < Bi.value < 3, "the Biot number must be moderate (0.3 to 3)")
        why = "In dimensionless form, the target for the surface is"
        theta_s = sheet.step("theta_s", (T_s - T_inf) / (T_i - T_inf), "", why)
        cylinder = Body(
            sheet,
            CYLINDER,
            Bi,
            moments=lambda solid: [
                solid.fourier_to_reach(1, theta_s.value),
                *((t / time_scale).value for t in (t1, t2)),
            ],
            outcomes=lambda solid, Fo: [1 - solid.theta(0, Fo[0]), solid.mean_theta(Fo[1]) - solid.mean_theta(Fo[2])],
        )
        Fo = cylinder.fourier_to_reach(theta_s, "surface")
        alpha = sheet.step("alpha", k / (rho * c), "m^2/s", "The thermal diffusivity is")
        t = sheet.answer(
            "t",
            Fo * R**2 / alpha,
            "s",
            "The definition of the Fourier number gives the time.",
            slips={
                VOLUME_OVER_AREA: Fo * (R / 2) ** 2 / alpha,
                "found the time as if the cylinder were lumped": rho * c * R / (2 * h) * ln(1 / theta_s),
            },
            main=True,
        )

    prompt = "Find the temperature $T_0$ on the axis at the moment when the surface reaches {{ T_surface }}."
    with sheet.part("b", prompt, points=4):
        theta_0 = cylinder.theta("theta_0", Fo, "centre", "On the axis $r = 0$, and $J_0(0) = 1$.")
        why = r"The definition of $\theta$ gives the temperature on the axis."
        axis = T_inf + theta_0 * (T_i - T_inf)
        span = excess_span(theta_0, T_i, T_inf)
        T_0 = sheet.answer("T_center", axis, "degC", why, tex="T_0", span=span, bounds=(T_i, T_s))
        cylinder.plot_history("Axis", Fo, t, T_i, T_inf, marks=(T_0, T_s))

    prompt = """
        Find the heat $Q$ that each metre of length loses between {{ t1 }} and
        {{ t2 }}{{ " (negative for a gain)" if heating else "" }}.
    """
    with sheet.part("c", prompt, points=10):

        def mean_at(n: int, time: Expr, moment: str) -> Expr:
            slips = {VOLUME_OVER_AREA: alpha * time / (R / 2) ** 2}
            Fo_n = sheet.step(f"Fo_{n}", alpha * time / R**2, "", f"At the {moment} of the interval,", slips=slips)
            sheet.weigh(2)
            if n == 1 or not t1.value:
                cylinder.check(Fo_n, weight=0)
            why = f"The energy stored at the {moment} depends on the mean temperature over the cross-section."
            return cylinder.theta(f"theta_mean_{n}", Fo_n, "mean", why, tex=rf"\bar\theta_{n}")

        if not t1.value:
            sheet.regime("from the start")
            sheet.note(r"At $t = 0$ the whole cylinder is at $T_i$, so $\bar\theta = 1$.")
        before = mean_at(1, t1, "start") if t1.value else 1
        after = mean_at(2, t2, "end")
        why = r"On reaching $T_\infty$, a metre of length would have lost"
        Q_max = sheet.step("Q_max", rho * c * pi * R**2 * (T_i - T_inf), "kJ/m", why)
        sheet.weigh(4)
        sheet.answer(
            "Q",
            Q_max * (before - after),
            "kJ/m",
            "The heat lost in the interval is the fall in the energy stored.",
            slips={"counted all the heat lost since $t = 0$": Q_max * (1 - after)} if t1.value else {},
            bounds=(0, Q_max),
        )
        sheet.weigh(5)
        sheet.prefer((before - after).value > 0.01, "t1 and t2 must span a noticeable share of the heat lost")

    prompt = "The surface reaches {{ T_surface }} after {{ t }}. Find $h$, and show that your method is valid."
    sheet.reversible(h, t, prompt, reword=REVERSED | {"found the time as if the cylinder were lumped": AS_LUMPED})
