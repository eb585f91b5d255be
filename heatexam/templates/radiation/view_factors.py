"""View factors by formula, crossed strings or inspection, then reciprocity, summation and the exchange they set."""

import math
from typing import NamedTuple

from heatexam.authoring import Enclosure, Givens, Sheet, Symbol, pi, template
from heatexam.solvers.crosscheck.radiation import views
from heatexam.solvers.crosscheck.radiation.balance import band_emission
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.radiation import RADIATION_EXCHANGE, VIEW_FACTORS, VIEW_FORMULAS
from heatexam.templates.radiation._geometries import PAIRS, SIZES, Pair, length
from heatexam.templates.radiation._geometry_figures import figure
from heatexam.templates.radiation._givens import Temperatures, area_step, black_difference, first_length, placed


class Setting(NamedTuple):
    place: str
    T1: SteppedRange  # K
    T2: SteppedRange  # K


SETTINGS = {
    "furnace": Setting("a furnace", (900, 1400, 10), (450, 750, 10)),
    "drying oven": Setting("a radiant drying oven", (550, 800, 5), (310, 400, 5)),
    "test chamber": Setting("a thermal test chamber", (290, 380, 1), (90, 200, 5)),
}
ENCLOSING = {  # surface 1 sees only surface 2
    "dome": "a circular floor (surface 1) of diameter {{ D }} lies under a dome (surface 2), which is part of a sphere "
    r"and has the height {{ H }}. The dome's area is $\pi(D^2/4 + H^2)$.",
    "hole": "a flat-bottomed round hole has diameter {{ D }} and depth {{ H }}. Surface 1 is the plane of its mouth, "
    "and surface 2 is its side and bottom together.",
    "sphere in a cube": "a sphere (surface 1) of diameter {{ D }} hangs at the centre of a cubical box (surface 2) of "
    "side {{ H }}.",
}


def second_method(given: Givens) -> dict[str, float]:
    if given.geometry in PAIRS:
        _, A2, F12, F21 = views.flat_pair(given.geometry, given.get)
        found = {"F12": F12, "F21": F21, "F13": 1 - F12, "F23": 1 - F21}
    else:
        D, H = given.D, given.H
        A2, view = {
            "dome": (math.pi * (D**2 / 4 + H**2), views.dome_to_floor),
            "hole": (math.pi * D * (H + D / 4), views.hole_to_mouth),
            "sphere in a cube": (6 * H**2, views.cube_to_sphere),
        }[given.geometry]
        F21 = view(D, H)
        found = {"F21": F21, "F22": 1 - F21}
    return found | {"q12": A2 * F21 * (band_emission(given.T1) - band_emission(given.T2))}


def ask_view(sheet: Sheet, view_factor: Symbol) -> None:
    sheet.ask(view_factor, bounds=(0, 1), tolerance=0.03)


def of_flat_pair(sheet: Sheet, pair: Pair) -> Enclosure:
    sheet.supply(pair.help, **VIEW_FORMULAS)
    with sheet.part("a", "Find the view factor $F_{12}$, from surface 1 to surface 2.", points=4):
        enclosure = pair.enclosure(sheet)
        ask_view(sheet, pair.work_F12(enclosure))
    with sheet.part("b", "Find the view factors $F_{21}$, $F_{13}$ and $F_{23}$.", points=3):
        ask_view(sheet, enclosure.by_reciprocity(2, 1))
        ask_view(sheet, enclosure.by_summation(1, 3))
        ask_view(sheet, enclosure.by_summation(2, 3))
    return enclosure


