"""Shape factors from sources of heat, with no closed form. A point in a plane is a complex number."""

import cmath
import math
from collections.abc import Sequence
from itertools import product

Outline = Sequence[tuple[complex, float]]  # the middle and the length of each panel
_PANELS = 72  # round a circle
_IMAGES = 200


def circle(centre: complex, diameter: float) -> Outline:
    arc = math.pi * diameter / _PANELS
    return [(centre + cmath.rect(diameter / 2, math.tau * i / _PANELS), arc) for i in range(_PANELS)]


def rectangle(width: float, height: float, panel: float) -> Outline:
    """About the origin, in panels of about that length."""
    corners = [complex(x * width, y * height) / 2 for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    outline = []
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        count = round(abs(end - start) / panel)
        outline += [(start + (end - start) * (i + 0.5) / count, abs(end - start) / count) for i in range(count)]
    return outline


def between_outlines(hot: Outline, cold: Outline) -> float:
    """Per unit length. Line sources on the panels hold one outline at 1 and the other at 0, and sum to nothing."""
    import numpy as np

    points, lengths = map(np.array, zip(*hot, *cold, strict=True))
    distances = np.abs(points[:, None] - points[None, :])
    np.fill_diagonal(distances, lengths / math.tau)  # what a row of equal sources needs to match a smooth sheet
    count = len(points)
    matrix = np.ones((count + 1, count + 1))
    matrix[:count, :count] = -np.log(distances) / math.tau
    matrix[count, count] = 0
    held = np.zeros(count + 1)
    held[: len(hot)] = 1
    return float(np.linalg.solve(matrix, held)[: len(hot)].sum())


def sphere_below_plane(diameter: float, depth: float) -> float:
    """A point source, reflected in the plane and in the sphere over and over."""
    radius = diameter / 2
    source = 2 * math.pi * diameter
    total = 0.0
    offset = 0.0  # of the latest source from the centre
    for _ in range(_IMAGES):
        total += source
        to_mirror = 2 * depth - offset
        source *= radius / to_mirror
        offset = radius**2 / to_mirror
    return total


def half_spheroid(diameter: float, depth: float) -> float:
    """Sunk in a deep solid up to its equator. The resistances of confocal shells add, out to infinity."""
    from scipy.integrate import quad

    radius = diameter / 2

    def resistance(axis: float) -> float:
        """Per unit of a shell's vertical semi-axis, with lengths in radii."""
        return 1 / (math.tau * (axis**2 - (depth / radius) ** 2 + 1))

    start = depth / radius
    return float(radius / (quad(resistance, start, start + 1)[0] + quad(resistance, start + 1, math.inf)[0]))


def box(inside: Sequence[float], thickness: float) -> float:
    """Counts the parts of the shell as the 26 blocks round the cavity, by how many ways each lies outside it."""
    total = 0.0
    for offsets in product((-1, 0, 1), repeat=3):
        along = [size for size, offset in zip(inside, offsets, strict=True) if not offset]
        per_extent = {3: 0.0, 2: 1 / thickness, 1: 0.54, 0: 0.15 * thickness}
        total += per_extent[len(along)] * math.prod(along)
    return total
