import math

import pytest
from hypothesis import given

from tests.support import assert_refused, draws

rods = draws("rod-generation")


@given(rods)
def test_heat_lost_is_heat_conducted_in_plus_heat_generated(rod):
    g = rod.given
    assert rod.answer.q_total == pytest.approx(rod.answer.q_base + g.q_gen * math.pi * g.D**2 / 4 * g.L)


@given(rods)
def test_temperature_falls_along_the_rod_and_stays_above_the_air(rod):
    assert rod.given.T_inf < rod.answer.T_tip < rod.answer.T_mid < rod.given.T0
    assert rod.answer.T_tip_linear > rod.answer.T_tip


@given(rods)
def test_more_convection_cools_the_tip_and_takes_more_heat(rod):
    windier = rod.but(h=1.3 * rod.given.h).answer
    assert windier.T_tip < rod.answer.T_tip
    assert windier.q_total > rod.answer.q_total


@given(rods)
def test_no_generation_gives_the_classic_fin(rod):
    g, fin = rod.given, rod.but(q_gen=0, q_gen_slope=0).answer
    m = math.sqrt(4 * g.h / (g.k * g.D))
    tip, tanh = g.h / (m * g.k), math.tanh(m * g.L)
    long_fin = math.sqrt(g.h * g.k * math.pi**2 * g.D**3 / 4) * (g.T0 - g.T_inf)
    assert fin.q_total == pytest.approx(long_fin * (tanh + tip) / (1 + tip * tanh))
    assert fin.T_tip_linear == pytest.approx(fin.T_tip)


@given(rods)
def test_the_balancing_generation_stops_the_flow_at_the_held_end(rod):
    assert rod.but(q_gen=rod.answer.q_gen_zero).answer.q_base == pytest.approx(0, abs=1e-8)


def test_a_stubby_insulator_is_refused():
    assert_refused("rod-generation", {"k": "0.2 W/mK", "D": "20 mm", "h": "80 W/m2K"}, "slender")
