"""Conduction along one coordinate by finite volumes, which the models of concept questions solve."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_CELLS = 120
_ITERATIONS = 25  # for a conductivity that depends on temperature
_TIME_STEPS = 60


@dataclass(frozen=True)
class End:
    """A face that a flux enters and a fluid at T cools. By default it is insulated."""

    h: float = 0
    T: float = 0
    flux: float = 0


INSULATED = End()


def held(T: float) -> End:
    return End(h=1e7, T=T)


@dataclass(frozen=True)
class Field:
    """Temperatures at the nodes, from x = 0 to the bar's length."""

    nodes: Any
    T: Any
    heat_in: float  # through the end at x = 0

    def at(self, x: float) -> float:
        import numpy as np

        return float(np.interp(x, self.nodes, self.T))

    def slope(self, x: float) -> float:
        import numpy as np

        return float(np.interp(x, self.nodes, np.gradient(self.T, self.nodes, edge_order=2)))

    def curvature(self, x: float) -> float:
        step = float(self.nodes[1])
        return (self.slope(x + step) - self.slope(x - step)) / (2 * step)

    def integral(self) -> float:
        return float((self.T[1:] + self.T[:-1]).sum() * self.nodes[1] / 2)


@dataclass(frozen=True)
class Bar:
    """Its functions take arrays of positions."""

    left: End
    right: End
    length: float = 1
    k: Callable[[Any], Any] = lambda x: 1
    k_slope: float = 0  # the conductivity is k (1 + k_slope T)
    area: Callable[[Any], Any] = lambda x: 1
    generation: Callable[[Any], Any] = lambda x: 0  # in a unit volume
    side_loss: float = 0  # h P, to a fluid at zero
    capacity: float = 1  # rho c

    def steady(self) -> Field:
        field = self._step(0, 0)
        for _ in range(_ITERATIONS if self.k_slope else 0):
            field = self._step(field.T, 0)
        return field

    def after(self, time: float) -> Field:
        """From zero everywhere, by implicit steps."""
        rate = _TIME_STEPS / time
        field = self._step(0, rate)
        for _ in range(_TIME_STEPS - 1):
            field = self._step(field.T, rate)
        return field

    def _step(self, before: Any, rate: float) -> Field:
        """`rate` is one over the time step, and zero for a steady state."""
        import numpy as np
        from scipy.linalg import solve_banded

        def at_nodes(in_cells: Any) -> Any:
            return np.convolve(in_cells * np.ones(_CELLS), [0.5, 0.5])

        nodes = np.linspace(0, self.length, _CELLS + 1)
        step = nodes[1]
        middles = nodes[1:] - step / 2
        volumes = self.area(middles) * step
        before = before * np.ones(_CELLS + 1)
        k = self.k(middles) * (1 + self.k_slope * (before[1:] + before[:-1]) / 2)
        links = k * self.area(middles) / step
        storage = at_nodes(self.capacity * volumes * rate)
        diagonal = at_nodes(2 * links + self.side_loss * step) + storage
        heat = at_nodes(self.generation(middles) * volumes) + storage * before
        for node, end in ((0, self.left), (-1, self.right)):
            diagonal[node] += end.h * self.area(nodes[node])
            heat[node] += (end.h * end.T + end.flux) * self.area(nodes[node])
        T = solve_banded((1, 1), [np.append(0, -links), diagonal, np.append(-links, 0)], heat)
        flux_in = self.left.flux + self.left.h * (self.left.T - T[0])
        return Field(nodes, T, float(flux_in * self.area(0)))
