"""Free convection. Properties are at the film temperature."""

from heatexam.authoring.correlations.ranges import AIR_LIKE_PR, Band, Limit, correlation
from heatexam.generator.formula.tree import Expr

VERTICAL_TRANSITION_RA = 1e9


def vertical_prandtl_factor(Pr: Expr) -> Expr:
    return (1 + (0.492 / Pr) ** (9 / 16)) ** (8 / 27)


def vertical_nusselt_root(Ra: Expr, prandtl_factor: Expr) -> Expr:
    """The square root of Nu."""
    return 0.825 + 0.387 * Ra ** (1 / 6) / prandtl_factor


@correlation("Churchill–Chu", "Vertical plate, on its height", Limit("Ra", 0.1, 1e12))
def churchill_chu(Ra: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal vertical plate, laminar or turbulent, for Ra from 0.1 to 1e12 and any Pr.

    Source: Churchill and Chu, International Journal of Heat and Mass Transfer 18 (1975), 1323-1329,
    doi:10.1016/0017-9310(75)90243-4.
    """
    return vertical_nusselt_root(Ra, vertical_prandtl_factor(Pr)) ** 2


@correlation("Churchill–Chu", "Horizontal cylinder, on its diameter", Limit("Ra", 1e-5, 1e12))
def free_cylinder(Ra: Expr, Pr: Expr) -> Expr:
    """The mean Nu of a long isothermal cylinder, for Ra from 1e-5 to 1e12.

    Source: Churchill and Chu, International Journal of Heat and Mass Transfer 18 (1975), 1049-1053,
    doi:10.1016/0017-9310(75)90222-7.
    """
    return (0.6 + 0.387 * Ra ** (1 / 6) / (1 + (0.559 / Pr) ** (9 / 16)) ** (8 / 27)) ** 2


def _power_law(Ra: Expr, C: Expr, m: Expr) -> Expr:
    return C * Ra**m


# Source: Morgan, Advances in Heat Transfer 11 (1975), 199-264.
morgan = correlation(
    "Morgan",
    "Horizontal cylinder, on its diameter",
    Limit("Ra", 1e-10, 1e12),
    bands=(
        Band(1e-10, 0.01, C=0.675, m=0.058),
        Band(0.01, 100, C=1.02, m=0.148),
        Band(100, 1e4, C=0.85, m=0.188),
        Band(1e4, 1e7, C=0.48, m=0.25),
        Band(1e7, 1e12, C=0.125, m=0.333),
    ),
)(_power_law)


@correlation("Churchill", "Sphere, on its diameter", Limit("Ra", high=1e11), Limit("Pr", AIR_LIKE_PR))
def free_sphere(Ra: Expr, Pr: Expr) -> Expr:
    """The mean Nu for Ra up to 1e11, in the textbook form, which has no turbulent term.

    Source: Churchill, in the Heat Exchanger Design Handbook (1987).
    """
    return 2 + 0.589 * Ra ** (1 / 4) / (1 + (0.469 / Pr) ** (9 / 16)) ** (4 / 9)


# Horizontal plates, on area over perimeter. The fluid leaves an "open" face freely, and must creep round the edges of
# a "sheltered" one. Source of McAdams's three: Heat Transmission, 3rd edition.

OPEN_FACE_TRANSITION_RA = 1e7
_OPEN = "Hot face up or cold face down, on area over perimeter"
_SHELTERED = "Hot face down or cold face up, on area over perimeter"


@correlation("McAdams", _OPEN, Limit("Ra", 1e4, OPEN_FACE_TRANSITION_RA))
def open_face_laminar(Ra: Expr) -> Expr:
    return 0.54 * Ra ** (1 / 4)


@correlation("McAdams", _OPEN, Limit("Ra", OPEN_FACE_TRANSITION_RA, 1e11))
def open_face_turbulent(Ra: Expr) -> Expr:
    return 0.15 * Ra ** (1 / 3)


@correlation("McAdams", _SHELTERED, Limit("Ra", 1e5, 1e10))
def sheltered_face(Ra: Expr) -> Expr:
    return 0.27 * Ra ** (1 / 4)


@correlation("fifth-root", _SHELTERED, Limit("Ra", 1e4, 1e9), Limit("Pr", AIR_LIKE_PR))
def sheltered_face_fifth_root(Ra: Expr) -> Expr:
    """The rival of `sheltered_face` that newer textbooks give."""
    return 0.52 * Ra ** (1 / 5)


# A vertical cavity, on its gap and the difference between its walls. `aspect` is height over gap. These are the usual
# textbook forms. The last was fitted from Pr = 1, and textbooks use it for air too.

CAVITY_STILL_RA = 1000  # below this, heat crosses by conduction alone
_CAVITY = "Vertical cavity of height $H$, on its gap $L$"


@correlation("Catton", _CAVITY, Limit("Ra", CAVITY_STILL_RA, 1e10), Limit("aspect", 1, 2, tex="H/L"))
def squat_cavity(Ra: Expr, Pr: Expr) -> Expr:
    return 0.18 * (Pr * Ra / (0.2 + Pr)) ** 0.29


@correlation("Catton", _CAVITY, Limit("Ra", CAVITY_STILL_RA, 1e10), Limit("aspect", 2, 10, tex="H/L"), aspect="(H/L)")
def cavity(Ra: Expr, Pr: Expr, aspect: Expr) -> Expr:
    return 0.22 * (Pr * Ra / (0.2 + Pr)) ** 0.28 * aspect**-0.25


@correlation("MacGregor–Emery", _CAVITY, Limit("Ra", 1e4, 1e7), Limit("aspect", 10, 40, tex="H/L"), aspect="(H/L)")
def tall_cavity(Ra: Expr, Pr: Expr, aspect: Expr) -> Expr:
    return 0.42 * Ra ** (1 / 4) * Pr**0.012 * aspect**-0.3
