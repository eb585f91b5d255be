import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

sinks = draws("fin-array")


@given(sinks)
def test_the_heat_shed_is_that_of_the_fins_and_the_base_between_them(sink):
    g = sink.given
    m = math.sqrt(2 * g.h / (g.k * g.thickness))
    tip, tanh = g.h / (m * g.k), math.tanh(m * g.L)
    fin = g.k * g.thickness * m * (tanh + tip) / (1 + tip * tanh)  # exact, with a convecting tip
    per_kelvin = g.depth * (g.N * fin + g.h * (g.width - g.N * g.thickness))
    assert per_kelvin * (sink.answer.T_base - g.T_inf) == pytest.approx(g.q, rel=1e-4)


@given(sinks)
def test_efficiencies_and_temperatures_keep_their_order(sink):
    assert 0 < sink.answer.eta_fin < sink.answer.eta_overall < 1
    assert sink.given.T_inf < sink.answer.T_base < sink.given.T_max


@given(sinks)
def test_a_stronger_fan_cools_the_base_but_makes_the_fins_less_efficient(sink):
    windier = sink.but(h=1.3 * sink.given.h).answer
    assert windier.T_base < sink.answer.T_base
    assert windier.eta_fin < sink.answer.eta_fin


@given(sinks)
def test_the_greatest_heat_rate_takes_the_base_to_its_limit(sink):
    assert sink.but(q=sink.answer.q_max).answer.T_base == pytest.approx(sink.given.T_max)


def test_perfect_fins_are_all_at_the_base_temperature():
    sink = solved("fin-array", N="10", width="50 mm", depth="100 mm", L="20 mm", k="1e9 W/mK", h="50 W/m2K", q="45 W")
    assert sink.answer.area == pytest.approx(0.045)
    assert sink.answer.T_base - sink.given.T_inf == pytest.approx(20, rel=1e-5)


@pytest.mark.parametrize(
    "pins", [{"width": "6 mm"}, {"N": "200"}, {"T_max": "5 degC"}, {"L": "2 m", "k": "15 W/mK"}, {"h": "900 W/m2K"}]
)
def test_a_far_pin_leaves_the_rest_drawable(pins):
    sink = solved("fin-array", **pins)
    assert_confirmed(sink, rel=1e-3)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"N": "30", "thickness": "2 mm", "width": "60 mm"}, "fit on the base"),
        ({"N": "7.5"}, "whole number"),
        ({"k": "0.2 W/mK", "thickness": "3 mm"}, "must be thin"),
        ({"T_max": "30 degC", "T_inf": "35 degC"}, "T_max must be above"),
        ({"q": "1 MW"}, "leave the base below"),
    ],
)
def test_refusals(pins, cause):
    assert_refused("fin-array", pins, cause)
