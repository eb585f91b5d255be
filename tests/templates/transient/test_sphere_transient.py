import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

spheres = draws("sphere-transient")
BALL = {"D": "40 mm", "k": "2 W/mK", "alpha": "1e-6 m^2/s", "h": "100 W/m2K", "T_i": "400 K", "T_inf": "300 K"}


def ball(**changes):
    return solved("sphere-transient", **BALL | {"t": "400 s", "r": "10 mm"} | changes)


@given(spheres)
def test_the_centre_lags_behind_a_point_further_out(sphere):
    g, a = sphere.given, sphere.answer
    assert sorted([g.T_i, a.T_center, a.T_r, g.T_inf], reverse=g.T_i > g.T_inf) == [g.T_i, a.T_center, a.T_r, g.T_inf]
    assert (a.lumped, sphere.working.regimes) == ("no", ["one term"])
    assert a.Fo > 0.35


@given(spheres)
def test_more_time_or_convection_brings_the_centre_nearer_the_fluid(sphere):
    g = sphere.given
    for changed in (sphere.but(t=1.2 * g.t), sphere.but(h=1.2 * g.h)):
        assert abs(changed.answer.T_center - g.T_inf) < abs(sphere.answer.T_center - g.T_inf)


def test_a_biot_number_of_one_has_a_closed_form():
    assert ball().answer.T_center == pytest.approx(300 + 100 * 4 / math.pi * math.exp(-(math.pi**2) / 4))


def test_a_small_biot_number_gives_the_lumped_temperature():
    answer = ball(h="0.1 W/m2K", t="100000 s").answer
    assert answer.T_center == pytest.approx(300 + 100 * math.exp(-3 * 0.001 * 250), abs=0.05)
    assert answer.lumped == "yes"


def test_the_verdict_is_taken_on_volume_over_area():
    assert [ball(h=h).answer.lumped for h in ("27 W/m2K", "33 W/m2K")] == ["yes", "no"]


@pytest.mark.parametrize("r", ["0 mm", "10 mm", "20 mm"])
@pytest.mark.parametrize("t", ["8 s", "84 s"])
def test_early_times_take_the_full_series(r, t):
    early = ball(t=t, r=r)
    assert early.working.regimes == ["full series"]
    assert_confirmed(early, rel=0.0025)


def test_a_radius_alone_gets_a_sphere_large_enough():
    assert solved("sphere-transient", r="0.3 m").given.D >= 0.6


def test_a_point_outside_is_refused():
    assert_refused("sphere-transient", BALL | {"r": "21 mm"}, "within the sphere")