def by_inspection(sheet: Sheet, geometry: str) -> Enclosure:
    D = first_length(sheet, "D", (0.05, 0.4) if geometry == "hole" else SIZES, "diameter of surface 1", "H")
    if geometry == "dome":
        H = length(sheet, "H", 0.3 * D, 0.5 * D, "height of the dome")
        areas = (pi * D**2 / 4, pi * (D**2 / 4 + H**2))
    elif geometry == "hole":
        H = length(sheet, "H", 0.6 * D, 3 * D, "depth of the hole")
        areas = (pi * D**2 / 4, pi * D * H + pi * D**2 / 4)
    else:
        H = length(sheet, "H", 1.1 * D, 2.2 * D, "side of the cube")
        sheet.require(D <= H, "D must not exceed H, or the sphere does not fit")
        areas = (pi * D**2, 6 * H**2)
    with sheet.part("a", "Find the view factor $F_{21}$, from surface 2 to surface 1.", points=4):
        enclosure = Enclosure(sheet, [area_step(sheet, i, area, False) for i, area in enumerate(areas, 1)], concave=[2])
        enclosure.by_summation(1, 2)
        ask_view(sheet, enclosure.by_reciprocity(2, 1))
    with sheet.part("b", "Find the view factor $F_{22}$, from surface 2 to itself.", points=2):
        ask_view(sheet, enclosure.by_summation(2, 2))
    return enclosure


@template(
    "view-factors",
    "View factors",
    topic="radiation",
    level=1,
    covers="Coaxial discs, parallel or perpendicular rectangles, crossed strings for strips, a corner or a triangular "
    "duct, and a dome, a hole or a sphere in a cube by inspection: reciprocity, summation and black exchange.",
    figure=figure,
    figure_description="The numbered surfaces of the {{ geometry }}, with their dimensions.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(RADIATION_EXCHANGE, VIEW_FACTORS)
    setting = sheet.pick("setting", SETTINGS)
    geometry = sheet.pick("geometry", [*PAIRS, *ENCLOSING])
    sheet.regime(geometry)
    if geometry in PAIRS:
        pair = PAIRS[geometry](sheet)
        words = pair.words if geometry == "triangle" else f"{pair.words} Surface 3 {pair.third}."
        is_long = pair.is_long
        enclosure = of_flat_pair(sheet, pair)
    else:
        words = ENCLOSING[geometry]
        is_long = False
        enclosure = by_inspection(sheet, geometry)
    temperatures = Temperatures(sheet, ("T1", "T2"), "K")
    T1 = temperatures.given("T1", setting.T1, "temperature of surface 1")
    T2 = temperatures.given("T2", setting.T2, "temperature of surface 2")
    require_difference(sheet, T1, T2)
    sheet.statement(placed(setting.place if temperatures.suit_setting else "", words) + " All surfaces are diffuse.")
    sheet.assume("Each surface has a uniform radiosity, and nothing between them absorbs or emits.")

    unit, tex, basis = ("W/m", "q'_{12}", ", per unit length") if is_long else ("W", "q_{12}", "")
    black = "Surfaces 1 and 2 act as black bodies"
    prompt = black + ", at {{ T1 }} and {{ T2 }}. " + f"Find the net heat rate ${tex}$ directly from 1 to 2{basis}."
    with sheet.part("c", prompt, points=3):
        dE = black_difference(sheet, T1, T2)
        A1, A2, F12 = enclosure.area(1), enclosure.area(2), enclosure.F[1, 2]
        why = "Black surfaces reflect nothing, so only the direct exchange counts."
        slips = {"paired $F_{12}$ with the area of surface 2": A2 * F12 * dE, "left out the view factor": A1 * dE}
        q12 = sheet.answer("q12", A1 * F12 * dE, unit, why, tex=tex, minor_slips=slips, tolerance=0.03, main=True)

    passes = " A net {{ q12 }} passes directly from 1 to 2."
    sheet.reversible(T1, q12, black + ", and surface 2 is at {{ T2 }}." + passes + " Find the temperature $T_1$.")
    if geometry == "discs":
        prompt = black + ", at {{ T1 }} and {{ T2 }}." + passes + " Find the distance $L$ between them."
        sheet.reversible(sheet["L"], q12, prompt, tolerance=0.04)
