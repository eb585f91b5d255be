import pytest
from hypothesis import given

from tests.support import assert_refused, draws, solved

walls = draws("composite-wall")


@given(walls)
def test_the_heat_that_leaves_the_joint_reaches_the_far_fluid(wall):
    g, found = wall.given, wall.answer
    assert found.T_joint_B - g.T_inf_B == pytest.approx(found.q / g.area * (g.L_B / g.k_B + 1 / g.h_B))


@given(walls)
def test_temperature_falls_through_the_wall_and_the_jump_is_markable(wall):
    assert wall.given.T_inf_A > wall.answer.T_joint_A > wall.answer.T_joint_B > wall.given.T_inf_B
    assert not wall.working.accepts("T_joint_B", wall.answer.T_joint_A)
    assert "a fluid" not in wall.problem.statement


@given(walls)
def test_a_perfect_joint_has_no_jump_and_passes_more_heat(wall):
    perfect = wall.but(R_contact=0).answer
    assert perfect.T_joint_A == perfect.T_joint_B
    assert perfect.q > wall.answer.q


def test_heat_flows_backwards_from_a_warmer_side_b():
    layers = {"L_A": "0.1 m", "k_A": "1 W/mK", "L_B": "0.1 m", "k_B": "0.5 W/mK", "R_contact": "0.05 m2K/W"}
    fluids = {"h_A": "20 W/m2K", "h_B": "10 W/m2K", "T_inf_A": "250 K", "T_inf_B": "300 K"}
    wall = solved("composite-wall", **layers, **fluids, area="3 m2")
    expected = {"U": 2, "q": -300, "T_joint_A": 265, "T_joint_B": 270}  # 50 K over 0.5 m²K/W
    assert wall.working.answers == pytest.approx(expected)
    assert wall.template.second_method(wall.given) == pytest.approx(expected)


def test_fluids_at_one_temperature_are_refused():
    assert_refused("composite-wall", {"T_inf_A": "30 C", "T_inf_B": "30 C"}, "must differ")
