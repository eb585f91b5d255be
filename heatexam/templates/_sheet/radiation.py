"""Radiation between surfaces, view factors, and the black body's spectrum."""

from typing import Any

from heatexam.authoring import (
    Column,
    Expr,
    Section,
    Table,
    arctan,
    constant,
    exp,
    formula,
    ln,
    pi,
    space_resistance,
    sqrt,
    surface_resistance,
)
from heatexam.solvers.exact.blackbody import band_fraction

RADIATION_EXCHANGE = Section(
    "Radiation between surfaces",
    r"""
    A black surface emits $E_b = \sigma T^4$. An opaque surface under an irradiation $G$ absorbs $\alpha G$, and has the
    radiosity $J = \varepsilon E_b + (1 - \alpha)G$. If it is grey, $\alpha = \varepsilon$. The view factors of an
    enclosure obey $A_i F_{ij} = A_j F_{ji}$, and those from any one surface sum to 1. Between opaque, grey and diffuse
    surfaces, differences in $E_b$ drive heat through the resistances
    $${{ surface }} \quad\text{(of a surface)}, \qquad {{ space }} \quad\text{(between two)}$$
    """,
    order=800,
    surface=surface_resistance,
    space=space_resistance,
)


@formula("S")
def disc_sum(a: Expr, b: Expr) -> Expr:
    """`a` and `b` are the radii of discs 1 and 2, over their distance."""
    return 1 + (1 + b**2) / a**2


@formula("F_{12}")
def coaxial_discs(S: Expr, a: Expr, b: Expr) -> Expr:
    """Exact for parallel, coaxial discs of any size."""
    return (S - sqrt(S**2 - 4 * (b / a) ** 2)) / 2


@formula("P")
def parallel_angles(a: Expr, b: Expr) -> Expr:
    """`a` and `b` are the sides of the rectangles, over their distance."""
    along_a = a * sqrt(1 + b**2) * arctan(a / sqrt(1 + b**2))
    along_b = b * sqrt(1 + a**2) * arctan(b / sqrt(1 + a**2))
    return along_a + along_b - a * arctan(a) - b * arctan(b)


@formula("Q")
def parallel_logarithm(a: Expr, b: Expr) -> Expr:
    return ln((1 + a**2) * (1 + b**2) / (1 + a**2 + b**2))


@formula("F_{12}")
def parallel_rectangles(P: Expr, Q: Expr, a: Expr, b: Expr) -> Expr:
    """Exact for equal rectangles that face each other squarely."""
    return (2 * P + Q) / (pi * a * b)


@formula("P")
def perpendicular_angles(a: Expr, b: Expr, S: Expr) -> Expr:
    """`a` and `b` are the widths of rectangles 1 and 2, over their common edge, and `S` is a² + b²."""
    return a * arctan(1 / a) + b * arctan(1 / b) - sqrt(S) * arctan(1 / sqrt(S))


@formula("Q")
def perpendicular_logarithms(a: Expr, b: Expr, S: Expr) -> Expr:
    of_a = a**2 * ln(a**2 * (1 + S) / ((1 + a**2) * S))
    of_b = b**2 * ln(b**2 * (1 + S) / ((1 + b**2) * S))
    return ln((1 + a**2) * (1 + b**2) / (1 + S)) + of_a + of_b


@formula("F_{12}")
def perpendicular_rectangles(P: Expr, Q: Expr, a: Expr) -> Expr:
    """Exact for rectangles at right angles that share a whole edge."""
    return (4 * P + Q) / (4 * pi * a)


@formula("F_{12}", crossed="s_c", uncrossed="s_u", width="w_1")
def crossed_strings(crossed: Expr, uncrossed: Expr, width: Expr) -> Expr:
    """Hottel's rule, exact for infinitely long surfaces."""
    return (crossed - uncrossed) / (2 * width)


