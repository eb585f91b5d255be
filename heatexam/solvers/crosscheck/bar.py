"""A bar's whole cross-section on a square grid, by relaxation and with no use of symmetry."""

import math
from dataclasses import dataclass
from itertools import product

_MOST_SWEEPS = 20_000


@dataclass(frozen=True)
class Bar:
    T: list[list[float]]  # every node, by row from the convecting face and then by column
    q: float  # per metre, out through the three held faces


def relax_bar(columns: int, rows: int, dx: float, k: float, h: float, T_inf: float, T_s: float) -> Bar:
    """The section is `columns` by `rows` cells. Its top meets the fluid; its other faces and corners are at T_s.

    Over-relaxation moves each node towards the mean of its neighbours, weighted by the conductance to each.
    """
    fluid = (-1, -1)
    theta = dict.fromkeys(product(range(rows + 1), range(columns + 1)), 0.0) | {fluid: 1.0}
    links = {}
    for row, column in product(range(rows), range(1, columns)):
        sideways = k if row else k / 2
        above = {(row - 1, column): k} if row else {fluid: h * dx}
        links[row, column] = above | {(row, column - 1): sideways, (row, column + 1): sideways, (row + 1, column): k}

    factor = 2 / (1 + math.sin(math.pi / min(columns, 2 * rows)))
    for _ in range(_MOST_SWEEPS):
        largest = 0.0
        for node, joined in links.items():
            change = sum(G * theta[other] for other, G in joined.items()) / sum(joined.values()) - theta[node]
            theta[node] += factor * change
            largest = max(largest, abs(change))
        if largest < 1e-12:
            break
    else:
        raise ValueError("the relaxation of the bar's grid did not converge")

    held = theta.keys() - links.keys() - {fluid}
    conducted = sum(G * theta[node] for node, joined in links.items() for other, G in joined.items() if other in held)
    corners = 2 * h * dx / 2  # what the fluid gives these half-cells goes straight to the held faces
    T = [[T_s + (T_inf - T_s) * theta[row, column] for column in range(columns + 1)] for row in range(rows + 1)]
    return Bar(T, (T_inf - T_s) * (conducted + corners))
