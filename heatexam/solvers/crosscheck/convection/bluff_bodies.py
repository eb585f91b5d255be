"""Bodies and banks of tubes in cross-flow, with their correlations restated for the Stanton number."""

import math
from bisect import bisect_right
from collections.abc import Mapping

from heatexam.solvers.crosscheck.convection.external_flow import cylinder_coefficient

# The Reynolds numbers at which a power law's constants change, and its constants between them.
_PowerLaw = tuple[tuple[float, ...], tuple[float, ...], tuple[float, ...]]
_HILPERT = ((4, 40, 4e3, 4e4), (0.989, 0.911, 0.683, 0.193, 0.027), (0.33, 0.385, 0.466, 0.618, 0.805))
_ZUKAUSKAS = ((40, 1e3, 2e5), (0.75, 0.51, 0.26, 0.076), (0.4, 0.5, 0.6, 0.7))
_ROWS = (1, 2, 3, 4, 5, 7, 10, 13, 16, 20)
_PERCENT_ALIGNED = (70, 80, 86, 90, 92, 95, 97, 98, 99, 100)
_PERCENT_STAGGERED = (64, 76, 84, 89, 92, 95, 97, 98, 99, 100)


def _colburn(law: _PowerLaw, Re: float) -> float:
    changes, factors, powers = law
    band = bisect_right(changes, Re)
    return factors[band] / math.pow(Re, 1 - powers[band])


def _capacity_flux(U: float, fluid: Mapping[str, float]) -> float:
    return U * fluid["k"] * fluid["Pr"] / fluid["nu"]


def body_coefficient(correlation: str, U: float, D: float, fluid: Mapping[str, float], ratio: float = 1) -> float:
    """The mean h. `ratio` is of Pr (Zukauskas) or of viscosity (Whitaker), in the stream to at the surface."""
    Re = D / (fluid["nu"] / U)
    Pr = fluid["Pr"]
    correction = math.sqrt(math.sqrt(ratio))
    if correlation == "Hilpert":
        stanton = _colburn(_HILPERT, Re) / math.cbrt(Pr * Pr)
    elif correlation == "Zukauskas":
        stanton = _colburn(_ZUKAUSKAS, Re) * correction / math.pow(Pr, 0.64 if Pr > 10 else 0.63)
    elif correlation == "Whitaker":
        layer_and_wake = 0.4 / math.sqrt(Re) + 0.06 / math.cbrt(Re)
        stanton = 2 / (Re * Pr) + layer_and_wake * correction / math.pow(Pr, 0.6)
    else:
        return cylinder_coefficient(U, D, dict(fluid))
    return stanton * _capacity_flux(U, fluid)


def surface_temperature(
    T_inner: float, T_inf: float, radii: tuple[float, float], k: float, h: float, power: int
) -> float:
    """Of lagging, as thin flat shells. Their area goes as the radius to this `power`: 1 for a pipe, 2 for a sphere."""
    shells = 400
    inner, outer = radii
    step = (outer - inner) / shells
    drop_per_flux = sum(step / k * (outer / (inner + (i + 0.5) * step)) ** power for i in range(shells))
    return (T_inner + h * drop_per_flux * T_inf) / (1 + h * drop_per_flux)


def narrowest_passage(D: float, S_T: float, S_L: float, *, staggered: bool) -> float:
    """The least width that the flow through one transverse pitch is left with, from the tubes' centres."""
    tube, beside, behind = (0, 0), (0, S_T), (S_L, S_T / 2)
    passages = [math.dist(tube, beside) - D]
    if staggered:
        passages.append(math.dist(tube, behind) + math.dist(beside, behind) - 2 * D)
    return min(passages)


def row_factor(rows: float, *, staggered: bool) -> float:
    import numpy as np

    return float(np.interp(rows, _ROWS, _PERCENT_STAGGERED if staggered else _PERCENT_ALIGNED)) / 100


def bank_coefficient(
    u_max: float, D: float, pitch_ratio: float, fluid: Mapping[str, float], Pr_s: float, *, staggered: bool
) -> float:
    """The mean h of a deep bank. `pitch_ratio` is transverse over longitudinal."""
    if staggered:
        mixed = 0.35 * math.pow(pitch_ratio, 0.2) if pitch_ratio < 2 else 0.4
        law = ((100, 1e3, 2e5), (0.9, 0.51, mixed, 0.022), (0.4, 0.5, 0.6, 0.84))
    else:
        law = ((100, 1e3, 2e5), (0.8, 0.51, 0.27, 0.021), (0.4, 0.5, 0.63, 0.84))
    stanton = _colburn(law, D / (fluid["nu"] / u_max)) / math.pow(fluid["Pr"], 0.39) / math.pow(Pr_s, 0.25)
    return stanton * _capacity_flux(u_max, fluid)
