"""Two grey surfaces, of which the first sees only the second: the exchange, radiosity, irradiation and shields."""

import math
from typing import NamedTuple

from heatexam.authoring import SIGMA, Enclosure, Expr, Givens, Sheet, Symbol, celsius, constant, pi, template
from heatexam.solvers.crosscheck.radiation.balance import bounce, shielded_plates
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import Range, SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.radiation import RADIATION_EXCHANGE
from heatexam.templates.radiation._givens import (
    IN_CELSIUS,
    Temperatures,
    area_step,
    black_difference,
    black_power,
    emissivity,
    first_length,
    fraction,
    placed,
)
from heatexam.templates.radiation._two_surface_figures import figure


class Setting(NamedTuple):
    place: str
    geometries: tuple[str, ...]
    T1: SteppedRange  # K
    T2: SteppedRange  # K
    emissivities: Range


SETTINGS = {
    "vacuum furnace": Setting(
        "a vacuum furnace", ("plates", "small body", "given areas"), (700, 1300, 10), (320, 520, 10), (0.2, 0.85)
    ),
    "cryostat": Setting("a cryostat", ("plates", "cylinders", "spheres"), (77, 120, 1), (270, 305, 1), (0.08, 0.35)),
    "kiln": Setting("a kiln", ("plates", "dome", "half-round duct"), (420, 650, 10), (900, 1350, 10), (0.35, 0.85)),
    "workshop": Setting("a workshop", ("small body",), (370, 560, 5), (285, 300, 1), (0.3, 0.85)),
}
# The choices within a geometry, each with the givens that call for it.
SHIELDS = {"none": {}, "one": {}, "several": {"n_shields": ""}, "unlike faces": {"emissivity_shield2": ""}}
EXTENTS = {"unit area": {}, "area": {"A": "m^2"}}
BODIES = {"sphere": {}, "rod": {"L": "m"}, "long rod": {}, "given area": {"A1": "m^2"}}
NOT_REFLECTED = "left the reflected radiation out of the radiosity"
PER_AREA = "W/m^2"
UNIT_AREA = constant("1 m^2")


class Pair(NamedTuple):
    words: str
    A1: Expr = UNIT_AREA  # for which plates are worked
    A2: Expr = UNIT_AREA  # of no account for large surroundings
    is_long: bool = False  # areas and heat rates are for a unit length


def small_body(sheet: Sheet) -> Pair:
    body = pick_by_pins(sheet, "body", BODIES, ["sphere", "rod"])
    room = " (surface 1) is surrounded by the walls (surface 2) of a much larger space."
    if body == "given area":
        A1 = sheet.given("A1", "m^2", 0.02, 0.3, step=0.01, about="area of surface 1")
        return Pair("a convex body of area {{ A1 }}" + room, A1)
    D = sheet.given("D", "m", 0.02, 0.12, step=0.005, about="diameter")
    if body == "sphere":
        return Pair("a sphere of diameter {{ D }}" + room, pi * D**2)
    if body == "long rod":
        return Pair("a long rod of diameter {{ D }}" + room, pi * D, is_long=True)
    L = sheet.given("L", "m", 10 * D, 20 * D, step=0.05, about="length")
    return Pair("a rod of diameter {{ D }} and length {{ L }}" + room + " Neglect the rod's ends.", pi * D * L)


def pair_of(sheet: Sheet, geometry: str) -> Pair:
    if geometry == "plates":
        return Pair("two large, parallel plates (surfaces 1 and 2) face each other across a narrow gap.")
    if geometry == "small body":
        return small_body(sheet)
    if geometry == "given areas":
        around = sheet.pinned("A2", "m^2")
        areas = (0.2 * around, 0.6 * around) if around and around > 0 else (0.2, 2)
        A1 = sheet.given("A1", "m^2", *areas, step=0.1, about="area of surface 1")
        A2 = sheet.given("A2", "m^2", 1.5 * A1, 5 * A1, step=0.1, about="area of surface 2")
        sheet.require(A1 <= A2, "A2 must be at least A1, which it encloses")
        words = "a convex body (surface 1) of area {{ A1 }} is enclosed by walls (surface 2) of area {{ A2 }}."
        return Pair(words, A1, A2)
    if geometry in ("dome", "half-round duct"):
        D = sheet.given("D", "m", 1, 5, step=0.1, about="diameter")
        if geometry == "dome":
            words = "a circular floor (surface 1) of diameter {{ D }} lies under a hemispherical dome (surface 2)."
            return Pair(words, pi * D**2 / 4, pi * D**2 / 2)
        words = "a long, flat floor (surface 1) of width {{ D }} lies under a semicircular roof (surface 2)."
        return Pair(words, D, pi * D / 2, is_long=True)
    D1 = first_length(sheet, "D1", (0.1, 0.8), "diameter of surface 1", "D2")
    D2 = sheet.given("D2", "m", 1.2 * D1, 2 * D1, step=0.01, about="diameter of surface 2")
    sheet.require(D1 < D2, "D2 must be larger than D1")
    jacket = " (surface 1) of diameter {{ D1 }} lies within a concentric jacket (surface 2) of diameter {{ D2 }}."
    if geometry == "spheres":
        return Pair("a sphere" + jacket, pi * D1**2, pi * D2**2)
    return Pair("a long tube" + jacket, pi * D1, pi * D2, is_long=True)


