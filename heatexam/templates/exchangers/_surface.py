"""The wall between the streams of exchanger-rating: its overall coefficient, and its size."""

import math
from collections.abc import Set
from functools import reduce
from operator import add

from heatexam.authoring import Expr, Sheet, Symbol, ln, pi
from heatexam.templates._shared.members import pick_member
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates.exchangers._settings import Fluid, Setting

COEFFICIENT = "W/(m^2*K)"
RESISTANCE = "m^2*K/W"
FILMS = {"h_inner", "h_outer"}
COEFFICIENTS = {
    "given": {"U"},
    "clean-and-fouling": {"U_clean", "R_fouling"},
    "thin-wall": FILMS,
    "thick-wall": FILMS | {"D_inner", "D_outer", "k_wall"},
}
FOULINGS = {
    "none": set(),
    "inner": {"R_fouling_inner"},
    "outer": {"R_fouling_outer"},
    "both": {"R_fouling_inner", "R_fouling_outer"},
}
SURFACES = {"area": {"A"}, "tube": {"D", "L"}, "bundle": {"D", "L", "N"}}


def overall_coefficient(
    sheet: Sheet, setting: Setting, fluids: tuple[Fluid, Fluid], pinned: Set[str], *, as_stated: bool
) -> tuple[Symbol, str]:
    """U, and the statement's sentences on it. To build it is part a. `fluids` is the inner, then the outer."""
    implied = {"h_inner"} if pinned & FOULINGS["both"] else set()
    kind = pick_member(sheet, "coefficient", COEFFICIENTS, pinned | implied, [setting.coefficient], as_stated=as_stated)
    low, high = setting.U
    step = 5 if high < 200 else 10
    if kind == "given":
        U = sheet.given("U", COEFFICIENT, low, high, step=step, about="overall heat transfer coefficient")
        return U, "The overall heat transfer coefficient is {{ U }}."
    if kind == "clean-and-fouling":
        clean = sheet.given("U_clean", COEFFICIENT, low, high, step=step, about="overall coefficient when clean")
        R_f = sheet.given("R_fouling", RESISTANCE, 0.1 / clean, 0.4 / clean, about="fouling factor", tex="R_f")
        with sheet.part("a", "Find the overall heat transfer coefficient $U$ of the fouled exchanger.", points=2):
            why = "The fouling adds its resistance to that of the clean surface."
            U = sheet.answer("U", 1 / (1 / clean + R_f), COEFFICIENT, why, slips={"left out the fouling": clean})
        return (
            U,
            "The overall coefficient was {{ U_clean }} when new, and fouling has since added {{ R_fouling }}.",
        )
    usual = ["none" if pinned >= FILMS else "both"]
    fouling = pick_member(sheet, "fouling", FOULINGS, pinned, usual)
    return _from_films(sheet, fluids, FOULINGS[fouling], is_thick=kind == "thick-wall")


