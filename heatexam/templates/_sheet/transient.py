"""Transient conduction: lumped bodies, the three shapes of the series, and the semi-infinite solid."""

import math
from dataclasses import replace
from statistics import NormalDist

from heatexam.authoring import Column, Expr, Section, Table, exp, formula, pi, series, sqrt
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.textbooks import BOOK_ARGUMENTS, interpolation_share
from heatexam.templates.transient._series import (
    CYLINDER,
    ONE_TERM_FOURIER,
    SPHERE,
    WALL,
    Geometry,
    bessel_table,
    centre_term,
    first_terms,
    mean_tex,
    mode_tex,
)

GEOMETRIES = (WALL, CYLINDER, SPHERE)


def inverse_erf(share: float) -> float:
    return -NormalDist().inv_cdf((1 - share) / 2) / math.sqrt(2)


_ETAS = [row / 25 for row in range(64)]
_ETA_IN_BOOKS = interpolation_share([math.erf(eta) for eta in BOOK_ARGUMENTS], inverse_erf)
ERF = Table(
    "The error function",
    [
        Column("erf", "", [round(math.erf(eta), 5) for eta in _ETAS], tex=r"\operatorname{erf}(\eta)"),
        Column("eta", "", _ETAS, exact=inverse_erf, in_textbooks=_ETA_IN_BOOKS),
    ],
    beyond=r"For large $\eta$, $1 - \operatorname{erf}(\eta) \approx e^{-\eta^2}(1 - 0.5/\eta^2)/(\eta\sqrt{\pi})$.",
    key_last=True,
)


@formula(r"\eta")
def similarity_variable(x: Expr, alpha: Expr, t: Expr) -> Expr:
    """The argument of the error function, at depth x and any time after the step."""
    return x / (2 * sqrt(alpha * t))


@formula("q''")
def stepped_surface_flux(k: Expr, T_s: Expr, T_i: Expr, alpha: Expr, t: Expr) -> Expr:
    """Into a semi-infinite solid whose surface is held at T_s."""
    return k * (T_s - T_i) / sqrt(pi * alpha * t)


def decay(order: Expr | int, Fo: Expr) -> Expr:
    """What is left of the wall's term of this `order`, which is 1, 3, 5, ..."""
    rate = pi**2 if order == 1 else order**2 * pi**2
    return exp(-(rate / 4 * Fo))


@formula("")
def wall_series(Fo: Expr) -> Expr:
    """Times `wall_scale`, it is theta at the mid-plane of a wall whose faces are stepped. Exact for any Fo above 0."""
    return series(lambda n: (-1) ** (n + 1) / (2 * n - 1) * decay(2 * n - 1, Fo))


@formula("")
def wall_scale() -> Expr:
    return 4 / pi


def _shape_line(geometry: Geometry) -> str:
    mean = rf", \quad \bar f_n = {mean_tex(geometry.mean)}" if geometry.mean else ""
    roots = rf"\mathrm{{Bi}} = {geometry.roots_tex}, \quad C_n = {geometry.coefficient_tex}"
    factors = rf"\text{{{geometry.shape.title()}:}}\quad f_n = {mode_tex(geometry)}{mean}"
    if geometry is SPHERE:  # too long for one line
        return f"$${factors},$$ $${roots}$$"
    return rf"$${factors}, \quad {roots}$$"


def _one_term_tables() -> list[Table]:
    """One for each constant, which folds into fewer lines than one for each shape."""
    Bi = first_terms(WALL).columns[0]
    roots = []
    coefficients = []
    for geometry, label in zip(GEOMETRIES, ("wall", "cyl.", "sph."), strict=True):
        _, root, coefficient = first_terms(geometry).columns
        roots.append(replace(root, about=label))
        coefficients.append(replace(coefficient, about=label))
    shapes = "of a plane wall, a long cylinder and a sphere"
    return [
        Table(f"First eigenvalue {shapes}", [Bi, *roots]),
        Table(f"First coefficient {shapes}", [Bi, *coefficients]),
    ]


def _bessel_table() -> Table:
    table = bessel_table()
    symbols = ("z", "J_0(z)", "J_1(z)")
    return Table(table.title, [replace(column, tex=tex) for column, tex in zip(table.columns, symbols, strict=True)])


TRANSIENT = Section(
    "Transient conduction",
    r"""
    A body starts at $T_i$ in a fluid at $T_\infty$. Let $\theta = (T - T_\infty)/(T_i - T_\infty)$, with the mean
    $\bar\theta$ over the volume. On a length $L$, $\mathrm{Bi} = hL/k$ and $\mathrm{Fo} = \alpha t/L^2$.

    Lumped body, with $L = V/A$, for $\mathrm{Bi} < {{ biot_limit }}$, constant $h$ and no generation:
    $\theta = \exp(-\mathrm{Bi}\,\mathrm{Fo})$.

    Plane wall of half-thickness $L$, or long cylinder or sphere with $L$ its radius $R$, at $x$ or $r$ from the centre.
    The first term is enough once $\mathrm{Fo} > {{ one_term }}$, and $\zeta_n$ is in radians.
    $$\theta = \sum_{n=1}^{\infty} {{ term }}\,f_n, \qquad \bar\theta = \sum_{n=1}^{\infty} {{ term }}\,\bar f_n$$
    {{ shapes }}

    Mid-plane of a wall whose faces are stepped to $T_s$ and held there:
    $$\frac{T - T_s}{T_i - T_s} = {{ scale }} {{ terms }}$$
    A body that is the overlap of several such shapes has the product of their dimensionless temperatures.

    Semi-infinite solid whose surface is stepped to $T_s$, at depth $x$, and the flux into its surface:
    $$\frac{T - T_s}{T_i - T_s} = \operatorname{erf}(\eta), \qquad {{ eta }}, \qquad {{ flux }}$$
    """,
    tables=[*_one_term_tables(), _bessel_table(), Table(ERF.title, ERF.columns[::-1])],
    order=300,
    biot_limit=BIOT_LIMIT,
    one_term=ONE_TERM_FOURIER,
    term=centre_term,
    shapes="\n".join(map(_shape_line, GEOMETRIES)),
    scale=wall_scale,
    terms=wall_series,
    eta=similarity_variable,
    flux=stepped_surface_flux,
)
