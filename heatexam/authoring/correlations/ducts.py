"""Flow in a smooth duct. Re and Nu are on its hydraulic diameter."""

from heatexam.authoring.correlations.ranges import Limit, correlation
from heatexam.generator.formula.functions import ln, sqrt
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Expr

DUCT_LAMINAR_RE = 2300  # laminar below this
GNIELINSKI_LEAST_RE = 3000
DUCT_TURBULENT_RE = 10_000  # fully turbulent from this
# Nu of a round tube, for Re below 2300. Source: Bergman.
LAMINAR_TUBE_ISOTHERMAL = 3.66
LAMINAR_TUBE_UNIFORM_FLUX = 4.36
# Dittus and Boelter's n, by what happens to the fluid.
HEATING_EXPONENT = 0.4
COOLING_EXPONENT = 0.3
TURBULENT_ENTRY_DIAMETERS = 10


@formula(r"\mathrm{Nu}")
def isothermal_rectangle(s: Expr) -> Expr:
    """Nu for an isothermal wall and Re below 2300. `s`, from 0 to 1, is the short side over the long.

    Source: the fit in Shah and London, Laminar Flow Forced Convection in Ducts (1978).
    """
    return 7.541 * (1 - 2.610 * s + 4.970 * s**2 - 5.119 * s**3 + 2.702 * s**4 - 0.548 * s**5)


def laminar_rectangle(aspect: float) -> float:
    return isothermal_rectangle(aspect).value


@formula("")
def laminar_entry_diameters(Re: Expr, Pr: Expr) -> Expr:
    """The thermal entry length over the diameter, for Re below 2300. It is the usual textbook estimate."""
    return 0.05 * Re * Pr


def dittus_boelter_factor(Re: Expr) -> Expr:
    return 0.023 * Re**0.8


@correlation(
    "Dittus–Boelter",
    "Fully developed turbulent flow",
    Limit("Re", DUCT_TURBULENT_RE),
    Limit("Pr", 0.6, 160),
    remark=f"Here $n$ is {HEATING_EXPONENT} for a fluid being heated, and {COOLING_EXPONENT} for one being cooled.",
)
def dittus_boelter(Re: Expr, Pr: Expr, n: Expr) -> Expr:
    """Nu for Re from 10 000, Pr from 0.6 to 160, and a length of 10 diameters or more.

    Source: Dittus and Boelter, University of California Publications in Engineering 2 (1930), 443-461, with the revised
    coefficient of Rohsenow, Hartnett and Cho, Handbook of Heat Transfer, 3rd edition (1998).
    """
    return dittus_boelter_factor(Re) * Pr**n


@formula("f")
def smooth_friction(Re: Expr) -> Expr:
    """Petukhov's Darcy friction factor of a smooth wall, for Re from 3000 to 5e6. It goes with `gnielinski`."""
    return (0.79 * ln(Re) - 1.64) ** -2


@correlation(
    "Gnielinski",
    "Fully developed transitional or turbulent flow",
    Limit("Re", GNIELINSKI_LEAST_RE, 5e6),
    Limit("Pr", 0.5, 2000),
    remark=f"A smooth wall has ${smooth_friction}$.",
)
def gnielinski(Re: Expr, Pr: Expr, f: Expr) -> Expr:
    """Nu for Re from 3000 to 5e6 and Pr from 0.5 to 2000. `f` is the Darcy friction factor.

    Source: Gnielinski, International Chemical Engineering 16 (1976), 359-368.
    """
    return f / 8 * (Re - 1000) * Pr / (1 + 12.7 * sqrt(f / 8) * (Pr ** (2 / 3) - 1))


@formula(r"\mathrm{Gz}")
def graetz(Re: Expr, Pr: Expr, D: Expr, L: Expr) -> Expr:
    return Re * Pr * D / L


@correlation("Hausen", "Mean over an isothermal tube with its thermal entry region", Limit("Re", high=DUCT_LAMINAR_RE))
def hausen(Gz: Expr) -> Expr:
    """For Re below 2300. The velocity profile is taken as developed, as it soon is for Pr above 5.

    Source: Hausen, Zeitschrift des VDI, Beiheft Verfahrenstechnik 4 (1943), 91-98.
    """
    return LAMINAR_TUBE_ISOTHERMAL + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))


@correlation(
    "Sieder–Tate",
    r"Mean over a short isothermal tube in which both profiles develop, with $\mu_s$ at the wall",
    Limit("Re", high=DUCT_LAMINAR_RE),
    Limit("Gz", 8),
    Limit("Pr", 0.6, 16_700),
    ratio=r"(\mu/\mu_s)",
)
def sieder_tate(Gz: Expr, ratio: Expr) -> Expr:
    """For Re below 2300. Below Gz = 8 it would fall under the fully developed value.

    Source: Sieder and Tate, Industrial and Engineering Chemistry 28 (1936), 1429-1435, doi:10.1021/ie50324a027.
    """
    return 1.86 * Gz ** (1 / 3) * ratio**0.14