def second_method(given: Givens) -> dict[str, float]:
    D = given.get("D") or given.get("D1", 1)
    ratio = D / given.get("D2", D)
    shapes = {  # the area of surface 1, and the share of what leaves surface 2 that strikes it
        "plates": (given.get("A", 1), 1),
        "dome": (math.pi * D**2 / 4, 1 / 2),
        "half-round duct": (D, 2 / math.pi),
        "cylinders": (math.pi * D, ratio),
        "spheres": (math.pi * D**2, ratio**2),
        "given areas": (given.get("A1"), given.get("A1", 1) / given.get("A2", 1)),
        "small body": (given.get("A1", math.pi * D * given.get("L", D if given.get("body") == "sphere" else 1)), 0),
    }
    area, back = shapes[given.geometry]
    e1, e2 = given.emissivity1, given.get("emissivity2", 1)
    first, _ = bounce([[0, 1], [back, 1 - back]], [e1, e2], [given.T1, given.T2])
    flux = abs(first.flux)
    found = {"J1": first.radiosity, "G1": first.irradiation}
    if given.geometry == "plates":
        found["flux"] = flux
    if given.get("extent") != "unit area":
        found["q"] = flux * area
    if given.geometry == "small body":
        found["h_r"] = first.flux / (given.T1 - given.T2)
    if front := given.get("emissivity_shield"):
        rear = given.get("emissivity_shield2", front)
        gaps = [(e1, front), *[(rear, front)] * (round(given.get("n_shields", 1)) - 1), (rear, e2)]
        shielded, T_shields = shielded_plates(gaps, given.T1, given.T2)
        found |= {"flux_shielded": abs(shielded), "shielding_factor": flux / abs(shielded), "T_shield": min(T_shields)}
    return found


class Exchange(NamedTuple):
    heat: Symbol  # from the warmer surface to the colder: a flux for plates, and otherwise a rate
    dE: Symbol
    resistance: Expr  # the whole, between the two emissive powers
    outer_share: Expr | float  # of that, in the surface resistance of surface 2


def rate_prompt(pair: Pair, way: str) -> str:
    if pair.is_long:
        return f"Find the net heat rate $q'$ {way}, per unit length."
    return f"Find the net heat rate $q$ {way}."


def to_surroundings(sheet: Sheet, pair: Pair, e1: Symbol, hot: Symbol, cold: Symbol, way: str) -> Exchange:
    unit, tex = ("W/m", "q'") if pair.is_long else ("W", "q")
    with sheet.part("a", rate_prompt(pair, way), points=4):
        A1 = area_step(sheet, 1, pair.A1, pair.is_long)
        dE = black_difference(sheet, hot, cold)
        why = "The walls are so large that their surface resistance vanishes, and their emissivity does not matter."
        slips = {"treated the body as black": A1 * dE}
        q = sheet.answer("q", e1 * A1 * dE, unit, why, tex=tex, slips=slips, main=True)
    return Exchange(q, dE, 1 / (e1 * A1), 0)


def between_plates(sheet: Sheet, e1: Symbol, e2: Symbol, hot: Symbol, cold: Symbol, way: str, bare: str) -> Exchange:
    has_area = pick_by_pins(sheet, "extent", EXTENTS, ["unit area"]) == "area"
    A = sheet.given("A", "m^2", 0.5, 6, step=0.1, about="area of each plate") if has_area else None
    rate = ", and the heat rate $q$ between plates of area {{ A }}" if has_area else ""
    with sheet.part("a", placed("", f"{bare}find the net heat flux $q''$ {way}{rate}."), points=4):
        dE = black_difference(sheet, hot, cold)
        why = r"""
            Each plate sees only the other. For a unit area, two surface resistances $(1 - \varepsilon)/\varepsilon$ and
            a space resistance of 1 lie in series.
        """
        slips = {"multiplied the two emissivities, which ignores the reflections": 1 / (e1 * e2)}
        R = sheet.step("R", 1 / e1 + 1 / e2 - 1, "", why, tex="R''", slips=slips)
        flux = sheet.answer("flux", dE / R, PER_AREA, "The net flux is then", tex="q''", main=True)
        if A is not None:
            sheet.answer("q", flux * A, "W", "Over the whole plate, that is")
    return Exchange(flux, dE, R, (1 - e2) / (e2 * R))


