"""Forced convection from a plate in parallel flow and from a cylinder in cross-flow. A `fluid` has nu, k and Pr."""

import math


def plate_loss(U: float, L: float, excess: float, fluid: dict[str, float]) -> float:
    """Heat lost per unit width of an isothermal plate, adding up the local flux from the leading edge.

    The local Stanton number comes from the skin friction by Colburn's analogy, with transition at Re = 5e5. Valid
    for Re up to 1e8 and Pr from 0.6 to 60. Source of the laminar law: Bergman, Lavine, Incropera and DeWitt,
    Introduction to Heat Transfer, 6th edition (2011).
    """
    from scipy.integrate import quad

    nu = fluid["nu"]
    Pr = fluid["Pr"]
    heat_capacity = fluid["k"] * Pr / nu  # rho c
    transition = 5e5 * nu / U

    def flux(x: float) -> float:
        friction = 0.664 / math.sqrt(U * x / nu) if x < transition else 0.0592 / math.pow(U * x / nu, 0.2)
        return friction / 2 / math.cbrt(Pr * Pr) * heat_capacity * U * excess

    laminar_end = min(L, transition)
    laminar_loss, _ = quad(flux, 0, laminar_end)
    turbulent_loss, _ = quad(flux, laminar_end, L)
    return float(laminar_loss + turbulent_loss)


def cylinder_coefficient(U: float, D: float, fluid: dict[str, float]) -> float:
    """Churchill and Bernstein's mean h, as the blends of asymptotes that it was built from. Valid for Re Pr > 0.2.

    Source: Churchill and Bernstein, Journal of Heat Transfer 99 (1977), 300-306, doi:10.1115/1.3450685.
    """
    Re = U / (fluid["nu"] / D)
    Pr = fluid["Pr"]
    prandtl_factor = _blend(math.cbrt(Pr), math.sqrt(Pr) / 0.4 ** (1 / 6), -4)
    reynolds_factor = _blend(math.sqrt(Re), Re / math.sqrt(282_000), 5 / 4)
    return (0.3 + 0.62 * prandtl_factor * reynolds_factor) * fluid["k"] / D


def _blend(first: float, second: float, order: float) -> float:
    return math.pow(math.pow(first, order) + math.pow(second, order), 1 / order)
