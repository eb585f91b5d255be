"""Pool boiling, from the scales of a bubble. A fluid is a row of a table at saturation."""

import math
from collections.abc import Mapping

_GRAVITY = 9.81


def excess_temperature(flux: float, fluid: Mapping[str, float], C_sf: float, n: float) -> float:
    """Rohsenow's own form: a Jakob number from the bubbles' Reynolds number."""
    reynolds = flux / fluid["h_fg"] * _capillary_length(fluid) / fluid["mu"]
    jakob = C_sf * math.cbrt(reynolds) * math.pow(fluid["Pr"], n)
    return jakob * fluid["h_fg"] / fluid["c"]


def nucleate_flux(excess: float, fluid: Mapping[str, float], C_sf: float, n: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(lambda flux: excess_temperature(flux, fluid, C_sf, n) - excess, 0, 1e15, maxiter=300))


def peak_flux(fluid: Mapping[str, float], C: float) -> float:
    """The latent heat carried by vapour that leaves fast enough to make its jets unstable."""
    unstable_speed = math.sqrt(fluid["surface_tension"] / (fluid["rho_v"] * _capillary_length(fluid)))
    return C * unstable_speed * fluid["rho_v"] * fluid["h_fg"]


def _capillary_length(fluid: Mapping[str, float]) -> float:
    return math.sqrt(fluid["surface_tension"] / (_GRAVITY * (fluid["rho_l"] - fluid["rho_v"])))
