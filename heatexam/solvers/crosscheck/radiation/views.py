"""View factors as the mean, over the emitting surface, of what each point sees. None uses reciprocity."""

import cmath
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

Vector = tuple[float, float, float]
Segment = tuple[complex, complex]  # the ends of a long, flat surface, in its section
_SIDES = 720  # of the polygon that stands for a circle
_UP = (0.0, 0.0, 1.0)


@cache
def _nodes() -> list[tuple[float, float]]:
    """Gauss's points on 0 to 1, with their weights."""
    from numpy.polynomial.legendre import leggauss

    points, weights = leggauss(20)
    return [(float(x + 1) / 2, float(weight) / 2) for x, weight in zip(points, weights, strict=True)]


def _mean(function: Callable[[float], float]) -> float:
    return sum(weight * function(x) for x, weight in _nodes())


def _seen(points: Sequence[Vector], normal: Vector, corners: Any) -> Any:
    """Lambert's sum over the edges of a polygon: the share of each point's emission that strikes it."""
    import numpy as np

    rays = np.asarray(corners)[None] - np.asarray(points)[:, None]
    following = np.roll(rays, -1, axis=1)
    across = np.cross(rays, following)
    sizes = np.linalg.norm(across, axis=2)
    angles = np.arctan2(sizes, (rays * following).sum(axis=2))
    return abs((angles * (across @ normal) / sizes).sum(axis=1)) / (2 * math.pi)


def _circle(radius: float, height: float) -> Any:
    import numpy as np

    angles = np.linspace(0, 2 * math.pi, _SIDES, endpoint=False)
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), np.full(_SIDES, height)])


def _from_floor(X: float, Y: float, corners: Sequence[Vector]) -> float:
    points = [(X * x, Y * y, 0.0) for x, _ in _nodes() for y, _ in _nodes()]
    weights = [first * second for _, first in _nodes() for _, second in _nodes()]
    return float(_seen(points, _UP, corners) @ weights)


def between_strips(source: Segment, target: Segment) -> float:
    start, end = source
    along = (end - start) / abs(end - start)

    def seen(share: float) -> float:
        rays = [(edge - start - share * (end - start)) / along for edge in target]
        first, second = (ray.real / abs(ray) for ray in rays)
        return abs(first - second) / 2

    return _mean(seen)


def between_discs(D_source: float, D_target: float, distance: float) -> float:
    points = [(x * D_source / 2, 0.0, 0.0) for x, _ in _nodes()]
    weights = [2 * x * weight for x, weight in _nodes()]
    return float(_seen(points, _UP, _circle(D_target / 2, distance)) @ weights)


def between_parallel_rectangles(X: float, Y: float, distance: float) -> float:
    return _from_floor(X, Y, [(0, 0, distance), (X, 0, distance), (X, Y, distance), (0, Y, distance)])


def between_perpendicular_rectangles(edge: float, w_source: float, w_target: float) -> float:
    return _from_floor(edge, w_source, [(0, 0, 0), (edge, 0, 0), (edge, 0, w_target), (0, 0, w_target)])


def dome_to_floor(D: float, height: float) -> float:
    """From a spherical cap, whose zones of equal height have equal areas."""
    radius = (D**2 / 4 + height**2) / (2 * height)
    floor = _circle(D / 2, radius - height)

    def seen(share: float) -> float:
        z = radius - share * height
        x = math.sqrt(radius**2 - z**2)
        return float(_seen([(x, 0, z)], (x / radius, 0, z / radius), floor)[0])

    return _mean(seen)


def hole_to_mouth(D: float, depth: float) -> float:
    """From the side and the bottom of a round hole together."""
    points = [(D / 2, 0.0, x * depth) for x, _ in _nodes()]
    side = float(_seen(points, (1, 0, 0), _circle(D / 2, 0)) @ [weight for _, weight in _nodes()])
    return (depth * side + D / 4 * between_discs(D, D, depth)) / (depth + D / 4)


def cube_to_sphere(D: float, side: float) -> float:
    """To a sphere at its centre. A point sees cos θ (r/d)² of it."""

    def seen(x: float, y: float) -> float:
        return (D / side) ** 2 / math.pow(1 + x**2 + y**2, 3 / 2)

    return _mean(lambda x: _mean(lambda y: seen(x, y)))


def flat_pair(geometry: str, size: Callable[[str], float]) -> tuple[float, float, float, float]:
    """A1, A2, F12 and F21 of a pair of flat surfaces. `size` gives each of its lengths by name."""
    if geometry == "discs":
        D1, D2, L = size("D1"), size("D2"), size("L")
        return math.pi * D1**2 / 4, math.pi * D2**2 / 4, between_discs(D1, D2, L), between_discs(D2, D1, L)
    if geometry == "parallel rectangles":
        view = between_parallel_rectangles(size("X"), size("Y"), size("L"))
        return size("X") * size("Y"), size("X") * size("Y"), view, view
    w1, w2 = size("w1"), size("w2")
    if geometry == "perpendicular rectangles":
        X = size("X")
        return X * w1, X * w2, between_perpendicular_rectangles(X, w1, w2), between_perpendicular_rectangles(X, w2, w1)
    if geometry == "strips":
        shift = (w1 - w2) / 2 if size("offset") is None else size("offset")
        second = (complex(shift, size("L")), complex(shift + w2, size("L")))
    else:
        cosine = (w1**2 + w2**2 - size("w3") ** 2) / (2 * w1 * w2) if geometry == "triangle" else 0
        second = (0j, cmath.rect(w2, math.acos(cosine)))
    first = (0j, complex(w1))
    return w1, w2, between_strips(first, second), between_strips(second, first)
