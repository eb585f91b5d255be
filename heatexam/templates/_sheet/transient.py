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

_ARGUMENTS = [row / 25 for row in range(64)]
ERFC = Table(
    "The complementary error function",
    [
        Column("w", "", _ARGUMENTS),
        Column(
            "erfc",
            "",
            [round(math.erfc(w), 6) for w in _ARGUMENTS],
            tex=r"\operatorname{erfc}(w)",
            exact=math.erfc,
            in_textbooks=interpolation_share(BOOK_ARGUMENTS, math.erfc),
        ),
    ],
    beyond=r"For large $w$, $\operatorname{erfc}(w) \approx e^{-w^2}(1 - 0.5/w^2 + 0.75/w^4)/(w\sqrt{\pi})$.",
)


@formula(r"\eta")
def similarity_variable(x: Expr, alpha: Expr, t: Expr) -> Expr:
    """The argument of the error function, at depth x and any time after the step."""
    return x / (2 * sqrt(alpha * t))


@formula("q''")
def stepped_surface_flux(k: Expr, T_s: Expr, T_i: Expr, alpha: Expr, t: Expr) -> Expr:
    """Into a semi-infinite solid whose surface is held at T_s."""
    return k * (T_s - T_i) / sqrt(pi * alpha * t)


@formula("Q''")
def stepped_surface_heat(k: Expr, T_s: Expr, T_i: Expr, alpha: Expr, t: Expr) -> Expr:
    """Taken up per unit area since the step."""
    return 2 * k * (T_s - T_i) * sqrt(t / (pi * alpha))


@formula("T - T_i", flux="q''_0", delta=r"\sqrt{\alpha t}", erfc_eta=r"\operatorname{erfc}(\eta)")
def flux_rise(flux: Expr, k: Expr, delta: Expr, eta: Expr, erfc_eta: Expr) -> Expr:
    """In a semi-infinite solid under a constant flux. `delta` is the root of alpha t."""
    return 2 * flux * delta / k * (exp(-(eta**2)) / sqrt(pi) - eta * erfc_eta)


@formula("T - T_i", energy="E''", delta=r"\sqrt{\alpha t}")
def pulse_rise(energy: Expr, alpha: Expr, k: Expr, delta: Expr, eta: Expr) -> Expr:
    """After the surface of a semi-infinite solid absorbs this energy per unit area at t = 0, and is then insulated."""
    return energy * alpha / (k * sqrt(pi) * delta) * exp(-(eta**2))


@formula(
    r"\frac{T - T_i}{T_\infty - T_i}",
    erfc_eta=r"\operatorname{erfc}(\eta)",
    erfc_sum=r"\operatorname{erfc}(\eta + \beta)",
)
def convection_share(eta: Expr, beta: Expr, erfc_eta: Expr, erfc_sum: Expr) -> Expr:
    """In a semi-infinite solid that meets a fluid from t = 0."""
    return erfc_eta - exp(2 * eta * beta + beta**2) * erfc_sum


@formula("T_s")
def contact_temperature(e_A: Expr, T_A: Expr, e_B: Expr, T_B: Expr) -> Expr:
    """Of the joint between two semi-infinite solids, with the effusivities e."""
    return (e_A * T_A + e_B * T_B) / (e_A + e_B)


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
THICK_SOLID_FORMULAS = {
    "eta": similarity_variable,
    "held_flux": stepped_surface_flux,
    "held_heat": stepped_surface_heat,
    "flux_rise": flux_rise,
    "pulse_rise": pulse_rise,
    "convection_share": convection_share,
    "contact": contact_temperature,
}
THICK_SOLIDS = Section(
    "Surfaces of a semi-infinite solid",
    r"""
    The solid starts at $T_i$. At depth $x$ and time $t$, let ${{ eta }}$, and
    $\operatorname{erfc} = 1 - \operatorname{erf}$.
    $$\text{Surface held at }T_s\text{:}\quad \frac{T - T_i}{T_s - T_i} = \operatorname{erfc}(\eta), \qquad
    {{ held_flux }}, \qquad {{ held_heat }}$$
    $$\text{Constant flux:}\quad {{ flux_rise }}$$
    $$\text{Convection:}\quad {{ convection_share }}, \qquad \beta = \frac{h\sqrt{\alpha t}}{k}$$
    $$\text{Pulse of energy at }t = 0\text{:}\quad {{ pulse_rise }}$$
    $$\text{Two solids in contact:}\quad {{ contact }}, \qquad e = \sqrt{k\rho c} = \frac{k}{\sqrt{\alpha}}$$
    """,
    tables=[ERFC],
    order=310,
    **THICK_SOLID_FORMULAS,
)
TIME_STEPS = Section(
    "Finite differences in time",
    r"""
    On a grid of spacing $\Delta x$ with the time step $\Delta t$, $\mathrm{Fo} = \alpha\,\Delta t/\Delta x^2$ and
    $\mathrm{Bi} = h\,\Delta x/k$. Each node stands for the solid that is nearer to it than to any other. The explicit
    method takes all heat flows at the old time, $p$, and the implicit method at the new time, $p + 1$. The explicit
    method is stable if no node's old temperature has a negative coefficient in the equation for its new one.
    """,
    order=320,
)
