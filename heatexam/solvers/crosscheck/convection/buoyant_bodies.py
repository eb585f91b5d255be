"""Free convection from bodies and across cavities, with the correlations restated."""

import math
from bisect import bisect_right

_GRAVITY = 9.80665  # m/s²
_MORGAN_CHANGES = (-2, 2, 4, 7)  # powers of ten
_MORGAN = ((0.675, 0.058), (1.02, 0.148), (0.85, 0.188), (0.48, 0.25), (0.125, 0.333))


def rayleigh(size: float, density_deficit: float, nu: float, Pr: float) -> float:
    """The times that momentum and heat take to diffuse over `size`, against the time of free fall."""
    fall = math.sqrt(size / (_GRAVITY * abs(density_deficit)))
    viscous = size**2 / nu
    return viscous / fall * (viscous * Pr / fall)


def _weighted(Ra: float, Pr: float, constant: float) -> float:
    """Ra times Churchill's function, which carries all the effect of Pr."""
    return Ra * math.pow(1 + math.pow(constant / Pr, 9 / 16), -16 / 9)


def cylinder(Ra: float, Pr: float, correlation: str) -> float:
    if correlation == "Morgan":
        factor, power = _MORGAN[bisect_right(_MORGAN_CHANGES, math.log10(Ra))]
        return factor * math.pow(Ra, power)
    return (0.6 + 0.387 * math.pow(_weighted(Ra, Pr, 0.559), 1 / 6)) ** 2


def sphere(Ra: float, Pr: float) -> float:
    return 2 + 0.589 * math.pow(_weighted(Ra, Pr, 0.469), 0.25)


def horizontal_face(Ra: float, correlation: str, *, is_open: bool) -> float:
    fourth_root = math.sqrt(math.sqrt(Ra))
    if is_open:
        return 0.54 * fourth_root if Ra <= 1e7 else 0.15 * math.cbrt(Ra)
    return 0.27 * fourth_root if correlation == "McAdams" else 0.52 * math.pow(Ra, 0.2)


def cavity(Ra: float, Pr: float, height: float, gap: float) -> float:
    if Ra < 1000:
        return 1
    weighted = Ra / (1 + 0.2 / Pr)
    if height <= 2 * gap:
        return 0.18 * math.pow(weighted, 0.29)
    if height <= 10 * gap:
        return 0.22 * math.pow(weighted, 0.28) * math.pow(gap / height, 0.25)
    return 0.42 * math.pow(Ra, 0.25) * math.pow(Pr, 0.012) * math.pow(gap / height, 0.3)
