import pytest
from ht.conv_external import Nu_horizontal_plate_laminar_Baehr
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "flat-plate"
plates = draws(ID)
laminar_plates = draws(ID, setting=("wind-tunnel", "dryer", "cabinet"))
AIR = {"nu": "2e-5 m^2/s", "k": "0.03 W/mK", "Pr": "0.7"}


@given(laminar_plates)
def test_slow_draws_are_laminar_and_agree_with_ht(plate):
    assert plate.answer.regime == "laminar"
    assert plate.step.Nu == pytest.approx(Nu_horizontal_plate_laminar_Baehr(plate.answer.Re, plate.step.Pr))


@given(plates)
def test_film_and_plate_are_resistances_in_series(plate):
    g, a = plate.given, plate.answer
    assert a.q == pytest.approx(g.L * g.width * (a.T_bottom - g.T_inf) / (1 / a.h + g.thickness / g.k_plate))


@given(plates)
def test_the_top_temperature_is_far_from_passing_for_the_bottom_one(plate):
    assert not plate.working.accepts("T_bottom", plate.given.T_s, margin=10)


@given(laminar_plates)
def test_a_quarter_of_the_speed_halves_the_loss(plate):
    assert plate.but(U=plate.given.U / 4).answer.q == pytest.approx(plate.answer.q / 2)


@pytest.mark.parametrize("U", ["11 m/s", "30 m/s", "90 m/s"])
def test_a_mixed_boundary_layer_agrees_with_the_local_fluxes(U):
    plate = solved(ID, U=U, L="1 m", **AIR)
    assert plate.answer.regime == "mixed"
    assert_confirmed(plate, rel=0.001)


def test_the_two_correlations_meet_at_the_transition():
    before, after = (solved(ID, U=U, L="1 m", **AIR).answer for U in ("9.999 m/s", "10.001 m/s"))
    assert (before.regime, after.regime) == ("laminar", "mixed")
    assert after.h == pytest.approx(before.h, rel=0.002)


def test_a_cold_plate_gains_heat():
    plate = solved(ID, T_s="10 C", T_inf="80 C")
    assert plate.answer.q < 0
    assert plate.answer.T_bottom < plate.given.T_s
    assert "cooled from below" in " ".join(plate.problem.statement.split())
    assert_confirmed(plate)


def test_a_plate_too_hot_for_its_materials_names_none():
    assert solved(ID, setting="cabinet", T_s="400 C").given.material_plate == "solid material"


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"Pr": "0.02"}, "Pr (above|between) 0.6"),
        ({"Pr": "200", "U": "30 m/s", "L": "2 m"}, "Pr between 0.6 and 60"),
        ({"U": "90 m/s", "L": "50 m"}, "1e8"),
        ({"U": "300 m/s"}, "viscous heating"),
        ({"T_s": "20 C", "T_inf": "20 C"}, "no heat flows"),
    ],
)
def test_what_no_method_covers_is_refused(pins, cause):
    assert_refused(ID, pins, cause)
