"""Two surfaces, black or grey, and a third that reradiates, is open, or is a wall at its own temperature."""

import math
from dataclasses import replace
from functools import reduce
from operator import add
from typing import NamedTuple

from heatexam.authoring import SIGMA, Enclosure, Expr, Givens, Sheet, Symbol, template
from heatexam.solvers.crosscheck.radiation.balance import black_temperature, bounce
from heatexam.solvers.crosscheck.radiation.views import flat_pair
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.radiation import RADIATION_EXCHANGE, VIEW_FACTORS, VIEW_FORMULAS
from heatexam.templates.radiation._geometries import PAIRS, Pair
from heatexam.templates.radiation._geometry_figures import figure
from heatexam.templates.radiation._givens import (
    Temperatures,
    black_difference,
    black_power,
    emissivity,
    fraction,
    placed,
)


class Setting(NamedTuple):
    place: str
    T1: SteppedRange  # K
    T2: SteppedRange  # K
    T_wall: SteppedRange  # K


class Rate(NamedTuple):
    """How heat rates are stated."""

    symbol: str
    unit: str
    basis: str  # ends a prompt


SETTINGS = {
    "curing oven": Setting("a paint-curing oven", (750, 1200, 10), (400, 520, 10), (330, 390, 5)),
    "furnace": Setting("a heat-treatment furnace", (1100, 1500, 10), (550, 850, 10), (400, 520, 10)),
    "dryer": Setting("a radiant dryer", (600, 850, 10), (330, 380, 5), (295, 320, 5)),
}
ROOM = (288, 305, 1)  # K
EMISSIVITIES = (0.35, 0.85)
GIVEN_AREAS = "given areas"
VIEWS = {"worked out": {}, "given": {"F12": ""}}
SECOND_SURFACES = {"flat": {}, "concave": {"F23": ""}}
LONG_FORMULAS = ("parallel rectangles", "perpendicular rectangles")  # their view factor is usually read from a chart
ANY_WALL = 1e3  # times the other areas; the size of a black or reradiating surface changes nothing


def second_method(given: Givens) -> dict[str, float]:
    if given.geometry == GIVEN_AREAS:
        A1, A2, F12 = given.A1, given.A2, given.F12
    else:
        A1, A2, F12, _ = flat_pair(given.geometry, given.get)
    F12 = given.get("F12", F12)
    F21 = A1 * F12 / A2
    A3 = wall_area(given) if given.get("emissivity3") else ANY_WALL * (A1 + A2)
    F23 = given.get("F23", 1 - F21)
    F22 = 1 - F21 - F23
    F31, F32 = A1 * (1 - F12) / A3, A2 * F23 / A3
    F = [[0, F12, 1 - F12], [F21, F22, F23], [F31, F32, 1 - F31 - F32]]
    reradiates = given.third == "reradiating wall"
    emissivities = [given.get(f"emissivity{i}", 1) for i in (1, 2)] + [0 if reradiates else given.get("emissivity3", 1)]
    first, second, third = bounce(F, emissivities, [given.T1, given.T2, given.get("T3", 0)])
    found = {"F12": F12, "F13": 1 - F12, "q1": A1 * first.flux}
    found |= {"F22": F22} if given.get("F23") else {"F23": F23}
    if given.view_factor == "given":
        del found["F12"]
    if reradiates:
        return found | {"T3": black_temperature(third.irradiation)}
    return found | {"q2": A2 * second.flux, "q3": A3 * third.flux}


def wall_area(given: Givens) -> float:
    if given.geometry == "discs":
        slant = math.hypot(given.L, (given.D1 - given.D2) / 2)
        return float(math.pi * slant * (given.D1 + given.D2) / 2)
    if given.geometry == "parallel rectangles":
        return float(2 * given.X * given.L + 2 * given.Y * given.L)
    return float(given.get("A3") or given.get("w3") or math.hypot(given.w1, given.w2))


