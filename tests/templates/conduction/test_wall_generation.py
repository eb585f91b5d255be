import math

import pytest
from hypothesis import given
from scipy.integrate import solve_ivp

from tests.support import assert_refused, draws, solved

walls = draws("wall-generation")
PLATE = {"thickness": "20 mm", "k": "20 W/mK", "rho": "8000 kg/m3", "c": "500 J/kgK", "T_inf": "20 C", "h": "100 W/m2K"}


def lumped_temperature(g, t):
    def rate(_, T):
        return (g.q_gen - 2 * g.h * (T - g.T_inf) / g.thickness) / (g.rho * g.c)

    return solve_ivp(rate, (0, t), [g.T_i], rtol=1e-9).y[0, -1]


@given(walls)
def test_the_wall_is_at_its_target_after_the_time_found(wall):
    assert lumped_temperature(wall.given, wall.answer.t) == pytest.approx(wall.given.T_end)
    assert wall.answer.Bi < 0.09


@given(walls)
def test_the_peak_rise_goes_as_the_square_of_the_thickness(wall):
    g = wall.given
    thinner = wall.but(thickness=g.thickness / 2, h=g.h / 2)
    assert wall.answer.T_max - g.T_s == pytest.approx(4 * (thinner.answer.T_max - g.T_s))
    assert wall.answer.T_max > g.T_s + 4


@given(walls)
def test_less_convection_warms_it_sooner_and_none_stores_everything(wall):
    g = wall.given
    insulated = wall.but(h=1e-4).answer.t
    assert insulated < wall.but(h=g.h / 2).answer.t < wall.answer.t
    assert insulated == pytest.approx(g.rho * g.c * (g.T_end - g.T_i) / g.q_gen, rel=1e-4)


def test_it_cools_towards_a_steady_temperature_above_the_fluid():
    wall = solved("wall-generation", **PLATE, q_gen="500 kW/m3", T_i="270 C", T_end="170 C")
    assert wall.answer.t == pytest.approx(400 * math.log(2))  # halfway to 70 °C, with a time constant of 400 s


def test_no_generation_gives_newtonian_cooling_and_a_flat_profile():
    wall = solved("wall-generation", **PLATE, q_gen="0 W/m3", T_i="220 C", T_end="70 C")
    assert wall.answer.t == pytest.approx(400 * math.log(4))
    assert wall.answer.T_max == wall.given.T_s


@pytest.mark.parametrize(
    "pins",
    [
        {"T_end": "900 C"},
        {"T_end": "-20 C"},
        {"T_i": "800 C"},
        {"T_i": "300 C", "T_end": "25 C"},
        {"q_gen": "0 W/m3", "T_end": "100 C"},
        {"h": "2000 W/m2K"},
        {"thickness": "0.4 m", "k": "0.8 W/mK", "q_gen": "1 kW/m3", "T_s": "20 C"},
    ],
    ids=",".join,
)
def test_the_other_givens_make_room_for_pins(pins):
    wall = solved("wall-generation", **pins)
    assert lumped_temperature(wall.given, wall.answer.t) == pytest.approx(wall.given.T_end)


def test_lumping_is_allowed_up_to_a_biot_number_of_a_tenth_and_no_further():
    assert solved("wall-generation", thickness="70 mm", k="7 W/mK", h="20 W/m2K").answer.Bi == pytest.approx(0.1)
    assert_refused("wall-generation", {"thickness": "70 mm", "k": "7 W/mK", "h": "21 W/m2K"}, "lumped")


@pytest.mark.parametrize("T_end", ["70 C", "90 C", "25 C", "30 C"])
def test_a_target_that_is_never_passed_is_refused(T_end):
    assert_refused(
        "wall-generation", PLATE | {"q_gen": "500 kW/m3", "T_i": "30 C", "T_end": T_end}, "T_end must lie between"
    )
