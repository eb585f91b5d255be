import math

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import draws, solved

ORACLES = {
    "hot-water-main": lambda g: ht.S_isothermal_pipe_to_plane(g.D, g.z, g.get("length", 1)),
    "waste-tank": lambda g: ht.S_isothermal_sphere_to_plane(g.D, g.z),
    "ground-probe": lambda g: ht.S_isothermal_pipe_normal_to_plane(g.D, g.length),
    "flow-and-return": lambda g: ht.S_isothermal_pipe_to_isothermal_pipe(g.D_1, g.D_2, g.spacing, g.get("length", 1)),
    "heated-floor": lambda g: ht.S_isothermal_pipe_to_two_planes(g.D, g.thickness / 2, g.get("length", 1)),
    "sagged-lagging": lambda g: ht.S_isothermal_pipe_eccentric_to_isothermal_pipe(
        g.D_1, g.D_2, g.offset, g.get("length", 1)
    ),
}


def shape_factor(problem):
    return next(iter(problem.working.answers.values()))


@pytest.mark.parametrize("setting", ORACLES)
def test_a_shape_factor_agrees_with_ht(setting):
    for seed in range(4):
        body = solved("shape-factor", seed, setting=setting)
        assert shape_factor(body) == pytest.approx(ORACLES[setting](body.given))


@pytest.mark.parametrize(
    "pins",
    [
        {"geometry": "buried-sphere", "z": "100 mm"},
        {"side": "141 mm"},
        {"geometry": "pipe-in-slab", "thickness": "200 mm"},
    ],
)
def test_an_approximate_formula_is_within_one_per_cent_at_the_end_of_its_range(pins):
    body = solved("shape-factor", D="100 mm", **pins)
    assert shape_factor(body) == pytest.approx(body.template.second_method(body.given)["S"], rel=0.01)


@given(draws("shape-factor", setting="lagged-main", basis="per-length"))
def test_depth_and_insulation_both_cut_the_loss(pipe):
    g = pipe.given
    assert pipe.but(z=2 * g.z).answer.q_per_m < pipe.answer.q_per_m
    assert pipe.but(thickness_ins=2 * g.thickness_ins).answer.q_per_m < pipe.answer.q_per_m
    assert g.T_2 < pipe.answer.T_cover < g.T_1


def test_a_cube_has_six_walls_twelve_edges_and_eight_corners():
    sizes = dict.fromkeys(("width", "depth", "height"), "0.5 m")
    kiln = solved("shape-factor", **sizes, thickness="0.1 m", k="1.04 W/mK", T_1="500 C", T_2="50 C")
    assert kiln.answer.q == pytest.approx((6 * 2.5 + 12 * 0.27 + 8 * 0.015) * 1.04 * 450)


def test_a_nearly_centred_pipe_is_a_plain_shell():
    pipe = solved("shape-factor", D_1="30 mm", D_2="120 mm", offset="0.01 mm", k="0.05 W/mK")
    assert pipe.answer.S_per_m == pytest.approx(math.tau / math.log(4))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"D": "1 m", "z": "0.4 m"}, "not buried"),
        ({"D_1": "50 mm", "D_2": "50 mm", "spacing": "50 mm"}, "overlap"),
        ({"D_1": "50 mm", "D_2": "100 mm", "offset": "30 mm"}, "breaks out"),
        ({"thickness": "1 m", "width": "0.1 m"}, "a fifth of the thickness"),
    ],
)
def test_an_impossible_geometry_is_refused(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved("shape-factor", **pins)
