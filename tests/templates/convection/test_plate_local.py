import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, draws, solved

ID = "plate-local"
AIR = {"nu": "2e-5 m^2/s", "k": "0.029 W/mK", "Pr": "0.7", "T_s": "90 C", "T_inf": "20 C", "width": "1 m"}


@given(draws(ID, member="whole plate", U="6 m/s", L="0.5 m"))
def test_a_laminar_mean_agrees_with_ht(plate):
    Nu = ht.Nu_horizontal_plate_laminar_Baehr(plate.answer.Re, plate.step.Pr)
    assert plate.answer.h == pytest.approx(Nu * plate.step.k / plate.given.L)


@pytest.mark.parametrize("speed", ["5 m/s", "15 m/s", "40 m/s"])
def test_a_strip_and_the_plate_before_it_make_the_whole(speed):
    front, whole = (solved(ID, member="whole plate", L=L, U=speed, **AIR).answer.q for L in ("0.5 m", "1 m"))
    strip = solved(ID, x_1="0.5 m", x_2="1 m", U=speed, **AIR)
    assert front + strip.answer.q == pytest.approx(whole)


@given(draws(ID, member="unheated start"))
def test_a_longer_unheated_start_raises_the_local_coefficient(plate):
    assert plate.but(xi=1.2 * plate.given.xi).answer.h_x > plate.answer.h_x


def test_a_vanishing_unheated_start_leaves_the_whole_plate():
    whole = solved(ID, member="whole plate", L="1 m", U="5 m/s", **AIR).answer.q
    assert solved(ID, xi="1e-9 m", L="1 m", U="5 m/s", **AIR).answer.q == pytest.approx(whole, rel=1e-5)


@pytest.mark.parametrize("member", ["point", "strip", "unheated start", "uniform flux", "whole plate"])
@pytest.mark.parametrize("pins", [{"leading_edge": "tripped"}, {"fluid": "water"}, {"mu": "2e-5 Pa*s"}])
def test_members_that_only_pins_reach(member, pins):
    assert_confirmed(solved(ID, member=member, **pins), rel=2e-3)


def test_a_pinned_oil_is_not_put_in_a_wind_tunnel():
    oil = {"rho": "876 kg/m^3", "nu": "242e-6 m^2/s", "k": "0.144 W/mK", "Pr": "2870"}
    plate = solved(ID, member="whole plate", U="2 m/s", T_inf="60 C", T_s="20 C", **oil)
    assert plate.problem.statement.startswith("In a test rig, a fluid")
    assert_confirmed(plate, rel=2e-3)