def given_areas(sheet: Sheet) -> Pair:
    A1 = sheet.given("A1", "m^2", 0.5, 6, step=0.1, about="area of surface 1")
    A2 = sheet.given("A2", "m^2", 0.9 * A1, 2 * A1, step=0.1, about="area of surface 2")
    words = "two flat surfaces, 1 and 2, have areas {{ A1 }} and {{ A2 }}."
    if pick_by_pins(sheet, "surface2", SECOND_SURFACES, ["flat"]) == "concave":
        words = "a flat surface (1) of area {{ A1 }} faces a concave one (2) of area {{ A2 }}."
    return Pair(words, A1, A2, lambda enclosure: enclosure.F[1, 2], None, "", "is all else that they see")


def given_view_factor(sheet: Sheet, pair: Pair) -> Symbol:
    """As a chart would give it."""
    if pair.F12 is None:
        F12 = fraction(sheet, "F12", (0.15, 0.55), "view factor from 1 to 2", "F_{12}")
    else:
        true = pair.F12.value
        read = float(f"{true:.2g}")
        F12 = fraction(sheet, "F12", (read, read), "view factor from 1 to 2", "F_{12}")
        sheet.prefer(abs(F12.value - true) < 0.1 * true, "F12 must be within a tenth of what the dimensions give")
    sheet.require(F12 < 1, "F12 must be below 1, or there is no third surface")
    sheet.require(pair.A1 * F12 < pair.A2, "A1 times F12 must be below A2, or F21 would reach 1")
    return F12


def reradiating(sheet: Sheet, enclosure: Enclosure, grey: dict[int, Symbol], rate: Rate, unit: str) -> None:
    T1, T2 = sheet["T1"], sheet["T2"]
    with sheet.part("b", f"Find the net heat rate ${rate.symbol}_1$ that leaves surface 1{rate.basis}.", points=6):
        R = {i: enclosure.surface_resistance(i, e) for i, e in grey.items()}
        R12, R13, R23 = (enclosure.space_resistance(i, j) for i, j in ((1, 2), (1, 3), (2, 3)))
        why = """Surface 3 passes on all that it receives, whatever its emissivity. The path by way of it lies in
            parallel with the direct one."""
        slips = {"ignored the path by way of the reradiating wall": R12}
        minor = {"put the three space resistances in series": R12 + R13 + R23}
        both = 1 / (1 / R12 + 1 / (R13 + R23))
        R_eq = sheet.step("R_eq", both, R12.unit.text, why, slips=slips, minor_slips=minor)
        dE = black_difference(sheet, T1, T2)
        whole = reduce(add, [resistance for resistance in (R.get(1), R_eq, R.get(2)) if resistance is not None])
        why = "All that leaves surface 1 reaches surface 2, through resistances in series."
        why = why if R else "Black surfaces have no surface resistance."
        q1 = sheet.answer("q1", dE / whole, rate.unit, why, tex=f"{rate.symbol}_1", tolerance=0.03, main=True)

    with sheet.part("c", "Find the temperature $T_3$ of the reradiating wall.", points=4):
        J: dict[int, Expr] = {1: black_power(sheet, 1, T1), 2: black_power(sheet, 2, T2)}
        if 1 in R:
            J[1] = sheet.step("J1", J[1] - q1 * R[1], "W/m^2", "The heat crosses the surface resistance of 1, so")
        if 2 in R:
            J[2] = sheet.step("J2", J[2] + q1 * R[2], "W/m^2", "It crosses the surface resistance of 2 as well.")
        why = "The same heat crosses $R_{13}$ and $R_{23}$, which divide the difference in radiosity between them."
        J3 = sheet.step("J3", (J[1] * R23 + J[2] * R13) / (R13 + R23), "W/m^2", why)
        why = r"No heat crosses the wall's surface resistance, so $J_3 = \sigma T_3^4$."
        minor = {"took the wall to be at the mean of the two temperatures": (T1 + T2) / 2}
        T3 = sheet.step("T3", (J3 / SIGMA) ** (1 / 4), unit, why, minor_slips=minor)
        sheet.ask(T3, span=T3 / 4, tolerance=0.03, bounds=(T1, T2))

    loses = "Surface 1 loses a net {{ q1 }}. "
    sheet.reversible(T1, q1, loses + "Find its temperature $T_1$.")
    if 2 in grey:
        sheet.reversible(grey[2], q1, loses + "Find the emissivity of surface 2.", bounds=(0, 1), tolerance=0.04)


