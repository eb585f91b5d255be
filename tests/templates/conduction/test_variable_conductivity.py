import math

import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import draws, solved

FACES = {"T_1": "600 K", "T_2": "400 K"}


@given(draws("variable-conductivity", shape="wall", law="proportional", basis="per-area"))
def test_the_same_flux_crosses_the_part_of_a_wall_beyond_the_point(wall):
    g = wall.given
    rest = g.L - g.x_at
    beyond = wall.but(T_1=wall.answer.T_at, L=rest, x_at=rest / 2)
    assert beyond.answer.flux == pytest.approx(wall.answer.flux)
    assert wall.answer.comparison == ("higher" if g.beta > 0 else "lower")


@given(draws("variable-conductivity", shape="cone"))
def test_a_cone_turned_round_passes_the_same_heat(cone):
    turned = cone.but(D_1=cone.given.D_2, D_2=cone.given.D_1).answer
    assert turned.q == pytest.approx(cone.answer.q)
    assert turned.steepest != cone.answer.steepest


def test_three_ways_to_state_one_law_agree():
    wall = {**FACES, "L": "0.1 m", "x_at": "0.05 m"}
    laws = [
        {"k_0": "1 W/mK", "beta": "0.005 1/K", "scale": "kelvin"},
        {"k_0": "2.36575 W/mK", "k_slope": "0.005 W/(m*K^2)"},
        {"k_1": "4 W/mK", "k_2": "3 W/mK"},
    ]
    halfway = 400 + 200 * (math.sqrt(12.5) - 3)  # k squared is linear in x
    for law in laws:
        found = solved("variable-conductivity", **wall, **law)
        assert (found.answer.flux, found.answer.T_at) == pytest.approx((7000, halfway))
        assert found.template.second_method(found.given)["T_at"] == pytest.approx(halfway)


def test_a_cone_may_be_measured_from_its_apex():
    cone = solved("variable-conductivity", **FACES, taper="0.25", s_1="50 mm", s_2="250 mm", k="3.46 W/mK")
    assert cone.answer.q == pytest.approx(math.pi * 0.25**2 * 3.46 * 200 / (4 * (20 - 4)))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({**FACES, "beta": "-0.01 1/K"}, "must be positive"),
        ({"beta": "0 1/K"}, "must change with temperature"),
        ({"L": "50 mm", "x_at": "60 mm"}, "inside the body"),
        ({"r_1": "50 mm", "r_2": "40 mm"}, "r_2 must be above r_1"),
    ],
)
def test_what_has_no_answer_is_refused(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved("variable-conductivity", **pins)
