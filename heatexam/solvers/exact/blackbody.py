"""The share of a black body's emission that lies below a wavelength."""

import math

SECOND_CONSTANT = 1.438777e-2  # m K
_LAST_EXPONENT = 30  # terms beyond exp(-30) are lost in rounding
_SMALL = 0.1  # below this the series in exponentials is slow, and the one in powers is exact to 1e-11


def band_fraction(lambda_T: float) -> float:
    """F(0 → λ), from λT in m K, by integrating Planck's law term by term."""
    z = SECOND_CONSTANT / lambda_T
    if z < _SMALL:
        return 1 - 15 / math.pi**4 * z**3 * (1 / 3 - z / 8 + z**2 / 60)
    orders = range(1, math.ceil(_LAST_EXPONENT / z) + 1)
    terms = (math.exp(-n * z) / n * (z**3 + 3 * z**2 / n + 6 * z / n**2 + 6 / n**3) for n in orders)
    return 15 / math.pi**4 * sum(terms)
