import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatexam.solvers.crosscheck.transient_numeric import NumericTransient, block_centre
from heatexam.solvers.exact.transient_series import SeriesTransient

shapes = st.sampled_from(["wall", "cylinder", "sphere"])
biots = st.floats(-3, 3).map(lambda power: 10**power)


@given(shapes, biots, st.floats(0, 1), st.floats(0.002, 3))
def test_the_series_agrees_with_the_method_of_lines(shape, Bi, position, Fo):
    series, lines = SeriesTransient(shape, Bi), NumericTransient(shape, Bi)
    assert series.theta(position, Fo) == pytest.approx(lines.theta(position, Fo), abs=1e-5)
    assert series.mean_theta(Fo) == pytest.approx(lines.mean_theta(Fo), abs=1e-5)


@given(shapes, biots, st.floats(0, 0.8), st.floats(0.001, 0.95))
def test_the_time_to_reach_a_temperature_agrees_too(shape, Bi, position, theta):
    expected = NumericTransient(shape, Bi).fourier_to_reach(position, theta)
    assert SeriesTransient(shape, Bi).fourier_to_reach(position, theta) == pytest.approx(expected, rel=1e-3)


def test_one_term_starts_from_its_coefficient():
    wall = SeriesTransient("wall", math.inf, one_term=True)
    assert wall.theta(0, 1e-9) == pytest.approx(4 / math.pi)
    assert wall.fourier_to_reach(0, 4 / math.pi / math.e) == pytest.approx(4 / math.pi**2)


def test_a_time_too_early_to_sum_has_no_value():
    assert math.isnan(SeriesTransient("cylinder", 1e5).fourier_to_reach(1, 0.5))
    with pytest.raises(ValueError, match="Fourier"):
        SeriesTransient("wall", 1).theta(0, 1e-9)


@pytest.mark.parametrize(("shape", "area_per_volume"), [("wall", 1), ("cylinder", 2), ("sphere", 3)])
def test_all_the_stored_heat_leaves_through_the_surface(shape, area_per_volume):
    Bi = 2.5
    assert area_per_volume * Bi * NumericTransient(shape, Bi).surface_integral(0, 50) == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("Fo", [0.04, 0.15, 0.6])
def test_the_centre_of_a_block_follows_the_product_of_three_walls(Fo):
    wall, rates = SeriesTransient("wall", math.inf), (1, 1.5, 2.5)
    expected = math.prod(wall.theta(0, rate * Fo) for rate in rates)
    assert block_centre(rates, 1, [(0, Fo)]) == pytest.approx([expected], abs=1e-3)
