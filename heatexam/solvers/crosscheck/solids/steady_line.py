"""Steady conduction along one coordinate, by finite volumes: a fin, or a body that generates heat."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_banded

Array = NDArray[np.float64]
Extent = Callable[[Array], Array | float]  # an area or a perimeter, by position

_CELLS = 1000  # in each stretch


@dataclass(frozen=True)
class End:
    """It meets the temperature `T` through a coefficient `h`, which is 0 if insulated and infinite if held."""

    h: float = 0
    T: float = 0


@dataclass(frozen=True)
class Stretch:
    length: float
    k: float
    generation: float = 0  # per unit volume


@dataclass(frozen=True)
class Field:
    positions: Array
    temperatures: Array
    out_of_start: float  # heat rates that leave
    out_of_end: float
    out_of_side: float
    side_area: float

    def at(self, position: float) -> float:
        return float(np.interp(position, self.positions, self.temperatures))


def steady_line(
    stretches: Sequence[Stretch],
    area: Extent,
    start: End,
    end: End,
    *,
    origin: float = 0,
    perimeter: Extent = lambda _: 0,
    side_h: float = 0,
) -> Field:
    """The stretches follow each other from `origin`. The side loses heat through `side_h` to a fluid at zero."""
    widths = np.repeat([stretch.length / _CELLS for stretch in stretches], _CELLS)
    k = np.repeat([stretch.k for stretch in stretches], _CELLS)
    generation = np.repeat([stretch.generation for stretch in stretches], _CELLS)
    positions = origin + np.concatenate([[0], np.cumsum(widths)])
    middles = positions[:-1] + widths / 2
    links = k * area(middles) / widths
    sides = _halved(perimeter(middles) * widths)
    sources = _halved(generation * area(middles) * widths)

    bands = np.array([np.append(0, -links), 2 * _halved(links) + side_h * sides, np.append(-links, 0)])
    known = sources.copy()
    faces = area(positions) * np.ones_like(positions)
    for node, link, boundary in ((0, (0, 1), start), (-1, (2, -2), end)):
        if math.isinf(boundary.h):
            bands[link] = 0
            known[node] = bands[1, node] * boundary.T
        else:
            bands[1, node] += boundary.h * faces[node]
            known[node] += boundary.h * faces[node] * boundary.T
    T = solve_banded((1, 1), bands, known)

    lost = side_h * sides * T
    spare = sources - lost
    out_of_start = links[0] * (T[1] - T[0]) + spare[0]
    out_of_end = links[-1] * (T[-2] - T[-1]) + spare[-1]
    return Field(positions, T, float(out_of_start), float(out_of_end), float(lost.sum()), float(sides.sum()))


def _halved(by_cell: Array) -> Array:
    """Gives each node half of each cell beside it."""
    return np.convolve(by_cell, [0.5, 0.5])
