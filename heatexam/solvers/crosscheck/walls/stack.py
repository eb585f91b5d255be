"""Any stack of layers as thin flat cells, with a heat balance at every node."""

from collections.abc import Callable, Mapping
from itertools import pairwise

_CELLS = 100  # in each layer


class Stack:
    """Built from the inside out. `mark` names the node reached so far."""

    def __init__(self) -> None:
        self._conductances: list[float] = []
        self._nodes: dict[str, int] = {}

    def mark(self, name: str) -> None:
        self._nodes[name] = len(self._conductances)

    def join(self, conductance: float) -> None:
        self._conductances.append(conductance)

    def fill(self, start: float, end: float, k: float, area_at: Callable[[float], float]) -> None:
        """Cells grow in proportion to their radius, where they have one."""
        shares = [cell / _CELLS for cell in range(_CELLS + 1)]
        edges = [start * (end / start) ** share if start else end * share for share in shares]
        self._conductances += [k * area_at((near + far) / 2) / (far - near) for near, far in pairwise(edges)]

    def solve(self, held: Mapping[str, float], supplied: Mapping[str, float]) -> dict[str, float]:
        """The temperature of each named node, where some are `held` and others are `supplied` with heat."""
        import numpy as np
        from scipy.linalg import solve_banded

        links = np.array(self._conductances)
        before = np.concatenate(([0], links))
        after = np.concatenate((links, [0]))
        diagonal = before + after
        right = np.zeros(len(diagonal))
        for name, heat in supplied.items():
            right[self._nodes[name]] = heat
        datum = min(held.values())
        for name, T in held.items():
            node = self._nodes[name]
            before[node] = after[node] = 0
            right[node] = diagonal[node] * (T - datum)
        bands = np.array([-np.roll(after, 1), diagonal, -np.roll(before, -1)])
        excess = solve_banded((1, 1), bands, right)
        return {name: datum + float(excess[node]) for name, node in self._nodes.items()}

    def resistance(self, first: str, last: str) -> float:
        """The rise at one node when a unit of heat passes from it to the other."""
        return self.solve({last: 0}, {first: 1})[first]
