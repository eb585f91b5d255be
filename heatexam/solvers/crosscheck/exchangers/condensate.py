"""A film of condensate, by following its flow down the surface. Flows are in kg/s for each metre of width."""

import math
from collections.abc import Callable
from dataclasses import dataclass

_SEED_FLOW = 1e-14  # the film starts from nothing, where its equation is singular
_POLE = 1e-6  # radians left out at the top and the bottom of a tube


@dataclass(frozen=True)
class Film:
    rho_l: float
    rho_v: float
    k: float
    mu: float
    latent: float  # given up by each kilogram
    dT: float  # across the film
    g: float  # along a wall

    def thickness(self, flow: float, g: float) -> float:
        """At which a parabolic profile carries this flow."""
        return math.cbrt(3 * self.mu * flow / (g * self.rho_l * (self.rho_l - self.rho_v)))

    def down_wall(self, height: float) -> float:
        return self._march(_SEED_FLOW, 0, height, lambda _: self.g)

    def round_tubes(self, D: float, count: int) -> float:
        """Down both sides of a column, each tube draining on to the next."""
        radius = D / 2
        flow = _SEED_FLOW
        for _ in range(count):
            flow = self._march(
                flow, radius * _POLE, radius * (math.pi - _POLE), lambda s: self.g * math.sin(s / radius)
            )
        return 2 * flow

    def down_rough_wall(self, height: float, Pr: float) -> tuple[str, float]:
        """The regime, and the flow at which the correlation of h with Re meets the energy balance."""
        from scipy.optimize import brentq

        length = math.cbrt((self.mu / self.rho_l) ** 2 / self.g)

        def surplus(Re: float) -> float:
            resistance = 1.08 * Re**1.22 - 5.2 if Re <= 1800 else 8750 + 58 * (Re**0.75 - 253) / math.sqrt(Pr)
            h = Re / resistance * self.k / length
            return float(h * height * self.dT / self.latent - Re * self.mu / 4)

        if surplus(30) < 0:
            return "laminar", self.down_wall(height)
        Re = float(brentq(surplus, 30, 1e9))
        return "wavy" if Re <= 1800 else "turbulent", Re * self.mu / 4

    def _march(self, flow: float, start: float, end: float, gravity: Callable[[float], float]) -> float:
        from scipy.integrate import solve_ivp

        def condensing(s: float, state: list[float]) -> list[float]:
            return [self.k * self.dT / (self.latent * self.thickness(abs(state[0]), gravity(s)))]

        return float(solve_ivp(condensing, (start, end), [flow], rtol=1e-7, atol=1e-13).y[0, -1])
