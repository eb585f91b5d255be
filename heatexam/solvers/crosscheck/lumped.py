"""The temperature history of a body at one uniform temperature, by marching its energy balance in time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from heatexam.solvers.crosscheck._ode import arrival_at

_LONGEST = 1e30  # in units of the time that the first rate of change would need


@dataclass(frozen=True)
class Body:
    """Obeys capacity dT/dt = -loss(T), from T_i at t = 0. `capacity` is in J/K and `loss` in W."""

    capacity: float
    loss: Callable[[float], float]
    T_i: float

    def temperature(self, t: float) -> float:
        return float(self._march(t).y[0, -1])

    def rate(self, t: float, interval: float) -> float:
        """dT/dt at t, by a central difference of the history over a short `interval`."""
        history = self._march(t + interval / 2).sol
        return float(history(t + interval / 2)[0] - history(t - interval / 2)[0]) / interval

    def time_to_reach(self, T_end: float) -> float:
        least = self.capacity * (self.T_i - T_end) / self.loss(self.T_i)
        times = self._march(_LONGEST * least, arrival_at(T_end)).t_events[0] if least > 0 else []
        if not len(times):
            raise ValueError(f"the body never reaches {T_end:g} K")
        return float(times[0])

    def _march(self, until: float, *events: Callable[[float, Any], float]) -> Any:
        from scipy.integrate import solve_ivp

        def warming(t: float, T: Any) -> list[float]:
            return [-self.loss(T[0]) / self.capacity]

        return solve_ivp(
            warming, (0, until), [self.T_i], "LSODA", dense_output=True, events=events or None, rtol=1e-9, atol=1e-9
        )
