"""A plate heated on both faces: the time for its mid-plane to reach a temperature."""

from typing import NamedTuple

from heatexam.authoring import HOT_STEELS, Givens, Sheet, Sketch, ln, template
from heatexam.solvers.exact.transient_series import SeriesTransient
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.named_fluids import MOLTEN_SALT, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._series import REVERSED, WALL, Body, judge_lumping, late_fourier
from heatexam.templates.transient._temperature_ranges import (
    end_temperatures,
    excess_span,
    neglect_transformation,
    target_temperature,
)


class Setting(NamedTuple):
    fluid: Fluid
    T_inf: Range  # °C


SETTINGS = {
    "furnace": Setting(fluid=Fluid("a gas-fired furnace", (150, 280), (400, 1400)), T_inf=(750, 950)),
    "fluidised-bed": Setting(fluid=Fluid("a fluidised bed of hot sand", (300, 550), (200, 1100)), T_inf=(650, 900)),
    "salt-bath": Setting(fluid=Fluid("a bath of molten salt", (450, 750), MOLTEN_SALT), T_inf=(700, 900)),
}


def figure(sketch: Sketch, given: Givens) -> None:
    half, height = 8, 28
    sketch.rectangle((-half, 0), (half, height), style="none", fill="light")
    for y in (0, height):  # break lines: the plate runs on
        sketch.line((-half, y), (-5.5, y), (-4.7, y + 1.2), (-3.3, y - 1.2), (-2.5, y), (half, y), style="thin")
    sketch.line((0, -2), (0, height + 2), style="centre")
    for side in (-1, 1):
        sketch.line((side * half, 0), (side * half, height))
        sketch.flow((side * (half + 7), 5), (side * (half + 7), 16))
        sketch.label((side * (half + 7), 16.5), r"$h$, $T_\infty$", "above")
    sketch.arrow((0, 8), (6, 8))
    sketch.label((4, 8.6), "$x$", "above")
    sketch.dimension((-half, 0), (half, 0), "{{ thickness }}", offset=(0, -5))


def second_method(given: Givens) -> dict[str, float | str]:
    from heatexam.solvers.crosscheck.transient_numeric import NumericTransient

    L = given.thickness / 2
    rise = given.T_inf - given.T_i
    inside = L / given.k
    outside = 1 / given.h
    wall = NumericTransient("wall", inside / outside)
    Fo = wall.fourier_to_reach(0, (given.T_inf - given.T_end) / rise)
    return {
        "Bi": inside / outside,
        "lumped": "yes" if inside < BIOT_LIMIT * outside else "no",
        "t": Fo * given.rho * given.c * L * inside,
        "T_surface": given.T_inf - rise * wall.theta(1, Fo),
        "Q": given.rho * given.c * given.thickness * rise * (1 - wall.mean_theta(Fo)),
    }


