"""The correlations of pool boiling and film condensation. Each is typed once, for papers and keys alike.

Source, where no other is named: Bergman, Lavine, Incropera and DeWitt, Introduction to Heat Transfer, 6th edition.
"""

from typing import Any

from heatexam.authoring import Expr, formula, sqrt

# How the parameters print.
_BUBBLES: dict[str, Any] = {"sigma": r"\sigma", "h_fg": "h_{fg}"}
_LIQUID: dict[str, Any] = {"mu": r"\mu_l", "k": "k_l", "latent": "h'_{fg}", "dT": r"\Delta T"}


def bubble_flux(mu: Expr, h_fg: Expr, g: Expr, rho_l: Expr, rho_v: Expr, sigma: Expr) -> Expr:
    """The first factor of Rohsenow's correlation, which depends on the fluid alone."""
    return mu * h_fg * sqrt(g * (rho_l - rho_v) / sigma)


def superheat_group(c: Expr, dT: Expr, C_sf: Expr, h_fg: Expr, Pr: Expr, n: Expr | float) -> Expr:
    return c * dT / (C_sf * h_fg * Pr**n)


@formula("q''", **_BUBBLES, mu=r"\mu_l", c="c_l", dT=r"\Delta T_e", C_sf="C_{sf}", Pr=r"\mathrm{Pr}_l")
def rohsenow(
    mu: Expr,
    h_fg: Expr,
    g: Expr,
    rho_l: Expr,
    rho_v: Expr,
    sigma: Expr,
    c: Expr,
    dT: Expr,
    C_sf: Expr,
    Pr: Expr,
    n: Expr,
) -> Expr:
    """Nucleate boiling of a saturated pool on a clean surface, up to the critical flux.

    Source: Rohsenow, A Method of Correlating Heat Transfer Data for Surface Boiling of Liquids, MIT report (1951).
    """
    return bubble_flux(mu, h_fg, g, rho_l, rho_v, sigma) * superheat_group(c, dT, C_sf, h_fg, Pr, n) ** 3


@formula(r"q''_\mathrm{max}", **_BUBBLES)
def critical_flux(C: Expr, h_fg: Expr, rho_v: Expr, sigma: Expr, g: Expr, rho_l: Expr) -> Expr:
    """For a saturated pool far from its critical point. C depends on the heater's shape, and on its size if small.

    Source: Zuber, Transactions of the ASME 80 (1958), 711-720; Lienhard and Dhir, NASA CR-2270 (1973).
    """
    return C * h_fg * rho_v * (sigma * g * (rho_l - rho_v) / rho_v**2) ** (1 / 4)


# Film condensation of a still, pure, saturated vapour on an isothermal surface.

SMOOTH_MOST_P = 15.8  # Re = 30
WAVY_MOST_P = 2530  # Re = 1800
LAMINAR_MOST_RE = 1800


@formula("h'_{fg}", h_fg="h_{fg}", c="c_l", dT=r"\Delta T")
def modified_latent_heat(h_fg: Expr, c: Expr, dT: Expr) -> Expr:
    """It allows for the cooling of the film, while c ΔT is below h_fg."""
    return h_fg + 0.68 * c * dT


def _film_group(g: Expr, rho_l: Expr, rho_v: Expr, k: Expr, latent: Expr, mu: Expr, dT: Expr, size: Expr) -> Expr:
    return (g * rho_l * (rho_l - rho_v) * k**3 * latent / (mu * dT * size)) ** (1 / 4)


@formula("h", **_LIQUID)
def nusselt_wall(g: Expr, rho_l: Expr, rho_v: Expr, k: Expr, latent: Expr, mu: Expr, dT: Expr, L: Expr) -> Expr:
    """The mean h of a smooth laminar film. Source: Hewitt, Shires and Bott, Process Heat Transfer (1994)."""
    return 0.943 * _film_group(g, rho_l, rho_v, k, latent, mu, dT, L)


@formula("h", **_LIQUID)
def nusselt_tube(g: Expr, rho_l: Expr, rho_v: Expr, k: Expr, latent: Expr, mu: Expr, dT: Expr, D: Expr) -> Expr:
    """The mean h of a laminar film on a horizontal tube. For a column of N tubes, D stands for ND."""
    return 0.729 * _film_group(g, rho_l, rho_v, k, latent, mu, dT, D)


@formula(r"\delta", **_LIQUID)
def film_thickness(g: Expr, rho_l: Expr, rho_v: Expr, k: Expr, latent: Expr, mu: Expr, dT: Expr, x: Expr) -> Expr:
    """Of a smooth laminar film, x below the top of a wall."""
    return (4 * k * mu * dT * x / (g * rho_l * (rho_l - rho_v) * latent)) ** (1 / 4)


@formula("P", **_LIQUID)
def film_parameter(g: Expr, rho_l: Expr, k: Expr, latent: Expr, mu: Expr, dT: Expr, L: Expr) -> Expr:
    """It tells the regime at the foot of a wall, for a vapour much lighter than its liquid."""
    return k * L * dT / (mu * latent) * (g * rho_l**2 / mu**2) ** (1 / 3)


@formula(r"\mathrm{Re}")
def wavy_film(P: Expr) -> Expr:
    """Kutateladze's correlation, solved for Re, from 30 to 1800."""
    return (3.7 * P + 4.8) ** 0.82


@formula(r"\mathrm{Re}", Pr=r"\mathrm{Pr}_l")
def turbulent_film(P: Expr, Pr: Expr) -> Expr:
    """Labuntsov's correlation, solved for Re, above 1800 and for Pr from 1."""
    return ((0.069 * P - 151) * sqrt(Pr) + 253) ** (4 / 3)
