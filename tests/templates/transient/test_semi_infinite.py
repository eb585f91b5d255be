import math

import pytest
from hypothesis import given
from scipy.integrate import quad

from tests.support import assert_confirmed, assert_refused, draws, solved

solids = draws("semi-infinite")


def change_at(solid, depth):
    g = solid.given
    return (g.T_s - g.T_i) * math.erfc(depth / (2 * math.sqrt(g.k / (g.rho * g.c) * solid.answer.t)))


@given(solids)
def test_the_depth_is_at_its_target_at_the_time_found(solid):
    assert solid.given.T_i + change_at(solid, solid.given.x) == pytest.approx(solid.given.T_x)


@given(solids)
def test_the_heat_let_in_is_the_heat_stored(solid):
    g = solid.given
    stored = g.rho * g.c * quad(lambda depth: change_at(solid, depth), 0, 40 * g.x)[0]
    assert 2 * solid.answer.flux * solid.answer.t == pytest.approx(stored)  # the flux falls as 1 / sqrt(t)


@given(solids)
def test_twice_the_depth_takes_four_times_as_long_at_half_the_flux(solid):
    deeper = solid.but(x=2 * solid.given.x).answer
    assert (deeper.t, deeper.flux) == pytest.approx((4 * solid.answer.t, solid.answer.flux / 2))


def test_a_target_beyond_the_table_is_still_solved():
    solid = solved("semi-infinite", T_i="300 K", T_s="400 K", T_x="300.001 K")
    assert change_at(solid, solid.given.x) == pytest.approx(0.001)
    assert "For large" in solid.problem.statement


@pytest.mark.parametrize("T_x", ["-100 degC", "600 degC"])
def test_any_target_alone_leaves_room_for_the_rest(T_x):
    assert_confirmed(solved("semi-infinite", T_x=T_x), rel=0.0025)


def test_a_target_that_is_never_reached_is_refused():
    assert_refused("semi-infinite", {"T_i": "300 K", "T_s": "400 K", "T_x": "410 K"}, "between T_i and T_s")


@pytest.mark.parametrize("T_x", ["300.01 K", "301 K", "399.9 K"])
def test_a_target_near_either_end_is_confirmed(T_x):
    assert_confirmed(solved("semi-infinite", T_i="300 K", T_s="400 K", T_x=T_x), rel=1e-4)
