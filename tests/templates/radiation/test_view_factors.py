import pytest
from hypothesis import given

from heatexam.errors import Refused
from heatexam.templates.radiation.view_factors import ENCLOSING, PAIRS
from tests.support import assert_confirmed, draws, solved

ID = "view-factors"


def lengths(**metres):
    return {name: f"{length} m" for name, length in metres.items()}


@pytest.mark.parametrize("geometry", [*PAIRS, *ENCLOSING])
def test_each_geometry_against_its_integral(geometry):
    assert_confirmed(solved(ID, geometry=geometry), rel=1e-3)


@given(draws(ID, geometry="discs"))
def test_discs_see_less_of_each_other_from_further_away(discs):
    assert 0 < discs.but(L=2 * discs.given.L).answer.F12 < discs.answer.F12 < 1


@given(draws(ID, geometry="parallel rectangles"))
def test_the_faces_of_a_box_fill_the_view_from_its_floor(box):
    X, Y, L = box.given.X, box.given.Y, box.given.L
    sides = [solved(ID, geometry="perpendicular rectangles", **lengths(X=a, w1=b, w2=L)) for a, b in ((X, Y), (Y, X))]
    assert box.answer.F12 + 2 * sum(side.answer.F12 for side in sides) == pytest.approx(1)


def test_long_rectangles_act_as_strips():
    rectangles = solved(ID, geometry="parallel rectangles", **lengths(X=5000, Y=2, L=1))
    strips = solved(ID, geometry="strips", **lengths(w1=2, w2=2, L=1, offset=0))
    assert pytest.approx(strips.answer.F12, rel=1e-3) == rectangles.answer.F12


def test_a_hemisphere_sends_half_to_its_floor():
    assert pytest.approx(0.5) == solved(ID, geometry="dome", **lengths(D=2, H=1)).answer.F21


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        (lengths(w1=1, w2=1, w3=2), "make a triangle"),
        ({"geometry": "sphere in a cube", **lengths(D=2, H=1)}, "not fit"),
    ],
)
def test_refusals(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved(ID, **pins)
