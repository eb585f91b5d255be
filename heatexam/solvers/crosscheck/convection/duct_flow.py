"""Flow in a straight duct: its Nusselt number, and the bulk temperature marched along it."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

from heatexam.solvers.crosscheck._ode import arrival_at

_MODES = 12


@dataclass(frozen=True)
class Duct:
    area: float
    perimeter: float
    aspect: float | None = None  # short side over long side; None for a circle

    @classmethod
    def circle(cls, D: float) -> "Duct":
        return cls(math.pi * (D / 2) ** 2, math.pi * D)

    @classmethod
    def rectangle(cls, width: float, height: float) -> "Duct":
        return cls(width * height, 2 * width + 2 * height, min(width, height) / max(width, height))


@dataclass(frozen=True)
class Film:
    D_h: float  # the hydraulic diameter
    Re: float  # on that diameter
    regime: str  # laminar, transitional or turbulent
    h: float


def film(duct: Duct, m_dot: float, fluid: dict[str, float], *, heated: bool, uniform_flux: bool = False) -> Film:
    """Fully developed convection, for a `fluid` with c, k and mu. A uniform flux needs a circular duct.

    Laminar flow is solved over the cross-section. Beyond it are two correlations, in their Stanton-number forms:

    - Re from 3000 to 10 000, Pr from 0.5 to 2000: Gnielinski, International Chemical Engineering 16 (1976), 359-368.
    - Re from 10 000, Pr from 0.6 to 160: Dittus and Boelter, with the revised coefficient of Rohsenow, Hartnett and
      Cho, Handbook of Heat Transfer, 3rd edition (1998).
    """
    c, k, mu = fluid["c"], fluid["k"], fluid["mu"]
    D_h = duct.area / (duct.perimeter / 4)
    Re = 4 * m_dot / (duct.perimeter * mu)
    Pr = mu * c / k
    capacity_flux = c * m_dot / duct.area
    if Re < 2300:
        Nu = _laminar_rectangle(duct.aspect) if duct.aspect else _laminar_circle(uniform_flux)
        return Film(D_h, Re, "laminar", Nu * k / D_h)
    if Re < 1e4:
        friction = 1 / (math.sqrt(8) * (0.79 * math.log(Re) - 1.64))  # friction velocity over mean velocity
        St = friction**2 * (1 - 1000 / Re) / (1 + 12.7 * friction * (math.cbrt(Pr * Pr) - 1))
        return Film(D_h, Re, "transitional", St * capacity_flux)
    prandtl_power = 0.6 if heated else 0.7
    St = 0.023 / (Re**0.2 * Pr**prandtl_power)
    return Film(D_h, Re, "turbulent", St * capacity_flux)


def march_to(T_out: float, T_in: float, T_wall: float, capacity: float, hP: float) -> tuple[float, float]:
    """The length at which a stream of `capacity` (W/K) reaches T_out, and the heat that the wall has given it.

    The wall is isothermal, and `hP` is its conductance per unit length.
    """
    from scipy.integrate import solve_ivp

    def rates(_: float, state: Any) -> list[float]:
        heat_per_length = hP * (T_wall - state[0])
        return [heat_per_length / capacity, heat_per_length]

    path = solve_ivp(rates, (0, 40 * capacity / hP), [T_in, 0], events=arrival_at(T_out), rtol=1e-9, atol=1e-9)
    return float(path.t[-1]), float(path.y[1, -1])


def march_along(L: float, T_in: float, capacity: float, heat_per_length: float, cells: int = 50) -> list[float]:
    """The bulk temperature at the faces of equal cells, from the energy balance on each in turn."""
    temperatures = [T_in]
    for _ in range(cells):
        temperatures.append((capacity * temperatures[-1] + heat_per_length * L / cells) / capacity)
    return temperatures


@cache
def _laminar_circle(uniform_flux: bool) -> float:
    """Conduction across rings of unit total radius. Repeating it with its own result gives the isothermal wall."""
    import numpy as np

    rings = 400
    faces = np.linspace(0, 1, rings + 1)
    r = (faces[1:] + faces[:-1]) / 2
    flow = (1 - r**2) * r
    deficit = np.ones(rings)  # below the wall temperature
    for _ in range(1 if uniform_flux else 20):
        inward = np.cumsum(flow * deficit)
        drops = inward / inward[-1] / faces[1:] / rings  # for unit flux at the wall
        drops[-1] /= 2
        deficit = np.cumsum(drops[::-1])[::-1]
    return float(2 * flow.sum() / (flow @ deficit))


def _laminar_rectangle(aspect: float) -> float:
    """For an isothermal wall: the least eigenvalue of -∇²θ = λ (u/ū) θ, by Galerkin's method with sines."""
    import numpy as np
    from scipy.linalg import eigh

    orders = np.pi * np.arange(1, 2 * _MODES, 2)
    sines = np.sin(np.outer(orders, (np.arange(4 * _MODES) + 0.5) / (4 * _MODES)))
    modes = np.kron(sines, sines)
    laplacian = np.add.outer(orders**2, (aspect * orders) ** 2).ravel()
    speed = (1 / np.outer(orders, orders).ravel() / laplacian) @ modes
    carried = (modes * speed / speed.sum()) @ modes.T
    largest = eigh(carried, np.diag(laplacian / 4), eigvals_only=True)[-1]
    return float(1 / (largest * (1 + aspect) ** 2))
