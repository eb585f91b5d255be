"""The series solution for transient conduction in a wall, cylinder or sphere, whole or cut to its first term."""

import math
from dataclasses import dataclass

from heatexam.solvers.exact.eigen import coefficient, eigenvalue, mode_and_fall
from heatexam.solvers.shapes import DIMENSIONS, Shape

MIN_FOURIER = 1e-5  # where the series takes 500 terms
_NEGLIGIBLE_EXPONENT = 25


@dataclass(frozen=True)
class SeriesTransient:
    """theta = (T - T_inf) / (T_i - T_inf) = sum of C_n exp(-zeta_n^2 Fo) X(zeta_n x).

    Position x, Bi and Fo are on the half-thickness or the radius. Valid at Fo = 0 and from MIN_FOURIER up.
    """

    shape: Shape
    Bi: float
    one_term: bool = False

    def theta(self, position: float, Fo: float) -> float:
        """The temperature at a position from 0 (centre) to 1 (surface)."""
        if Fo == 0:
            return 1
        return sum(size * mode_and_fall(self.shape, zeta * position)[0] for zeta, size in self._terms(Fo))

    def mean_theta(self, Fo: float) -> float:
        """The volume-mean temperature, which is 1 - Q / Q_max."""
        if Fo == 0:
            return 1
        falls = (size * mode_and_fall(self.shape, zeta)[1] / zeta for zeta, size in self._terms(Fo))
        return DIMENSIONS[self.shape] * sum(falls)

    def fourier_to_reach(self, position: float, theta: float) -> float:
        """The Fo at which a position has fallen to theta, for 0 < theta < 1.

        It is NaN if that comes too early for the series to be summed. By one term it may be negative.
        """
        if not 0 < theta < 1:
            raise ValueError(f"theta must lie between 0 and 1, not {theta:g}")
        zeta = eigenvalue(self.shape, self.Bi)
        start = coefficient(self.shape, zeta) * mode_and_fall(self.shape, zeta * position)[0]
        estimate = math.log(start / theta) / zeta**2
        if self.one_term:
            return estimate
        # Bisection, since importing scipy.optimize would take longer than all the rest of a `solve`.
        late = 2 * max(estimate, 1)
        early = late / 8
        while self.theta(position, early) < theta:
            if early == MIN_FOURIER:
                return math.nan
            late = early
            early = max(late / 8, MIN_FOURIER)
        for _ in range(24):
            middle = math.sqrt(early * late)
            if self.theta(position, middle) > theta:
                early = middle
            else:
                late = middle
        return math.sqrt(early * late)

    def _terms(self, Fo: float) -> list[tuple[float, float]]:
        """Each eigenvalue that matters, with its term's size at the centre."""
        if not (self.one_term or Fo >= MIN_FOURIER):
            raise ValueError(f"the Fourier number must be at least {MIN_FOURIER:g} for the series to be summed")
        count = 1 if self.one_term else 1 + math.ceil(math.sqrt(_NEGLIGIBLE_EXPONENT / Fo) / math.pi)
        roots = (eigenvalue(self.shape, self.Bi, n) for n in range(1, count + 1))
        return [(zeta, coefficient(self.shape, zeta) * math.exp(-(zeta**2) * Fo)) for zeta in roots]
