import ht
import pytest
from hypothesis import given

from heatexam.solvers.exact.annular_fin import annular_efficiency
from tests.support import assert_confirmed, assert_refused, draws, solved

STRAIGHT = ("pin", "strip", "wide-strip", "section")
TIPS = ("convecting", "insulated", "corrected-length", "held", "long")
MEMBERS = [(shape, tip) for shape in STRAIGHT for tip in TIPS] + [("annular", tip) for tip in TIPS[1:3]]
ROD = {"D": "8 mm", "k": "50 W/mK", "h": "60 W/m2K", "T_b": "120 degC", "T_inf": "20 degC", "x": "20 mm"}


@pytest.mark.parametrize(("shape", "tip"), MEMBERS)
def test_every_member_agrees_with_finite_volumes(shape, tip):
    assert_confirmed(
        solved("single-fin", shape=shape, tip=tip), rel={"corrected-length": 4e-3, "long": 1e-3}.get(tip, 1e-4)
    )


@given(draws("single-fin", shape="annular", tip="insulated", size="outer-diameter"))
def test_annular_efficiency_is_that_of_ht(fin):
    g = fin.given
    assert fin.answer.eta_fin == pytest.approx(ht.fin_efficiency_Kern_Kraus(g.D, g.D_fin, g.thickness, g.k, g.h))


def test_a_ring_on_a_huge_tube_is_a_straight_fin():
    assert annular_efficiency(1, 1.00001) == pytest.approx(0.761594, rel=1e-4)  # tanh 1


@given(draws("single-fin", shape="pin", tip="convecting"))
def test_a_convecting_tip_lies_between_an_insulated_one_and_an_endless_fin(fin):
    assert fin.but(tip="insulated").answer.q < fin.answer.q < fin.step.M
    assert fin.given.T_inf < fin.answer.T_tip < fin.answer.T_x < fin.given.T_b


@pytest.mark.parametrize("tip", TIPS[:4])
def test_far_enough_away_the_tip_does_not_matter(tip):
    endless = solved("single-fin", tip="long", **ROD).answer
    finite = solved("single-fin", tip=tip, L="1 m", **ROD).answer
    assert (finite.q, finite.T_x) == pytest.approx((endless.q, endless.T_x))


def test_a_rod_between_equal_walls_is_two_insulated_fins():
    bridge = solved("single-fin", L="80 mm", T_L="120 degC", **ROD).answer
    half = solved("single-fin", tip="insulated", L="40 mm", **ROD).answer
    assert (bridge.q, -bridge.q_end, bridge.q_fluid / 2) == pytest.approx((half.q,) * 3)


def test_a_fin_in_a_hotter_fluid_states_its_sign():
    blade = solved("single-fin", setting="turbine-blade")
    assert blade.answer.q < 0 < blade.answer.eta_fin
    assert "positive" in blade.problem.statement


@pytest.mark.parametrize(
    "pins",
    [{"D_fin": "30 mm"}, {"x": "300 mm"}, {"A_base": "1 m^2"}, {"H": "1 m", "N": "200"}, {"T_b": "-20 degC"}],
)
def test_a_far_pin_leaves_the_rest_drawable(pins):
    assert_confirmed(solved("single-fin", **pins), rel=5e-3)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"shape": "pin", "tip": "insulated", "L": "20 mm", "x": "30 mm"}, "must lie on the fin"),
        ({"shape": "pin", "D": "50 mm", "k": "0.2 W/mK"}, "must be thin"),
        ({"shape": "section", "A_c": "100 mm^2", "P": "20 mm"}, "that of a circle"),
        ({"shape": "annular", "size": "outer-diameter", "D": "50 mm", "D_fin": "40 mm"}, "must exceed D"),
        ({"shape": "pin", "tip": "long", "share": "1"}, "below 1"),
    ],
)
def test_refusals(pins, cause):
    assert_refused("single-fin", pins, cause)
