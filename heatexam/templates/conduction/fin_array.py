"""A heat sink with straight fins: fin and surface efficiency, base temperature and greatest power."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    KELVIN,
    Givens,
    Sheet,
    Sketch,
    constant,
    sqrt,
    template,
)
from heatexam.solvers.crosscheck.solids.finned_surface import finned_surface
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import FINS, RESISTANCES, fin_efficiency, fin_profile, surface_efficiency


class Setting(NamedTuple):
    device: str  # what is cooled
    fin_count: Range
    thicknesses: Sequence[float]  # of a fin, in mm
    depth: Range  # mm
    h: Range  # W/(m² K)


SETTINGS = {
    "processor": Setting(
        device="a server's processor", fin_count=(7, 10), thicknesses=(2.5, 3), depth=(60, 100), h=(120, 180)
    ),
    "inverter": Setting(
        device="the transistor module of an inverter",
        fin_count=(8, 14),
        thicknesses=(3.5, 4, 5),
        depth=(100, 180),
        h=(80, 130),
    ),
    "floodlight": Setting(
        device="the LED array of a fan-cooled floodlight",
        fin_count=(6, 10),
        thicknesses=(4, 4.5, 5),
        depth=(60, 120),
        h=(75, 110),
    ),
}
WROUGHT_ALLOYS = [alloy for alloy in ALUMINIUM_ALLOYS if "cast" not in alloy.name]  # the sinks are extruded
MOST_FINS_DRAWN = 24
NARROWEST_GAP = constant("3 mm")
WIDEST_GAP = constant("5 mm")
THICK_FIN = constant("2 mm")  # from here, a fin can be stubby enough for its tip to count, and still be worth having
THIN_FIN_BIOT = 0.0625  # below this h t/k, a corrected length stands in well for the tip
HOTTEST_BASE = min(alloy.T_max for alloy in WROUGHT_ALLOYS) * KELVIN


def figure(sketch: Sketch, given: Givens) -> None:
    count = min(round(given.N), MOST_FINS_DRAWN)
    width, base, top = 42, -3, 15
    dx, dy = 11, 8  # from the front to the back
    fin = min(1.4, 0.35 * width / count)
    sketch.polygon((0, 0), (width, 0), (width + dx, dy), (dx, dy), style="thin", fill="light")
    for x in (i * (width - fin) / (count - 1) for i in range(count)):
        right = x + fin
        sketch.polygon((right, 0), (right + dx, dy), (right + dx, top + dy), (right, top), style="thin", fill="light")
        sketch.polygon((x, top), (right, top), (right + dx, top + dy), (x + dx, top + dy), style="thin", fill="white")
        sketch.rectangle((x, 0), (right, top), style="thin", fill="dark")
    sketch.polygon((width, base), (width + dx, base + dy), (width + dx, dy), (width, 0), style="thin", fill="light")
    sketch.rectangle((0, base), (width, 0), style="thin", fill="dark")
    sketch.dimension((0, base), (width, base), "{{ width }}", offset=(0, -5))
    sketch.dimension((0, 0), (0, top), "$L$", offset=(-4, 0))
    sketch.dimension((width, base), (width + dx, base + dy), "{{ depth }}", offset=(3, -2), side="below right")
    sketch.leader((3, top + 2.4), (0, top + dy + 2), "{{ N.amount }} fins\n{{ L }}\n{{ thickness }}", "above")
    sketch.flow((width - 3, top + dy + 1.5), (width + 4, top + dy + 6.6), count=1)
    sketch.label((width - 3, top + dy + 4), r"Flow, $h$, $T_\infty$", "left")


def second_method(given: Givens) -> dict[str, float]:
    sink = finned_surface(round(given.N), given.thickness, given.L, given.width, given.k, given.h)
    conductance = sink.conductance * given.depth
    return {
        "eta_fin": sink.fin_efficiency,
        "area": sink.wetted_area * given.depth,
        "eta_overall": sink.conductance / (given.h * sink.wetted_area),
        "T_base": given.T_inf + given.q / conductance,
        "q_max": conductance * (given.T_max - given.T_inf),
    }


@template(
    "fin-array",
    "A finned heat sink",
    topic="conduction",
    level=2,
    figure=figure,
    figure_description="""
        A base with {{ width }} and {{ depth }} carries {{ N.amount }} parallel plate fins, of height {{ L }} and
        thickness {{ thickness }}. The flow is along the channels between them.
    """,
    second_method=second_method,
    covers="Straight fins on a base: fin and surface efficiency, base temperature and greatest power.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES, FINS)
    setting = sheet.pick("setting", SETTINGS)
    t = sheet.given("thickness", "mm", setting.thicknesses, about="fin thickness", tex="t")
    closest = t + max(NARROWEST_GAP, 1.6 * t)  # from one fin to the next
    widest = t + max(WIDEST_GAP, 2.4 * t)
    fin_counts = setting.fin_count
    if width := pinned_positive(sheet, "width", "mm"):
        fin_counts = (max(2, int((width / widest).value)), max(2, int((width / closest).value)))
    N = sheet.given("N", "", *fin_counts, step=1, about="number of fins")
    W = sheet.given("width", "mm", N * closest, N * widest, step=5, about="width of the base", tex="W")
    b = sheet.given("depth", "mm", *setting.depth, step=5, about="depth of the base", tex="b")
    heights = (10 * t, 14 * t) if t >= THICK_FIN else (25, 55)
    L = sheet.given("L", "mm", *heights, step=1, about="fin height")
    h = sheet.given("h", "W/(m^2*K)", *setting.h, step=5, about="heat transfer coefficient")
    limit = sheet.pinned("T_max", "degC")
    warmest = min(40, limit.number_in("degC") - 20) if limit else 40
    T_inf = sheet.given("T_inf", "degC", warmest - 22, warmest, step=1, about="fluid temperature")
    T_max = sheet.given(
        "T_max", "degC", T_inf + 50 * KELVIN, T_inf + 65 * KELVIN, step=5, about="highest allowed base temperature"
    )
    (k,) = sheet.material(WROUGHT_ALLOYS, "k", otherwise="a single material", decoys=("rho", "c"))
    sheet.withstand(T_max)
    ceiling = b * (N * min(2 * h * L, sqrt(2 * h * k * t)) + h * W)  # per kelvin, with perfect or endless fins
    q = sheet.given("q", "W", 18 * KELVIN * ceiling, 32 * KELVIN * ceiling, step=5, about="heat rate shed")
    sheet.require(N.value % 1 == 0 and N >= 2, "N must be a whole number of fins, at least 2")
    sheet.require(N * t < W, "the fins must fit on the base with gaps between them (N times thickness below width)")
    sheet.require(T_max > T_inf, "T_max must be above T_inf, or the sink can shed no heat")
    sheet.statement(
        """
        A heat sink{{ of_material }}, with conductivity {{ k }}, cools {{ device }}. Its base has width {{ width }} and
        depth {{ depth }}, and carries {{ N }} straight fins of thickness {{ thickness }} and height {{ L }} that run
        its whole depth. {{ coolant }} at {{ T_inf }} flows along them, with a coefficient {{ h }} on their faces and
        tips and on the base between them. The coefficient includes any radiation. The base is at a uniform temperature.
        Neglect the heat lost from the edges of the base and from the narrow front and back edges of the fins.
        """,
        device=setting.device,
        coolant="Air" if h.value < 300 else "A coolant",
    )
    sheet.supply(
        """
        A fin of uniform section $A_c$ and perimeter $P$ with an insulated tip has the efficiency ${{ efficiency }}$,
        where $m^2 = hP/(kA_c)$. Allow for the tip with a corrected length.
        """,
        efficiency=fin_efficiency,
    )
    sheet.assume(
        "Conditions are steady, and conduction in a fin is one-dimensional.",
        r"$k$, $h$ and $T_\infty$ are uniform.",
        "The fins are of one piece with the base, so there is no contact resistance.",
    )

    with sheet.part("a", r"Find the efficiency $\eta_f$ of one fin.", points=6):
        sheet.check(
            h * t / k < THIN_FIN_BIOT,
            "The Biot number across a fin is below the usual limit for using a corrected length.",
            otherwise=f"the fins must be thin (h thickness/k below {THIN_FIN_BIOT}) for a corrected length to hold",
        )
        L_c = sheet.step(
            "L_c",
            L + t / 2,
            "mm",
            "Lengthening both faces by half the thickness makes up for the area of the tip.",
            slips={"left out the tips of the fins": L},
        )
        m = sheet.step(
            "m",
            sqrt(2 * h / (k * t)),
            "1/m",
            "Without the narrow edges, $P = 2b$ and $A_c = bt$, so the fin parameter is",
            slips={"counted only one face of a fin in its perimeter": sqrt(h / (k * t))},
        )
        sheet.weigh(2)
        sheet.prefer(0.6 < (m * L_c).value < 1.7, "the fins must be neither nearly perfect nor wastefully long")
        eta_f = sheet.answer(
            "eta_fin",
            fin_efficiency(m, L_c),
            "",
            "The efficiency compares the fin's heat rate with that of a fin wholly at the base temperature.",
            tex=r"\eta_f",
            tolerance=0.01,
            bounds=(0, 1),
        )
        if t >= THICK_FIN:
            sheet.prefer(fin_efficiency(m, L) > 1.014 * eta_f, "the tips must change the fin efficiency noticeably")
        x = sheet.variable("x", "mm")
        sheet.plot(
            "The excess temperature falls from the root, at $x = 0$, to the tip, and its mean is the fin's efficiency.",
            x,
            (0, L),
            {"Local": fin_profile(m, L_c, x), "Mean": eta_f},
            label=r"$(T - T_\infty)/(T_b - T_\infty)$",
            unit="",
        )

    prompt = r"Find the total area $A_t$ of fins and exposed base, and the overall surface efficiency $\eta_o$."
    with sheet.part("b", prompt, points=6):
        A_f = sheet.step(
            "A_f",
            2 * b * L_c,
            "m^2",
            "Each fin has two faces of the corrected length.",
            slips={"counted only one face of a fin in its area": b * L_c},
        )
        A_b = sheet.step(
            "A_b",
            (W - N * t) * b,
            "m^2",
            "The base is exposed only between the roots of the fins.",
            minor_slips={"left out the base between the fins": 0 * W * b},
        )
        A_t = sheet.answer("area", N * A_f + A_b, "m^2", "Fins and exposed base together have the area", tex="A_t")
        eta_o = sheet.answer(
            "eta_overall",
            surface_efficiency(N, A_f, A_t, eta_f),
            "",
            "The exposed base is fully effective, so only the fins' share of the area falls short.",
            tex=r"\eta_o",
            slips={"applied the fin efficiency to the exposed base too": eta_f},
            tolerance=0.01,
            bounds=(0, 1),
        )

    with sheet.part("c", "Find the temperature $T_b$ of the base when the sink sheds {{ q }}.", points=5):
        R = sheet.step(
            "R",
            1 / (eta_o * h * A_t),
            "K/W",
            "The whole finned surface acts as one resistance between base and coolant.",
            slips={"left the surface efficiency out of the resistance": 1 / (h * A_t)},
        )
        sheet.weigh(3)
        sheet.require(
            T_inf + q * R < HOTTEST_BASE, f"q must leave the base below {HOTTEST_BASE.number_in('degC'):.0f} °C"
        )
        T_b = sheet.answer(
            "T_base",
            T_inf + q * R,
            "degC",
            "All of the heat crosses the sink's resistance.",
            tex="T_b",
            span=q * R,
            bounds=(T_inf, T_inf + 20 * q * R),
        )
        sheet.prefer(T_b < T_max, "the base must run below T_max at the power q")

    prompt = (
        r"The base must not exceed {{ T_max }}. Find the greatest heat rate $q_\mathrm{max}$ that the sink can shed."
    )
    with sheet.part("d", prompt, points=3):
        why = "The heat rate is greatest when the base is at its limit."
        q_max = sheet.answer("q_max", (T_max - T_inf) / R, "W", why, main=True)

    prompt = "When the sink sheds {{ q }}, its base is at {{ T_base }}. Find the heat transfer coefficient $h$."
    sheet.reversible(h, T_b, prompt)
    prompt = "The sink must shed {{ q_max }} with its base at the limit of {{ T_max }}. Find the fin height $L$ needed."
    sheet.reversible(L, q_max, prompt)
    prompt = "Each fin is to have the efficiency {{ eta_fin }}. Find the thermal conductivity $k$ that this needs."
    sheet.reversible(k, eta_f, prompt)
