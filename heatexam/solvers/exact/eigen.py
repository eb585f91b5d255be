"""Eigenvalues and coefficients of the series for transient conduction in a wall, cylinder or sphere."""

import math
from functools import lru_cache

from heatexam.solvers.shapes import DIMENSIONS, Shape, require_shape

# Linear interpolation between neighbours gives zeta_1 and C_1 to within 0.1 % for every shape.
# fmt: off
BIOT_ROWS: tuple[float, ...] = (
    0.01, 0.011, 0.012, 0.013, 0.014, 0.016, 0.018, 0.02, 0.022, 0.024, 0.026, 0.028,
    0.03, 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065, 0.07, 0.08, 0.09,
    0.1, 0.11, 0.12, 0.13, 0.14, 0.16, 0.18, 0.2, 0.22, 0.24, 0.26, 0.28,
    0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.8, 0.9,
    1.0, 1.1, 1.2, 1.3, 1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6, 2.8,
    3.0, 3.2, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 8.0, 9.0,
    10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0, 60.0, 80.0, 100.0,
)
# fmt: on
_LARGEST_INTEGRATED = 12  # up to this argument, 16 points give Bessel's integrals to rounding error
_SINES = [math.sin((point + 0.5) * math.pi / 32) for point in range(16)]  # at midpoints of a quarter turn


@lru_cache(maxsize=16384)
def eigenvalue(shape: Shape, Bi: float, n: int = 1) -> float:
    """The n-th positive root zeta_n of the convective surface condition.

        wall      zeta tan(zeta) = Bi
        cylinder  zeta J1(zeta) / J0(zeta) = Bi
        sphere    1 - zeta cot(zeta) = Bi

    Bi is on the half-thickness or the radius. Valid for n >= 1 and Bi > 0, where math.inf is a surface
    at a fixed temperature.
    """
    require_shape(shape)
    if not Bi > 0:
        raise ValueError(f"the Biot number must be positive, not {Bi:g}")
    if n < 1:
        raise ValueError(f"eigenvalues are numbered from 1, not {n}")

    # With Bi = tan(angle) the condition has no poles, and an infinite Bi is no special case.
    angle = math.atan(Bi)
    cos = math.cos(angle)
    sin = math.sin(angle)
    dimensions = DIMENSIONS[shape]

    # Each bracket holds the n-th root alone, for any Bi, and its ends are never roots.
    high = (n - 0.25 + (dimensions - 1) / 4) * math.pi
    low = high - math.pi
    zeta = (low + high) / 2
    if n == 1:  # the one root that falls to zero with Bi
        low, zeta = 0.0, min(zeta, math.sqrt(dimensions * Bi))
    sign = 1 if n % 2 else -1

    # Newton's method, bisecting whenever a step would leave the bracket.
    for _ in range(100):
        X, Y = mode_and_fall(shape, zeta)
        residual = cos * zeta * Y - sin * X
        slope = cos * (zeta * X - (dimensions - 2) * Y) + sin * Y
        step = residual / slope
        if abs(step) < 1e-12 * zeta:
            return zeta - step
        if sign * residual > 0:
            high = zeta
        else:
            low = zeta
        zeta = zeta - step if low < zeta - step < high else (low + high) / 2
    raise ArithmeticError(f"eigenvalue {n} of the {shape} did not converge at Bi = {Bi:g}")


def coefficient(shape: Shape, zeta: float) -> float:
    """The coefficient C_n that goes with the eigenvalue zeta > 0, for a uniform initial temperature.

    wall      4 sin(zeta) / (2 zeta + sin(2 zeta))
    cylinder  2 J1(zeta) / (zeta (J0(zeta)^2 + J1(zeta)^2))
    sphere    4 (sin(zeta) - zeta cos(zeta)) / (2 zeta - sin(2 zeta))
    """
    require_shape(shape)
    if not 0 < zeta < math.inf:
        raise ValueError(f"an eigenvalue must be positive and finite, not {zeta:g}")
    # The three formulas in one, and free of the sphere's cancellation at small zeta.
    X, Y = mode_and_fall(shape, zeta)
    return 2 * Y / (zeta * (X**2 + Y**2) - (DIMENSIONS[shape] - 2) * X * Y)


def mode_and_fall(shape: Shape, zeta: float) -> tuple[float, float]:
    """The eigenfunction X(zeta), which is 1 at the centre, and Y = -dX/dzeta."""
    if shape == "wall":
        return math.cos(zeta), math.sin(zeta)
    if shape == "cylinder":
        return _bessel(zeta)
    X = math.sin(zeta) / zeta if zeta else 1.0
    if zeta < 0.1:  # X and cos(zeta) cancel here, so take the Taylor series of their difference
        return X, zeta / 3 - zeta**3 / 30 + zeta**5 / 840 - zeta**7 / 45360
    return X, (X - math.cos(zeta)) / zeta


def _bessel(x: float) -> tuple[float, float]:
    """J0 and J1. The first terms need only small arguments, and loading scipy would add a tenth to a preview."""
    if abs(x) > _LARGEST_INTEGRATED:
        from scipy.special import j0, j1

        return float(j0(x)), float(j1(x))
    J0 = sum([math.cos(x * sine) for sine in _SINES]) / len(_SINES)
    J1 = sum([math.sin(x * sine) * sine for sine in _SINES]) / len(_SINES)
    return J0, J1