def three_temperatures(sheet: Sheet, enclosure: Enclosure, grey: dict[int, Symbol], rate: Rate) -> None:
    q = rate.symbol
    prompt = f"Find the net heat rate ${q}_1$ that leaves surface 1{rate.basis}. A gain is negative."
    with sheet.part("b", prompt, points=4 + 2 * len(grey)):
        E_b = {i: black_power(sheet, i, sheet[f"T{i}"]) for i in (1, 2, 3)}
        R = {i: enclosure.surface_resistance(i, e) for i, e in grey.items()}
        R12, *_ = [enclosure.space_resistance(i, j) for i, j in ((1, 2), (1, 3), (2, 3))]
        if sheet["third"] == "opening":
            sheet.note("Nothing that leaves by the opening returns, so it acts as a black surface at $T_3$.")
        if len(grey) < 3:
            sheet.note("The radiosity of a black surface is its emissive power.")
        J = enclosure.radiosities(E_b, R)
        leaving = {i: enclosure.leaving(i, J) for i in (1, 2, 3)}
        # A small rate is a difference of large ones, and cannot be held to a share of its own size.
        least_span = max(abs(heat.value) for heat in leaving.values()) / 4
        spans = {i: max(abs(heat.value), least_span) for i, heat in leaving.items()}
        why = "The net rate is the sum of what leaves through the two space resistances."
        slips = {"counted only the exchange between surfaces 1 and 2": (J[1] - J[2]) / R12}
        q1 = sheet.step("q1", leaving[1], rate.unit, why, tex=f"{q}_1", slips=slips)
        sheet.ask(q1, span=spans[1], tolerance=0.03, main=True)

    prompt = f"Find the net heat rates ${q}_2$ and ${q}_3$ that leave surfaces 2 and 3{rate.basis}. A gain is negative."
    with sheet.part("c", prompt, points=4):
        for i, why in ((2, "Surface 2 exchanges with the other two."), (3, "So does surface 3.")):
            sheet.answer(f"q{i}", leaving[i], rate.unit, why, tex=f"{q}_{i}", span=spans[i], tolerance=0.03)
        sheet.note("As a check, the three rates sum to zero.")
    if not grey:
        sheet.reversible(sheet["T1"], q1, "Surface 1 loses a net {{ q1 }}. Find its temperature $T_1$.")


def describe(surface: int, grey: dict[int, Symbol]) -> str:
    kind = f"has emissivity {{{{ emissivity{surface} }}}}" if surface in grey else "is black"
    held = f"held at {{{{ T{surface} }}}}"
    return f"Surface {surface} {kind} and is {held}."