def _from_films(sheet: Sheet, fluids: tuple[Fluid, Fluid], fouled: Set[str], *, is_thick: bool) -> tuple[Symbol, str]:
    films = []
    faces = []  # the resistance of each, for a unit of its own area
    deposits = []
    for face, place, fluid in zip(("inner", "outer"), ("inside", "outside"), fluids, strict=True):
        about = f"convection coefficient {place}"
        h = sheet.given(f"h_{face}", COEFFICIENT, fluid.h[0], fluid.h[1], about=about, tex=f"h_{face[0]}")
        films.append(1 / h)
        faces.append(1 / h)
        if (name := f"R_fouling_{face}") in fouled:
            least, most = fluid.fouling
            tex = f"R_{{f,{face[0]}}}"
            about = f"fouling factor {place}"
            faces[-1] += sheet.given(name, RESISTANCE, least, most, step=1e-4, about=about, tex=tex, sign="nonnegative")
            deposits.append(f"{{{{ {name} }}}} {place}")
    text = "The convection coefficients are {{ h_inner }} inside the {{ tubes }} and {{ h_outer }} outside"
    text += f", and fouling adds {' and '.join(deposits)}." if deposits else ", and both surfaces are clean."
    unfouled = "left out the fouling"
    if not is_thick:
        with sheet.part("a", "Find the overall heat transfer coefficient $U$.", points=3):
            why = "The resistances lie in series, and a thin wall gives them all the same area."
            slips = (
                {unfouled: 1 / reduce(add, films)}
                if fouled
                else {"added the coefficients": 1 / films[0] + 1 / films[1]}
            )
            U = sheet.answer("U", 1 / reduce(add, faces), COEFFICIENT, why, slips=slips)
        return U, text + " The wall is thin, and its resistance is negligible."
    bore = pinned_positive(sheet, "D_inner", "mm")
    outers = (1.1 * bore, 1.3 * bore) if bore else (19, 28)
    D_o = sheet.given("D_outer", "mm", outers[0], outers[1], step=1, about="outer diameter", tex="D_o")
    D_i = sheet.given("D_inner", "mm", 0.8 * D_o, 0.9 * D_o, step=1, about="inner diameter", tex="D_i")
    sheet.require(D_i < D_o, "D_inner must be below D_outer")
    k = sheet.given("k_wall", "W/(m*K)", [16, 50, 110], about="conductivity of the wall", tex="k")
    with sheet.part("a", "Find the overall heat transfer coefficient $U$, based on the outer area.", points=5):
        why = "The inner surface is the smaller, so for a unit of outer area its resistance is scaled up."
        slips = {"gave the inner surface the area of the outer": faces[0]}
        minor = {unfouled: D_o / D_i * films[0]} if fouled else {}
        inner = sheet.step("R_i", D_o / D_i * faces[0], RESISTANCE, why, tex="R''_i", slips=slips, minor_slips=minor)
        why = "The wall is a cylindrical layer. For a unit of outer area,"
        wall = sheet.step("R_w", D_o * ln(D_o / D_i) / (2 * k), RESISTANCE, why, tex="R''_w")
        why = "These lie in series with the resistance of the outer surface."
        minor = {"left out the wall": 1 / (inner + faces[1])}
        if fouled:
            minor[unfouled] = 1 / (inner + wall + films[1])
        U = sheet.answer("U", 1 / (inner + wall + faces[1]), COEFFICIENT, why, minor_slips=minor)
    return U, text + " The tube wall has conductivity {{ k_wall }}, and diameters {{ D_inner }} and {{ D_outer }}."


def tube_perimeter(sheet: Sheet, surface: str, area: float, passes: float, *, is_thick: bool) -> tuple[Expr, str]:
    """The area for each unit of the tubes' length, and a sentence on them. There are enough for about this `area`."""
    D = sheet["D_outer"] if is_thick else sheet.given("D", "mm", 19, 32, step=1, about="diameter of a tube")
    if surface == "tube":
        return pi * D, "There is a single tube." if is_thick else "The tube has diameter {{ D }}."
    pass_lengths = (3, 5) if passes > 1 else (7, 10)  # m
    most, least = (math.ceil(area / (math.pi * D.value * passes * length)) for length in pass_lengths)
    N = sheet.given("N", "", least, most, step=1 if most < 60 else 10, about="number of tubes")
    sheet.require(N.value == round(N.value), "N must be a whole number")
    size = "" if is_thick else " of diameter {{ D }}"
    route = ", each of which makes every pass" if passes > 1 else ""
    return N * pi * D, "The inner stream is shared among {{ N }} tubes" + size + route + "."


def given_area(sheet: Sheet, surface: str, areas: Range, passes: float, *, is_thick: bool) -> tuple[Symbol, str]:
    """A, within `areas`, and the statement's sentences on it."""
    low, high = areas
    if surface == "area":
        step = 10.0 ** math.floor(math.log10(high / 5))
        A = sheet.given("A", "m^2", low, high, step=step, about="heat transfer area")
        return A, f"The {'outer' if is_thick else 'heat transfer'} area is {{{{ A }}}}."
    perimeter, text = tube_perimeter(sheet, surface, (low + high) / 2, passes, is_thick=is_thick)
    L = sheet.given("L", "m", low / perimeter.value, high / perimeter.value, step=0.5, about="length of a tube")
    prefer_buildable(sheet, L, passes)
    A = sheet.step("A", perimeter * L, "m^2", f"The area is that of the {'outer ' if is_thick else ''}tube surface.")
    owner = "Each tube" if surface == "bundle" else "It"
    return A, f"{text} {owner} has length {{{{ L }}}}{', over all its passes' if passes > 1 else ''}."


def prefer_buildable(sheet: Sheet, L: Symbol, passes: float) -> None:
    sheet.prefer(
        L.value < 20 * passes, "L must be below 20 m for each pass, for the exchanger to be built in one piece"
    )
