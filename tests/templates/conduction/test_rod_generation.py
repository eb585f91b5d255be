import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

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


@given(rods)
def test_an_insulated_tip_falls_outside_the_accepted_range(rod):
    g = rod.given
    theta_g, mL = g.q_gen * g.D / (4 * g.h), g.L * math.sqrt(4 * g.h / (g.k * g.D))
    insulated = g.T_inf + theta_g + (g.T0 - g.T_inf - theta_g) / math.cosh(mL)
    assert not rod.working.accepts("T_tip", insulated)
    assert rod.working.slip_answers["treated the tip as insulated"]["T_tip"] == pytest.approx(insulated)


@given(rods)
def test_leaving_out_the_generation_is_carried_through_every_answer(rod):
    without = rod.but(q_gen=0).working.answers
    slipped = rod.working.slip_answers["left out the uniform generation"]
    assert slipped == pytest.approx({name: without[name] for name in slipped})


@pytest.mark.parametrize("q_gen", ["0 kW/m3", "-200 kW/m3"])
def test_no_heater_is_named_unless_heat_is_generated(q_gen):
    rod = solved("rod-generation", setting="conductor", q_gen=q_gen)
    assert_confirmed(rod, rel=1e-4)
    assert "current" not in rod.problem.statement
    assert ("absorbed" in rod.problem.statement) == q_gen.startswith("-")


def test_absorption_that_would_pass_absolute_zero_is_refused():
    assert_refused("rod-generation", {"q_gen": "-9000 MW/m3"}, "absolute zero")
