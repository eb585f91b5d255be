import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "heat-exchanger"
exchangers = draws(ID)
# Equal capacity rates of 2 kW/K and U = 1000 W/(m² K): 60 kW across 30 K needs 2 m², so NTU = 1.
BALANCED = {
    "arrangement": "counterflow",
    **dict.fromkeys(("m_dot_hot", "m_dot_cold", "m_dot_cold_new"), "0.5 kg/s"),
    **dict.fromkeys(("c_hot", "c_cold"), "4000 J/kgK"),
    **dict.fromkeys(("h_inner", "h_outer"), "2500 W/m2K"),
    **dict.fromkeys(("R_fouling_inner", "R_fouling_outer"), "0.0001 m2K/W"),
    **{"T_hot_in": "80 degC", "T_hot_out": "50 degC", "T_cold_in": "20 degC", "D": "25 mm"},
}


def assert_ht_agrees(exchanger):
    g, answer = exchanger.given, exchanger.answer
    ends = (g.T_hot_in, g.T_hot_out, g.T_cold_in, answer.T_cold_out)
    assert answer.dT_lm == pytest.approx(ht.LMTD(*ends, counterflow=g.arrangement == "counterflow"), rel=1e-4)
    UA = answer.U_new * math.pi * g.D * answer.L
    rated = ht.effectiveness_NTU_method(
        g.m_dot_hot, g.m_dot_cold_new, g.c_hot, g.c_cold, g.arrangement, Thi=g.T_hot_in, Tci=g.T_cold_in, UA=UA
    )
    found = (answer.NTU, answer.effectiveness, answer.q_new, answer.T_hot_out_new)
    assert found == pytest.approx([rated[name] for name in ("NTU", "effectiveness", "Q", "Tho")], rel=5e-4)


@given(exchangers)
def test_sizing_and_rating_agree_with_ht(exchanger):
    assert_ht_agrees(exchanger)


@given(exchangers)
def test_rating_at_the_design_flow_gives_back_the_duty(exchanger):
    same = exchanger.but(m_dot_cold_new=exchanger.given.m_dot_cold).answer
    assert same.q_new == pytest.approx(exchanger.answer.q)
    assert same.T_hot_out_new == pytest.approx(exchanger.given.T_hot_out)


@given(exchangers)
def test_more_cold_flow_raises_both_the_coefficient_and_the_heat_rate(exchanger):
    g, answer = exchanger.given, exchanger.answer
    assert (g.m_dot_cold_new > g.m_dot_cold) == (answer.U_new > answer.U) == (answer.q_new > answer.q)
    assert g.T_cold_in < answer.T_hot_out_new < g.T_hot_in < 373.15


@given(draws(ID, arrangement="parallel"))
def test_counterflow_and_clean_tubes_each_need_less_length(exchanger):
    assert exchanger.but(arrangement="counterflow").answer.L < exchanger.answer.L
    assert exchanger.but(R_fouling_inner=0, R_fouling_outer=0).answer.L < exchanger.answer.L


def test_equal_capacity_rates_take_both_limits():
    answer = solved(ID, **BALANCED).answer
    assert (answer.dT_lm, answer.L, answer.NTU) == pytest.approx((30, 2 / (math.pi * 0.025), 1))
    assert answer.effectiveness == pytest.approx(0.5)


@pytest.mark.parametrize("flow", [0.5, 0.5000001, 0.4996, 0.5006, 0.497, 0.506, 0.3, 2])
def test_either_side_of_equal_capacity_rates(flow):
    exchanger = solved(ID, **BALANCED | dict.fromkeys(("m_dot_cold", "m_dot_cold_new"), f"{flow} kg/s"))
    assert_ht_agrees(exchanger)
    assert_confirmed(exchanger, rel=5e-4)


@pytest.mark.parametrize(("n", "U_new"), [("0", 1000), ("1", 1250)])
def test_the_exponent_says_what_happens_to_the_coefficient(n, U_new):
    assert solved(ID, **BALANCED | {"m_dot_cold_new": "1 kg/s", "n": n}).answer.U_new == pytest.approx(U_new)


@pytest.mark.parametrize(
    "pins",
    [
        {"T_hot_out": "300 degC"},
        {"T_hot_in": "5 degC"},
        {"T_cold_in": "200 degC"},
        {"m_dot_cold": "0.002 kg/s"},
        {"m_dot_hot": "5 kg/s", "m_dot_cold": "0.1 kg/s"},
    ],
)
def test_a_far_pin_leaves_the_rest_drawable(pins):
    exchanger = solved(ID, **pins)
    assert_ht_agrees(exchanger)
    assert ("Water" in exchanger.problem.statement) == ("m_dot_cold" in pins)


def test_counterflow_may_cross_its_outlet_temperatures():
    assert solved(ID, **BALANCED | {"T_hot_out": "30 degC"}).answer.T_cold_out == pytest.approx(343.15)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"arrangement": "parallel", "T_hot_out": "40 degC"}, "below T_hot_out.*temperature cross"),
        ({"arrangement": "parallel"}, "temperature cross"),  # the outlets meet, which takes an endless tube
        ({"m_dot_cold": "0.2 kg/s"}, "below T_hot_in.*temperature cross"),
        ({"T_hot_out": "15 degC"}, "T_hot_out must lie between"),
        ({"T_hot_out": "90 degC"}, "T_hot_out must lie between"),
    ],
)
def test_refusals(pins, cause):
    assert_refused(ID, BALANCED | pins, cause)
