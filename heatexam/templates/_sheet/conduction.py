"""Steady conduction: resistances and fins."""

from heatexam.authoring import Expr, Section, cosh, exp, formula, ln, pi, sinh, sqrt, tanh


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


@formula("m")
def fin_parameter(h: Expr, P: Expr, k: Expr, A_c: Expr) -> Expr:
    return sqrt(h * P / (k * A_c))


@formula("M")
def long_fin_heat(h: Expr, P: Expr, k: Expr, A_c: Expr, T_b: Expr, T_inf: Expr) -> Expr:
    """The heat rate into a very long fin. That of any other is a multiple of it."""
    return sqrt(h * P * k * A_c) * (T_b - T_inf)


@formula("")
def long_fin_profile(m: Expr, x: Expr) -> Expr:
    return exp(-(m * x))


@formula("q")
def insulated_tip_heat(M: Expr, m: Expr, L: Expr) -> Expr:
    return M * tanh(m * L)


@formula("q")
def convecting_tip_heat(M: Expr, m: Expr, L: Expr, B: Expr) -> Expr:
    """B is h/(mk)."""
    return M * ((tanh(m * L) + B) / (1 + B * tanh(m * L)))


@formula("")
def convecting_tip_profile(m: Expr, L: Expr, B: Expr, x: Expr) -> Expr:
    return (cosh(m * (L - x)) + B * sinh(m * (L - x))) / (cosh(m * L) + B * sinh(m * L))


@formula("q")
def held_tip_heat(M: Expr, m: Expr, L: Expr, theta_L: Expr) -> Expr:
    """theta_L is the tip's excess temperature over that at the base."""
    return M * ((cosh(m * L) - theta_L) / sinh(m * L))


@formula("")
def held_tip_profile(m: Expr, L: Expr, theta_L: Expr, x: Expr) -> Expr:
    return (theta_L * sinh(m * x) + sinh(m * (L - x))) / sinh(m * L)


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
FIN_FORMULAS = {
    "parameter": fin_parameter,
    "scale": long_fin_heat,
    "long_profile": long_fin_profile,
    "profile": fin_profile,
    "insulated_heat": insulated_tip_heat,
    "convecting_profile": convecting_tip_profile,
    "convecting_heat": convecting_tip_heat,
    "held_profile": held_tip_profile,
    "held_heat": held_tip_heat,
}
FINS = Section(
    "Fins",
    r"""
    A fin of uniform section $A_c$, perimeter $P$ and length $L$, with no generation, takes the heat rate $q$ from its
    base. Let $\theta = (T - T_\infty)/(T_b - T_\infty)$ at a distance $x$ from the base, and
    $${{ parameter }}, \qquad {{ scale }}, \qquad B = \frac{h}{mk}$$
    $$\text{Very long:}\quad \theta = {{ long_profile }}, \qquad q = M$$
    $$\text{Insulated tip:}\quad \theta = {{ profile }}, \qquad {{ insulated_heat }}, \qquad \eta_f = {{ efficiency }}$$
    $$\text{Convecting tip:}\quad \theta = {{ convecting_profile }}, \qquad {{ convecting_heat }}$$
    $$\text{Tip held at }\theta_L\text{:}\quad \theta = {{ held_profile }}, \qquad {{ held_heat }}$$
    A thin fin whose tip convects is close to one with an insulated tip and the corrected length $L_c = L + A_c/P$.
    A fin of area $A_f$, which includes a tip that convects, on a root of area $A_c$, has the efficiency $\eta_f$ and
    the effectiveness $\varepsilon_f$ in
    $q = \eta_f h A_f (T_b - T_\infty) = \varepsilon_f h A_c (T_b - T_\infty)$. An annular fin of thickness $t$ has
    $m^2 = 2h/(kt)$. A surface of total area $A_t$ with $N$ fins sheds $\eta_o h A_t (T_b - T_\infty)$, where
    $${{ surface }}$$
    """,
    tables=(),
    order=210,
    efficiency=fin_efficiency,
    surface=surface_efficiency,
    **FIN_FORMULAS,
)
HEAT_EQUATION = Section(
    "Steady conduction with generation",
    r"""
    With constant $k$, and heat generated at the rate $\dot q$ per unit volume, in a slab, a long cylinder and a sphere:
    $$\frac{d^2T}{dx^2} + \frac{\dot q}{k} = 0, \qquad
    \frac{1}{r}\frac{d}{dr}\left(r\frac{dT}{dr}\right) + \frac{\dot q}{k} = 0, \qquad
    \frac{1}{r^2}\frac{d}{dr}\left(r^2\frac{dT}{dr}\right) + \frac{\dot q}{k} = 0$$
    A current $I$ in a section $A_c$ of electrical resistivity $\rho_e$ generates $\dot q = \rho_e(I/A_c)^2$.
    """,
    order=205,
)
