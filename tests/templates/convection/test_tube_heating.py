import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "tube-heating"
ducts = draws(ID)
turbulent_ducts = draws(ID, setting=("dairy", "brewery", "dye-works"))
WATER = {"c": "4180 J/kgK", "k": "0.63 W/mK", "mu": "0.00065 Pa*s"}
PR = 4180 * 0.00065 / 0.63


def tube_pins(Re=50_000, **changes):
    """A tube of 20 mm that heats water from 20 to 60 °C."""
    m_dot = f"{Re * math.pi * 0.02 * 0.00065 / 4:.9g} kg/s"
    pins = {"D": "20 mm", "m_dot": m_dot, "T_in": "20 C", "T_out": "60 C", "T_wall": "80 C"}
    return WATER | pins | changes


def tube(**changes):
    return solved(ID, **tube_pins(**changes))


@given(turbulent_ducts)
def test_fast_draws_heat_liquid_water_in_turbulent_flow(duct):
    g = duct.given
    assert 278 < g.T_in < g.T_out < g.T_wall < 373
    assert duct.answer.regime == "turbulent"
    assert duct.step.Nu == pytest.approx(ht.turbulent_Dittus_Boelter(duct.answer.Re, duct.step.Pr))


@given(ducts)
def test_the_length_found_gives_the_outlet_temperature_by_effectiveness(duct):
    g, a = duct.given, duct.answer
    perimeter = math.pi * g.D if g.section == "circle" else 2 * (g.width + g.height)
    effectiveness = ht.effectiveness_from_NTU(a.h * perimeter * a.L / (g.m_dot * duct.step.c), 0, "boiler")
    assert effectiveness == pytest.approx((g.T_out - g.T_in) / (g.T_wall - g.T_in))
    assert a.dT_lm == pytest.approx(ht.LMTD(g.T_wall, g.T_wall, g.T_in, g.T_out))


@given(turbulent_ducts)
def test_a_hotter_wall_shortens_the_duct_and_more_flow_lengthens_it(duct):
    assert duct.but(T_wall=duct.given.T_wall + 4).answer.L < duct.answer.L
    assert pytest.approx(2**0.2 * duct.answer.L) == duct.but(m_dot=2 * duct.given.m_dot).answer.L


def test_cooling_takes_the_other_exponent_and_a_negative_heat_rate():
    cooler = tube(T_in="60 C", T_out="20 C", T_wall="5 C")
    assert cooler.step.Nu == pytest.approx(ht.turbulent_Dittus_Boelter(50_000, PR, heating=False))
    assert cooler.answer.q < 0 < cooler.answer.L
    assert "is to be cooled" in " ".join(cooler.problem.statement.split())
    assert_confirmed(cooler)


def test_transitional_flow_takes_gnielinski():
    slow = tube(Re=5000)
    assert slow.answer.regime == "transitional"
    assert slow.step.Nu == pytest.approx(ht.turbulent_Gnielinski(5000, PR, (0.79 * math.log(5000) - 1.64) ** -2))
    assert "Gnielinski" in slow.problem.statement
    assert_confirmed(slow)


def test_laminar_flow_in_a_tube_takes_the_constant_nusselt_number():
    slow = tube(Re=1000)
    assert slow.answer.h == pytest.approx(ht.laminar_T_const() * 0.63 / 0.02)
    assert_confirmed(slow, rel=0.002)


@pytest.mark.parametrize("height", ["2 mm", "5 mm", "20 mm", "40 mm"])
def test_the_laminar_fit_for_rectangles_agrees_with_the_eigenvalue(height):
    slow = solved(ID, width="20 mm", height=height, m_dot="0.004 kg/s", T_in="20 C", T_out="70 C", T_wall="80 C")
    assert slow.answer.regime == "laminar"
    assert_confirmed(slow, rel=0.005)


@pytest.mark.parametrize(("T_wall", "pressurised"), [("100 C", False), ("120 C", True)])
def test_a_steam_heated_wall_solves(T_wall, pressurised):
    heater = tube(T_wall=T_wall)
    assert ("prevent boiling" in heater.problem.statement) == pressurised
    assert_confirmed(heater)


def test_another_fluid_is_not_called_water_or_held_to_its_limits():
    gas = tube(c="1007 J/kgK", k="0.027 W/mK", mu="1.9e-5 Pa*s", m_dot="0.01 kg/s", T_in="-20 C", T_wall="250 C")
    assert "water" not in gas.problem.statement
    assert_confirmed(gas)


@pytest.mark.parametrize(
    "pins",
    [
        {"T_wall": "5 C"},
        {"T_wall": "130 C"},
        {"T_out": "8 C"},
        {"T_out": "95 C"},
        {"T_in": "90 C"},
        {"T_in": "80 C", "T_out": "40 C"},
        {"T_in": "90 C", "T_wall": "40 C"},
        {"T_in": "50 C", "T_wall": "10 C"},
        {"m_dot": "0.005 kg/s"},
        {"D": "300 mm"},
    ],
    ids=str,
)
def test_any_few_pins_leave_the_rest_drawable(pins):
    assert_confirmed(solved(ID, **pins), rel=0.005)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"T_out": "85 C"}, "between T_in and T_wall"),
        ({"T_out": "20 C"}, "between T_in and T_wall"),
        ({"Re": 2600}, "between 2300 and 3000"),
        ({"T_in": "59.5 C"}, "entry length"),
        ({"Re": 1000, "T_in": "50 C"}, "entry length"),
        ({"T_in": "60 C", "T_out": "20 C", "T_wall": "-10 C"}, "freezes"),
        ({"T_wall": "300 C"}, "boil"),
        ({"c": "140 J/kgK", "k": "8.5 W/mK"}, "Pr between 0.6 and 160"),
        ({"section": "rectangle"}, "section must be"),
        ({"width": "30 mm"}, "section must be"),
    ],
)
def test_what_no_method_covers_is_refused(changes, cause):
    assert_refused(ID, tube_pins(**changes), cause)


def test_a_wall_too_hot_for_water_is_refused_for_that_reason():
    assert_refused(ID, {"T_wall": "210 C"}, "would boil")
