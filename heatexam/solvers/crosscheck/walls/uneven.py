"""Conduction along one path whose conductivity or section changes, in cells that are relaxed until they settle."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_CELLS = 800
_SWEEPS = 60


@dataclass(frozen=True)
class Path:
    q: float  # from the first end to the last
    T_at: float  # at the place asked for
    is_steeper_at_first: bool


def solve_path(
    ends: tuple[float, float], T: tuple[float, float], k: Callable[[Any], Any], area: Callable[[Any], Any], at: float
) -> Path:
    """`k` takes an array of temperatures, and `area` one of positions."""
    import numpy as np

    edges = np.linspace(ends[0], ends[1], _CELLS + 1)
    shapes = np.diff(edges) / area((edges[1:] + edges[:-1]) / 2)
    nodes = np.linspace(T[0], T[1], _CELLS + 1)
    for _ in range(_SWEEPS):
        crossed = np.concatenate(([0], np.cumsum(shapes / k((nodes[1:] + nodes[:-1]) / 2))))
        q = (T[0] - T[1]) / crossed[-1]
        nodes = (nodes + T[0] - q * crossed) / 2
    falls = np.abs(np.diff(nodes))
    return Path(float(q), float(np.interp(at, edges, nodes)), bool(falls[0] > falls[-1]))
