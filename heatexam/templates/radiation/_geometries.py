"""Pairs of flat surfaces, numbered 1 and 2, with the working of the view factor between them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from heatexam.authoring import Enclosure, Expr, Sheet, Symbol, pi, sqrt
from heatexam.templates._sheet import radiation as laws
from heatexam.templates.radiation._givens import area_step, first_length

SIZES = (0.4, 2.4)  # m
SWAPPED = "swapped surfaces 1 and 2 in the formula for $F_{12}$"
ONCE = "left out the 2 in the rule of crossed strings"


@dataclass(frozen=True)
class Pair:
    words: str  # a sentence, in lower case
    A1: Expr
    A2: Expr
    work_F12: Callable[[Enclosure], Symbol]
    F12: Expr | None  # the same without its steps, for a paper that states it; None where there are no dimensions
    help: str  # the formulas that it needs
    third: str = "closes the rest of the space between them"  # follows "Surface 3"
    A3: Expr | None = None  # None where a wall there would have no one shape
    is_long: bool = False  # areas and heat rates are for a unit length

    def enclosure(self, sheet: Sheet, *, with_third_area: bool = False, concave: Collection[int] = ()) -> Enclosure:
        areas = [self.A1, self.A2, self.A3 if with_third_area else None]
        found = [area and area_step(sheet, i, area, self.is_long) for i, area in enumerate(areas, 1)]
        return Enclosure(sheet, found, concave=concave)


def length(sheet: Sheet, name: str, low: Expr, high: Expr, about: str) -> Symbol:
    return sheet.given(name, "m", low, high, step=0.05, about=about)


def ratios(sheet: Sheet, a: Expr, b: Expr, slips: tuple[dict[str, Expr], dict[str, Expr]]) -> tuple[Symbol, Symbol]:
    first = sheet.step("a", a, "", "The view factor depends on two ratios of lengths:", minor_slips=slips[0])
    second = sheet.step("b", b, "", "and", minor_slips=slips[1])
    sheet.weigh(0)
    return first, second


def discs(sheet: Sheet) -> Pair:
    D1 = first_length(sheet, "D1", SIZES, "diameter of disc 1", "D2", "L")
    D2 = length(sheet, "D2", 0.7 * D1, 1.6 * D1, "diameter of disc 2")
    L = length(sheet, "L", 0.35 * D1, 0.9 * D1, "distance between the surfaces")

    def work(enclosure: Enclosure) -> Symbol:
        slip = "used the diameters in place of the radii"
        a, b = ratios(sheet, D1 / (2 * L), D2 / (2 * L), ({slip: D1 / L}, {slip: D2 / L}))
        S = sheet.step("S", laws.disc_sum(a, b), "", "For coaxial discs,")
        slips = {SWAPPED: laws.coaxial_discs(laws.disc_sum(b, a), b, a)}
        return enclosure.view_factor(1, 2, laws.coaxial_discs(S, a, b), "The view factor is", slips=slips)

    words = "two parallel, coaxial discs, 1 and 2, have diameters {{ D1 }} and {{ D2 }}, and are {{ L }} apart."
    side = pi * D1 * L if D1.value == D2.value else pi * (D1 + D2) / 2 * sqrt(L**2 + (D1 - D2) ** 2 / 4)
    third = "joins their rims"
    a, b = D1 / (2 * L), D2 / (2 * L)
    F12 = laws.coaxial_discs(laws.disc_sum(a, b), a, b)
    return Pair(words, pi * D1**2 / 4, pi * D2**2 / 4, work, F12, laws.DISCS_TEXT, third, side)


def parallel_rectangles(sheet: Sheet) -> Pair:
    X = first_length(sheet, "X", SIZES, "length of the rectangles", "Y", "L")
    Y = length(sheet, "Y", 0.6 * X, 1.6 * X, "width of the rectangles")
    L = length(sheet, "L", 0.3 * X, 0.9 * X, "distance between the surfaces")

    def work(enclosure: Enclosure) -> Symbol:
        slip = "turned the ratios of lengths upside down"
        a, b = ratios(sheet, X / L, Y / L, ({slip: L / X}, {slip: L / Y}))
        P = sheet.step("P", laws.parallel_angles(a, b), "", "For parallel rectangles, with angles in radians,")
        Q = sheet.step("Q", laws.parallel_logarithm(a, b), "", "and")
        return enclosure.view_factor(1, 2, laws.parallel_rectangles(P, Q, a, b), "The view factor is")

    words = "two equal rectangles, 1 and 2, with sides {{ X }} and {{ Y }}, face each other squarely, {{ L }} apart."
    a, b = X / L, Y / L
    F12 = laws.parallel_rectangles(laws.parallel_angles(a, b), laws.parallel_logarithm(a, b), a, b)
    return Pair(words, X * Y, X * Y, work, F12, laws.PARALLEL_TEXT, "joins their edges, all round", 2 * (X + Y) * L)


def perpendicular_rectangles(sheet: Sheet) -> Pair:
    X = first_length(sheet, "X", SIZES, "length of the common edge", "w1", "w2")
    w1 = length(sheet, "w1", 0.4 * X, 1.2 * X, "width of surface 1")
    w2 = length(sheet, "w2", 0.4 * X, 1.4 * X, "width of surface 2")

    def work(enclosure: Enclosure) -> Symbol:
        a, b = ratios(sheet, w1 / X, w2 / X, ({SWAPPED: w2 / X}, {SWAPPED: w1 / X}))
        S = sheet.step("S", a**2 + b**2, "", "For perpendicular rectangles,")
        sheet.weigh(0)
        P = sheet.step("P", laws.perpendicular_angles(a, b, S), "", "With angles in radians,")
        Q = sheet.step("Q", laws.perpendicular_logarithms(a, b, S), "", "and")
        return enclosure.view_factor(1, 2, laws.perpendicular_rectangles(P, Q, a), "The view factor is")

    words = """two rectangles, 1 and 2, meet at a right angle along a common edge of length {{ X }}. Their widths are
        {{ w1 }} and {{ w2 }}."""
    a, b = w1 / X, w2 / X
    S = a**2 + b**2
    F12 = laws.perpendicular_rectangles(laws.perpendicular_angles(a, b, S), laws.perpendicular_logarithms(a, b, S), a)
    return Pair(words, X * w1, X * w2, work, F12, laws.PERPENDICULAR_TEXT)


def widths(sheet: Sheet, *later: str) -> tuple[Symbol, Symbol]:
    w1 = first_length(sheet, "w1", SIZES, "width of surface 1", "w2", *later)
    return w1, length(sheet, "w2", 0.6 * w1, 1.6 * w1, "width of surface 2")


def by_strings(sheet: Sheet, enclosure: Enclosure, crossed: Expr, uncrossed: Expr, whys: tuple[str, str]) -> Symbol:
    s_c = sheet.step("s_c", crossed, "m", whys[0])
    s_u = sheet.step("s_u", uncrossed, "m", whys[1])
    w1, w2 = enclosure.area(1), enclosure.area(2)
    slips = {ONCE: (s_c - s_u) / w1, SWAPPED: laws.crossed_strings(s_c, s_u, w2)}
    why = "The rule of crossed strings gives"
    return enclosure.view_factor(1, 2, laws.crossed_strings(s_c, s_u, w1), why, slips=slips)


def strips(sheet: Sheet) -> Pair:
    w1, w2 = widths(sheet, "L")
    L = length(sheet, "L", 0.3 * w1, 0.9 * w1, "distance between the surfaces")
    words = "two long, parallel strips, 1 and 2, have widths {{ w1 }} and {{ w2 }}, and are {{ L }} apart. "
    if sheet.pick("alignment", ["centred", "offset"]) == "centred":
        words += "One is centred above the other."
        crossed = 2 * sqrt(L**2 + (w1 + w2) ** 2 / 4)
        uncrossed = 2 * sqrt(L**2 + (w1 - w2) ** 2 / 4)
    else:
        about = "shift of the left edge of strip 2"
        x = sheet.given("offset", "m", 0 * w1, 0.5 * w1, step=0.05, about=about, tex="x", sign="any")
        words += "The left edge of strip 2 lies {{ offset }} to the right of that of strip 1."
        crossed = sqrt(L**2 + (x + w2) ** 2) + sqrt(L**2 + (w1 - x) ** 2)
        uncrossed = sqrt(L**2 + x**2) + sqrt(L**2 + (x + w2 - w1) ** 2)

    def work(enclosure: Enclosure) -> Symbol:
        whys = ("The crossed strings join opposite edges.", "The uncrossed strings join the edges on each side.")
        return by_strings(sheet, enclosure, crossed, uncrossed, whys)

    return Pair(words, w1, w2, work, laws.crossed_strings(crossed, uncrossed, w1), laws.STRINGS_TEXT, is_long=True)


def _with_common_edge(sheet: Sheet, words: str, w1: Symbol, w2: Symbol, w3: Expr, third: str) -> Pair:
    def work(enclosure: Enclosure) -> Symbol:
        whys = (
            "The surfaces share an edge, so the crossed strings lie along them.",
            "One uncrossed string has no length, and the other joins the far edges.",
        )
        return by_strings(sheet, enclosure, w1 + w2, w3, whys)

    return Pair(words, w1, w2, work, laws.crossed_strings(w1 + w2, w3, w1), laws.STRINGS_TEXT, third, w3, is_long=True)


def corner(sheet: Sheet) -> Pair:
    w1, w2 = widths(sheet)
    words = "two long strips, 1 and 2, of widths {{ w1 }} and {{ w2 }}, meet at a right angle along one edge."
    return _with_common_edge(sheet, words, w1, w2, sqrt(w1**2 + w2**2), "is flat, and joins their far edges")


def triangle(sheet: Sheet) -> Pair:
    w1, w2 = widths(sheet, "w3")
    w3 = length(sheet, "w3", 0.7 * max(w1, w2), 0.7 * (w1 + w2), "width of surface 3")
    sheet.require(abs(w1 - w2) < w3 < w1 + w2, "w1, w2 and w3 must make a triangle, each less than the other two")
    words = "a long duct has a triangular section, whose sides 1, 2 and 3 have widths {{ w1 }}, {{ w2 }} and {{ w3 }}."
    return _with_common_edge(sheet, words, w1, w2, w3, "is flat, like the others")


PAIRS: dict[str, Callable[[Sheet], Pair]] = {
    "triangle": triangle,
    "discs": discs,
    "parallel rectangles": parallel_rectangles,
    "perpendicular rectangles": perpendicular_rectangles,
    "strips": strips,
    "corner": corner,
}
