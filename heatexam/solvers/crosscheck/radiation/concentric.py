"""Radiation between concentric spheres or long cylinders: view factors by quadrature, then a radiosity balance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_SIGMA = 5.670374419e-8  # W/(m² K⁴)


@dataclass(frozen=True)
class Exchange:
    flux: float  # net, leaving the innermost surface
    T_shields: tuple[float, ...]  # from the inside out


def view_factors(shape: str, D_inner: float, D_outer: float) -> list[list[float]]:
    """F[i][j] across one gap, with the inner surface first. Neither reciprocity nor summation is used.

    Each is the defining integral of cos θi cos θj over all of j that a point of i can see.
    """
    from scipy.integrate import quad

    radii = (D_inner / 2, D_outer / 2)

    def kernel(angle: float, i: int, j: int) -> float:
        a, b = radii[i], radii[j]
        distance = math.hypot(b * math.cos(angle) - a, b * math.sin(angle))
        cosines = abs((b * math.cos(angle) - a) * (a * math.cos(angle) - b)) / distance**2
        spread = 2 * b**2 * math.sin(angle) / distance**2 if shape == "sphere" else b / distance
        return cosines * spread

    # A ray that grazes the inner surface meets the outer one at this angle either side of where it touches.
    horizon = math.acos(D_inner / D_outer)

    def factor(i: int, j: int) -> float:
        if i == j == 0:
            return 0.0  # the inner surface is convex
        widest = 2 * horizon if i == j else horizon
        return float(quad(kernel, 0, widest, args=(i, j))[0])

    return [[factor(i, j) for j in (0, 1)] for i in (0, 1)]


def exchange(
    shape: str, diameters: Sequence[float], emissivities: Sequence[float], T_inner: float, T_outer: float
) -> Exchange:
    """Grey, diffuse shells from the inside out. Any between the first and last is a thin shield.

    The unknowns are the radiosities of the two faces on each gap, and then each shell's black emissive power.
    """
    import numpy as np
    from scipy.linalg import block_diag

    shells = len(diameters)
    faces = 2 * (shells - 1)
    F = block_diag(*(view_factors(shape, *diameters[gap : gap + 2]) for gap in range(shells - 1)))
    leaving = np.eye(faces) - F  # net flux from each face, per radiosity
    matrix = np.zeros((faces + shells, faces + shells))
    known = np.zeros(faces + shells)
    for face in range(faces):
        shell = (face + 1) // 2
        matrix[face, :faces] = np.eye(faces)[face] - (1 - emissivities[shell]) * F[face]
        matrix[face, faces + shell] = -emissivities[shell]
    for shield in range(1, shells - 1):
        matrix[faces + shield, :faces] = leaving[2 * shield - 1] + leaving[2 * shield]
    for row, T in ((faces, T_inner), (-1, T_outer)):
        matrix[row, row], known[row] = 1, _SIGMA * T**4
    found = np.linalg.solve(matrix, known)
    return Exchange(leaving[0] @ found[:faces], tuple((found[faces + 1 : -1] / _SIGMA) ** 0.25))
