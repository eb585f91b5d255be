import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import assert_confirmed, draws, solved

ID = "three-surface-enclosure"


@pytest.mark.parametrize(
    "pins",
    [
        *({"geometry": name, "third": "wall", "surfaces": "grey"} for name in ("discs", "corner", "given areas")),
        {"geometry": "parallel rectangles", "view_factor": "worked out", "third": "wall", "surfaces": "grey"},
        {"geometry": "perpendicular rectangles", "view_factor": "worked out"},
        {"geometry": "strips", "view_factor": "given"},
        {"third": "wall", "emissivity2": "1"},
        {"third": "reradiating wall", "emissivity1": "1"},
        {"third": "opening", "T3": "0 K"},
        {"F23": "0.4", "third": "reradiating wall"},
        {"F23": "0.4", "third": "wall", "surfaces": "grey"},
    ],
    ids=str,
)
def test_members_are_confirmed(pins):
    assert_confirmed(solved(ID, **pins), rel=2e-3)


@given(draws(ID, third="wall"))
def test_the_heat_rates_sum_to_zero(oven):
    assert oven.answer.q2 + oven.answer.q3 == pytest.approx(-oven.answer.q1)


@given(draws(ID, geometry="triangle", third="reradiating wall", surfaces="grey"))
def test_a_wall_held_at_the_reradiating_temperature_needs_no_heat(oven):
    held = solved(ID, **oven.pins | {"third": "wall", "T3": f"{oven.answer.T3:.9f} K", "emissivity3": "0.5"})
    assert held.answer.q1 == pytest.approx(oven.answer.q1)
    assert held.answer.q3 == pytest.approx(0, abs=1e-7 * oven.answer.q1)


def test_a_surface_that_sees_only_the_room_against_ht():
    far = {"A1": "1 m^2", "A2": "1 m^2", "F12": "1e-7", "T1": "900 K", "T3": "300 K", "emissivity1": "0.6"}
    assert solved(ID, **far, third="opening").answer.q1 == pytest.approx(ht.q_rad(0.6, 900, 300), rel=1e-4)


def test_view_factors_that_break_reciprocity_are_refused():
    with pytest.raises(Refused, match="F21 would reach 1"):
        solved(ID, A1="4 m^2", A2="1 m^2", F12="0.5")
