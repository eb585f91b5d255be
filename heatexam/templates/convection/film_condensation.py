"""Film condensation of a saturated vapour on a wall or on horizontal tubes."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    GRAVITY,
    KELVIN,
    SATURATED_R134A,
    SATURATED_WATER,
    Condition,
    Expr,
    Givens,
    Sheet,
    Sketch,
    Symbol,
    Table,
    cos,
    pi,
    template,
)
from heatexam.solvers.crosscheck.exchangers.condensate import Film
from heatexam.templates._shared import phase_change
from heatexam.templates._shared.members import pick_member, pinned_among
from heatexam.templates._shared.phase_change import LAMINAR_MOST_RE, SMOOTH_MOST_P, WAVY_MOST_P
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.phase_change import CONDENSATION
from heatexam.templates._sheet.properties import SATURATED_WATER_PROPERTIES


class Setting(NamedTuple):
    place: str
    geometries: tuple[str, ...]  # those that suit it, of which the first is drawn
    T_sat: Range  # °C
    dT: Range  # K
    L: SteppedRange  # m
    table: Table = SATURATED_WATER


SETTINGS = {
    "laboratory": Setting(
        "a laboratory's vacuum chamber", ("vertical-plate", "inclined-plate"), (30, 50), (4, 10), (0.05, 0.15, 0.005)
    ),
    "vat": Setting(
        "the steam jacket of a vat", ("vertical-plate", "inclined-plate"), (100, 120), (10, 24), (0.4, 1.2, 0.05)
    ),
    "evaporator": Setting("a sugar mill's juice heater", ("vertical-tube",), (110, 140), (20, 40), (2, 4, 0.1)),
    "still": Setting("a water still", ("horizontal-tube",), (90, 110), (10, 40), (0.4, 1.5, 0.05)),
    "turbine": Setting("a turbine's condenser", ("tube-bank", "horizontal-tube"), (35, 60), (6, 16), (2, 5, 0.1)),
    "chiller": Setting(
        "a chiller's condenser",
        ("tube-bank", "horizontal-tube", "vertical-tube"),
        (30, 50),
        (4, 12),
        (1, 3, 0.1),
        SATURATED_R134A,
    ),
}
GEOMETRIES = {
    "vertical-plate": {"L", "width"},
    "inclined-plate": {"L", "width", "angle"},
    "horizontal-tube": {"L", "D"},
    "vertical-tube": {"L", "D"},
    "tube-bank": {"L", "D", "N", "columns"},
}
SURFACES = {
    "vertical-plate": "one face of a vertical plate of height {{ L }} and width {{ width }}",
    "inclined-plate": """the upper face of a plate that leans at {{ angle }} to the vertical. It measures {{ L }}
        down the slope and {{ width }} across""",
    "vertical-tube": "the outside of a vertical tube of diameter {{ D }} and height {{ L }}",
    "horizontal-tube": "the outside of a horizontal tube of diameter {{ D }} and length {{ L }}",
    "tube-bank": """a bank of horizontal tubes of diameter {{ D }} and length {{ L }}. Each vertical column has {{ N }}
        tubes, and there are {{ columns }} columns""",
}
HORIZONTAL = ("horizontal-tube", "tube-bank")
UNITS = {"width": "m", "angle": "deg", "D": "mm", "N": "", "columns": ""}
COEFFICIENT = "W/(m^2*K)"


class Condensate(NamedTuple):
    """In the order in which the correlations take them."""

    g: Expr  # along the surface
    rho_l: Expr
    rho_v: Expr
    k: Expr
    latent: Expr
    mu: Expr
    dT: Expr


def figure(sketch: Sketch, given: Givens) -> None:
    if given.geometry in HORIZONTAL:
        tubes_figure(sketch, round(given.get("N", 1)))
    else:
        wall_figure(sketch, given.get("angle", 0), is_tube=given.geometry == "vertical-tube")


def wall_figure(sketch: Sketch, angle: float, *, is_tube: bool) -> None:
    height = 32
    back = -7 if is_tube else -2.5

    def at(out: float, down: float) -> tuple[float, float]:
        return out * math.cos(angle) + down * math.sin(angle), out * math.sin(angle) - down * math.cos(angle)

    film = [(2.6 * (step / 30) ** 0.5, height * (step / 30) ** 2) for step in range(31)]
    sketch.polygon(*(at(out, down) for out, down in film), at(0, height), style="thin", fill="light")
    if is_tube:
        sketch.polygon(*(at(back - out, down) for out, down in film), at(back, height), style="thin", fill="light")
        sketch.dimension(at(back, 0), at(0, 0), "{{ D }}", offset=(0, 3))
    sketch.polygon(at(0, 0), at(0, height), at(back, height), at(back, 0), fill="dark")
    sketch.dimension(at(back, 0), at(back, height), "{{ L }}", offset=at(-6, 0), side="below left" if angle else "left")
    sketch.arrow(at(1.3, height + 1), at(1.3, height + 7))
    sketch.label(at(9, 6), "Vapour,\n{{ T_sat }}", "above right")
    sketch.leader(at(0, 24), at(9, 24), "{{ T_s }}", "right")


def tubes_figure(sketch: Sketch, count: int) -> None:
    """End on. A long column is drawn with a break."""
    drawn = min(count, 3)
    radius = 7 if count == 1 else 4
    pitch = 2 * radius + 4.5
    for tube in range(drawn):
        y = -tube * pitch
        is_break = count > drawn and tube == 1
        sketch.line((0, y - radius), (0, y - radius - 4), style="hidden" if is_break else "thick")
        sketch.circle((0, y - 0.4), radius + 0.9, style="thin", fill="light")
        sketch.circle((0, y), radius, fill="dark")
    sketch.dimension((0, -radius), (0, radius), "{{ D }}", offset=(-radius - 4, 0))
    sketch.label((radius + 4, radius + 1), "Vapour, {{ T_sat }}", "right")
    sketch.leader((radius, 0), (radius + 6, -2), "{{ T_s }}", "right")
    if count > 1:
        sketch.label((radius + 4, -pitch), "{{ N }} in a column", "right")


def second_method(given: Givens) -> dict[str, float | str]:
    dT = given.T_sat - given.T_s
    latent = given.h_fg if given.latent_heat == "plain" else given.h_fg * (1 + 0.68 * given.c * dT / given.h_fg)
    film = Film(given.rho_l, given.rho_v, given.k, given.mu, latent, dT, 9.81 * math.cos(given.get("angle", 0)))
    regime = "laminar"
    if given.geometry in HORIZONTAL:
        count = round(given.get("N", 1))
        flow = film.round_tubes(given.D, count)
        path = count * math.pi * given.D
        width = given.L * given.get("columns", 1)
    else:
        if given.model == "nusselt":
            flow = film.down_wall(given.L)
        else:
            regime, flow = film.down_rough_wall(given.L, given.Pr)
        path = given.L
        width = given.get("width") or math.pi * given.D
    answers = {
        "T_f": given.T_s + dT / 2,
        "latent": latent,
        "h": flow * latent / (path * dT),
        "m_dot": flow * width,
        "q": flow * width * latent,
    }
    return {**answers, "regime": regime, "Re": 4 * flow / given.mu, "delta": film.thickness(flow, film.g)}


def draw_count(sheet: Sheet, name: str, most: int, about: str, tex: str) -> Symbol:
    count = sheet.given(name, "", 4, most, step=1, about=about, tex=tex)
    sheet.require(count.value == round(count.value), f"{name} must be a whole number")
    return count


def on_tubes(sheet: Sheet, film: Condensate, D: Symbol, N: Symbol | None) -> Symbol:
    sheet.supply(
        "On a horizontal tube, $${{ tube }}$$"
        + (" For a vertical column of $N$ tubes, $ND$ replaces $D$." if N else ""),
        tube=phase_change.nusselt_tube,
    )
    with sheet.part("b", "Find the mean heat transfer coefficient $h$.", points=5):
        why = "The film runs round the tube, so its diameter is the length that matters."
        slips = {"used the relation for a vertical wall": phase_change.nusselt_wall(*film, sheet["L"])}
        if N is None:
            h = sheet.answer("h", phase_change.nusselt_tube(*film, D), COEFFICIENT, why, slips=slips)
        else:
            h_1 = sheet.step(
                "h_1", phase_change.nusselt_tube(*film, D), COEFFICIENT, why + " For the top tube,", slips=slips
            )
            why = "Each tube drains on to the next and thickens its film, which lowers the mean."
            slips = {"gave every tube the coefficient of the top one": h_1}
            h = sheet.answer("h", h_1 / N ** (1 / 4), COEFFICIENT, why, slips=slips)
    side = (N or 1) * pi * D / 2
    Re = 4 * h * side * film.dT / (film.mu * film.latent)
    sheet.require(Re < LAMINAR_MOST_RE, f"the film on the lowest tube must be laminar, with Re below {LAMINAR_MOST_RE}")
    return h


def smooth_film(sheet: Sheet, film: Condensate, L: Symbol) -> tuple[Symbol, Symbol]:
    """h and Re. Re is asked for first, as in the other regimes, or the order of the blanks would tell the regime."""
    slips = {"used the constant of a horizontal tube": phase_change.nusselt_tube(*film, L)}
    why = "Nusselt's analysis of a smooth film gives the mean coefficient."
    h = sheet.step("h", phase_change.nusselt_wall(*film, L), COEFFICIENT, why, slips=slips)
    why = "All that has condensed passes the foot of the wall."
    Re = sheet.answer("Re", 4 * h * L * film.dT / (film.mu * film.latent), "", why)
    sheet.ask(h)
    return h, Re


def on_wall(sheet: Sheet, film: Condensate, L: Symbol, Pr: Symbol | None) -> tuple[Symbol, str]:
    """h and the regime. With no `Pr`, the paper says to take the film as smooth."""
    sheet.supply(
        r"""
        A smooth laminar film on a wall has the mean coefficient and the local thickness
        $${{ wall }}, \qquad {{ thickness }}$$
        At the foot of the wall, any film has $\mathrm{Re} = 4hL\,\Delta T/(\mu_l h'_{fg})$.
        """,
        wall=phase_change.nusselt_wall,
        thickness=phase_change.film_thickness,
    )
    wanted = r"the film's Reynolds number $\mathrm{Re}$ at the foot, and the mean heat transfer coefficient $h$."
    if Pr is None:
        with sheet.part("b", f"Find {wanted}", points=6):
            h, Re = smooth_film(sheet, film, L)
            otherwise = f"Re must be below {LAMINAR_MOST_RE} for model = nusselt (use model = by-regime)"
            sheet.check(Re < LAMINAR_MOST_RE, "The film is not turbulent.", otherwise=otherwise)
            if Re > 30:
                sheet.note("Above Re = 30 the film has waves, so the true coefficient is somewhat higher.")
        return h, "laminar"
    sheet.supply(
        r"""
        The film is smooth up to $P = {{ smooth }}$, wavy up to $P = {{ wavy_most }}$, and then turbulent, where
        $${{ parameter }}$$
        $${{ wavy }} \quad\text{(wavy)}, \qquad {{ turbulent }} \quad\text{(turbulent)}$$
        """,
        smooth=SMOOTH_MOST_P,
        wavy_most=WAVY_MOST_P,
        parameter=phase_change.film_parameter,
        wavy=phase_change.wavy_film,
        turbulent=phase_change.turbulent_film,
    )
    prompt = f"Is the film at the foot of the surface laminar (free of waves), wavy or turbulent? Find {wanted}"
    with sheet.part("b", prompt, points=8):
        parameter = phase_change.film_parameter(film.g, film.rho_l, film.k, film.latent, film.mu, film.dT, L)
        P = sheet.step("P", parameter, "", "The Reynolds number is not yet known, so find the regime from this group.")
        is_clear = all(abs(P.value / limit - 1) > 0.15 for limit in (SMOOTH_MOST_P, WAVY_MOST_P))
        sheet.prefer(is_clear, "the film must be well within one regime")
        options: dict[str, Condition | bool] = {
            "laminar": P <= SMOOTH_MOST_P,
            "wavy": P <= WAVY_MOST_P,
            "turbulent": True,
        }
        regime = sheet.decide("regime", options, "Compare it with the limits of the regimes.", label="The film is")
        sheet.regime(regime)
        if regime == "laminar":
            return smooth_film(sheet, film, L)[0], regime
        sheet.prefer(film.rho_v < 0.1 * film.rho_l, "rho_v must be below a tenth of rho_l, as the correlations assume")
        sheet.prefer(regime == "wavy" or Pr >= 1, "Pr must be 1 or more, for the correlation of a turbulent film")
        correlation = phase_change.wavy_film(P) if regime == "wavy" else phase_change.turbulent_film(P, Pr)
        slips = {"took the film as smooth and laminar": 3.78 * P ** (3 / 4)}
        Re = sheet.answer("Re", correlation, "", f"The correlation for a {regime} film gives", slips=slips)
        why = "The flow at the foot is all that has condensed, which fixes the mean coefficient."
        return sheet.answer("h", Re * film.mu * film.latent / (4 * L * film.dT), COEFFICIENT, why), regime


@template(
    "film-condensation",
    "Film condensation",
    topic="convection",
    covers="Steam or R-134a condensing on a vertical or leaning surface, in a laminar, wavy or turbulent film, or on "
    "one horizontal tube or a bank: the coefficient, the heat rate and the rate of condensation.",
    figure=figure,
    figure_description="Vapour at {{ T_sat }} condenses in a film that runs down a surface at {{ T_s }}.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, CONDENSATION)
    setting = sheet.pick("setting", SETTINGS)
    vapour = sheet.pick("vapour", ["steam" if setting.table is SATURATED_WATER else "R-134a"])
    if vapour == "steam":
        sheet.consult(SATURATED_WATER_PROPERTIES)
    pinned = pinned_among(sheet, UNITS)
    geometry = pick_member(sheet, "geometry", GEOMETRIES, pinned, setting.geometries[:1], as_stated="D" in pinned)
    is_horizontal = geometry in HORIZONTAL
    is_modified = sheet.pick("latent_heat", ["modified", "plain"], only_pinned=["plain"]) == "modified"
    by_regime = (
        not is_horizontal and sheet.pick("model", ["by-regime", "nusselt"], only_pinned=["nusselt"]) == "by-regime"
    )
    sheet.regime((is_modified, by_regime))

    wall = sheet.pinned("T_s", "degC")
    least, most = (dT * KELVIN for dT in setting.dT)
    coolest, warmest = (wall + least, wall + most) if wall and not sheet.pinned("T_sat", "degC") else setting.T_sat
    T_sat = sheet.given("T_sat", "degC", coolest, warmest, step=5, about="saturation temperature")
    T_s = sheet.given("T_s", "degC", T_sat - most, T_sat - least, step=1, about="surface temperature")
    sheet.require(T_s < T_sat, "T_s must be below T_sat, or nothing condenses")
    L = stepped(sheet, "L", "m", setting.L, about="length")
    if "width" in GEOMETRIES[geometry]:
        width = sheet.given("width", "m", L, 3 * L, step=setting.L[2], about="width", tex="b")
    else:
        D = sheet.given("D", "mm", 16, 32 if is_horizontal else 60, step=1, about="outer diameter")
    N = draw_count(sheet, "N", 16, "tubes in a column", "N") if geometry == "tube-bank" else None
    columns = draw_count(sheet, "columns", 24, "number of columns", "M") if N else None
    g = GRAVITY
    if geometry == "inclined-plate":
        angle = sheet.given(
            "angle", "deg", 15, 45, step=5, about="angle to the vertical", tex=r"\theta", sign="nonnegative"
        )
        sheet.require(angle.value < math.radians(60.01), "angle must be at most 60 degrees from the vertical")
        g = GRAVITY * cos(angle)

    prompt = "Find the film temperature $T_f$" + (" and the modified latent heat $h'_{fg}$." if is_modified else ".")
    with sheet.part("a", prompt, points=3 if is_modified else 1):
        why = "The liquid's properties are taken midway between the two faces of the film."
        slips: dict[str, Expr] = {"took the liquid's properties at the saturation temperature": T_sat}
        T_f = sheet.answer("T_f", (T_sat + T_s) / 2, "degC", why, minor_slips=slips, tolerance=0.06)
        dT = sheet.step("dT", T_sat - T_s, "K", "The difference across the film is", tex=r"\Delta T")
        sheet.weigh(0)
        why = "The vapour's density and the latent heat belong to the saturation temperature."
        rho_v, h_fg = sheet.lookup(setting.table, T_sat, "rho_v", "h_fg", why=why)
        is_named = sheet.called("fluid") == setting.table.substance
        latent: Symbol = h_fg
        if is_modified:
            (c,) = sheet.lookup(
                setting.table, T_f, "c", why="The specific heat is the liquid's, at the film temperature."
            )
            sheet.require(c * dT < h_fg, "c (T_sat - T_s) must be below h_fg, for the analysis of the film to hold")
            why = "The condensate also cools below saturation, and so gives up a little more than its latent heat."
            modified = phase_change.modified_latent_heat(h_fg, c, dT)
            slips = {"left out the cooling of the film": h_fg}
            latent = sheet.answer("latent", modified, "kJ/kg", why, tex="h'_{fg}", minor_slips=slips, tolerance=0.005)
    names = ["rho_l", "k", "mu", *(["Pr"] if by_regime else [])]
    rho_l, k, mu, *prandtl = sheet.lookup(
        setting.table, T_f, *names, why="Read the liquid's properties at the film temperature."
    )
    sheet.require(rho_v < rho_l, "rho_v must be below rho_l")
    is_named = is_named and sheet.called("fluid") == setting.table.substance
    is_in_place = (
        is_named
        and geometry in setting.geometries
        and setting.T_sat[0] - 15 <= T_sat.number_in("degC") <= setting.T_sat[1] + 15
    )
    sheet.statement(
        "{{ opening }} {{ substance }} at {{ T_sat }} condenses as a film on "
        + SURFACES[geometry]
        + ". The surface is kept at {{ T_s }}, and the vapour is still."
        + ("" if is_horizontal or by_regime else " Take the film as smooth and laminar.")
        + ("" if is_modified else " Neglect the cooling of the condensate, so that $h'_{fg} = h_{fg}$."),
        opening=f"In {setting.place}, saturated" if is_in_place else "Saturated",
        substance=vapour if is_named else "vapour",
    )
    sheet.supply(
        r"""
        Take the liquid's properties at the film temperature, and $\rho_v$ and $h_{fg}$ at $T_\mathrm{sat}$. Let
        $\Delta T = T_\mathrm{sat} - T_s$."""
        + (" The modified latent heat is ${{ latent }}$." if is_modified else "")
        + (r" On a leaning plate, $g\cos\theta$ replaces $g$." if geometry == "inclined-plate" else ""),
        latent=phase_change.modified_latent_heat,
    )
    sheet.assume("The vapour is pure, and exerts no shear on the film.", "The surface is isothermal and wholly wetted.")

    film = Condensate(g, rho_l, rho_v, k, latent, mu, dT)
    if is_horizontal:
        h = on_tubes(sheet, film, D, N)
        regime = ""
    else:
        h, regime = on_wall(sheet, film, L, prandtl[0] if prandtl else None)
    if geometry == "vertical-tube":
        sheet.prefer(20 * phase_change.film_thickness(*film, L) < D, "D must be far above the film's thickness")

    with sheet.part("c", r"Find the heat rate $q$ to the surface, and the rate of condensation $\dot m$.", points=4):
        if "width" in GEOMETRIES[geometry]:
            A = sheet.step("A", L * width, "m^2", "One face is wetted.", slips={"counted both faces": 2 * L * width})
        else:
            area = N * columns * pi * D * L if N and columns else pi * D * L
            projected = {"used the projected area of a tube": area / pi}
            A = sheet.step("A", area, "m^2", "The film covers the whole curved surface.", slips=projected)
        q = sheet.answer("q", h * A * dT, "kW", "The mean coefficient gives the heat rate.")
        why = "Each kilogram that condenses gives up $" + latent.tex + "$."
        m_dot = sheet.answer("m_dot", q / latent, "kg/h", why, tex=r"\dot m", main=True)
    if regime == "laminar":
        with sheet.part("d", r"Find the thickness $\delta$ of the film at the foot of the surface.", points=2):
            why = "The film thickens as the fourth root of the distance from the top."
            sheet.answer("delta", phase_change.film_thickness(*film, L), "mm", why, tex=r"\delta")

    needed = r"Vapour is to condense at {{ m_dot }}. Find the "
    if is_horizontal:
        sheet.reversible(L, m_dot, needed + "length $L$ needed.")
    elif "width" in GEOMETRIES[geometry]:
        sheet.reversible(width, m_dot, needed + "width $b$ needed.", reword={"regime": ""})
