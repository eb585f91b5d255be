"""Radiation balances with no network: rays followed from bounce to bounce, and Planck's law integrated."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

_PLANCK = 6.62607015e-34  # J s
_LIGHT = 299792458  # m/s
_BOLTZMANN = 1.380649e-23  # J/K
_SIGMA = 2 * math.pi**5 * _BOLTZMANN**4 / (15 * _PLANCK**3 * _LIGHT**2)
_DOUBLINGS = 50  # of the number of bounces followed


@dataclass(frozen=True)
class Face:
    radiosity: float
    irradiation: float

    @property
    def flux(self) -> float:
        """Net, leaving it."""
        return self.radiosity - self.irradiation


def black_emission(T: float) -> float:
    return _SIGMA * T**4


def black_temperature(emission: float) -> float:
    return math.pow(emission / _SIGMA, 1 / 4)


def bounce(F: Sequence[Sequence[float]], emissivities: Sequence[float], temperatures: Sequence[float]) -> list[Face]:
    """Sums what is emitted, reflected once, reflected twice, and so on. A reradiating face has no emissivity."""
    import numpy as np

    views = np.array(F)
    grey = np.array(emissivities)
    leaving = grey * _SIGMA * np.array(temperatures) ** 4
    reflection = (1 - grey)[:, None] * views
    for _ in range(_DOUBLINGS):
        leaving = leaving + reflection @ leaving
        reflection = reflection @ reflection
    return [Face(float(J), float(G)) for J, G in zip(leaving, views @ leaving, strict=True)]


def shielded_plates(gaps: Sequence[tuple[float, float]], T_first: float, T_last: float) -> tuple[float, list[float]]:
    """The flux across a stack of gaps, each given by its two emissivities, and the temperatures of the shields."""
    import numpy as np

    # What each gap passes for a unit difference of emission. Each shield then passes on all that it gets.
    passes = [bounce([[0, 1], [1, 0]], gap, [1, 0])[0].flux / _SIGMA for gap in gaps]
    matrix = np.eye(len(gaps) + 1)
    for i in range(1, len(gaps)):
        matrix[i, i - 1 : i + 2] = passes[i - 1], -passes[i - 1] - passes[i], passes[i]
    ends = [black_emission(T_first), *[0] * (len(gaps) - 1), black_emission(T_last)]
    emission = np.linalg.solve(matrix, ends)
    return passes[0] * (emission[0] - emission[1]), [black_temperature(each) for each in emission[1:-1]]


def settle(gain: Callable[[float], float]) -> float:
    """The temperature at which a surface stops warming, by halving an interval."""
    low, high = 0.0, 1e5
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if gain(middle) > 0 else (low, middle)
    return low


def spectral_emission(wavelength: float, T: float) -> float:
    x = _PLANCK * _LIGHT / (wavelength * _BOLTZMANN * T)
    return 2 * math.pi * _PLANCK * _LIGHT**2 / wavelength**5 * math.exp(-x) / -math.expm1(-x)


def band_emission(T: float, shortest: float = 0, longest: float = math.inf) -> float:
    """Planck's law, integrated over the logarithm of the wavelength."""
    from scipy.integrate import quad

    def per_logarithm(logarithm: float) -> float:
        return math.exp(logarithm) * spectral_emission(math.exp(logarithm), T)

    low, high = (math.log(min(max(end, 1e-4 / T), 100 / T)) for end in (shortest, longest))
    return float(quad(per_logarithm, low, high)[0])


def weighted_mean(levels: Sequence[float], edges: Sequence[float], T: float) -> float:
    """Of a property that steps from level to level at `edges`, over the spectrum of a black body."""
    bands = zip(levels, [0, *edges], [*edges, math.inf], strict=True)
    return sum(level * band_emission(T, low, high) for level, low, high in bands) / band_emission(T)


def peak_wavelength(T: float) -> float:
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(lambda mm_K: -spectral_emission(mm_K * 1e-3 / T, T), bounds=(1, 10), method="bounded")
    return float(found.x) * 1e-3 / T
