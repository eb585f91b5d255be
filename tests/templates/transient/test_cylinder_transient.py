import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

cylinders = draws("cylinder-transient")
SHAFT = {"D": "100 mm", "rho": "8000 kg/m^3", "c": "500 J/kgK", "k": "20 W/mK", "h": "400 W/m2K"}
COOLING = SHAFT | {"T_i": "700 K", "T_inf": "300 K", "T_surface": "400 K", "t1": "250 s", "t2": "500 s"}
STORED = 8000 * 500 * math.pi * 0.05**2 * 400


def shaft(**changes):
    return solved("cylinder-transient", **COOLING | changes)


@given(cylinders)
def test_the_axis_is_hotter_than_the_surface_and_one_term_is_ample(cylinder):
    g = cylinder.given
    assert g.T_inf < g.T_surface < cylinder.answer.T_center < g.T_i
    assert cylinder.working.regimes == ["one term"]
    assert min(cylinder.step.Fo, cylinder.step.Fo_1) > 0.3


@given(cylinders)
def test_the_heat_lost_in_two_intervals_adds_up(cylinder):
    middle = (cylinder.given.t1 + cylinder.given.t2) / 2
    halves = cylinder.but(t2=middle).answer.Q + cylinder.but(t1=middle).answer.Q
    assert halves == pytest.approx(cylinder.answer.Q, rel=2e-3)


@given(cylinders)
def test_more_convection_cools_the_surface_sooner(cylinder):
    assert cylinder.but(h=1.1 * cylinder.given.h).answer.t < cylinder.answer.t


def test_in_the_end_all_the_stored_heat_is_lost():
    assert pytest.approx(STORED) == shaft(t1="0 s", t2="20000 s").answer.Q


def test_a_small_biot_number_gives_the_lumped_time():
    assert shaft(h="0.4 W/m2K").answer.t == pytest.approx(8000 * 500 * 0.025 / 0.4 * math.log(4), rel=1e-3)


def test_heating_counts_as_a_negative_loss():
    heated = shaft(T_i="300 K", T_inf="700 K", T_surface="600 K")
    assert pytest.approx(-shaft().answer.Q) == heated.answer.Q
    assert "negative for a gain" in heated.problem.parts[2].prompt


@pytest.mark.parametrize(
    ("changes", "regimes"),
    [
        ({"t1": "0 s"}, ["one term", "from the start"]),
        ({"t1": "0 s", "t2": "20 s"}, ["full series", "from the start"]),
        ({"t1": "10 s"}, ["full series"]),
        ({"T_surface": "650 K"}, ["full series"]),
        ({"h": "60000 W/m2K", "T_surface": "302 K"}, ["full series"]),
    ],
)
def test_pinned_branches_agree_with_the_method_of_lines(changes, regimes):
    pinned = shaft(**changes)
    assert pinned.working.regimes == regimes
    assert_confirmed(pinned, rel=0.0025)


@pytest.mark.parametrize("pin", [{"t2": "30 s"}, {"t1": "2 h"}, {"T_surface": "1000 degC"}, {"T_inf": "600 degC"}])
def test_one_pin_far_outside_the_ranges_leaves_room_for_the_rest(pin):
    assert_confirmed(solved("cylinder-transient", **pin), rel=0.0025)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"t2": "100 s"}, "later than t1"), ({"T_surface": "290 K"}, "between T_i"), ({"h": "1e8 W/m2K"}, "late enough")],
)
def test_impossible_givens_are_refused(changes, cause):
    assert_refused("cylinder-transient", COOLING | changes, cause)
