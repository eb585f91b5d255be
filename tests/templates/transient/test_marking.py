"""Points, ranges and slips that the transient problems share."""

import math

import pytest

from tests.support import solved

SERIES = ["plate-annealing", "cylinder-transient", "sphere-transient"]


@pytest.mark.parametrize("template", SERIES)
def test_the_one_check_that_is_asked_for_earns_points(template):
    checks = [step for part in solved(template).problem.parts for step in part.steps if step.is_check]
    assert [step.points > 0 for step in checks] == [True] + [False] * (len(checks) - 1)


@pytest.mark.parametrize("template", ["plate-annealing", "sphere-transient"])
def test_the_reason_outweighs_the_verdict(template):
    points = {answer.name: answer.points for answer in solved(template).problem.answers}
    assert points["reason"] > points["lumped"]


def test_volume_over_area_for_the_radius_gives_the_time_of_a_cylinder_half_as_thick():
    cylinder = solved("cylinder-transient", D="100 mm", h="500 W/m2K", k="20 W/mK", T_i="800 C", T_inf="200 C")
    (slip,) = (moved for text, moved in cylinder.working.slip_answers.items() if "V/A" in text)
    assert slip["t"] == pytest.approx(cylinder.but(D=0.05).answer.t, rel=2e-3)


def test_one_term_for_a_cube_gives_the_cube_of_the_first_term():
    sizes = {"width": "200 mm", "height": "200 mm", "depth": "100 mm", "t1": "1200 s", "t2": "2000 s"}
    solid = {"rho": "2000 kg/m^3", "c": "1000 J/kgK", "k": "2 W/mK", "T_i": "300 K", "T_s": "400 K"}
    slips = solved("block-heating", **sizes, **solid).working.slip_answers
    first = 4 / math.pi * math.exp(-0.12 * math.pi**2 / 4)
    assert slips["kept only the first term of each series"]["T1"] == pytest.approx(400 - 100 * first**3)
