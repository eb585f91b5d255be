"""A block with one face insulated and five stepped in temperature: a product solution, then superposition."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    MASONRY,
    POLYMERS,
    STAINLESS_STEELS,
    Expr,
    Function,
    Givens,
    Material,
    Sheet,
    Sketch,
    Symbol,
    celsius,
    pi,
    series,
    template,
)
from heatexam.solvers.exact.transient_series import SeriesTransient
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT, decay, wall_scale, wall_series
from heatexam.templates.transient._surface_wording import Hold
from heatexam.templates.transient._temperature_ranges import two_times

STEAM = Hold("condensing steam", (110, 180), heats=True)
WATER = Hold("a fast flow of hot water", (65, 85), heats=True)


class Setting(NamedTuple):
    materials: Sequence[Material]
    width: Range  # mm
    hold: Hold  # what holds the faces
    asks_rate: bool = True  # part b is the rate of warming at t1, and T2 joins part c; otherwise part b is T2


SETTINGS = {
    "steam-chest": Setting(materials=STAINLESS_STEELS, width=(180, 300), hold=STEAM),
    "steam-curing": Setting(materials=MASONRY, width=(100, 200), hold=STEAM),
    "hot-water": Setting(materials=POLYMERS, width=(40, 80), hold=WATER),
    "steel-in-steam": Setting(materials=STAINLESS_STEELS, width=(180, 300), hold=STEAM, asks_rate=False),
    "autoclave": Setting(materials=MASONRY, width=(100, 200), hold=STEAM, asks_rate=False),
    "water-bath": Setting(materials=POLYMERS, width=(40, 80), hold=WATER, asks_rate=False),
}
WAYS = {"x": "width", "y": "height", "z": "depth"}
TWO_TERM_FOURIER = 0.11  # from here on the third term is below 0.0003
UNTOUCHED_FOURIER = 0.01  # until here the mid-plane has changed by less than 1e-11
_WALL = SeriesTransient("wall", math.inf)
mid_plane = Function("P", lambda Fo: _WALL.theta(0, Fo) if Fo > UNTOUCHED_FOURIER else 1)  # for slips and the plot


def figure(sketch: Sketch, given: Givens) -> None:
    largest = max(given.width, given.height, given.depth)
    w, h, d = (max(14, 26 * side / largest) for side in (given.width, given.height, given.depth))
    dx, dy = 0.55 * d, 0.4 * d
    sketch.polygon((0, h), (dx, h + dy), (w + dx, h + dy), (w, h), fill="light")
    sketch.polygon((w, 0), (w + dx, dy), (w + dx, h + dy), (w, h), fill="mid")
    sketch.hatch((0, 0), (w, h), spacing=2)
    sketch.rectangle((0, 0), (w, h))
    sketch.circle((w / 2, h / 2), 1.6, style="none", fill="white")
    sketch.circle((w / 2, h / 2), 0.7, fill="black")
    sketch.leader((w / 2 - 0.3, h / 2 + 0.9), (1, h + dy + 1.5), "Centre of the insulated face", "above right")
    sketch.dimension((0, 0), (w, 0), "{{ width }}", offset=(0, -4))
    sketch.dimension((w + dx, dy), (w + dx, h + dy), "{{ height }}", offset=(4, 0))
    sketch.dimension((w, 0), (w + dx, dy), "{{ depth }}", offset=(4, 0), side="below right")


def second_method(given: Givens) -> dict[str, float]:
    from heatexam.solvers.crosscheck.transient_numeric import block_centre

    alpha = given.k / (given.rho * given.c)
    rates = [alpha / half**2 for half in (given.width / 2, given.height / 2, given.depth)]
    gap = given.t2 - given.t1
    T1, T2 = block_centre(rates, given.T_i, [(given.T_s, given.t1), (given.T_s, gap)])
    _, T_pulse = block_centre(rates, given.T_i, [(given.T_s, gap), (given.T_i, given.t1)])
    answers = {"T1": T1, "T2": T2, "T_pulse": T_pulse}
    if SETTINGS[given.setting].asks_rate:
        moment = given.t1 / 1000
        before, after = block_centre(rates, given.T_i, [(given.T_s, given.t1 - moment), (given.T_s, 2 * moment)])
        answers["dTdt"] = (after - before) / (2 * moment)
    return answers


def wall_factor(sheet: Sheet, name: str, Fo: Symbol, way: str) -> Symbol:
    """Finds theta at the mid-plane of a wall whose faces are stepped, with as many terms as it takes."""
    first = decay(1, Fo)
    slips = {"kept only the first term of each series": wall_scale() * first}
    if Fo < UNTOUCHED_FOURIER:
        sheet.regime("untouched")
        why = f"So early, no change has arrived along the {way}, and the series sums to"
        return sheet.step(name, 1, "", why, minor_slips=slips)
    if Fo >= TWO_TERM_FOURIER:
        sheet.regime("two terms")
        terms = first - 1 / 3 * decay(3, Fo)
        why = f"The third term is negligible, so two terms give the factor for the {way}."
        return sheet.step(name, wall_scale() * terms, "", why, minor_slips=slips)
    sheet.regime("full series")
    terms = wall_series(Fo)
    why = f"So early, the factor for the {way} needs more than two terms."
    return sheet.step(name, wall_scale() * terms, "", why, minor_slips=slips)


def product_solution(sheet: Sheet, n: int, t: Symbol, alpha: Symbol, lengths: dict[str, Symbol]) -> Symbol:
    """Finds theta at the centre of the insulated face at the n-th time."""
    if not t.value:
        sheet.regime("from the start")
        return sheet.step(f"theta_{n}", 1, "", "At $t = 0$ nothing inside has changed yet.")
    Fo = {
        axis: sheet.step(
            f"Fo_{axis}_{n}", alpha * t / L**2, "", f"At $t_{n}$, the Fourier number along the {WAYS[axis]} is"
        )
        for axis, L in lengths.items()
    }
    least = min(Fo.values())
    sheet.prefer(least >= TWO_TERM_FOURIER, "two terms of each series must be enough, for working by hand")
    if least >= TWO_TERM_FOURIER:
        why = "Stopping at two terms errs by less than the third term. That is largest for the smallest Fo."
        sheet.check(4 / (5 * pi) * decay(5, least) < 0.001, why)
    factors = [wall_factor(sheet, f"P_{axis}_{n}", Fo[axis], way) for axis, way in WAYS.items()]
    theta = sheet.step(
        f"theta_{n}",
        factors[0] * factors[1] * factors[2],
        "",
        "The block is where the three walls overlap, so its solution is the product of theirs.",
        slips={"left out conduction along the depth": factors[0] * factors[1]},
    )
    sheet.weigh(4)
    return theta


def ask_rate(sheet: Sheet, theta: Symbol, step: Expr, alpha: Symbol, lengths: dict[str, Symbol]) -> None:
    """Asks how fast the centre's temperature changes at the first time, by the product rule."""
    shares = []
    for axis, L in lengths.items():
        Fo = sheet[f"Fo_{axis}_1"]
        sheet.require(Fo >= 0.04, "t1 must be late enough (each Fo from 0.04) for the centre to be changing")
        why = rf"Term by term, the factor for the {WAYS[axis]} falls at the rate $-dP/d\mathrm{{Fo}}$, which is"
        slope = sheet.step(f"S_{axis}", wall_slope(Fo), "", why)
        shares.append(slope / (sheet[f"P_{axis}_1"] * L**2))
    sheet.answer(
        "dTdt",
        step * theta * alpha * (shares[0] + shares[1] + shares[2]),
        "K/s",
        r"By the product rule the three relative rates add, and each Fourier number grows at the rate $\alpha/L^2$.",
        tex="dT/dt",
        slips={"let only the depth's factor change with time": step * theta * alpha * shares[2]},
        tolerance=0.03,
    )


