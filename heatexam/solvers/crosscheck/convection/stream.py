"""A stream that exchanges heat with surroundings at one temperature."""

import math


def outlet(T_in: float, T_outside: float, capacity: float, conductance: float) -> float:
    """Marched through short cells, each driven by its own mean difference. Capacity and conductance are in W/K."""
    cells = 200 + int(min(20 * conductance / capacity, 2000))
    share = conductance / cells / capacity
    T = T_in
    for _ in range(cells):
        T += share * (T_outside - T) / (1 + share / 2)
    return T


def wall_resistance(D_in: float, D_out: float, k: float) -> float:
    """Of a unit length, as thin flat shells."""
    shells = 200
    step = (D_out - D_in) / shells
    return sum(step / 2 / (k * math.pi * (D_in + (i + 0.5) * step)) for i in range(shells))


def entry_nusselt(correlation: str, x_star: float, viscosity_ratio: float) -> float:
    """The mean Nu of a laminar entry, restated for the length x* = L/(D Re Pr)."""
    if correlation == "Hausen":
        return 3.66 + 0.0668 / (x_star + 0.04 * math.cbrt(x_star))
    return 1.86 * math.pow(viscosity_ratio, 0.14) / math.cbrt(x_star)
