import math

import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

blocks = draws("block-heating")
SOLID = {"rho": "2000 kg/m^3", "c": "1000 J/kgK", "k": "2 W/mK", "T_i": "300 K", "T_s": "400 K"}
CUBE = SOLID | {"width": "200 mm", "height": "200 mm", "depth": "100 mm", "t1": "1500 s", "t2": "2500 s"}


def block(**changes):
    return solved("block-heating", **CUBE | changes)


@given(blocks)
def test_the_centre_warms_steadily_and_less_after_a_pulse(drawn):
    g, a = drawn.given, drawn.answer
    assert g.T_i < a.T1 < a.T2 < g.T_s
    assert g.T_i < a.T_pulse < a.T2
    assert set(drawn.working.regimes) == {"two terms"}


@given(blocks)
def test_width_and_twice_the_depth_are_interchangeable(drawn):
    turned = drawn.but(width=2 * drawn.given.depth, depth=drawn.given.width / 2)
    assert turned.working.answers == pytest.approx(drawn.working.answers)


@given(blocks)
def test_a_deeper_block_is_slower(drawn):
    assert drawn.but(depth=1.2 * drawn.given.depth).answer.T1 < drawn.answer.T1


def test_a_very_wide_block_is_a_wall_by_the_method_of_images():
    images = sum((-1) ** n * math.erfc((2 * n + 1) / (2 * math.sqrt(0.15))) for n in range(4))
    assert pytest.approx(300 + 200 * images, abs=0.01) == block(width="1000 m", height="1000 m").answer.T1


@pytest.mark.parametrize(
    "changes", [{"t1": "450 s"}, {"t1": "0 s"}, {"T_s": "260 K"}, {"depth": "180 mm"}, {"t2": "1e9 s"}]
)
def test_pinned_branches_agree_with_the_field_in_three_dimensions(changes):
    assert_confirmed(block(**changes), rel=0.0025)


def test_nothing_is_named_as_heating_a_block_that_is_cooled():
    assert "held there." in block(T_s="260 K").problem.statement


def test_times_out_of_order_are_refused():
    assert_refused("block-heating", CUBE | {"t2": "1000 s"}, "t2 must be later than t1")
