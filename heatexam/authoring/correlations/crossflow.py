"""Cylinders and spheres in cross-flow. Re and Nu are on the diameter."""

from heatexam.authoring.correlations.ranges import AIR_LIKE_PR, Band, Limit, correlation
from heatexam.generator.formula.functions import sqrt
from heatexam.generator.formula.tree import Expr


def cylinder_prandtl_factor(Pr: Expr) -> Expr:
    return Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** (1 / 4)


def cylinder_wake_factor(Re: Expr) -> Expr:
    return (1 + (Re / 282_000) ** (5 / 8)) ** (4 / 5)


def cylinder_nusselt(Re: Expr, prandtl_factor: Expr, wake_factor: Expr | float) -> Expr:
    return 0.3 + 0.62 * sqrt(Re) * prandtl_factor * wake_factor


@correlation("Churchill–Bernstein", "Cylinder, at the film temperature", Limit("Re Pr", 0.2))
def churchill_bernstein(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of a cylinder, for Re Pr above 0.2, with properties at the film temperature.

    Source: Churchill and Bernstein, Journal of Heat Transfer 99 (1977), 300-306, doi:10.1115/1.3450685.
    """
    return cylinder_nusselt(Re, cylinder_prandtl_factor(Pr), cylinder_wake_factor(Re))


@correlation(
    "Hilpert",
    "Cylinder, at the film temperature",
    Limit("Re", 0.4, 4e5),
    Limit("Pr", AIR_LIKE_PR),
    bands=(
        Band(0.4, 4, C=0.989, m=0.330),
        Band(4, 40, C=0.911, m=0.385),
        Band(40, 4000, C=0.683, m=0.466),
        Band(4000, 40_000, C=0.193, m=0.618),
        Band(40_000, 4e5, C=0.027, m=0.805),
    ),
)
def hilpert(Re: Expr, Pr: Expr, C: Expr, m: Expr) -> Expr:
    """The mean Nu of a cylinder, for Re from 0.4 to 4e5, with the usual textbook constants."""
    return C * Re**m * Pr ** (1 / 3)


def zukauskas_exponent(Pr: Expr) -> float:
    return 0.37 if Pr.value <= 10 else 0.36


@correlation(
    "Zukauskas",
    r"Cylinder, at the stream's temperature but for $\mathrm{Pr}_s$ at the surface's",
    Limit("Re", 1, 1e6),
    Limit("Pr", AIR_LIKE_PR, 500),
    bands=(
        Band(1, 40, C=0.75, m=0.4),
        Band(40, 1000, C=0.51, m=0.5),
        Band(1000, 2e5, C=0.26, m=0.6),
        Band(2e5, 1e6, C=0.076, m=0.7),
    ),
    remark="The exponent $n$ is 0.37, or 0.36 if Pr is above 10.",
    ratio=r"(\mathrm{Pr}/\mathrm{Pr}_s)",
)
def zukauskas(Re: Expr, Pr: Expr, ratio: Expr, n: Expr, C: Expr, m: Expr) -> Expr:
    """The mean Nu of a cylinder, for Re from 1 to 1e6. `ratio` is Pr over its value at the surface.

    Source: Zukauskas, Advances in Heat Transfer 8 (1972), 93-160.
    """
    return C * Re**m * Pr**n * ratio ** (1 / 4)


@correlation(
    "Whitaker",
    r"Sphere, at the stream's temperature but for $\mu_s$ at the surface's",
    Limit("Re", 3.5, 8e4),
    Limit("Pr", AIR_LIKE_PR, 380),
    ratio=r"(\mu/\mu_s)",
)
def whitaker(Re: Expr, Pr: Expr, ratio: Expr) -> Expr:
    """The mean Nu of a sphere, for Re from 3.5 to 8e4. `ratio` is the viscosity over its value at the surface.

    It was fitted to ratios from 1 to 3.2. Textbooks also use it a little below 1, for a hot sphere in a gas.
    Source: Whitaker, AIChE Journal 18 (1972), 361-371, doi:10.1002/aic.690180219.
    """
    return 2 + (0.4 * sqrt(Re) + 0.06 * Re ** (2 / 3)) * Pr**0.4 * ratio ** (1 / 4)
