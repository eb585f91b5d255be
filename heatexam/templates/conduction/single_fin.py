"""One fin, of any section and with any tip: its heat rate, temperatures, efficiency and effectiveness."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from heatexam.authoring import Expr, Sheet, Symbol, constant, cosh, ln, pi, sinh, sqrt, template
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import pinned_positive, stepped
from heatexam.templates._sheet import conduction as fins
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates.conduction._annular_fin import annular_fin
from heatexam.templates.conduction._fin_crosscheck import second_method
from heatexam.templates.conduction._fin_figures import figure
from heatexam.templates.conduction._fin_settings import (
    FREE_TIPS,
    SETTINGS,
    Setting,
    Surroundings,
    ask_effectiveness,
    fin_count,
    require_thin,
    surroundings,
)


class Tip(NamedTuple):
    told: str  # in the statement
    supplied: str
    mL: tuple[float, float]  # short where the tip's own heat is to matter


INSULATED = r"$$\theta = {{ profile }}, \qquad {{ insulated_heat }}$$"
TIPS = {
    "convecting": Tip(
        told="The tip convects with the same coefficient.",
        supplied=r"$$\theta = {{ convecting_profile }}, \qquad {{ convecting_heat }}, \qquad B = \frac{h}{mk}$$",
        mL=(0.55, 1.1),
    ),
    "insulated": Tip(told="Neglect the heat that crosses the tip.", supplied=INSULATED, mL=(0.7, 1.6)),
    "corrected-length": Tip(
        told="The tip convects too: allow for it with a corrected length.",
        supplied=INSULATED + " for an insulated tip. The corrected length is $L_c = L + A_c/P$.",
        mL=(0.5, 1.0),
    ),
    "held": Tip(
        told="Its far end joins a second wall, at {{ T_L }}.",
        supplied=r"$$\theta = {{ held_profile }}, \qquad {{ held_heat }}$$ Here $\theta_L$ is $\theta$ at $x = L$.",
        mL=(0.8, 1.8),
    ),
    "long": Tip(
        told="It is so long that its far end is at the temperature of the fluid.",
        supplied=r"$$\theta = {{ long_profile }}, \qquad q = M$$",
        mL=(1.5, 2.5),  # only to place the point that is asked about
    ),
}
SHAPES = {
    "pin": "has a round section, of diameter {{ D }}",
    "strip": "has a rectangular section, of width {{ width }} and thickness {{ thickness }}",
    "wide-strip": "is a plate of thickness {{ thickness }}, so wide that its edges play no part",
    "section": "has a uniform section, of area {{ A_c }} and perimeter {{ P }}",
}
TOOK_INSULATED = "left out the heat that crosses the tip"
# The givens that tell one member from another, with their units.
STRAIGHT = {"x": "mm", "T_L": "degC", "share": ""}
SHAPE_GIVENS = {
    "pin": STRAIGHT | {"D": "mm"},
    "strip": STRAIGHT | {"thickness": "mm", "width": "mm"},
    "wide-strip": STRAIGHT | {"thickness": "mm"},
    "section": STRAIGHT | {"A_c": "mm^2", "P": "mm"},
    "annular": {"D": "mm", "thickness": "mm", "D_fin": "mm", "H": "mm"},
}
TIP_GIVENS = {"held": {"L": "mm", "T_L": "degC"}, "long": {"share": ""}}
ICE = constant("0 degC")
METRE = constant("1 m")
TOOK_LONG = "took the fin as infinitely long"


class Fin(NamedTuple):
    """Its section and its heat rates are per unit width if it is a wide strip."""

    around: Surroundings
    P: Expr | int
    A_c: Expr
    m: Symbol
    M: Symbol  # the heat rate if it were very long
    unit: str  # of a heat rate
    prime: str  # on the symbol of one


@template(
    "single-fin",
    "A fin",
    topic="conduction",
    level=2,
    covers="A pin, a strip, a given section or an annular fin, with a convecting, insulated or held tip or very long: "
    "heat rate, temperatures, efficiency, effectiveness, and several fins on one base.",
    figure=figure,
    figure_description="""
        {% if shape == "annular" %}A section along the axis of a cylinder of {{ D }}, with a thin ring-shaped fin.
        {% else %}A side view of a straight fin on a base at $T_b$, with $x$ measured from the base, and its section.
        {% endif %}
    """,
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, fins.FINS)
    shape = pick_by_pins(sheet, "shape", SHAPE_GIVENS)
    suited = {name: setting for name, setting in SETTINGS.items() if shape in setting.shapes}
    tips = [tip for tip in TIPS if any(tip in setting.tips for setting in suited.values())]
    usual_tips = FREE_TIPS if sheet.pinned("L", "mm") else tips
    tip = pick_by_pins(sheet, "tip", {tip: TIP_GIVENS.get(tip, {"L": "mm"}) for tip in tips}, usual_tips)
    setting = sheet.pick("setting", {name: setting for name, setting in suited.items() if tip in setting.tips})
    if shape == "annular":
        annular_fin(sheet, setting, tip)
    else:
        straight_fin(sheet, setting, shape, tip)


def straight_fin(sheet: Sheet, setting: Setting, shape: str, tip: str) -> None:
    P, A_c = cross_section(sheet, setting, shape)
    around = surroundings(sheet, setting, "a wall")
    k, h, T_b, T_inf, words = around
    require_thin(sheet, h * A_c / (k * P))
    low, high = (mL / fins.fin_parameter(h, P, k, A_c) for mL in TIPS[tip].mL)
    if (farthest := pinned_positive(sheet, "x", "mm")) and farthest > low:
        low, high = 1.2 * farthest, 2 * farthest
    L = high if tip == "long" else sheet.given("L", "mm", low, high, about="length")
    x = sheet.given("x", "mm", 0.3 * L, 0.6 * L, about="distance from the base")
    sheet.require(x <= L, "x must lie on the fin, at no more than L")
    if tip == "held":
        ends = (T_inf + share * (T_b - T_inf) for share in (0.1, 0.8))
        sheet.withstand(sheet.given("T_L", "degC", *ends, step=5, about="temperature of the far end"))
    is_wide = shape == "wide-strip"
    sheet.statement(
        "A {{ body }} of {{ material }}, with conductivity {{ k }}, "
        + SHAPES[shape]
        + ". It extends "
        + ("" if tip == "long" else "a length {{ L }} ")
        + "from {{ base }}, at {{ T_b }}, into {{ medium }} at {{ T_inf }}. The coefficient on its sides, with any "
        + "radiation included, is {{ h }}. "
        + TIPS[tip].told
        + "{{ convention }}",
        per=" per unit width" if is_wide else "",
        prime="'" if is_wide else "",
        **words,
    )
    sheet.supply(
        r"With $\theta = (T - T_\infty)/(T_b - T_\infty)$ at a distance $x$ from the base, for a section $A_c$ and "
        r"perimeter $P$, $${{ parameter }}, \qquad {{ scale }}$$ " + TIPS[tip].supplied,
        is_data=False,
        **fins.FIN_FORMULAS,
    )

    with sheet.part("a", "Find the heat rate $q{{ prime }}${{ per }} from the base into the {{ body }}.", points=7):
        fin = fin_constants(sheet, shape, around, P, A_c)
        q, theta = heat_rate(sheet, fin, tip, L)

    prompt = "Find the temperature $T_x$ at {{ x }} from the base"
    with sheet.part("b", prompt + (r", and $T_\mathrm{tip}$ at the tip." if tip in FREE_TIPS else "."), points=5):
        why = "There, the share that is left of the base's excess temperature is"
        slips = {"measured $x$ from the tip": theta(L - x)} if tip != "long" else {}
        theta_x = sheet.step("theta_x", theta(x), "", why, minor_slips=slips)
        slips = {
            "applied the profile to the temperature in °C, not to its excess over the fluid": ICE
            + theta_x * (T_b - ICE)
        }
        T_x = sheet.answer(
            "T_x", T_inf + theta_x * (T_b - T_inf), "degC", "The temperature there is", minor_slips=slips
        )
        if tip in FREE_TIPS:
            why = "At the tip, where $x = L$, the share that is left is"
            theta_tip = sheet.step("theta_tip", tip_share(sheet, fin, tip, L), "", why)
            T_tip = sheet.answer("T_tip", T_inf + theta_tip * (T_b - T_inf), "degC", "The tip is at")
            prompt = r"The tip is at {{ T_tip }}. Find the temperature $T_\infty$ of the fluid."
            sheet.reversible(T_inf, T_tip, prompt)
        along = sheet.variable("along", "mm", tex="x")
        curve = {"": T_inf + theta(along) * (T_b - T_inf)}
        sheet.plot(
            "Temperature along the {{ body }}.", along, (0, L), curve, label="$T$", unit="degC", marks=[(x, T_x)]
        )

    if tip == "long":
        long_fin_parts(sheet, fin, q)
        sheet.reversible(k, T_x, "At {{ x }} from the base it is at {{ T_x }}. Find its thermal conductivity $k$.")
    elif tip == "held":
        far_end_part(sheet, fin, L, q)
    else:
        efficiency_part(sheet, fin, tip, L, q)
        if setting.body == "fin" and not is_wide:
            array_part(sheet, fin, q)
    taken = "The heat rate{{ per }} from the base is {{ q }}. Find the "
    if tip in ("long", "insulated"):
        sheet.reversible(h, q, taken + "heat transfer coefficient $h$.")
    if tip == "insulated":
        sheet.reversible(sheet["L"], q, taken + "length $L$.")
    if tip != "held":
        sheet.reversible(T_b, q, taken + "base temperature $T_b$.")


def cross_section(sheet: Sheet, setting: Setting, shape: str) -> tuple[Expr | int, Expr]:
    """The perimeter and the area."""
    if shape == "pin":
        D = stepped(sheet, "D", "mm", setting.size, about="diameter")
        return pi * D, pi * D**2 / 4
    if shape == "section":
        least, most, _ = setting.size
        P = sheet.given("P", "mm", 6 * least, 6 * most, step=5, about="perimeter")
        A_c = sheet.given("A_c", "mm^2", 0.03 * P**2, 0.045 * P**2, about="area of the section")
        sheet.require(4 * pi * A_c <= 1.01 * P**2, "P must be at least that of a circle of area A_c")
        return P, A_c
    t = stepped(sheet, "thickness", "mm", setting.size, about="thickness", tex="t")
    if shape == "wide-strip":
        return 2, t
    w = sheet.given("width", "mm", 3 * t, 8 * t, step=5, about="width", tex="w")
    return 2 * (w + t), w * t


def fin_constants(sheet: Sheet, shape: str, around: Surroundings, P: Expr | int, A_c: Expr) -> Fin:
    k, h, T_b, T_inf, _ = around
    in_celsius = "used the base temperature in place of its excess over the fluid"
    why = "A very long fin would take the heat rate"
    if shape == "wide-strip":
        slips = {"counted only one face": sqrt(h / (k * A_c))}
        m = sheet.step("m", sqrt(2 * h / (k * A_c)), "1/m", "Per unit width, $P = 2$ and $A_c = t$, so", slips=slips)
        conductance = sqrt(2 * h * k * A_c)
        slips = {in_celsius: conductance * (T_b - ICE), "counted only one face": sqrt(h * k * A_c) * (T_b - T_inf)}
        M = sheet.step("M", conductance * (T_b - T_inf), "W/m", why, tex="M'", slips=slips)
        return Fin(around, P, A_c, m, M, "W/m", "'")
    if shape != "section":
        halved = {"counted only half of the perimeter": P / 2} if shape == "strip" else {}
        P = sheet.step("P", P, "mm", "The perimeter that convects is", slips=halved)
        slips = {"used the diameter as the radius in the area": 4 * A_c} if shape == "pin" else {}
        A_c = sheet.step("A_c", A_c, "mm^2", "The section that conducts is", slips=slips)
    slips = {"left out the square root in $m$": h * P / (k * A_c) * METRE}
    m = sheet.step("m", fins.fin_parameter(h, P, k, A_c), "1/m", "The fin parameter is", minor_slips=slips)
    slips = {in_celsius: sqrt(h * P * k * A_c) * (T_b - ICE)}
    M = sheet.step("M", fins.long_fin_heat(h, P, k, A_c, T_b, T_inf), "W", why, slips=slips)
    return Fin(around, P, A_c, m, M, "W", "")


def heat_rate(sheet: Sheet, fin: Fin, tip: str, L: Expr) -> tuple[Symbol, Callable[[Expr], Expr]]:
    """Asks for it, and gives it with the profile of the dimensionless temperature."""
    k, h, T_b, T_inf, _ = fin.around
    m, M = fin.m, fin.M
    ask = partial(sheet.answer, "q", unit=fin.unit, tex="q" + fin.prime, main=True)
    if tip == "long":
        return ask(M, why="This one is very long, so"), partial(fins.long_fin_profile, m)
    sheet.require(m * L < 200, 'mL must be below 200; for a longer fin, pin tip = "long" in place of L')
    insulated = fins.insulated_tip_heat(M, m, L)
    if tip == "insulated":
        q = ask(insulated, why="With no heat through the tip,", slips={TOOK_LONG: M})
        return q, partial(fins.fin_profile, m, L)
    if tip == "corrected-length":
        why = "The sides are lengthened by as much as makes up for the area of the tip."
        L_c = sheet.step("L_c", L + fin.A_c / fin.P, "mm", why, slips={TOOK_INSULATED: L})
        q = ask(fins.insulated_tip_heat(M, m, L_c), why="The longer fin has an insulated tip.", slips={TOOK_LONG: M})
        return q, partial(fins.fin_profile, m, L_c)
    if tip == "convecting":
        B = sheet.step("B", h / (m * k), "", "Convection from the tip enters through")
        slips = {TOOK_INSULATED: insulated, TOOK_LONG: M}
        q = ask(fins.convecting_tip_heat(M, m, L, B), why="With a convecting tip,", slips=slips)
        return q, partial(fins.convecting_tip_profile, m, L, B)
    theta_L = sheet.step("theta_L", (sheet["T_L"] - T_inf) / (T_b - T_inf), "", "The far end is held at")
    slips = {"took the far end as insulated": insulated}
    q = ask(fins.held_tip_heat(M, m, L, theta_L), why="With both ends held,", slips=slips)
    return q, partial(fins.held_tip_profile, m, L, theta_L)


def tip_share(sheet: Sheet, fin: Fin, tip: str, L: Expr) -> Expr:
    """The profile at x = L, with the terms that vanish there left out."""
    if tip == "corrected-length":
        return fins.fin_profile(fin.m, sheet["L_c"], L)
    if tip == "insulated":
        return 1 / cosh(fin.m * L)
    B: Symbol = sheet["B"]
    return 1 / (cosh(fin.m * L) + B * sinh(fin.m * L))


def efficiency_part(sheet: Sheet, fin: Fin, tip: str, L: Expr, q: Symbol) -> None:
    _, h, T_b, T_inf, _ = fin.around
    with sheet.part("c", r"Find the fin efficiency $\eta_f$ and the fin effectiveness $\varepsilon_f$.", points=4):
        area = fin.P * L if tip == "insulated" else fin.P * L + fin.A_c
        why = "The sides have the area" if tip == "insulated" else "The sides and the tip have the area"
        A_f = sheet.step("A_f", area, "m" if fin.prime else "m^2", why, tex=f"A{fin.prime}_f")
        why = "The efficiency compares the heat rate with that of a fin wholly at the base temperature."
        sheet.answer("eta_fin", q / (h * A_f * (T_b - T_inf)), "", why, tex=r"\eta_f", bounds=(0, 1))
        ask_effectiveness(sheet, q, fin.A_c, fin.around)


def array_part(sheet: Sheet, fin: Fin, q: Symbol) -> None:
    _, h, T_b, T_inf, _ = fin.around
    counts = (12, 40)
    if base := pinned_positive(sheet, "A_base", "cm^2"):
        counts = (max(1, int((base / fin.A_c).value / 9)), max(1, int((base / fin.A_c).value / 5)))
    N = fin_count(sheet, *counts, step=2)
    roots = N * fin.A_c
    A = sheet.given("A_base", "cm^2", 5 * roots, 9 * roots, about="area of the base, with the roots", tex="A")
    sheet.require(roots < A, "the fins must fit, with N times their section below A_base")
    prompt = "An area {{ A_base }} of the base carries {{ N }} such fins. Find the total heat rate $q_t$ from it."
    with sheet.part("d", prompt + " The exposed base has the same coefficient.", points=4):
        slips: dict[str, Expr] = {"counted the base under the roots as exposed": A}
        A_b = sheet.step("A_b", A - roots, "m^2", "The base is exposed only between the roots.", minor_slips=slips)
        why = "The exposed base is at $T_b$, and its heat adds to that of the fins."
        slips = {"left out the base between the fins": N * q}
        sheet.answer("q_total", N * q + h * A_b * (T_b - T_inf), "W", why, tex="q_t", slips=slips)


def far_end_part(sheet: Sheet, fin: Fin, L: Expr, q: Symbol) -> None:
    prompt = r"""
        Find the heat rate $q{{ prime }}_L${{ per }} from the {{ body }} into the second wall, and the heat rate
        $q{{ prime }}_\mathrm{fluid}$ from it into the fluid. Either is negative if heat flows the other way.
    """
    with sheet.part("c", prompt, points=5):
        why = "Fourier's law at $x = L$, with the slope of the profile there, gives"
        leaving = fin.M * ((1 - sheet["theta_L"] * cosh(fin.m * L)) / sinh(fin.m * L))
        q_L = sheet.answer("q_end", leaving, fin.unit, why, tex=f"q{fin.prime}_L")
        why = "What enters at the base and does not leave at the far end goes to the fluid."
        slips = {"took all the heat from the base to reach the fluid": q}
        sheet.answer("q_fluid", q - q_L, fin.unit, why, tex=rf"q{fin.prime}_\mathrm{{fluid}}", slips=slips)
        sheet.prefer(abs(q_L) > 0.12 * abs(fin.M), "a fair share of the heat must cross the far end")


def long_fin_parts(sheet: Sheet, fin: Fin, q: Symbol) -> None:
    with sheet.part("c", r"Find the fin effectiveness $\varepsilon_f$.", points=2):
        ask_effectiveness(sheet, q, fin.A_c, fin.around)
    share = sheet.given("share", "", [0.95, 0.98, 0.99], about="share of the heat rate", tex="f")
    sheet.require(share < 1, "share must be below 1, which only an endless fin reaches")
    prompt = r"""
        Find the length $L_\mathrm{min}$ to which it could be cut and still carry the fraction {{ share }} of its heat
        rate. Take the new tip as insulated.
    """
    with sheet.part("d", prompt, points=4):
        sheet.answer(
            "L_min",
            ln((1 + share) / (1 - share)) / (2 * fin.m),
            "mm",
            r"An insulated tip leaves the share $\tanh(mL)$ of the heat rate. Setting that to $f$ and inverting,",
            slips={"asked that the tip's excess temperature fall to $1 - f$": -ln(1 - share) / fin.m},
        )
