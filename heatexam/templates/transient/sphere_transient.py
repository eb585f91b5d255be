"""A sphere that is too large to lump: its temperatures at a given time."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import HOT_STEELS, Givens, Material, Sheet, Sketch, exp, template
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.material_sets import GLASSES, STONES
from heatexam.templates._shared.named_fluids import MOLTEN_SALT, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._series import SPHERE, Body, draw_section, judge_lumping, late_fourier
from heatexam.templates.transient._temperature_ranges import excess_span, neglect_transformation

HOT_AIR = Fluid("the hot air stream of a heat store", (70, 130), (100, 700))
AIR_JETS = Fluid("a blast of air", (100, 180))
SALT = Fluid("a bath of molten salt", (700, 1200), MOLTEN_SALT)


class Setting(NamedTuple):
    body: str  # what the sphere is called
    materials: Sequence[Material]
    D: Range  # mm
    T_i: Range  # °C
    fluid: Fluid
    T_inf: Range  # °C


SETTINGS = {
    "heat-store": Setting(
        body="spherical pebble", materials=STONES, D=(40, 80), T_i=(15, 60), fluid=HOT_AIR, T_inf=(220, 340)
    ),
    "glass-ball": Setting(body="ball", materials=GLASSES, D=(16, 32), T_i=(300, 420), fluid=AIR_JETS, T_inf=(15, 40)),
    "quench": Setting(body="ball", materials=HOT_STEELS, D=(60, 120), T_i=(780, 900), fluid=SALT, T_inf=(180, 260)),
}


def figure(sketch: Sketch, given: Givens) -> None:
    draw_section(sketch, 14)
    sketch.ellipse((0, 0), 14, 3.5, degrees=(180, 360), style="thin")
    sketch.arrow((0, 0), (6.4, 6.4))
    sketch.label((3, 3.6), "$r$", "above left")


def second_method(given: Givens) -> dict[str, float | str]:
    from heatexam.solvers.crosscheck.transient_numeric import NumericTransient

    R = given.D / 2
    excess = given.T_i - given.T_inf
    Bi = given.h / (given.k / R)
    Fo = given.t / (R**2 / given.alpha)
    sphere = NumericTransient("sphere", Bi)
    return {
        "Bi": Bi,
        "lumped": "yes" if Bi < 3 * BIOT_LIMIT else "no",
        "Fo": Fo,
        "T_center": given.T_inf + excess * sphere.theta(0, Fo),
        "T_r": given.T_inf + excess * sphere.theta(given.r / R, Fo),
    }


@template(
    "sphere-transient",
    "Temperatures inside a sphere",
    topic="transient",
    level=2,
    figure=figure,
    figure_description="A sphere of diameter {{ D }} in a stream of fluid, with the radius $r$ drawn from its centre.",
    second_method=second_method,
    covers="A sphere with convection, by the one-term or full series: temperatures at the centre and at a radius.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    point = sheet.pinned("r", "mm")
    roomy = (2.2 * point, 3.2 * point) if point and 2 * point.number_in("mm") > setting.D[1] else setting.D
    D = sheet.given("D", "mm", *roomy, step=2, about="diameter")
    h = sheet.given("h", "W/(m^2*K)", *setting.fluid.h, step=10, about="heat transfer coefficient")
    T_i = sheet.given("T_i", "degC", *setting.T_i, step=5, about="initial temperature")
    T_inf = sheet.given("T_inf", "degC", *setting.T_inf, step=5, about="fluid temperature")
    k, alpha = sheet.material(setting.materials, "k", "alpha", otherwise="solid material", decoys=["rho"])
    sheet.withstand(T_i, T_inf)
    neglect_transformation(sheet, T_i, T_inf)
    fouriers = late_fourier(SPHERE, h * D / (2 * k))
    earliest, latest = (Fo * D**2 / (4 * alpha) for Fo in fouriers)
    t = sheet.given("t", "s", earliest, latest, step=5, about="time")
    r = sheet.given("r", "mm", 0.3 * D, 0.45 * D, step=1, about="distance from the centre", sign="nonnegative")
    sheet.require(r <= D / 2 * (1 + 1e-9), "r must lie within the sphere, so at most D/2")
    require_difference(sheet, T_inf, T_i)
    sheet.statement(
        """
        A {{ body }}{{ of_material }} has diameter {{ D }}. It is at a uniform {{ T_i }} until, at $t = 0$, it is put
        into {{ fluid }} at {{ T_inf }}. Over its whole surface the heat transfer coefficient, which includes any
        radiation, is {{ h }}.
        """,
        body=setting.body if D.value < 0.2 else "sphere",
        fluid=setting.fluid.called(h, T_inf, otherwise="a stream of fluid"),
    )
    sheet.assume("Heat flows only along the radius.", "The properties and $h$ are constant.")

    prompt = r"""
        Find the Biot number $\mathrm{Bi}$ based on the radius. May the sphere be treated as lumped? {% if hints %}Apply
        the test based on its ratio of volume to area, and give{% else %}Give{% endif %} a physical reason.
    """
    with sheet.part("a", prompt, points=6):
        R = sheet.step("R", D / 2, "m", "The radius is", slips={"used the diameter for the radius": D})
        Bi = sheet.answer(
            "Bi",
            h * R / k,
            "",
            "The series solution takes its Biot number on the radius.",
            slips={"used $V/A = R/3$ in place of the radius in Bi alone": h * R / (3 * k)},
        )
        why = "The test for lumping uses $V/A = R/3$ instead."
        Bi_lumped = sheet.step("Bi_lumped", Bi / 3, "", why, tex=r"\mathrm{Bi}_{V/A}")
        judge_lumping(sheet, Bi_lumped, "sphere")

    prompt = r"""
        At {{ t }}, find the Fourier number $\mathrm{Fo}$ based on the radius, and the temperature $T_0$ at the centre.
        Show that your method is valid.
    """
    with sheet.part("b", prompt, points=8):
        Fo = sheet.answer("Fo", alpha * t / R**2, "", "The Fourier number is the time in dimensionless form.")
        place = min(1, (r / R).value)
        sphere = Body(
            sheet,
            SPHERE,
            Bi,
            moments=lambda _: [Fo.value],
            outcomes=lambda solid, _: [1 - solid.theta(x, Fo.value) for x in (0, place)],
        )
        sphere.check(Fo, weight=2)
        why = "At the centre, the factor that depends on $r$ tends to 1."
        lumped = {"treated the sphere as lumped": exp(-3 * Bi * Fo)}
        theta_0 = sphere.theta("theta_0", Fo, "centre", why, slips=lumped)
        why = r"The definition of $\theta$ gives the temperature at the centre."
        centre = T_inf + theta_0 * (T_i - T_inf)
        span = excess_span(theta_0, T_i, T_inf)
        T_0 = sheet.answer(
            "T_center",
            centre,
            "degC",
            why,
            tex="T_0",
            span=span,
            bounds=(T_i, T_inf),
            main=True,
        )
        sheet.prefer(0.1 < theta_0.value < 0.8, "the centre must be well on its way, and not yet near T_inf")

    with sheet.part("c", "Find the temperature $T_r$ at a distance {{ r }} from the centre, at {{ t }}.", points=6):
        if r.value:
            x = sheet.step("r_star", r / R, "", "As a share of the radius, the position is", tex="r^*")
            slips = {"took the centre's temperature for that at $r$": theta_0, **lumped}
            why = "Away from the centre, the factor that depends on $r$ comes in."
            theta_r = sphere.theta("theta_r", Fo, x, why, slips=slips)
            why = r"The definition of $\theta$ gives the temperature there."
            there = T_inf + theta_r * (T_i - T_inf)
            span = excess_span(theta_r, T_i, T_inf)
            T_r = sheet.answer("T_r", there, "degC", why, span=span, bounds=(T_i, T_inf))
        else:
            T_r = sheet.answer("T_r", T_0, "degC", "This point is the centre itself.", span=span, bounds=(T_i, T_inf))
        radius = sheet.variable("radius", "mm", tex="r")
        curves = {"": T_inf + sphere.curve(radius / R, Fo) * (T_i - T_inf)}
        caption = "Temperature from centre to surface at this time."
        sheet.plot(caption, radius, (0, R), curves, label="$T$", unit="degC", marks=[(0, T_0), (r, T_r)])

    valid = ", and show that your method is valid."
    reword = {"lumped": "", "theta_0": "At the centre, where the factor that depends on $r$ is 1, one term gives"}
    sheet.reversible(h, T_0, "At {{ t }} the centre is at {{ T_center }}. Find $h$" + valid, reword=reword)
    sheet.reversible(t, T_0, "Find the time $t$ at which the centre reaches {{ T_center }}" + valid, reword=reword)