@template(
    "plate-annealing",
    "Heat-treating a plate",
    topic="transient",
    level=2,
    figure=figure,
    figure_description="A large plate of thickness {{ thickness }}, seen edge on, with fluid flowing over both faces.",
    second_method=second_method,
    covers="A plane wall with convection, by the one-term or full series: time, surface temperature and energy.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    b = sheet.given("thickness", "mm", 60, 180, step=5, about="thickness", tex="b")
    h = sheet.given("h", "W/(m^2*K)", *setting.fluid.h, step=10, about="heat transfer coefficient")
    T_i, T_inf = end_temperatures(sheet, (20, 200), "T_inf", setting.T_inf, around="T_end", steps=(10, 10))
    rho, c, k = sheet.material(HOT_STEELS, "rho", "c", "k", otherwise="solid material")
    sheet.withstand(T_i, T_inf)
    neglect_transformation(sheet, T_i, T_inf)
    biot = h * b / (2 * k)
    left = (SeriesTransient("wall", biot.value).theta(0, Fo) for Fo in late_fourier(WALL, biot))
    T_end = target_temperature(sheet, "T_end", T_i, T_inf, left, step=10)
    sheet.given("emissivity", "", 0.6, 0.85, step=0.05, about="emissivity of the faces", tex=r"\varepsilon", decoy=True)
    sheet.statement(
        """
        A large plate{{ of_material }} has thickness {{ thickness }}. It is at a uniform {{ T_i }} when it is put
        into {{ fluid }} at {{ T_inf }}. On both faces the heat transfer coefficient, which includes any radiation, is
        {{ h }}.
        """,
        slowest="coldest" if T_inf > T_i else "hottest",
        fluid=setting.fluid.called(h, T_inf, otherwise="a stream of fluid"),
        heating=bool(T_inf > T_i),
    )
    sheet.assume(
        "The plate is wide beside its thickness, so heat flows only across it.",
        "The properties and $h$ are constant, and no change of phase takes up or gives off heat.",
    )

    prompt = r"""
        Find the plate's Biot number $\mathrm{Bi}${{ "" if hints else ", based on volume over surface area" }}. May the
        plate be treated as lumped? Give a physical reason.
    """
    with sheet.part("a", prompt, points=5):
        why = "The two faces are alike, so no heat crosses the mid-plane, and $V/A$ is the half-thickness."
        L = sheet.step("L", b / 2, "m", why, slips={"used the full thickness for $L$ in Bi and Fo": b})
        why = "The Biot number compares the resistance to conduction inside with that to convection outside."
        Bi = sheet.answer("Bi", h * L / k, "", why)
        judge_lumping(sheet, Bi, "plate")
        sheet.prefer(0.2 < Bi.value < 2.5, "the Biot number must be moderate (0.2 to 2.5)")

    prompt = """
        Find the time $t$ that the {{ slowest }} point of the plate takes to reach {{ T_end }}, and show that your
        method is valid.
    """
    with sheet.part("b", prompt, points=9):
        why = "The mid-plane, $x = 0$, is the last to respond. Its target in dimensionless form is"
        theta_0 = sheet.step("theta_0", (T_end - T_inf) / (T_i - T_inf), "", why)
        plate = Body(
            sheet,
            WALL,
            Bi,
            moments=lambda wall: [wall.fourier_to_reach(0, theta_0.value)],
            outcomes=lambda wall, Fo: [1 - wall.theta(1, Fo[0]), 1 - wall.mean_theta(Fo[0])],
        )
        Fo = plate.fourier_to_reach(theta_0, "centre")
        alpha = sheet.step("alpha", k / (rho * c), "m^2/s", "The thermal diffusivity is")
        t = sheet.answer(
            "t",
            Fo * L**2 / alpha,
            "s",
            "The definition of the Fourier number gives the time.",
            slips={"found the time as if the plate were lumped": rho * c * L / h * ln(1 / theta_0)},
            main=True,
        )

    prompt = """
        At the moment when the {{ slowest }} point of the plate reaches {{ T_end }}, find the surface temperature
        $T_\\mathrm{surface}$, and the energy $Q$ that each square metre of plate has taken up through its two faces
        together{{ "" if heating else " (negative for a loss)" }}.
    """
    with sheet.part("c", prompt, points=8):
        slips = {"took the surface to be at the mid-plane's temperature": theta_0}
        theta_s = plate.theta("theta_s", Fo, "surface", "At the surface, $x = L$.", slips=slips)
        why = "The definition of $\\theta$ turns this into a temperature."
        surface = T_inf + theta_s * (T_i - T_inf)
        span = excess_span(theta_s, T_i, T_inf)
        T_s = sheet.answer("T_surface", surface, "degC", why, span=span, bounds=(T_end, T_inf))
        why = "The energy stored depends on the mean temperature through the thickness."
        mean = plate.theta("theta_mean", Fo, "mean", why, tex=r"\bar\theta")
        Q_max = sheet.step(
            "Q_max",
            rho * c * b * (T_inf - T_i),
            "MJ/m^2",
            "A square metre of plate has volume $b$, so on reaching $T_\\infty$ it would have taken up",
            slips={"counted the energy in only half of the plate": rho * c * L * (T_inf - T_i)},
        )
        sheet.weigh(2)
        sheet.answer(
            "Q",
            Q_max * (1 - mean),
            "MJ/m^2",
            "The share of this taken up so far is $1 - \\bar\\theta$.",
            minor_slips={"took the whole plate to be at the mid-plane's temperature": Q_max * (1 - theta_0)},
            bounds=(0, Q_max),
        )
        plate.plot_history("Mid-plane", Fo, t, T_i, T_inf, marks=(T_end, T_s))

    prompt = "The mid-plane reaches {{ T_end }} after {{ t }}. Find $h$, and show that your method is valid."
    sheet.reversible(h, t, prompt, reword=REVERSED)
    prompt = "The mid-plane must reach {{ T_end }} within {{ t }}. Find the greatest thickness $b$ that allows this."
    sheet.reversible(b, t, prompt, reword=REVERSED)
    prompt = "The mid-plane is to reach {{ T_end }} after {{ t }}. Find the temperature $T_\\infty$ that this needs."
    sheet.reversible(T_inf, t, prompt, reword=REVERSED)
