"""Explicit time steps on a network of heat capacities, put together cell by cell, with no Fourier or Biot number."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import combinations, product


class CellNetwork:
    """A cell is a segment or a square of side `dx`, with a node at each corner. Amounts are per unit area or depth."""

    def __init__(self, cells: Iterable[tuple[int, ...]], dx: float, k: float, alpha: float, q_gen: float) -> None:
        self.capacity: dict[Hashable, float] = defaultdict(float)
        self.supply: dict[Hashable, float] = defaultdict(float)  # heat put in at a node
        self.links: dict[Hashable, dict[Hashable, float]] = defaultdict(lambda: defaultdict(float))
        for cell in cells:
            corners = list(product(*((index, index + 1) for index in cell)))
            volume = (dx / 2) ** len(cell)
            for corner in corners:
                self.capacity[corner] += k / alpha * volume
                self.supply[corner] += q_gen * volume
            for first, second in combinations(corners, 2):
                if sum(a != b for a, b in zip(first, second, strict=True)) == 1:
                    self.join(first, second, k * (dx / 2) ** (len(cell) - 1) / dx)

    def join(self, first: Hashable, second: Hashable, conductance: float) -> None:
        self.links[first][second] += conductance
        self.links[second][first] += conductance

    def longest_step(self, free: Iterable[Hashable]) -> float:
        """In which no node gives away more than its whole excess over its neighbours."""
        return min(self.capacity[node] / sum(self.links[node].values()) for node in free)

    def stepped(self, T: Mapping[Hashable, float], free: Iterable[Hashable], dt: float) -> dict[Hashable, float]:
        after = dict(T)
        for node in free:
            conducted = sum(conductance * (T[other] - T[node]) for other, conductance in self.links[node].items())
            after[node] += dt * (conducted + self.supply[node]) / self.capacity[node]
        return after
