"""Areas and volumes from thin slices, and emission from Planck's law."""

import math
from collections.abc import Sequence
from itertools import pairwise

Meridian = Sequence[tuple[float, float]]  # radius and height, along a surface of revolution
_SLICES = 400


def sphere_meridian(diameter: float) -> Meridian:
    angles = [math.pi * i / _SLICES for i in range(_SLICES + 1)]
    return [(diameter / 2 * math.sin(angle), -diameter / 2 * math.cos(angle)) for angle in angles]


def swept_area(meridian: Meridian) -> float:
    return sum(math.pi * (a[0] + b[0]) * math.dist(a, b) for a, b in pairwise(meridian))


def swept_volume(meridian: Meridian) -> float:
    return sum(math.pi * ((a[0] + b[0]) / 2) ** 2 * (b[1] - a[1]) for a, b in pairwise(meridian))


def black_emission(T: float) -> float:
    from scipy.constants import Boltzmann, Planck, speed_of_light
    from scipy.integrate import quad

    photons, _ = quad(lambda x: x**3 / math.expm1(x), 0, 60)  # x is a photon's energy over kT
    return float(2 * math.pi * (Boltzmann * T) ** 4 / (Planck**3 * speed_of_light**2) * photons)
