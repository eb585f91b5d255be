"""Which of two spheres can measure a heat transfer coefficient by its cooling curve."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    CARBON_STEELS,
    COPPER_ALLOYS,
    OTHER_METALS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Sheet,
    Sketch,
    template,
)
from heatexam.solvers.crosscheck import faceted_solids
from heatexam.templates._shared.lumping import BIOT_LIMIT, lumpable
from heatexam.templates._shared.named_fluids import LIQUID_OIL, LIQUID_WATER, Fluid
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._lumped import BIOT_MARGIN, draw_sphere, sphere_length

METALS = [  # good conductors and poor ones, with none between
    metal for metal in (*ALUMINIUM_ALLOYS, *COPPER_ALLOYS, *STAINLESS_STEELS, *OTHER_METALS) if not 25 < metal.k < 100
]
MIDDLING_METALS = [metal for metal in (*CARBON_STEELS, *COPPER_ALLOYS, *OTHER_METALS) if 40 < metal.k < 120]


class Setting(NamedTuple):
    fluid: Fluid
    T_i: Range  # °C
    T_inf: Range  # °C
    two_sizes: bool = False  # the poorer conductor is so much the smaller that it is the one to choose


SETTINGS = {
    "water-tank": Setting(
        fluid=Fluid("a tank of stirred water", (900, 2000), LIQUID_WATER), T_i=(60, 95), T_inf=(10, 25)
    ),
    "water-channel": Setting(
        fluid=Fluid("a channel of flowing water", (1800, 3500), LIQUID_WATER), T_i=(60, 95), T_inf=(10, 25)
    ),
    "oil-bath": Setting(fluid=Fluid("a bath of agitated oil", (500, 900), LIQUID_OIL), T_i=(120, 200), T_inf=(25, 50)),
    "two-sizes-in-water": Setting(
        fluid=Fluid("a tank of stirred water", (1000, 2000), LIQUID_WATER), T_i=(60, 95), T_inf=(10, 25), two_sizes=True
    ),
    "two-sizes-in-oil": Setting(
        fluid=Fluid("a bath of agitated oil", (700, 1000), LIQUID_OIL), T_i=(120, 200), T_inf=(25, 50), two_sizes=True
    ),
}
CLEARLY_NOT_LUMPED = 0.15
REASONS = {  # by how many of the spheres are lumped
    0: """
        Neither sphere is nearly uniform in temperature, so the centre lags behind the surface and the lumped model
        would give too low an $h$. A smaller sphere or a better conductor is needed.
    """,
    1: """
        Only the sphere with the small Biot number is nearly uniform in temperature, so that its centre follows the
        surface at a rate set by $h$. In the other, conduction holds the centre back, and the lumped model would give
        too low an $h$.
    """,
    2: """
        Both spheres may be treated as lumped, so either would serve. The one with the smaller Biot number is the more
        uniform in temperature, and the lumped model errs less for it.
    """,
}


def figure(sketch: Sketch, given: Givens) -> None:
    radius = 9
    diameters = {"A": given.D, "B": given.get("D_B", given.D)}
    for x, name in ((0, "A"), (30, "B")):
        own = max(3, radius * diameters[name] / max(diameters.values()))
        draw_sphere(sketch, (x, 0), own, "{{ D_B }}" if name == "B" and given.get("D_B") else "{{ D }}")
        sketch.line((x, 0), (x, radius + 7), style="thin")
        sketch.circle((x, 0), 0.6, fill="black")
        sketch.label((x - 0.7 * own, 0.7 * own), name, "above left")
    sketch.label((15, radius + 7), "thermocouples", "above")
    sketch.arrow((9, radius + 7), (0, radius + 3))
    sketch.arrow((21, radius + 7), (30, radius + 3))
    sketch.flow((-22, -2), (-13, -2))
    sketch.label((-18, -6), r"$h$, $T_\infty$", "below")


def second_method(given: Givens) -> dict[str, float | str]:
    ratios = {}
    for name, D, k in (("A", given.D, given.k_A), ("B", given.get("D_B", given.D), given.k_B)):
        size = faceted_solids.sphere(D)
        outside = 1 / (given.h * size.area)
        ratios[name] = size.volume / (k * size.area**2) / outside
    better = min(ratios, key=lambda name: ratios[name])
    return {"Bi_A": ratios["A"], "Bi_B": ratios["B"], "choice": better if ratios[better] <= BIOT_LIMIT else "neither"}


def diameter_range(low: Expr, high: Expr, largest: float) -> tuple[int, int]:
    """In whole millimetres, within the sizes that a laboratory would have."""
    first, last = (min(max(end.number_in("mm"), 8), largest) for end in (low, high))
    return math.ceil(first), math.floor(last)


def draw_diameters(sheet: Sheet, h: Expr, k_A: Expr, k_B: Expr, *, two_sizes: bool) -> tuple[Expr, Expr]:
    """Such that one sphere is clearly lumped and the other clearly is not."""
    poor, good = sorted((k_A, k_B))
    if not two_sizes:
        telling = diameter_range(6 * CLEARLY_NOT_LUMPED * poor / h, 6 * BIOT_MARGIN * good / h, 80)
        D = sheet.given("D", "mm", *telling, step=1, about="diameter")
        return D, D
    small = diameter_range(3 * BIOT_MARGIN * poor / h, 6 * BIOT_MARGIN * poor / h, 100)
    large = diameter_range(6 * CLEARLY_NOT_LUMPED * good / h, 9 * CLEARLY_NOT_LUMPED * good / h, 100)
    range_A, range_B = (small, large) if k_A is poor else (large, small)
    D_A = sheet.given("D", "mm", *range_A, step=1, about="diameter of sphere A", tex="D_A")
    return D_A, sheet.given("D_B", "mm", *range_B, step=1, about="diameter of sphere B")


@template(
    "sphere-metal-choice",
    "Choosing a sphere to measure convection",
    topic="transient",
    level=1,
    figure=figure,
    figure_description="Two spheres, A and B, in a moving fluid, each with a thermocouple at its centre.",
    second_method=second_method,
    covers="Biot numbers of two spheres, and which of them, if either, suits a lumped measurement of h.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    is_one_size = sheet.pinned("D", "mm") and not sheet.pinned("D_B", "mm")  # so that D alone is that of both
    unfit = [name for name, setting in SETTINGS.items() if setting.two_sizes and is_one_size]
    setting = sheet.pick("setting", SETTINGS, only_pinned=unfit)
    metals = MIDDLING_METALS if setting.two_sizes else METALS
    h = sheet.given("h", "W/(m^2*K)", *setting.fluid.h, step=10, about="heat transfer coefficient")
    T_i = sheet.given("T_i", "degC", *setting.T_i, step=5, about="initial temperature")
    T_inf = sheet.given("T_inf", "degC", *setting.T_inf, step=1, about="fluid temperature")
    (k_A,) = sheet.material(metals, "k", suffix="_A", otherwise="one material", decoys=("rho", "c"))
    (k_B,) = sheet.material(metals, "k", suffix="_B", otherwise="another material", decoys=("rho", "c"))
    sheet.withstand(T_i, T_inf, suffix="_A")
    sheet.withstand(T_i, T_inf, suffix="_B")
    sheet.require(k_A.value != k_B.value, "k_A must differ from k_B")
    require_difference(sheet, T_i, T_inf)
    D_A, D_B = draw_diameters(sheet, h, k_A, k_B, two_sizes=setting.two_sizes)
    sheet.require(k_A.value * D_B.value != k_B.value * D_A.value, "the two Biot numbers must differ")
    sheet.regime("two sizes" if setting.two_sizes else "one size")
    sheet.statement(
        """
        The heat transfer coefficient on a sphere in {{ fluid }} at {{ T_inf }} is to be measured. A correlation puts it
        at {{ h }}{{ ", whatever the size" if two_sizes else "" }}. A solid sphere{% if not two_sizes %} of diameter
        {{ D }}{% endif %} will be brought to {{ T_i }} and plunged in, and the lumped model will be fitted to the
        record of a thermocouple at its centre. Two are at hand. Sphere A{{ of_material_A }} has
        {% if two_sizes %}diameter {{ D }} and {% endif %}thermal conductivity {{ k_A }}, and sphere
        B{{ of_material_B }} has {% if two_sizes %}{{ D_B }} and {% endif %}{{ k_B }}.
        """,
        two_sizes=setting.two_sizes,
        fluid=setting.fluid.called(h, T_i, T_inf),
    )
    sheet.assume("$h$ is uniform, and the same for both spheres.", "The thermocouple does not disturb the sphere.")

    prompt = r"Find the Biot numbers $\mathrm{Bi}_A$ and $\mathrm{Bi}_B$ of the spheres, based on volume over area."
    with sheet.part("a", prompt, points=5):
        L_c = sphere_length(sheet, D_A)
        why = "The Biot number compares the resistance to conduction inside with that to convection outside."
        Bi_A = sheet.answer("Bi_A", h * L_c / k_A, "", why, main=True)
        L_B = sphere_length(sheet, D_B, "L_c_B") if setting.two_sizes else L_c
        Bi_B = sheet.answer("Bi_B", h * L_B / k_B, "", "Sphere B meets the same fluid.")

    lumped = len([Bi for Bi in (Bi_A, Bi_B) if lumpable(Bi)])
    sheet.regime(f"{lumped} lumped")
    sheet.prefer(
        min(Bi_A, Bi_B) < BIOT_MARGIN and max(Bi_A, Bi_B) > CLEARLY_NOT_LUMPED,
        f"one Biot number must be clearly below {BIOT_LIMIT} and the other clearly above",
    )
    with sheet.part("b", "Which sphere is the better for this measurement, or will neither do? Say why.", points=5):
        A_suits, B_suits = (Bi_A < Bi_B, Bi_B < Bi_A) if lumped == 2 else (lumpable(Bi_A), lumpable(Bi_B))
        why = f"The lumped model needs a Biot number below {BIOT_LIMIT}, and the smaller the better."
        sheet.decide("choice", {"A": A_suits, "B": B_suits, "neither": True}, why, label="Choice")
        sheet.explain("reason", REASONS[lumped], label="Reason")
        sheet.weigh(3)
        sheet.note("Density and specific heat set how long the test takes, and play no part in the Biot number.")
