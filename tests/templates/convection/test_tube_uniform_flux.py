import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "tube-uniform-flux"
tubes = draws(ID)
SLOW = {"D": "6 mm", "L": "3 m", "m_dot": "0.003 kg/s", "T_in": "20 C", "flux": "6 kW/m2"}


@given(tubes)
def test_the_stream_carries_off_what_the_wall_gives_and_nothing_boils(tube):
    g, a = tube.given, tube.answer
    assert g.m_dot * g.c * (a.T_out - g.T_in) == pytest.approx(g.flux * math.pi * g.D * g.L)
    assert g.T_in < a.T_out < a.T_wall_max < 370


@given(draws(ID, setting="analyser"))
def test_slow_draws_are_laminar_and_developed_at_the_outlet(tube):
    assert tube.answer.regime == "laminar"
    assert tube.step.Nu == pytest.approx(ht.laminar_Q_const(), rel=1e-3)
    assert 0.05 * tube.answer.Re * tube.step.Pr * tube.given.D < tube.given.L


@given(draws(ID, setting="test-loop"))
def test_fast_draws_are_turbulent(tube):
    assert tube.answer.regime == "turbulent"
    assert tube.step.Nu == pytest.approx(ht.turbulent_Dittus_Boelter(tube.answer.Re, tube.step.Pr))


@given(tubes)
def test_the_same_heat_over_a_longer_tube_keeps_the_outlet_and_cools_the_wall(tube):
    a, longer = tube.answer, tube.but(L=2 * tube.given.L, flux=tube.given.flux / 2).answer
    assert longer.T_out == pytest.approx(a.T_out)
    assert longer.T_wall_max - a.T_out == pytest.approx((a.T_wall_max - a.T_out) / 2)


def test_the_page_supplies_the_same_correlations_in_either_regime():
    slow, fast = (solved(ID, setting=s).problem.statement.split("\n\n") for s in ("analyser", "test-loop"))
    assert slow[1:] == fast[1:] != []


def test_transitional_flow_is_confirmed():
    tube = solved(ID, **SLOW | {"m_dot": "0.025 kg/s"})
    assert tube.answer.regime == "transitional"
    assert_confirmed(tube)


def test_another_fluid_is_not_called_water_or_held_to_its_limits():
    oil = solved(ID, **SLOW | {"c": "2000 J/kgK", "k": "0.14 W/mK", "mu": "0.02 Pa*s", "flux": "15 kW/m2"})
    assert oil.answer.T_wall_max > 500
    assert "water" not in oil.problem.statement
    assert_confirmed(oil, rel=0.002)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"L": "0.5 m"}, "entry length"), ({"T_in": "-5 C"}, "freezes"), ({"flux": "30 kW/m2"}, "boil")],
)
def test_what_no_method_covers_is_refused(changes, cause):
    assert_refused(ID, SLOW | changes, cause)
