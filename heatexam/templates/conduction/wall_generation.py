"""A plane wall that generates heat: its steady profile, and then its lumped warm-up."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    CARBON_STEELS,
    CERAMICS,
    KELVIN,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Material,
    Sheet,
    Sketch,
    Symbol,
    exp,
    ln,
    template,
)
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.solvers.crosscheck.solids.generation import steady_body
from heatexam.templates._shared.lumping import BIOT_LIMIT, at_biot_limit, lumpable
from heatexam.templates._shared.named_fluids import ANY_AIR
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT


class Setting(NamedTuple):
    body: str  # what the wall is called
    source: str  # what generates the heat
    materials: Sequence[Material]
    thickness: Range  # mm


SETTINGS = {
    "resistance": Setting(body="plate", source="An electric current", materials=STAINLESS_STEELS, thickness=(30, 80)),
    "microwave": Setting(
        body="slab",
        source="A microwave field",
        materials=[solid for solid in CERAMICS if 8 < solid.k < 20],
        thickness=(20, 50),
    ),
    "shield": Setting(
        body="shield wall", source="Absorbed gamma radiation", materials=CARBON_STEELS, thickness=(80, 160)
    ),
}
DRAWN_BIOT = (0.045, 0.085)


def figure(sketch: Sketch, given: Givens) -> None:
    half, height = 11, 26
    sketch.rectangle((-half, 0), (half, height), style="none", fill="light")
    for x in (-half, half):
        sketch.line((x, 0), (x, height))
    sketch.line((0, -1), (0, height + 6), style="centre")
    sketch.arrow((0, height + 3), (8, height + 3))
    sketch.label((8, height + 3), "$x$", "right")
    sketch.label((-half / 2, height / 2), r"$\dot q$, $k$")
    sketch.dimension((0, 7), (half, 7), "$L$")
    sketch.dimension((-half, 0), (half, 0), "{{ thickness }}", offset=(0, -5))


def second_method(given: Givens) -> dict[str, float]:
    b = given.thickness
    lumped = Body(given.rho * given.c * b, lambda T: 2 * given.h * (T - given.T_inf) - given.q_gen * b, given.T_i)
    unit = steady_body("wall", b / 2, given.k, lambda x: 1)
    return {
        "T_max": given.T_s + given.q_gen * unit.rise,
        "Bi": 2 * unit.rise / (unit.q / given.h),  # the drop inside the wall is Bi/2 times that outside it
        "t": lumped.time_to_reach(given.T_end),
    }


def draw_history(sheet: Sheet, per_kelvin: Expr) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    """Draws T_inf, q_gen, T_i and T_end so that the wall passes T_end, whichever of them are pinned.

    `per_kelvin` is the generation that holds the wall one kelvin above the fluid.
    """
    start = sheet.pinned("T_i", "degC")
    target = sheet.pinned("T_end", "degC")
    warmest_fluid = min(35, target.number_in("degC") - 20) if target else 35
    T_inf = sheet.given("T_inf", "degC", warmest_fluid - 20, warmest_fluid, step=1, about="fluid temperature")
    head = max(abs(target - T_inf), 10 * KELVIN) if target else 120 * KELVIN
    shares = (0.3, 0.7) if start and target and start > target else (1.3, 2.5)
    low, high = (share * head * per_kelvin for share in shares)
    q = sheet.given("q_gen", "kW/m^3", low, high, about="rate of heat generation", tex=r"\dot q", sign="nonnegative")
    settled = T_inf + q / per_kelvin
    end = target or T_inf + head
    away = head if end >= settled else -head
    T_i = sheet.given("T_i", "degC", end + 0.7 * away, end + 0.95 * away, step=5, about="initial temperature")
    swing = min(settled - T_i, 500 * KELVIN)
    T_end = sheet.given("T_end", "degC", T_i + 0.35 * swing, T_i + 0.75 * swing, step=5, about="target temperature")
    sheet.require(
        (T_end - T_i) * (settled - T_end) > 1e-9 * KELVIN**2,
        "T_end must lie between T_i and the steady temperature T_inf + q_gen thickness / (2 h)",
    )
    return T_inf, q, T_i, T_end


@template(
    "wall-generation",
    "A wall that generates heat",
    topic="conduction",
    level=2,
    figure=figure,
    figure_description="A plane wall of thickness {{ thickness }}, with $x$ measured from its mid-plane.",
    second_method=second_method,
    covers="A plane wall with uniform generation: its steady profile derived, then its lumped warm-up.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    k, rho, c = sheet.material(setting.materials, "k", "rho", "c", otherwise="a solid material")
    pinned_h = pinned_positive(sheet, "h", "W/(m^2*K)")
    thinnest, thickest = [2 * Bi * k / pinned_h for Bi in DRAWN_BIOT] if pinned_h else setting.thickness
    b = sheet.given("thickness", "mm", thinnest, thickest, step=2, about="thickness", tex="b")
    h = sheet.given(
        "h",
        "W/(m^2*K)",
        2 * DRAWN_BIOT[0] * k / b,
        2 * DRAWN_BIOT[1] * k / b,
        step=1,
        about="heat transfer coefficient",
    )
    T_inf, q, T_i, T_end = draw_history(sheet, 2 * h / b)
    T_s = sheet.given("T_s", "degC", 30, 80, step=5, about="temperature of the held faces")
    sheet.withstand(T_i, T_end, T_s + q * b**2 / (8 * k))
    sheet.statement(
        """
        A large {{ body }}{{ of_material }} has thickness {{ thickness }}, conductivity {{ k }}, density {{ rho }} and
        specific heat {{ c }}. {{ source }} generates heat uniformly in it, at a rate {{ q_gen }}. Measure $x$ from the
        mid-plane, so that the faces are at $x = \\pm L$.
        """,
        body=setting.body,
        source=setting.source,
        fluid=ANY_AIR.called(h, T_inf),
    )
    sheet.prefer(q > 0, "q_gen must be above zero for the steady profile to be worth deriving")
    sheet.assume("Conduction is in $x$ only.", "Properties and $h$ are constant.")

    prompt = r"""
        Suppose that both faces are held at {{ T_s }}. Derive the steady temperature profile $T(x)$, and find the
        highest temperature $T_\mathrm{max}$.
    """
    with sheet.part("a", prompt, points=8):
        why = "Both faces are treated alike, so no heat crosses the mid-plane and each half can be taken alone."
        L = sheet.step("L", b / 2, "m", why, slips={"used the full thickness for the half-thickness": b})
        sheet.weigh(0)
        x = sheet.variable("x", "mm")
        T = sheet.profile("T", "degC", x)
        why = "With steady conduction in $x$ only, and constant $k$, the heat equation reduces to"
        ode = sheet.equation(k * T.d2(x) + q, 0, why)
        sheet.weigh(2)
        C1 = sheet.variable("C_1", "K/m")
        C2 = sheet.variable("C_2", "K")
        slope = sheet.equation(T.d(x), -(q * x / k) + C1, "The generation is uniform, so integrating once gives")
        why = "Integrating again gives a parabola."
        sheet.solution(T, -(q * x**2 / (2 * k)) + C1 * x + C2, why, satisfies=[ode, slope])
        middle = sheet.equation(T.d(0), 0, "The first boundary condition is symmetry about the mid-plane.")
        sheet.weigh(2)
        face = sheet.equation(T(L), T_s, "The second boundary condition is the held face.")
        sheet.weigh(2)
        sheet.define(C1, 0, "Symmetry removes the linear term.", satisfies=[middle])
        rise = q * L**2 / (2 * k)
        sheet.define(C2, T_s + rise, "The held face fixes the other constant.", satisfies=[face])
        parabola = T_s + q * (L**2 - x**2) / (2 * k)
        why = "With both constants put in, the profile is"
        sheet.solution(T, parabola, why, satisfies=[ode, middle, face], answer="T_of_x")
        T_max = sheet.answer(
            "T_max",
            T_s + rise,
            "degC",
            "The profile peaks at the mid-plane.",
            slips={"lost the factor of 2 in integrating": T_s + q * L**2 / k},
            span=rise if q > 0 else KELVIN,
            bounds=(T_s, T_s + 20 * rise),
        )

    prompt = r"""
        Suppose that the faces are not held at a set temperature, but both meet {{ fluid }}, with {{ h }}, which
        includes radiation. Find the Biot number $\mathrm{Bi}$, based on volume over surface area, and
        {% if hints %}show that the {{ body }} may be treated as lumped{% else %}say what model it allows{% endif %}.
    """
    with sheet.part("b", prompt, points=3):
        Bi = sheet.answer("Bi", h * L / k, "", "With two faces, volume over surface area is the half-thickness.")
        standing = "just at the limit of" if at_biot_limit(Bi) else "below"
        sheet.check(
            lumpable(Bi),
            f"The Biot number is {standing} {BIOT_LIMIT}, so one temperature will do.",
            otherwise=f"Bi = h thickness / (2 k) must be below {BIOT_LIMIT} for the wall to be lumped "
            "(uniform in temperature)",
        )
        sheet.weigh(1)

    prompt = """
        The {{ body }} starts at a uniform {{ T_i }}, with the generation on and both faces in {{ fluid }} at
        {{ T_inf }}, with {{ h }}, which includes radiation. From an energy balance
        {{ "that treats it as lumped" if hints else "on the simplest model that is valid" }}, find the time $t$ that it
        takes to reach {{ T_end }}.
    """
    with sheet.part("c", prompt, points=9):
        time = sheet.variable("time", "s", tex="t")
        T = sheet.profile("T", "degC", time)
        why = "Per unit area of one face, the half-thickness stores what it generates less what it convects."
        balance = sheet.equation(rho * c * L * T.d(time), q * L - h * (T(time) - T_inf), why)
        sheet.weigh(3)
        start = sheet.equation(T(0), T_i, "The balance is of first order, so it needs one initial condition.")
        sheet.weigh(0)
        T_steady = sheet.step("T_steady", T_inf + q * L / h, "degC", "Storage stops once convection equals generation.")
        sheet.regime("heating" if T_end > T_i else "cooling")
        tau = sheet.step("tau", rho * c * L / h, "s", "Heat capacity over convective conductance is the time constant.")
        why = r"The difference from $T_\mathrm{steady}$, and not from $T_\infty$, decays exponentially."
        sheet.solution(T, T_steady + (T_i - T_steady) * exp(-time / tau), why, satisfies=[balance, start])
        sheet.weigh(2)
        slips = {}
        if T_end > T_i and q > 0:
            slips["left the convection out of the lumped balance"] = rho * c * (T_end - T_i) / q
        if T_end < T_i and q > 0:
            slips["left the generation out of the lumped balance"] = tau * ln((T_i - T_inf) / (T_end - T_inf))
        if T_end > T_i > T_inf:
            slips["started from the fluid's temperature"] = tau * ln((T_steady - T_inf) / (T_steady - T_end))
        t = sheet.answer(
            "t",
            tau * ln((T_steady - T_i) / (T_steady - T_end)),
            "s",
            r"Setting $T = T_\mathrm{end}$ and taking logarithms gives the time.",
            slips=slips,
            main=True,
        )
        curves = {"lumped": T(time), r"$T_\mathrm{steady}$": T_steady}
        caption = "The approach to the steady temperature. The dot is the moment asked for."
        sheet.plot(caption, time, (0, t + 2 * tau), curves, label="$T$", unit="degC", marks=[(t, T_end)])

    held = "Both faces are held at {{ T_s }}. Derive the steady profile $T(x)$, and find "
    prompt = held + r"the rate $\dot q$ at which the highest temperature reaches its limit of {{ T_max }}."
    sheet.reversible(q, T_max, prompt, parts=["a"])
    prompt = held + "the thickness $b$ at which the highest temperature reaches its limit of {{ T_max }}."
    sheet.reversible(b, T_max, prompt, parts=["a"])
    prompt = held + "the conductivity $k$, given that the highest temperature is measured as {{ T_max }}."
    sheet.reversible(k, T_max, prompt, parts=["a"])
