"""A semi-infinite solid in the Laplace domain, inverted numerically. No error function comes into it."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

Transform = Callable[[complex], complex]

_POINTS = 24  # on Talbot's contour; good to about ten figures


@dataclass(frozen=True)
class ThickSolid:
    k: float
    alpha: float

    def decay(self, s: complex, depth: float) -> complex:
        """The transformed rise in temperature at a depth, over that at the surface."""
        return cmath.exp(-depth * cmath.sqrt(s / self.alpha))

    def admittance(self, s: complex) -> complex:
        """The transformed flux into the surface, over the transformed rise there."""
        return self.k * cmath.sqrt(s / self.alpha)


def inverted(transform: Transform, t: float) -> float:
    """The function of time that has this Laplace transform, by the trapezium rule on Talbot's contour."""
    radius = 2 * _POINTS / (5 * t)
    total = transform(radius).real * math.exp(radius * t) / 2
    for point in range(1, _POINTS):
        angle = point * math.pi / _POINTS
        cot = 1 / math.tan(angle)
        s = radius * angle * complex(cot, 1)
        slope = complex(1, angle + (angle * cot - 1) * cot)
        total += (cmath.exp(s * t) * transform(s) * slope).real
    return radius / _POINTS * total
