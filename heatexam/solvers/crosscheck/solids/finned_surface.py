"""A base with straight fins, by integrating along one fin."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class FinnedSurface:
    """Heat rates are per kelvin of the base above the fluid, and all is per metre along the fins."""

    fin_efficiency: float
    wetted_area: float
    conductance: float


def finned_surface(N: int, thickness: float, L: float, width: float, k: float, h: float) -> FinnedSurface:
    """N fins that stand L high on a base of this width. Their tips convect, so no corrected length is involved.

    G is the heat that crosses a section of a fin per kelvin of excess there. From the tip towards the root the faces
    add to it and conduction takes from it: dG/ds = 2h - G²/(k thickness).
    """
    from scipy.integrate import solve_ivp

    def growth(_: float, G: Any) -> Any:
        return 2 * h - G**2 / (k * thickness)

    fin = float(solve_ivp(growth, (0, L), [h * thickness], rtol=1e-8, atol=1e-12).y[0, -1])
    outline = L + thickness + L
    floor = width - N * thickness
    return FinnedSurface(fin / (h * outline), width + 2 * N * L, N * fin + h * floor)
