"""Steady conduction: resistances and fins."""

from heatexam.authoring import Expr, Section, cosh, formula, ln, pi, tanh


@formula("R'")
def cylinder_resistance(r_1: Expr, r_2: Expr, k: Expr) -> Expr:
    """Of a unit length of a tube, from radius r_1 out to r_2."""
    return ln(r_2 / r_1) / (2 * pi * k)


@formula("", slashed=True)
def fin_efficiency(m: Expr, L: Expr) -> Expr:
    """Exact for a fin of uniform section with an insulated tip, if conduction in it is one-dimensional."""
    return tanh(m * L) / (m * L)


@formula("")
def fin_profile(m: Expr, L: Expr, x: Expr) -> Expr:
    """The excess temperature over that at the base, for the same fin."""
    return cosh(m * (L - x)) / cosh(m * L)


@formula(r"\eta_o", eta_f=r"\eta_f")
def surface_efficiency(N: Expr, A_f: Expr, A_t: Expr, eta_f: Expr) -> Expr:
    return 1 - N * A_f / A_t * (1 - eta_f)


RESISTANCES = Section(
    "Thermal resistances",
    r"""
    Without generation, $q = \Delta T/R = UA\,\Delta T$. A plane layer has $R = L/(kA)$, convection has $R = 1/(hA)$,
    and a joint has $R = R''_c/A$. From radius $r_1$ out to $r_2$,
    $${{ cylinder }} \quad\text{(cylinder, per unit length)}, \qquad
    R = \frac{1/r_1 - 1/r_2}{4\pi k} \quad\text{(sphere)}$$
    """,
    order=200,
    cylinder=cylinder_resistance,
)
FINS = Section(
    "Fins",
    r"""
    A fin of uniform section $A_c$, perimeter $P$ and length $L$, with no generation, has $m^2 = hP/(kA_c)$. Let
    $\theta = (T - T_\infty)/(T_b - T_\infty)$ at a distance $x$ from its base. If it is very long,
    $\theta = \exp(-mx)$. If its tip is insulated,
    $$\theta = {{ profile }}, \qquad \eta_f = {{ efficiency }}$$
    A tip that convects is allowed for by the corrected length $L_c = L + A_c/P$. A fin of area $A_f$ sheds
    $\eta_f h A_f (T_b - T_\infty)$. A surface of total area $A_t$ with $N$ fins sheds
    $\eta_o h A_t (T_b - T_\infty)$, where
    $${{ surface }}$$
    """,
    order=210,
    profile=fin_profile,
    efficiency=fin_efficiency,
    surface=surface_efficiency,
)
