import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from tests.support import assert_refused, draws, solved

cylinders = draws("lumped-cylinder")


@given(cylinders)
def test_the_flux_drains_the_stored_energy(cylinder):
    g = cylinder.given
    before, after = (cylinder.but(t=g.t + change).answer.T for change in (-0.01, 0.01))
    assert cylinder.answer.flux == pytest.approx(g.rho * g.c * g.D / 4 * (before - after) / 0.02, rel=1e-4)


@given(cylinders)
def test_it_moves_towards_the_fluid_and_faster_with_more_convection(cylinder):
    g = cylinder.given
    left, left_in_wind = ((c.answer.T - g.T_inf) / (g.T_i - g.T_inf) for c in (cylinder, cylinder.but(h=1.3 * g.h)))
    assert 0 < left_in_wind < left < 1


@given(cylinders)
def test_the_length_does_not_matter(cylinder):
    assert cylinder.but(L=3 * cylinder.given.L).answer == cylinder.answer


@given(cylinders)
def test_the_steepest_gradient_conducts_the_first_flux(cylinder):
    first = cylinder.but(t=0).answer
    assert pytest.approx(cylinder.given.T_i) == first.T
    assert -cylinder.given.k * cylinder.answer.gradient == pytest.approx(first.flux)
    assert abs(cylinder.answer.flux) < abs(first.flux)


def test_heating_agrees_with_the_heat_equation_at_small_biot_number():
    metal = {"rho": "9000 kg/m^3", "c": "400 J/kgK", "k": "360 W/mK"}
    bar = solved("lumped-cylinder", **metal, D="20 mm", h="36 W/m2K", T_i="300 K", T_inf="400 K", t="500 s").answer
    assert pytest.approx(400 - 100 * NumericTransient("cylinder", 0.001).mean_theta(500), abs=0.02) == bar.T
    assert bar.flux < 0 < bar.gradient


def test_a_poor_conductor_is_refused():
    assert_refused("lumped-cylinder", {"D": "50 mm", "h": "100 W/m2K", "k": "12 W/mK"}, "lumped assumption")


def test_a_biot_number_of_exactly_the_limit_is_not_refused():
    bar = solved("lumped-cylinder", D="48 mm", h="100 W/m2K", k="12 W/mK", rho="8000 kg/m^3", c="500 J/kgK")
    assert bar.answer.tau == pytest.approx(480)