def wall_slope(Fo: Expr) -> Expr:
    return pi * series(lambda n: (-1) ** (n + 1) * (2 * n - 1) * decay(2 * n - 1, Fo))


@template(
    "block-heating",
    "A block with one insulated face",
    topic="transient",
    level=3,
    figure=figure,
    figure_description="""
        A rectangular block. Its insulated front face has width {{ width }} and height {{ height }}, and its depth
        behind that face is {{ depth }}. The centre of the insulated face is marked.
    """,
    second_method=second_method,
    covers="A block with stepped faces: a product of three wall solutions, a rate, and a pulse by superposition.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    # Pinned times may be too early for a rate, so they take the plain settings.
    has_times = any(sheet.pinned(name, "s") is not None for name in ("t1", "t2"))
    undrawn = [name for name, setting in SETTINGS.items() if setting.asks_rate == has_times]
    setting = sheet.pick("setting", SETTINGS, only_pinned=undrawn)
    step = 10 if setting.width[0] >= 100 else 2
    W = sheet.given("width", "mm", *setting.width, step=step, about="width", tex="W")
    H = sheet.given("height", "mm", 0.75 * W, 0.95 * W, step=step, about="height", tex="H")
    d = sheet.given("depth", "mm", 0.4 * W, 0.52 * W, step=step / 2, about="depth behind the insulated face", tex="d")
    T_i = sheet.given("T_i", "degC", 5, 30, step=1, about="initial temperature")
    T_s = sheet.given("T_s", "degC", *setting.hold.T, step=5, about="temperature of the held faces")
    rho, c, k = sheet.material(setting.materials, "rho", "c", "k", otherwise="solid material")
    sheet.withstand(T_i, T_s)
    time_scale = rho * c / k * max(W / 2, H / 2, d) ** 2
    t1, t2 = two_times(sheet, time_scale, (0.115, 0.15), (0.06, 0.11))
    require_difference(sheet, T_s, T_i)
    sheet.statement(
        """
        A rectangular block{{ of_material }} is at a uniform {{ T_i }}. One face, of width {{ width }} and height
        {{ height }}, is insulated. The block's depth, normal to that face, is {{ depth }}. At $t = 0$ the other five
        faces are suddenly brought to {{ T_s }}, and they are held there{{ by }}.
        """,
        by=setting.hold.by(T_i, T_s),
        pulse_length=rf"${(t2 - t1).value:.10g}\ \mathrm{{s}}$",
    )
    sheet.supply(
        r"""
        When both faces of a plane wall of half-thickness $L$ and thermal diffusivity $\alpha$ are stepped from $T_i$
        to $T_s$, then with $\mathrm{Fo} = \alpha t/L^2$ its mid-plane follows
        $$P = \frac{T - T_s}{T_i - T_s} = {{ scale }} {{ terms }}$$
        """,
        scale=wall_scale,
        terms=wall_series,
    )
    sheet.assume("The properties are constant, so solutions may be multiplied and added.", "The insulation is perfect.")
    span = (T_s - T_i) / 2  # about the change at the centre, which is what each part works out

    with sheet.part("a", "Find the temperature $T_1$ at the centre of the insulated face at {{ t1 }}.", points=11):
        why = "No heat crosses the insulated face, so it is the mid-plane of a block twice as deep."
        L_z = sheet.step("L_z", d, "m", why, slips={"halved the depth": d / 2})
        sheet.weigh(6)
        slip = "used the full width and height as half-thicknesses"
        L_x = sheet.step("L_x", W / 2, "m", "Across the width, the half-thickness is", slips={slip: W})
        L_y = sheet.step("L_y", H / 2, "m", "Across the height, the half-thickness is", slips={slip: H})
        lengths = {"x": L_x, "y": L_y, "z": L_z}
        alpha = sheet.step("alpha", k / (rho * c), "m^2/s", "The thermal diffusivity is")
        sheet.weigh(2)
        why = r"Here $\theta = (T - T_s)/(T_i - T_s)$, so"
        theta_1 = product_solution(sheet, 1, t1, alpha, lengths)
        T1 = sheet.answer("T1", T_s + theta_1 * (T_i - T_s), "degC", why, span=span, bounds=(T_i, T_s), main=True)

    def ask_second_temperature() -> Symbol:
        theta_2 = product_solution(sheet, 2, t2, alpha, lengths)
        sheet.prefer(0.1 < theta_2.value < 0.9, "the centre must be well on its way at t2, and not yet near T_s")
        why = r"The definition of $\theta$ gives"
        return sheet.answer("T2", T_s + theta_2 * (T_i - T_s), "degC", why, span=span, bounds=(T_i, T_s))

    second = "Find the temperature $T_2$ at the centre of the insulated face at {{ t2 }}."
    if setting.asks_rate:
        prompt = (
            "At {{ t1 }}, find the rate $dT/dt$ at which the temperature changes at the centre of the insulated face."
        )
        with sheet.part("b", prompt, points=4):
            ask_rate(sheet, theta_1, T_s - T_i, alpha, lengths)
    else:
        with sheet.part("b", second, points=6):
            T2 = ask_second_temperature()

    def change(time: Expr) -> Expr:
        """The response to a step at time 0, which is nil until then."""
        Fo_x, Fo_y, Fo_z = (alpha * time / L**2 for L in lengths.values())
        return (T_s - T_i) * (1 - mid_plane(Fo_x) * mid_plane(Fo_y) * mid_plane(Fo_z))

    prompt = r"""
        In another run, the five faces are held at $T_s$ for only {{ pulse_length }}, and from then on at $T_i$ again.
        Find the temperature $T_\mathrm{pulse}$ at the centre of the insulated face at {{ t2 }} after the start.
    """
    with sheet.part("c", second + prompt if setting.asks_rate else prompt, points=8 if setting.asks_rate else 6):
        if setting.asks_rate:
            T2 = ask_second_temperature()
        time = sheet.variable("time", "s", tex="t")
        rise = sheet.profile(r"\Delta T", "K", time)
        pulse = sheet.variable("pulse", "degC", tex=r"T_\mathrm{pulse}")
        age = sheet.variable("age", "s", tex="t'")
        why = r"""
            The pulse is the first step plus an equal and opposite one, and their effects add. Let $\Delta T(t)$ be the
            change at the point after a step has acted for $t$, and $t'$ the time for which the second has acted.
        """
        sheet.equation(pulse, T_i + rise(t2) - rise(age), why)
        sheet.weigh(3)
        sheet.identity(
            "t'", t2 - (t2 - t1), t1, "The pulse lasts for $t_2 - t_1$, so by $t_2$ the second step has acted for"
        )
        why = r"The single step gives both changes: $\Delta T(t_2) = T_2 - T_i$ and $\Delta T(t_1) = T_1 - T_i$."
        T_pulse = sheet.answer(
            "T_pulse",
            T_i + (T2 - T_i) - (T1 - T_i),
            "degC",
            why,
            minor_slips={
                "let the second step act for $t_2 - t_1$": T2 - change(t2 - t1),
                "subtracted the temperatures, not their changes": T2 - celsius(T1),
            },
            span=span,
            bounds=(T_i, T_s),
        )
        curves = {"Step": T_i + change(time), "Pulse": T_i + change(time) - change(time - (t2 - t1))}
        caption = "The centre of the insulated face. It feels the end of the pulse only after a delay."
        is_distinct = all(abs(T_pulse - T) > 0.05 * abs(T_s - T_i) for T in (T1, T2))
        sheet.prefer(is_distinct, "T_pulse must differ clearly from T1 and T2, so that neither passes for it")
        marks = [(t1, T1), (t2, T2), (t2, T_pulse)]
        sheet.plot(caption, time, (0, t2), curves, label="$T$", unit="degC", marks=marks)
