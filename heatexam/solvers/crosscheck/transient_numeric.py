"""Transient conduction by the method of lines, as a check on the series solutions.

The profile is a polynomial in position (Galerkin's method), and the ODEs for its coefficients are integrated
exactly in time. No transcendental equation, Bessel function or series coefficient comes into it.
"""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray

from heatexam.solvers.shapes import DIMENSIONS, Shape, require_shape

Array = NDArray[np.float64]

MIN_BIOT = 1e-8
MIN_FOURIER = 1e-3
_BLOCK_NODES = 5
_DEGREE = 48  # resolves MIN_FOURIER; any higher and the eigensolver starts threads, which is ten times slower


class NumericTransient:
    """A wall, cylinder or sphere that starts at theta = 1, where theta = (T - T_inf) / (T_i - T_inf).

        dtheta/dFo = x^-m d/dx (x^m dtheta/dx),   m = 0, 1, 2
        dtheta/dx = 0 at the centre, x = 0, and -Bi theta at the surface, x = 1

    Position x, Bi and Fo are on the half-thickness or the radius. Valid for Bi from MIN_BIOT to math.inf (a
    surface at a fixed temperature) and Fo from MIN_FOURIER up, where theta is right to 1e-5.
    """

    def __init__(self, shape: Shape, Bi: float) -> None:
        require_shape(shape)
        if not Bi >= MIN_BIOT:
            raise ValueError(f"the Biot number must be at least {MIN_BIOT:g}, not {Bi:g}")
        self._dimensions = DIMENSIONS[shape]
        basis, mass = _discretise(self._dimensions)

        # Only the uniform profile touches the surface, so scaling it makes the whole stiffness matrix the identity.
        scale = np.ones(len(mass))
        scale[0] = 1 / math.sqrt(self._dimensions * Bi)
        lifetimes, vectors = np.linalg.eigh(mass * np.outer(scale, scale))

        # Faster modes are gone by MIN_FOURIER, and rounding could turn their decay into growth.
        lasting = lifetimes > MIN_FOURIER / 40
        modes = scale[:, None] * vectors[:, lasting]
        self._rates = 1 / lifetimes[lasting]
        mode_means = mass[0] @ modes
        amplitudes = mode_means * self._rates  # the projection of the uniform start
        self._profiles = basis @ modes * amplitudes
        self._means = mode_means * amplitudes

    def theta(self, position: float, Fo: float) -> float:
        """The temperature at a position from 0 (centre) to 1 (surface)."""
        return self._decayed(self._modes_at(position), Fo)

    def mean_theta(self, Fo: float) -> float:
        """The volume-mean temperature, which is 1 - Q / Q_max."""
        return self._decayed(self._means, Fo)

    def surface_gradient(self, Fo: float) -> float:
        """dtheta/dx at the surface, which is negative, from the rate at which the body loses energy."""
        return -self._decayed(self._means * self._rates, Fo) / self._dimensions

    def surface_integral(self, start: float, end: float) -> float:
        """The integral of the surface's theta over Fo, from any `start` >= 0. It measures the heat convected."""
        decay = np.exp(-self._rates * start) - np.exp(-self._rates * end)
        return float(self._modes_at(1) @ (decay / self._rates))

    def fourier_to_reach(self, position: float, theta: float) -> float:
        """The Fo at which a position has fallen to theta, for 0 < theta < 1."""
        from scipy.optimize import brentq

        if not 0 < theta < 1:
            raise ValueError(f"theta must lie between 0 and 1, not {theta:g}")
        modes = self._modes_at(position)

        def excess(Fo: float) -> float:
            return self._decayed(modes, Fo) - theta

        if excess(MIN_FOURIER) < 0:
            raise ValueError(f"theta = {theta:g} is reached before Fo = {MIN_FOURIER:g}, too early to resolve")
        late = MIN_FOURIER * 10
        while excess(late) > 0:
            late *= 10
        return float(brentq(excess, max(late / 10, MIN_FOURIER), late))

    def position_at(self, theta: float, Fo: float) -> float:
        """The position that is at theta, which must lie between the temperatures of centre and surface."""
        from scipy.optimize import brentq

        return float(brentq(lambda position: self.theta(position, Fo) - theta, 0, 1))

    def _modes_at(self, position: float) -> Array:
        if not 0 <= position <= 1:
            raise ValueError(f"position must be from 0 (centre) to 1 (surface), not {position:g}")
        values: Array = chebyshev.chebvander(position, _DEGREE)[0] @ self._profiles
        return values

    def _decayed(self, modes: Array, Fo: float) -> float:
        if not Fo >= MIN_FOURIER:
            raise ValueError(f"the Fourier number must be at least {MIN_FOURIER:g}, not {Fo:g}")
        return float(modes @ np.exp(-self._rates * Fo))


def block_centre(rates: Sequence[float], T_i: float, stages: Sequence[tuple[float, float]]) -> list[float]:
    """The temperature at the centre of a block after each stage, in which its faces are held at (T, for so long).

    `rates` are alpha / L^2 for its three half-lengths. The whole field is followed in three dimensions, by
    collocation, with neither product nor superposition. It is right to 0.1 % of the steps once each Fo is above 0.04.
    """
    from scipy.linalg import expm

    nodes = np.cos(np.linspace(0, np.pi / 2, _BLOCK_NODES + 1))  # from a face to the centre
    even = np.eye(2 * _BLOCK_NODES + 1)[:, ::2]
    values, curvatures = (chebyshev.chebval(nodes, basis) for basis in (even, chebyshev.chebder(even, 2)))
    second = np.linalg.solve(values, curvatures).T[1:, 1:]
    same = np.eye(_BLOCK_NODES)
    x, y, z = (rate * second for rate in rates)
    laplacian = np.kron(np.kron(x, same) + np.kron(same, y), same) + np.kron(np.kron(same, same), z)

    field = np.full(len(laplacian), float(T_i))
    centres = []
    for T_faces, duration in stages:
        field = T_faces + expm(laplacian * duration) @ (field - T_faces)
        centres.append(float(field[-1]))
    return centres


@cache
def _discretise(dimensions: int) -> tuple[Array, Array]:
    """The trial profiles, as columns of Chebyshev coefficients, and the volume means of their products.

    The first profile is 1 everywhere. The others are even, vanish at the surface and have orthonormal gradients.
    """
    nodes, weights = legendre.leggauss(_DEGREE + 2)
    x = (nodes + 1) / 2
    volumes = dimensions * x ** (dimensions - 1) * weights / 2

    basis = np.eye(_DEGREE + 1)[:, ::2].copy()
    basis[0, 1:] = -1
    gradients = chebyshev.chebval(x, chebyshev.chebder(basis[:, 1:]))
    stiffness = gradients * volumes @ gradients.T
    basis[:, 1:] = basis[:, 1:] @ np.linalg.inv(np.linalg.cholesky(stiffness)).T

    values = chebyshev.chebval(x, basis)
    return basis, values * volumes @ values.T
