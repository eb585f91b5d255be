import math

import pytest
from hypothesis import given

from heatexam import solve
from heatexam.errors import Refused
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "generation-boundaries"
SLAB = {"thickness": "20 mm", "k": "20 W/mK", "q_gen": "4 MW/m^3"}


@pytest.mark.parametrize("shape", ["slab", "insulated-slab", "cylinder", "sphere"])
@pytest.mark.parametrize("surface", ["held", "convecting"])
@pytest.mark.parametrize("cladding", ["bare", "clad"])
def test_every_member_agrees_with_finite_volumes(shape, surface, cladding):
    assert_confirmed(solved(ID, shape=shape, surface=surface, cladding=cladding), rel=1e-4)


@pytest.mark.parametrize("surface", ["two-temperatures", "held-and-convecting", "two-fluids"])
def test_unequal_faces_agree_too(surface):
    assert_confirmed(solved(ID, surface=surface), rel=3e-3)


@given(draws(ID, shape="slab", surface="two-fluids"))
def test_the_fluids_take_all_that_is_generated(slab):
    g, answer = slab.given, slab.answer
    assert g.h_1 * (answer.T_1 - g.T_inf_1) + g.h_2 * (answer.T_2 - g.T_inf_2) == pytest.approx(g.q_gen * g.thickness)
    assert answer.T_max >= max(answer.T_1, answer.T_2, answer.T_x)


@given(draws(ID, shape="sphere", surface="convecting", cladding="clad", source="power"))
def test_a_better_cladding_cools_only_what_is_under_it(sphere):
    better = sphere.but(k_clad=2 * sphere.given.k_clad).answer
    assert better.q == pytest.approx(sphere.given.power)
    assert better.T_surface == pytest.approx(sphere.answer.T_surface)
    assert better.T_max < sphere.answer.T_max


def test_equal_faces_put_the_peak_in_the_middle():
    slab = solved(ID, T_1="50 degC", T_2="50 degC", **SLAB).answer
    assert (slab.x_max, slab.T_max) == pytest.approx((0.01, 333.15))


@pytest.mark.parametrize(("T_1", "T_2", "x_max"), [("200 degC", "50 degC", 0), ("50 degC", "200 degC", 0.02)])
def test_a_face_that_takes_heat_in_is_the_hottest_plane(T_1, T_2, x_max):
    slab = solved(ID, T_1=T_1, T_2=T_2, **SLAB)
    assert (slab.answer.x_max, slab.answer.T_max) == pytest.approx((x_max, 473.15))
    assert_confirmed(slab, rel=1e-4)


def test_a_current_dissipates_its_square_times_the_resistance():
    wire = solved(ID, D="3 mm", current="200 A", resistivity="7e-7 ohm*m", k="19 W/mK", h="4000 W/m2K", cladding="bare")
    assert wire.answer.q == pytest.approx(200**2 * 7e-7 / (math.pi * 0.0015**2))
    assert_confirmed(wire, rel=1e-4)


def test_a_point_outside_the_body_is_refused():
    assert_refused(ID, {"shape": "sphere", "size": "radius", "R": "10 mm", "r": "12 mm"}, "must lie within")


def test_a_refusal_names_the_one_pin_that_is_too_many():
    wire = {"D": "3 mm", "current": "200 A", "resistivity": "7e-7 ohm*m", "length": "1 m"}
    with pytest.raises(Refused, match=r"must use length, .* Leave that pin out"):
        solve(ID, wire, seed=1)