STRINGS_TEXT = """
    For two long surfaces, ${{ strings }}$, where $w_1$ is the width of surface 1, and $s_c$ and $s_u$ are the total
    lengths of the crossed and the uncrossed strings between their edges.
"""
DISCS_TEXT = r"""
    For parallel, coaxial discs a distance $L$ apart, with $a = r_1/L$ and $b = r_2/L$,
    $${{ discs }}, \qquad {{ disc_sum }}$$
"""
PARALLEL_TEXT = r"""
    For aligned, parallel rectangles $X$ by $Y$, a distance $L$ apart, with $a = X/L$, $b = Y/L$ and angles in radians,
    $${{ parallel }}, \qquad {{ parallel_Q }}$$
    $${{ parallel_P }}$$
"""
PERPENDICULAR_TEXT = r"""
    For perpendicular rectangles of widths $w_1$ and $w_2$ on a common edge $X$, with $a = w_1/X$, $b = w_2/X$,
    $S = a^2 + b^2$ and angles in radians,
    $${{ perpendicular }}, \qquad {{ perpendicular_P }}$$
    $${{ perpendicular_Q }}$$
"""
VIEW_FORMULAS: dict[str, Any] = {
    "strings": crossed_strings,
    "discs": coaxial_discs,
    "disc_sum": disc_sum,
    "parallel": parallel_rectangles,
    "parallel_P": parallel_angles,
    "parallel_Q": parallel_logarithm,
    "perpendicular": perpendicular_rectangles,
    "perpendicular_P": perpendicular_angles,
    "perpendicular_Q": perpendicular_logarithms,
}
VIEW_FACTORS = Section(
    "View factors", "\n".join([STRINGS_TEXT, DISCS_TEXT, PARALLEL_TEXT, PERPENDICULAR_TEXT]), order=810, **VIEW_FORMULAS
)

FIRST_CONSTANT = constant("3.742e-16 W*m^2", "C_1", "first radiation constant")
SECOND_CONSTANT = constant("0.014388 m*K", "C_2", "second radiation constant")
WIEN_CONSTANT = constant("2898 µm*K", "C_3", "Wien's constant")


@formula(r"E_{b\lambda}", wavelength=r"\lambda")
def planck(wavelength: Expr, T: Expr, C_1: Expr, C_2: Expr) -> Expr:
    """The spectral emissive power of a black body, into a vacuum."""
    return C_1 / (wavelength**5 * (exp(C_2 / (wavelength * T)) - 1))


_PRODUCTS = (  # µm K
    *range(600, 6000, 200),
    *range(6000, 10_000, 500),
    *(10_000, 11_000, 12_000, 14_000, 16_000, 18_000, 20_000, 25_000, 30_000, 40_000, 50_000, 100_000),
)
_KEYS = [product * 1e-6 for product in _PRODUCTS]
BAND_FRACTIONS = Table(
    "Fraction of black-body emission below a wavelength",
    [
        Column("lambda_T", "µm*K", _KEYS, tex=r"\lambda T"),
        Column("F", "", [round(band_fraction(key), 4) for key in _KEYS], tex=r"F_{0\to\lambda}", exact=band_fraction),
    ],
    beyond=r"The fraction of black-body emission below $\lambda$ is 0 for $\lambda T$ under 600 µm·K, and 1 for "
    r"$\lambda T$ over 100 000 µm·K.",
    rows=6,
)
SPECTRUM_TEXT = r"""
    The spectrum of a black body follows Planck's law, and has its peak where Wien's law says:
    $${{ planck }}, \qquad \lambda_\mathrm{max} T = C_3$$
"""
BLACK_BODY = Section(
    "The spectrum of a black body",
    SPECTRUM_TEXT
    + r"""A fraction $F_{0\to\lambda}$ of its emission lies below the wavelength $\lambda$. A total property is the mean
    of the spectral one, weighted by the spectrum of the radiation concerned.
    """,
    tables=[BAND_FRACTIONS],
    order=820,
    planck=planck,
)
