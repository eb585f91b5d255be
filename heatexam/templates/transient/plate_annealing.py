"""A plate heated or cooled on both faces, by the one-term solution."""

from heatexam.authoring import HOT_STEELS, Column, Givens, Sheet, Sketch, Table, cos, exp, ln, sin, template
from heatexam.solvers.eigen import BIOT_ROWS, coefficient, eigenvalue
from heatexam.solvers.transient_numeric import NumericTransient

SETTINGS = {
    "furnace": {"place": "a gas-fired annealing furnace", "medium": "furnace gas", "h": (120, 320)},
    "fluidised-bed": {"place": "a fluidised bed of hot sand", "medium": "bed", "h": (300, 600)},
}
EIGEN = Table(
    "First-term constants for a plane wall",
    [
        Column("Bi", "", BIOT_ROWS),
        Column(
            "zeta_1",
            "",
            [round(eigenvalue("wall", Bi), 4) for Bi in BIOT_ROWS],
            exact=lambda Bi: eigenvalue("wall", Bi),
        ),
        Column(
            "C_1",
            "",
            [round(coefficient("wall", eigenvalue("wall", Bi)), 4) for Bi in BIOT_ROWS],
            exact=lambda Bi: coefficient("wall", eigenvalue("wall", Bi)),
        ),
    ],
)


def figure(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((0, 0), (16, 30), fill="light")
    sketch.line((8, -2), (8, 32), style="centre")
    sketch.dimension((0, 0), (16, 0), "{{ thickness }}", offset=(0, -6))
    for x in (-6, 22):
        sketch.flow((x, 6), (x, 17), count=2)
        sketch.label((x, 18), "$h$, $T_\\infty$", "above")


def second_method(given: Givens) -> dict[str, float]:
    L = given.thickness / 2
    wall = NumericTransient("wall", given.h * L / given.k)
    rise = given.T_inf - given.T_i
    Fo = wall.fourier_to_reach(0, (given.T_inf - given.T_end) / rise)
    return {
        "t": Fo * L**2 * given.rho * given.c / given.k,
        "T_surface": given.T_inf - rise * wall.theta(1, Fo),
        "Q": given.rho * given.c * given.thickness * rise * (1 - wall.mean_theta(Fo)),
    }


@template("plate-annealing", "Annealing a plate", topic="transient", figure=figure, second_method=second_method)
def worksheet(sheet: Sheet) -> None:
    setting = sheet.pick("setting", SETTINGS)
    b = sheet.given("thickness", "mm", 60, 200, step=5, tex="b")
    h = sheet.given("h", "W/(m^2*K)", *setting["h"], step=10)
    T_i = sheet.given("T_i", "degC", 20, 200, step=10)
    T_inf = sheet.given("T_inf", "degC", 750, 950, step=10)
    T_end = sheet.given("T_end", "degC", T_i + 0.5 * (T_inf - T_i), T_i + 0.85 * (T_inf - T_i), step=10)
    rho, c, k = sheet.material(HOT_STEELS, "rho", "c", "k", hottest=T_inf, otherwise="steel")
    sheet.statement("""
        A large plate of {{ material }}, of thickness {{ thickness }}, is at a uniform {{ T_i }} when it is put
        into {{ setting.place }}. Both faces meet the {{ setting.medium }} at {{ T_inf }}, with {{ h }}.
    """)
    sheet.assume("Conduction is one-dimensional.", "Properties and $h$ are constant.")
    sheet.require(0 < ((T_end - T_inf) / (T_i - T_inf)).value < 1, "T_end must lie between T_i and T_inf")
    with sheet.part("a", "Find the Biot number. May the plate be treated as lumped?", points=5):
        L = sheet.step(
            "L",
            b / 2,
            "m",
            "Both faces are heated, so the mid-plane is adiabatic.",
            slips={"used the full thickness": b},
        )
        Bi = sheet.answer("Bi", h * L / k, "", "The Biot number compares the two resistances.")
        sheet.decide("lumped", {"yes": Bi < 0.1, "no": True}, "Lumping needs $\\mathrm{Bi} < 0.1$.", label="Lumped?")
        sheet.prefer(Bi > 0.2, "the plate must be clearly not lumped")
    with sheet.part("b", "How long does the coldest point take to reach {{ T_end }}?", points=10):
        zeta, C = sheet.lookup(EIGEN, Bi, "zeta_1", "C_1", why="Interpolate in the table.")
        theta = sheet.step("theta_0", (T_end - T_inf) / (T_i - T_inf), "", "The coldest point is the mid-plane.")
        Fo = sheet.step("Fo", ln(C / theta) / zeta**2, "", "Solve the one-term solution for Fo.")
        sheet.check(Fo > 0.2, "One term is enough.")
        alpha = sheet.step("alpha", k / (rho * c), "m^2/s", "The thermal diffusivity is")
        t = sheet.answer("t", Fo * L**2 / alpha, "s", "The time follows.", main=True)
    with sheet.part("c", "Find the surface temperature then, and the energy taken up.", points=10):
        sheet.answer("T_surface", T_inf + (T_i - T_inf) * theta * cos(zeta), "degC", "At the surface $x = L$.")
        sheet.answer("Q", rho * c * b * (T_inf - T_i) * (1 - theta * sin(zeta) / zeta), "MJ/m^2", "Energy.")
        time = sheet.variable("time", "s", tex="t")
        sheet.plot(
            "History.",
            time,
            (0.2 * t, t),
            {"Mid-plane": T_inf + (T_i - T_inf) * C * exp(-(zeta**2) * alpha * time / L**2)},
            label="$T$",
            unit="degC",
            marks=[(t, T_end)],
        )
