"""The finite volumes behind the concept questions, against exact solutions."""

import math

import pytest

from heatexam.templates.concepts._bar_model import INSULATED, Bar, End, held


def test_a_fin_sheds_the_heat_of_the_closed_form():
    assert Bar(held(1), INSULATED, side_loss=4).steady().heat_in == pytest.approx(2 * math.tanh(2), rel=1e-3)


def test_a_generating_rod_is_hottest_on_its_axis():
    field = Bar(INSULATED, End(h=2), area=lambda r: r, generation=lambda r: 1).steady()
    assert (field.at(0), field.at(1)) == pytest.approx((1 / 4 + 1 / 4, 1 / 4), rel=1e-3)


def test_a_thick_solid_follows_the_error_function():
    assert Bar(held(1), INSULATED, length=6).after(1).at(1) == pytest.approx(math.erfc(0.5), rel=0.01)
