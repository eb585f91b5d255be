"""A generating pin fin as a boundary-value problem, solved by collocation."""

import math
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Rod:
    T_mid: float
    T_tip: float
    q_base: float  # conducted in at the held end
    q_lost: float  # convected from side and tip


def solve_rod(D: float, L: float, k: float, h: float, T0: float, T_inf: float, q_gen: float, slope: float = 0) -> Rod:
    """Integrates Fourier's law and the slice balance, with generation q_gen + slope x, between both end conditions.

    The state is the excess temperature, the heat flow along the rod and the heat lost so far, over x/L.
    """
    import numpy as np
    from scipy.integrate import solve_bvp

    area = math.pi * (D / 2) ** 2
    perimeter = math.pi * D

    def rates(s: Any, state: Any) -> Any:
        excess, flow, _ = state
        loss = h * perimeter * excess
        return L * np.vstack([-flow / (k * area), (q_gen + slope * s * L) * area - loss, loss])

    def ends(start: Any, end: Any) -> Any:
        return np.array([start[0] - (T0 - T_inf), start[2], end[1] - h * area * end[0]])

    solved = solve_bvp(rates, ends, np.linspace(0, 1, 41), np.zeros((3, 41)), tol=1e-5, max_nodes=20_000)
    if not solved.success:
        raise ValueError(f"the rod's boundary-value problem did not converge: {solved.message}")
    tip = solved.y[:, -1]
    return Rod(T_inf + solved.sol(0.5)[0], T_inf + tip[0], solved.y[1, 0], tip[2] + h * area * tip[0])
