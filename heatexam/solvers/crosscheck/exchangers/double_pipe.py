"""A concentric-tube heat exchanger, by marching both streams along it."""

from dataclasses import dataclass
from typing import Any

from heatexam.solvers.crosscheck._ode import arrival_at


@dataclass(frozen=True)
class Duty:
    area: float
    q: float
    T_hot_out: float
    T_cold_out: float
    mean_difference: float  # between the streams, averaged over the area


@dataclass(frozen=True)
class DoublePipe:
    """Capacity rates are in W/K. `resistance` is that of unit area between the streams, in m² K/W."""

    counterflow: bool
    C_hot: float
    C_cold: float
    resistance: float
    T_hot_in: float
    T_cold_in: float

    def size(self, T_hot_out: float) -> Duty:
        """Marches from the cold inlet until the hot stream has the temperature of its other end."""
        start, end = (T_hot_out, self.T_hot_in) if self.counterflow else (self.T_hot_in, T_hot_out)
        marched = self._march(start, 1e4 * self.resistance * self.C_hot, arrival_at(end))
        if marched.status != 1:
            raise ValueError("no length of this exchanger cools the hot stream so far")
        return self._duty(marched)

    def rate(self, area: float) -> Duty:
        """In counterflow the hot outlet is unknown. The equations are linear, so one trial march scales to it."""
        start = self.T_hot_in
        if self.counterflow:
            span = self.T_hot_in - self.T_cold_in
            reached = self._march(start, area).y[0, -1] - self.T_cold_in
            start = self.T_cold_in + span * span / reached
        return self._duty(self._march(start, area))

    def _march(self, T_hot: float, area: float, stop: Any = None) -> Any:
        """The state is both temperatures and the heat passed so far, along the cold stream's way."""
        from scipy.integrate import solve_ivp

        def slopes(_: float, state: Any) -> list[float]:
            flux = (state[0] - state[1]) / self.resistance
            hot_gain = flux if self.counterflow else -flux
            return [hot_gain / self.C_hot, flux / self.C_cold, flux]

        start = [T_hot, self.T_cold_in, 0]
        return solve_ivp(slopes, (0, area), start, method="DOP853", events=stop, rtol=1e-10, atol=1e-10)

    def _duty(self, marched: Any) -> Duty:
        area = marched.t[-1]
        _, T_cold_out, q = marched.y[:, -1]
        hot_outlet = 0 if self.counterflow else -1  # the march starts at the cold inlet
        T_hot_out = marched.y[0, hot_outlet]
        return Duty(area, q, T_hot_out, T_cold_out, q * self.resistance / area)
