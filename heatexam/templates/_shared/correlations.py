"""The convection correlations and their limits. Each is typed once: papers print it, and keys compute with it.

A correlation that a key works in steps is built from functions for those steps. "Bergman" is Bergman, Lavine,
Incropera and DeWitt, Introduction to Heat Transfer, 6th edition (2011).
"""

from heatexam.authoring import Expr, exchangers, formula, ln, sqrt


def limit_tex(limit: float) -> str:
    """A limit as a textbook sets it: 2300, 10 000, 5 × 10⁵ or 10⁹."""
    if limit < 1e4:
        return f"{limit:g}"
    if limit < 1e5:
        return f"{limit:,.0f}".replace(",", r"\,")
    mantissa, exponent = f"{limit:e}".split("e")
    power = f"10^{{{int(exponent)}}}"
    return power if float(mantissa) == 1 else rf"{float(mantissa):g} \times {power}"


# A flat plate in parallel flow. Re and Nu are on its length.

PLATE_TRANSITION_RE = 5e5


def laminar_plate_factor(Re: Expr) -> Expr:
    return 0.664 * sqrt(Re)


def turbulent_plate_factor(Re: Expr) -> Expr:
    """For a layer that is turbulent from the leading edge."""
    return 0.037 * Re**0.8


def mixed_plate_factor(Re: Expr) -> Expr:
    """The constant allows for the laminar start, and holds only for a transition at PLATE_TRANSITION_RE."""
    return turbulent_plate_factor(Re) - 871


def plate_prandtl_factor(Pr: Expr) -> Expr:
    return Pr ** (1 / 3)


@formula(r"\mathrm{Nu}")
def laminar_plate(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal plate, for Re up to 5e5 and Pr from 0.6. Source: Bergman."""
    return laminar_plate_factor(Re) * plate_prandtl_factor(Pr)


@formula(r"\mathrm{Nu}")
def mixed_plate(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal plate whose layer turns turbulent, for Re from 5e5 to 1e8 and Pr from 0.6 to 60.

    It is the mean of the local values that Colburn's analogy gives. Kreith, Manglik and Bohn, Principles of Heat
    Transfer (2010), have the turbulent term with 0.036.
    """
    return mixed_plate_factor(Re) * plate_prandtl_factor(Pr)


# A cylinder in cross-flow. Re and Nu are on its diameter.

CYLINDER_LEAST_RE_PR = 0.2


def cylinder_prandtl_factor(Pr: Expr) -> Expr:
    return Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** (1 / 4)


def cylinder_wake_factor(Re: Expr) -> Expr:
    return (1 + (Re / 282_000) ** (5 / 8)) ** (4 / 5)


def cylinder_nusselt(Re: Expr, prandtl_factor: Expr, wake_factor: Expr | float) -> Expr:
    return 0.3 + 0.62 * sqrt(Re) * prandtl_factor * wake_factor


@formula(r"\mathrm{Nu}")
def churchill_bernstein(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of a cylinder, for Re Pr above 0.2, with properties at the film temperature.

    Source: Churchill and Bernstein, Journal of Heat Transfer 99 (1977), 300-306, doi:10.1115/1.3450685.
    """
    return cylinder_nusselt(Re, cylinder_prandtl_factor(Pr), cylinder_wake_factor(Re))


# A vertical plate in free convection. Ra and Nu are on its height.

VERTICAL_TRANSITION_RA = 1e9
VERTICAL_LEAST_RA = 0.1
VERTICAL_MOST_RA = 1e12


def vertical_prandtl_factor(Pr: Expr) -> Expr:
    return (1 + (0.492 / Pr) ** (9 / 16)) ** (8 / 27)


def vertical_nusselt_root(Ra: Expr, prandtl_factor: Expr) -> Expr:
    """The square root of Nu."""
    return 0.825 + 0.387 * Ra ** (1 / 6) / prandtl_factor


@formula(r"\mathrm{Nu}")
def churchill_chu(Ra: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal vertical plate, laminar or turbulent, for Ra from 0.1 to 1e12 and any Pr.

    Source: Churchill and Chu, International Journal of Heat and Mass Transfer 18 (1975), 1323-1329,
    doi:10.1016/0017-9310(75)90243-4.
    """
    return vertical_nusselt_root(Ra, vertical_prandtl_factor(Pr)) ** 2


# Fully developed flow in a smooth duct. Re and Nu are on its hydraulic diameter.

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


log_mean_difference = exchangers.log_mean_difference  # of an isothermal wall and the stream


@formula("")
def laminar_entry_diameters(Re: Expr, Pr: Expr) -> Expr:
    """The thermal entry length over the diameter, for Re below 2300. It is the usual textbook estimate."""
    return 0.05 * Re * Pr


def dittus_boelter_factor(Re: Expr) -> Expr:
    return 0.023 * Re**0.8


@formula(r"\mathrm{Nu}")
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


@formula(r"\mathrm{Nu}")
def gnielinski(Re: Expr, Pr: Expr, f: Expr) -> Expr:
    """Nu for Re from 3000 to 5e6 and Pr from 0.5 to 2000. `f` is the Darcy friction factor.

    Source: Gnielinski, International Chemical Engineering 16 (1976), 359-368.
    """
    return f / 8 * (Re - 1000) * Pr / (1 + 12.7 * sqrt(f / 8) * (Pr ** (2 / 3) - 1))
