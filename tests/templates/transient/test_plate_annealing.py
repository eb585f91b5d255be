import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

plates = draws("plate-annealing")
STEEL = {"thickness": "100 mm", "rho": "7800 kg/m^3", "c": "500 J/kgK", "k": "40 W/mK", "h": "400 W/m2K"}
HEATING = STEEL | {"T_i": "20 degC", "T_inf": "820 degC", "T_end": "500 degC"}


def plate(**changes):
    return solved("plate-annealing", **HEATING | changes)


@given(plates)
def test_draws_are_not_lumped_and_well_inside_the_one_term_regime(drawn):
    assert drawn.answer.lumped == "no"
    assert drawn.working.regimes == ["one term"]
    assert drawn.step.Fo > 0.5


@given(plates)
def test_the_energy_stored_puts_the_mean_between_mid_plane_and_surface(drawn):
    g = drawn.given
    mean = g.T_i + drawn.answer.Q / (g.rho * g.c * g.thickness)
    assert g.T_end < mean < drawn.answer.T_surface < g.T_inf


@given(plates)
def test_more_convection_is_quicker_and_less_even(drawn):
    fiercer = drawn.but(h=1.2 * drawn.given.h).answer
    assert fiercer.t < drawn.answer.t
    assert fiercer.T_surface > drawn.answer.T_surface


def test_a_small_biot_number_gives_the_lumped_time_and_says_so():
    gentle = plate(h="1 W/m2K")
    assert gentle.answer.t == pytest.approx(7800 * 500 * 0.05 / 1 * math.log(800 / 320), rel=2e-3)
    assert gentle.answer.lumped == "yes"
    assert "nearly uniform" in gentle.problem.parts[0].steps[-1].why


def test_cooling_mirrors_heating_and_is_worded_as_cooling():
    heated, cooled = plate(), plate(T_i="820 degC", T_inf="20 degC", T_end="340 degC")
    assert (cooled.answer.t, cooled.answer.Q) == pytest.approx((heated.answer.t, -heated.answer.Q))
    assert "hottest point" in cooled.problem.parts[1].prompt
    assert "a stream of fluid" in cooled.problem.statement


@pytest.mark.parametrize(
    ("changes", "regime"),
    [
        ({"T_end": "25 degC"}, "full series"),
        ({"T_end": "65 degC"}, "full series"),  # Fo is above 0.2, but one term is still out by over 1 %
        ({"h": "200000 W/m2K", "T_end": "700 degC"}, "one term"),  # beyond the table
    ],
)
def test_where_the_table_will_not_do_the_page_gives_the_eigenvalue_equation(changes, regime):
    pinned = plate(**changes)
    assert pinned.working.regimes == [regime]
    assert r"\tan" in pinned.problem.statement
    assert_confirmed(pinned, rel=0.0025)


@pytest.mark.parametrize("T_end", ["-60 degC", "100 degC", "1100 degC"])
def test_any_target_alone_leaves_room_for_the_rest(T_end):
    assert_confirmed(solved("plate-annealing", T_end=T_end), rel=0.0025)


def test_a_target_beyond_the_furnace_is_refused():
    assert_refused("plate-annealing", HEATING | {"T_end": "900 degC"}, "T_end must lie between T_i and T_inf")
