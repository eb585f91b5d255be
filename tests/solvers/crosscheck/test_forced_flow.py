import math

import ht
import pytest
from scipy.integrate import solve_ivp

from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film
from heatexam.solvers.crosscheck.convection.external_flow import cylinder_coefficient, plate_loss

UNIT_FLUID = {"c": 1, "k": 1, "mu": 1, "nu": 1, "Pr": 1}


@pytest.mark.parametrize(
    ("duct", "uniform_flux", "Nu"),
    [  # Shah and London's exact values
        (Duct.circle(1), True, 48 / 11),
        (Duct.circle(1), False, 3.657),
        (Duct.rectangle(1, 1), False, 2.976),
        (Duct.rectangle(1, 2), False, 3.391),
        (Duct.rectangle(8, 1), False, 5.597),
    ],
)
def test_laminar_nusselt_numbers(duct, uniform_flux, Nu):
    flow = film(duct, 1, UNIT_FLUID, heated=True, uniform_flux=uniform_flux)
    assert flow.h * flow.D_h == pytest.approx(Nu, rel=0.001)


def test_a_laminar_plate_agrees_with_blasius():
    """At Pr = 1 the temperature and velocity profiles are the same, so the mean Nu is 2 f''(0) √Re."""
    path = solve_ivp(lambda _, f: [f[1], f[2], -f[0] * f[2] / 2], (0, 15), [0, 0, 1], rtol=1e-8)
    wall_shear = path.y[1, -1] ** -1.5  # rescaled so that f' tends to 1
    assert plate_loss(1e5, 1, 1, UNIT_FLUID) == pytest.approx(2 * wall_shear * math.sqrt(1e5), rel=0.001)


@pytest.mark.parametrize("Re", [30, 1e4, 2e6])
@pytest.mark.parametrize("Pr", [0.02, 0.7, 100])
def test_the_cylinder_blend_is_churchill_bernstein(Re, Pr):
    assert cylinder_coefficient(Re, 1, UNIT_FLUID | {"Pr": Pr}) == pytest.approx(
        ht.Nu_cylinder_Churchill_Bernstein(Re, Pr)
    )
