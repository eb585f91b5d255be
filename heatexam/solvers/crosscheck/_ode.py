"""What the solvers that march an ODE share."""

from collections.abc import Callable
from typing import Any


def arrival_at(target: float) -> Callable[[float, Any], float]:
    """An event that stops `solve_ivp` when the first entry of the state reaches `target`."""

    def arrived(_: float, state: Any) -> float:
        return float(state[0] - target)

    arrived.terminal = True  # type: ignore[attr-defined]
    return arrived
