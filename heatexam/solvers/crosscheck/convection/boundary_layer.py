"""The layer along a flat plate, from its wall friction. A `fluid` has rho, nu, k and Pr."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

_TRANSITION = 5e5


@cache
def _blasius_shear() -> float:
    """f''(0) of Blasius's equation. One integration serves, since the equation keeps its form under a scaling."""
    from scipy.integrate import solve_ivp

    path = solve_ivp(lambda _, f: [f[1], f[2], -f[0] * f[2] / 2], (0, 12), [0, 0, 1], rtol=1e-9, atol=1e-11)
    return float(path.y[1, -1] ** -1.5)


@dataclass(frozen=True)
class Layer:
    U: float
    fluid: Mapping[str, float]
    is_tripped: bool

    @property
    def transition(self) -> float:
        """Its distance from the leading edge."""
        return 0 if self.is_tripped else _TRANSITION * self.fluid["nu"] / self.U

    def reynolds(self, x: float) -> float:
        return x / (self.fluid["nu"] / self.U)

    def is_laminar(self, x: float) -> bool:
        return x <= self.transition

    def shear(self, x: float) -> float:
        rho, nu = self.fluid["rho"], self.fluid["nu"]
        if self.is_laminar(x):
            return rho * nu * self.U * _blasius_shear() * math.sqrt(self.U / (nu * x))
        return 0.0296 * rho * self.U**2 * math.pow(nu / (self.U * x), 0.2)

    def thickness(self, x: float) -> float:
        """Of the velocity layer. A turbulent one holds the momentum lost to friction, with a one-seventh profile."""
        if self.is_laminar(x):
            return 5 * math.sqrt(self.fluid["nu"] * x / self.U)
        momentum_thickness = 1.25 * x * self.shear(x) / (self.fluid["rho"] * self.U**2)
        return 10 * momentum_thickness  # the textbooks' round ratio

    def coefficient(self, x: float, *, unheated: float = 0, uniform_flux: bool = False) -> float:
        """The local h, by Colburn's analogy."""
        rho, nu, k, Pr = (self.fluid[name] for name in ("rho", "nu", "k", "Pr"))
        h = self.shear(x) / (rho * self.U) * (k * Pr / nu) / math.cbrt(Pr * Pr)
        if uniform_flux:
            return h * (1.3643 if self.is_laminar(x) else 1.0405)
        inner, outer = (0.75, 3) if self.is_laminar(x) else (0.9, 9)
        return h / math.pow(1 - math.pow(unheated / x, inner), 1 / outer)

    def total(self, local: Callable[[float], float], start: float, end: float) -> float:
        """A local value, added up along the plate."""
        from scipy.integrate import quad

        joint = min(max(self.transition, start), end)
        return sum(float(quad(local, a, b)[0]) for a, b in ((start, joint), (joint, end)) if b > a)
