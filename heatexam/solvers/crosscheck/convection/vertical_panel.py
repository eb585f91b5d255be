"""Free convection and radiation from a vertical panel."""

import math

_GRAVITY = 9.80665  # m/s²
_PLANCK = 6.62607015e-34  # J s
_BOLTZMANN = 1.380649e-23  # J/K
_LIGHT = 299_792_458.0  # m/s


def grashof(L: float, T_s: float, T_inf: float, nu: float) -> float:
    """The square of the Reynolds number at the speed that buoyancy gives an ideal gas over the height L."""
    density_deficit = 2 * abs(T_s - T_inf) / (T_s + T_inf)
    speed = math.sqrt(_GRAVITY * density_deficit * L)
    return (speed * L / nu) ** 2


def churchill_chu(Gr: float, Pr: float) -> float:
    """The mean Nusselt number of an isothermal vertical plate, laminar or turbulent, for 0.1 < Gr Pr < 1e12.

    This is Churchill's form, √Nu = 0.825 + 0.387 (Ra f)^(1/6), in which f carries all the effect of Pr.
    Source: Churchill and Chu, International Journal of Heat and Mass Transfer 18 (1975), 1323-1329.
    """
    f = math.pow(1 + math.pow(0.492 / Pr, 9 / 16), -16 / 9)
    return (0.825 + 0.387 * math.pow(Gr * Pr * f, 1 / 6)) ** 2


def black_emission(T: float) -> float:
    """The emissive power of a black surface in W/m², by integrating Planck's law over frequency."""
    from scipy.integrate import quad

    def spectral(frequency: float) -> float:
        return 2 * math.pi * _PLANCK * frequency**3 / _LIGHT**2 / math.expm1(_PLANCK * frequency / (_BOLTZMANN * T))

    return float(quad(spectral, 0, 50 * _BOLTZMANN * T / _PLANCK)[0]) if T else 0.0