@template(
    "three-surface-enclosure",
    "An enclosure of three surfaces",
    topic="radiation",
    level=3,
    covers="Two black or grey surfaces (a triangular duct, discs, rectangles, strips or given areas) with a "
    "reradiating wall, an opening or a third wall: view factors, heat rates and the wall's temperature.",
    figure=figure,
    figure_description="Surfaces 1 and 2, with their dimensions. Surface 3 closes the space between them.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(RADIATION_EXCHANGE, VIEW_FACTORS)
    setting = sheet.pick("setting", SETTINGS)
    geometry = sheet.pick("geometry", [*PAIRS, GIVEN_AREAS])
    pair = PAIRS.get(geometry, given_areas)(sheet)
    thirds = ["reradiating wall", "opening"]
    if pair.A3 is not None or geometry == GIVEN_AREAS:
        thirds.append("wall")
    third = sheet.pick("third", thirds, only_pinned=["opening"] if geometry == "triangle" else [])
    is_black = sheet.pick("surfaces", ["grey", "black"]) == "black"
    views = {"given": VIEWS["given"]} if geometry == GIVEN_AREAS else VIEWS
    usual_view = "given" if geometry in (*LONG_FORMULAS, GIVEN_AREAS) else "worked out"
    is_view_given = pick_by_pins(sheet, "view_factor", views, [usual_view]) == "given"
    F12 = given_view_factor(sheet, pair) if is_view_given else None
    F23 = None
    if F12 is not None and geometry == GIVEN_AREAS and sheet["surface2"] == "concave":
        rest = 1 - (pair.A1 * F12 / pair.A2).value
        F23 = fraction(sheet, "F23", (0.4 * rest, 0.8 * rest), "view factor from 2 to 3", "F_{23}")
        sheet.require(F23.value < rest, "F21 and F23 must sum to less than 1, since a concave surface sees itself")

    temperatures = Temperatures(sheet, ("T1", "T2", "T3"), "K")
    T1 = temperatures.given("T1", setting.T1, "temperature of surface 1")
    T2 = temperatures.given("T2", setting.T2, "temperature of surface 2")
    if third == "reradiating wall":
        require_difference(sheet, T1, T2)
    else:
        within = ROOM if third == "opening" else setting.T_wall
        T3 = temperatures.given("T3", within, "temperature of surface 3", may_be_zero=True)
        sheet.require(abs(T1 - T2) + abs(T1 - T3) > 0, "the three temperatures must not be equal, or no heat flows")
    walls = (1, 2, 3) if third == "wall" else (1, 2)
    emissivities = {} if is_black else {i: emissivity(sheet, i, EMISSIVITIES) for i in walls}
    grey = {i: e for i, e in emissivities.items() if e < 1}
    sheet.regime((geometry, third, *grey))
    third_words = pair.third
    if 3 in emissivities and geometry == GIVEN_AREAS and F12 is not None:
        both = pair.A1 + pair.A2
        A3 = sheet.given("A3", "m^2", both, 2 * both, step=0.1, about="area of surface 3")
        from_second = pair.A2 - pair.A1 * F12 if F23 is None else pair.A2 * F23
        sheet.require(
            pair.A1 * (1 - F12) + from_second <= A3, "A3 must be large enough to close the space between 1 and 2"
        )
        pair = replace(pair, A3=A3)
        third_words += ", and has the area {{ A3 }}"

    conditions = {
        "reradiating wall": "It is a well-insulated wall, which reradiates.",
        "opening": "It is an opening to large surroundings at {{ T3 }}.",
        "wall": describe(3, emissivities).replace("Surface 3", "It"),
    }
    third_sentence = f"Surface 3 {third_words}. {conditions[third]}"
    if geometry == "triangle":
        third_sentence = conditions[third].replace("It", "Surface 3")
    sentences = [
        placed(setting.place if temperatures.suit_setting else "", pair.words),
        "The view factor from 1 to 2 is {{ F12 }}." if is_view_given else "",
        "" if F23 is None else "That from 2 to 3 is {{ F23 }}.",
        describe(1, emissivities),
        describe(2, emissivities),
        third_sentence,
        "Consider radiation alone."
        if is_black
        else "The surfaces are opaque, grey and diffuse. Consider radiation alone.",
    ]
    sheet.statement(" ".join(filter(None, sentences)))
    sheet.assume(
        "Conditions are steady, and each surface has a uniform temperature, radiosity and irradiation.",
        "Nothing between the surfaces absorbs or emits.",
    )

    last = 3 if F23 is None else 2  # the surface whose view factor from 2 is still to be found
    wanted = ("" if is_view_given else "$F_{12}$, ") + f"$F_{{13}}$ and $F_{{2{last}}}$"
    with sheet.part("a", f"Find the view factors {wanted}.", points=3 if is_view_given else 5):
        enclosure = pair.enclosure(sheet, with_third_area=3 in grey, concave=[] if F23 is None else [2])
        if F12 is None:
            sheet.supply(pair.help, **VIEW_FORMULAS)
            sheet.ask(pair.work_F12(enclosure), bounds=(0, 1), tolerance=0.03)
        else:
            enclosure.F[1, 2] = F12
        sheet.ask(enclosure.by_summation(1, 3), bounds=(0, 1), tolerance=0.03)
        enclosure.by_reciprocity(2, 1)
        if F23 is not None:
            enclosure.F[2, 3] = F23
        sheet.ask(enclosure.by_summation(2, last), bounds=(0, 1), tolerance=0.03)

    rate = Rate("q'", "W/m", ", per unit length") if pair.is_long else Rate("q", "W", "")
    if third == "reradiating wall":
        reradiating(sheet, enclosure, grey, rate, temperatures.unit)
    else:
        three_temperatures(sheet, enclosure, grey, rate)