def through_network(sheet: Sheet, pair: Pair, e1: Symbol, e2: Symbol, hot: Symbol, cold: Symbol, way: str) -> Exchange:
    unit, tex = ("W/m", "q'") if pair.is_long else ("W", "q")
    with sheet.part("a", rate_prompt(pair, way), points=6):
        A1 = area_step(sheet, 1, pair.A1, pair.is_long)
        enclosure = Enclosure(sheet, [A1, area_step(sheet, 2, pair.A2, pair.is_long)], concave=[2])
        enclosure.by_summation(1, 2)
        R1 = enclosure.surface_resistance(1, e1)
        R12 = enclosure.space_resistance(1, 2)
        R2 = enclosure.surface_resistance(2, e2)
        dE = black_difference(sheet, hot, cold)
        slips = {"used the result for parallel plates": A1 * dE / (1 / e1 + 1 / e2 - 1)}
        why = "The three resistances lie in series."
        q = sheet.answer("q", dE / (R1 + R12 + R2), unit, why, tex=tex, minor_slips=slips, main=True)
    return Exchange(q, dE, R1 + R12 + R2, R2 / (R1 + R12 + R2))


def with_shields(
    sheet: Sheet, shields: str, plates: tuple[Symbol, Symbol], T: tuple[Symbol, Symbol], bare: Exchange, unit: str
) -> None:
    polished = (0.03, 0.15)
    front = fraction(sheet, "emissivity_shield", polished, "emissivity of the shield", r"\varepsilon_s")
    rear = front
    fitted = "A thin shield, of emissivity {{ emissivity_shield }} on both faces, is put between the plates."
    added = 2 / front - 1
    one_face = 1 / front
    if shields == "unlike faces":
        about = "emissivity of the shield's face towards plate 2"
        rear = fraction(sheet, "emissivity_shield2", (0.16, 0.4), about, r"\varepsilon_{s2}")
        fitted = """A thin shield is put between the plates, with emissivity {{ emissivity_shield }} towards plate 1 and
            {{ emissivity_shield2 }} towards plate 2."""
        added = 1 / front + 1 / rear - 1
    elif shields == "several":
        N = sheet.given("n_shields", "", 2, 5, step=1, about="number of shields", tex="N")
        sheet.require(N.value == round(N.value), "n_shields must be a whole number")
        fitted = """Thin shields, {{ n_shields }} in number, are put between the plates. All their faces have emissivity
            {{ emissivity_shield }}."""
        added = N * added
        one_face = N / front

    prompt = fitted + " Find the net heat flux $q''_s$, and the factor $f$ by which the shielding divides the flux."
    with sheet.part("c", prompt, points=4):
        why = "A shield adds a surface resistance for each of its faces, and one more space resistance."
        slips = {"counted only one face of a shield": bare.resistance + one_face}
        R_s = sheet.step("R_s", bare.resistance + added, "", why, tex="R''_s", slips=slips)
        flux = sheet.answer("flux_shielded", bare.dE / R_s, PER_AREA, "The same difference drives", tex="q''_s")
        sheet.answer("shielding_factor", R_s / bare.resistance, "", "The flux falls as the resistance rises.", tex="f")
        sheet.weigh(1)

    which = "the shield next to the colder plate" if shields == "several" else "the shield"
    with sheet.part("d", f"{fitted} Find the steady temperature $T_s$ of {which}.", points=3):
        cold, plate, face = (T[1], plates[1], rear) if T[0] > T[1] else (T[0], plates[0], front)
        why = "The gap between the shield and the colder plate has the resistance"
        R_gap = sheet.step("R_gap", 1 / face + 1 / plate - 1, "", why, tex="R''_g")
        excess = flux * R_gap / SIGMA
        why = rf"The whole flux crosses that gap, so $q''_s = \sigma(T_s^4 - {cold.tex}^4)/R''_g$. In kelvin,"
        slips = {
            IN_CELSIUS: (celsius(cold) ** 4 + excess) ** (1 / 4) + constant("273.15 K"),
            "took the shield to be at the mean of the two temperatures": (T[0] + T[1]) / 2,
        }
        T_s = sheet.step("T_shield", (cold**4 + excess) ** (1 / 4), unit, why, tex="T_s", minor_slips=slips)
        sheet.ask(T_s, span=T_s / 4, bounds=T)  # 2 % of the fourth power, which is what the step computes

    prompt = fitted + " The net flux is to be {{ flux_shielded }}. Find the emissivity $\\varepsilon_s$ that is needed."
    sheet.reversible(front, flux, prompt, bounds=(0, 1))


