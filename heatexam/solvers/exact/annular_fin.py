"""The efficiency of an annular fin of uniform thickness."""

import math


def annular_efficiency(mL: float, ratio: float) -> float:
    """For an insulated rim, the radial length L = r_2 - r_1 and `ratio` = r_2/r_1. Exact for one-dimensional flow.

    With a = m r_1 and b = m r_2, it is 2a/(b² - a²) [K1(a) I1(b) - I1(a) K1(b)]/[K0(a) I1(b) + I0(a) K1(b)]
    (Kern and Kraus, Extended Surface Heat Transfer, 1972).
    """
    from scipy.special import i0e, i1e, k0e, k1e

    if mL == 0:
        return 1
    a = mL / (ratio - 1)
    b = a + mL
    rim = k1e(b) / i1e(b) * math.exp(-2 * mL)  # from the scaled functions, which cannot overflow
    return float(2 * a / (b**2 - a**2) * (k1e(a) - i1e(a) * rim) / (k0e(a) + i0e(a) * rim))
