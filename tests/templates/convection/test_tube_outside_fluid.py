import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import assert_confirmed, draws, solved

ID = "tube-outside-fluid"


@given(draws(ID, problem="outlet temperature", outside="fluid", fluid="water"))
def test_the_heat_rate_is_that_of_an_exchanger_with_one_isothermal_side(tube):
    g, s = tube.given, tube.step
    effectiveness = ht.effectiveness_from_NTU(s.NTU, 0, "boiler")
    assert tube.answer.q == pytest.approx(effectiveness * g.m_dot * s.c * abs(g.T_in - g.T_inf))
    assert tube.but(h_out=2 * g.h_out).answer.q > tube.answer.q


@given(draws(ID, problem="outlet flux", fluid="air"))
def test_the_wall_lies_between_the_two_fluids(tube):
    assert tube.given.T_inf < tube.answer.T_wall_out < tube.given.T_out


def test_a_laminar_entry_agrees_with_ht():
    tube = solved(ID, entry="Hausen", fluid="thermal oil")
    Nu = ht.laminar_entry_thermal_Hausen(tube.answer.Re, tube.step.Pr, tube.given.L, tube.given.D)
    assert tube.step.Nu == pytest.approx(Nu)


@pytest.mark.parametrize(
    "pins",
    [
        {"entry": "Sieder-Tate", "fluid": "thermal oil"},
        {"h": "3000 W/(m^2*K)", "fluid": "water"},
        {"u": "1 m/s", "nu": "8e-7 m^2/s", "fluid": "water"},
        {"fluid": "water", "D": "20 mm", "m_dot": "0.06 kg/s"},
        {"fluid": "helium"},
    ],
)
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=1e-3)


def test_an_outlet_beyond_the_wall_is_refused():
    with pytest.raises(Refused, match="T_out must lie between"):
        solved(ID, T_in="20 C", T_wall="60 C", T_out="70 C")


def test_a_duct_stated_in_full_gains_no_wall_and_no_measured_outlet():
    duct = {"fluid": "air", "D": "0.15 m", "L": "5 m", "m_dot": "0.05 kg/s", "T_in": "103 degC"}
    outside = {"T_inf": "0 degC", "h_out": "6 W/m2K"}
    air = {"c": "1010 J/kgK", "mu": "2.08e-5 Pa*s", "k": "0.03 W/mK", "Pr": "0.7"}
    for seed in range(4):
        tube = solved(ID, seed, **duct, **outside, **air)
        assert tube.answer.T_out == pytest.approx(273.15 + 85.65, abs=0.01)  # Dittus-Boelter gives U = 3.953 W/m²K