@template(
    "two-surface-radiation",
    "Radiation between two surfaces",
    topic="radiation",
    level=1,
    covers="Parallel plates with or without shields, a small body in a room, a dome, a half-round duct, concentric "
    "cylinders or spheres, or given areas: the net exchange, radiosity and irradiation.",
    figure=figure,
    figure_description="A section through surface 1, at {{ T1 }}, and surface 2, at {{ T2 }}, which it faces.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RADIATION_EXCHANGE)
    setting = sheet.pick("setting", SETTINGS)
    geometry = sheet.pick("geometry", setting.geometries)
    pair = pair_of(sheet, geometry)
    temperatures = Temperatures(sheet, ("T1", "T2"), "degC" if geometry == "small body" else "K")
    T1 = temperatures.given("T1", setting.T1, "temperature of surface 1")
    T2 = temperatures.given("T2", setting.T2, "temperature of surface 2")
    require_difference(sheet, T1, T2)
    hot, cold = (T1, T2) if T1 > T2 else (T2, T1)
    sheet.regime((geometry, hot.name))
    e1 = emissivity(sheet, 1, setting.emissivities)
    e2 = None if geometry == "small body" else emissivity(sheet, 2, setting.emissivities)
    shields = pick_by_pins(sheet, "shields", SHIELDS, ["none", "one"]) if geometry == "plates" else "none"
    sheet.statement(
        placed(setting.place if temperatures.suit_setting else "", pair.words)
        + """
        Surface 1 has emissivity {{ emissivity1 }} and is at {{ T1 }}. Surface 2
        {% if geometry != "small body" %}has emissivity {{ emissivity2 }} and {% endif %}is at {{ T2 }}. Both are
        opaque, grey and diffuse. Consider radiation alone.
        """
    )
    sheet.assume(
        "Conditions are steady, and each surface has a uniform temperature and radiosity.",
        "Nothing between the surfaces absorbs or emits.",
    )
    bare = "" if shields == "none" else "with no shield, "
    way = "from surface 1 to surface 2" if hot is T1 else "from surface 2 to surface 1"

    if e2 is None:
        exchange = to_surroundings(sheet, pair, e1, hot, cold, way)
    elif geometry == "plates":
        exchange = between_plates(sheet, e1, e2, hot, cold, way, bare)
    else:
        exchange = through_network(sheet, pair, e1, e2, hot, cold, way)

    prompt = placed("", bare + "find the irradiation $G_1$ and the radiosity $J_1$ of surface 1.")
    with sheet.part("b", prompt, points=4):
        E_b1 = black_power(sheet, 1, T1)
        E_b2 = black_power(sheet, 2, T2)
        if e2 is None:
            why = "Large surroundings act as a black body, whatever their emissivity."
            G1 = sheet.answer(
                "G1", E_b2, PER_AREA, why, minor_slips={"took only the absorbed part as $G_1$": e1 * E_b2}
            )
        else:
            # A weighted mean of the two emissive powers, since E_b2 less the drop can lose all its figures.
            why = "Of the whole resistance between $E_{b2}$ and $E_{b1}$, the surface resistance of 2 is the share"
            share = sheet.step("share", exchange.outer_share, "", why, tex="s")
            why = "Surface 1 sees only surface 2, so $G_1 = J_2$, which lies that share of the way to $E_{b1}$."
            slips = {"took the irradiation to be what surface 2 emits": e2 * E_b2}
            G1 = sheet.answer("G1", (1 - share) * E_b2 + share * E_b1, PER_AREA, why, minor_slips=slips)
        why = "The radiosity is what the surface emits, and what it reflects."
        sheet.answer("J1", e1 * E_b1 + (1 - e1) * G1, PER_AREA, why, minor_slips={NOT_REFLECTED: e1 * E_b1})

    if e2 is None:
        prompt = "Find the radiation coefficient $h_r$: the net flux per kelvin of temperature difference."
        with sheet.part("c", prompt, points=2):
            why = "Dividing the net flux by the difference in temperature gives"
            sheet.answer("h_r", e1 * exchange.dE / (hot - cold), "W/(m^2*K)", why)
    elif shields != "none":
        with_shields(sheet, shields, (e1, e2), (T1, T2), exchange, temperatures.unit)

    stated = "{{ " + exchange.heat.name + " }}"
    passes = placed("", f"{bare}a net {stated} passes {way}.")
    sheet.reversible(e1, exchange.heat, passes + " Find the emissivity of surface 1.", bounds=(0, 1))
    sheet.reversible(hot, exchange.heat, passes + f" Find the temperature ${hot.tex}$.")
