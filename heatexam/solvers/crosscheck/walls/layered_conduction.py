"""Steady conduction through layers, flat or round, as a chain of finite volumes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_CELLS = 200  # in each layer


@dataclass(frozen=True)
class Chain:
    q: float  # from the first end to the last
    T: Sequence[float]  # at every node, both ends included


@dataclass(frozen=True)
class Wall:
    flux: float
    T_faces: tuple[float, float, float, float]  # outer face of A, both sides of the joint, outer face of B


@dataclass(frozen=True)
class Pipe:
    q: float  # per metre, outwards
    T_surface: float


def solve_chain(conductances: Sequence[float], T_first: float, T_last: float) -> Chain:
    """Balances the heat into every node between two held ends. Each conductance joins one node to the next."""
    import numpy as np
    from scipy.linalg import solve_banded

    links = np.array(conductances)
    bands = np.array([-links[:-1], links[:-1] + links[1:], -links[1:]])
    heat = np.zeros(len(links) - 1)
    heat[0] = links[0] * (T_first - T_last)
    excess = solve_banded((1, 1), bands, heat)
    return Chain(float(links[-1] * excess[-1]), [T_first, *(T_last + excess), T_last])


def solve_wall(
    A: tuple[float, float], B: tuple[float, float], R_contact: float, h: tuple[float, float], T_inf: tuple[float, float]
) -> Wall:
    """Two layers, each a thickness and a conductivity, between two fluids. The flux is from A's fluid to B's."""
    cells_A, cells_B = ([k * _CELLS / thickness] * _CELLS for thickness, k in (A, B))
    joint = [1 / R_contact] if R_contact else []
    chain = solve_chain([h[0], *cells_A, *joint, *cells_B, h[1]], *T_inf)
    return Wall(chain.q, (chain.T[1], chain.T[1 + _CELLS], chain.T[-2 - _CELLS], chain.T[-2]))


def far_face(T_near: float, flux_out: float, thickness: float, k: float) -> float:
    """The temperature behind a slab whose near face gives off `flux_out`."""
    return T_near + flux_out / solve_chain([k * _CELLS / thickness] * _CELLS, 1, 0).q


def solve_pipe(r_inner: float, r_outer: float, k: float, h: float, T_pipe: float, T_inf: float) -> Pipe:
    """Insulation as thin shells, each taken as flat, so that no logarithm comes into it."""
    import numpy as np

    radii = np.geomspace(r_inner, r_outer, _CELLS + 1)
    shells = k * math.pi * (radii[1:] + radii[:-1]) / np.diff(radii)
    chain = solve_chain([*shells, h * 2 * math.pi * r_outer], T_pipe, T_inf)
    return Pipe(chain.q, chain.T[-2])


def radius_of_greatest_loss(k: float, h: float) -> float:
    """Searches four decades about k/h, the only length that these two make.

    The pipe's own radius does not move the peak, so a finer one is used.
    """
    from scipy.optimize import minimize_scalar

    least = k / h / 70
    most = k / h * 140

    def gain(log_radius: float) -> float:
        return -solve_pipe(least / 2, math.exp(log_radius), k, h, 1, 0).q

    peak = minimize_scalar(gain, bounds=(math.log(least), math.log(most)), method="bounded", options={"xatol": 1e-4})
    return math.exp(peak.x)
