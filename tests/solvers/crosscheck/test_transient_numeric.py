import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import erf, j0, j1, spherical_jn

from heatexam.solvers.crosscheck.transient_numeric import MIN_BIOT, MIN_FOURIER, NumericTransient
from heatexam.solvers.exact.eigen import coefficient, eigenvalue

# Each shape's eigenfunction, minus its derivative, and its surface area per volume.
SERIES = {
    "wall": (np.cos, np.sin, 1),
    "cylinder": (j0, j1, 2),
    "sphere": (lambda z: spherical_jn(0, z), lambda z: spherical_jn(1, z), 3),
}

shapes = st.sampled_from(list(SERIES))


def decades(low, high):
    return st.floats(math.log10(low), math.log10(high)).map(lambda exponent: max(10**exponent, low))


def by_series(shape, Bi, position, Fo):
    """theta, its volume mean and its surface gradient."""
    mode, fall, area_per_volume = SERIES[shape]
    zeta = np.array([eigenvalue(shape, Bi, n) for n in range(1, 3 + int(2 / math.sqrt(Fo)))])
    terms = np.array([coefficient(shape, z) for z in zeta]) * np.exp(-(zeta**2) * Fo)
    return terms @ mode(zeta * position), terms @ (area_per_volume * fall(zeta) / zeta), -terms @ (zeta * fall(zeta))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(shapes, decades(MIN_BIOT, 1e12) | st.just(math.inf), st.floats(0, 1), decades(MIN_FOURIER, 20))
def test_agrees_with_the_series(shape, Bi, position, Fo):
    body = NumericTransient(shape, Bi)
    theta, mean, gradient = by_series(shape, Bi, position, Fo)
    assert body.theta(position, Fo) == pytest.approx(theta, abs=1e-5)
    assert body.mean_theta(Fo) == pytest.approx(mean, abs=1e-5)
    assert body.surface_gradient(Fo) == pytest.approx(gradient, rel=1e-5)


@pytest.mark.parametrize("Fo", [MIN_FOURIER, 0.002])
def test_a_wall_is_semi_infinite_at_first(Fo):
    wall = NumericTransient("wall", math.inf)
    for depth in (0, 0.01, 0.05, 0.2, 1):
        assert wall.theta(1 - depth, Fo) == pytest.approx(erf(depth / (2 * math.sqrt(Fo))), abs=1e-5)
    assert wall.surface_gradient(Fo) == pytest.approx(-1 / math.sqrt(math.pi * Fo))


@pytest.mark.parametrize(("shape", "area_per_volume"), [("wall", 1), ("cylinder", 2), ("sphere", 3)])
def test_a_tiny_biot_number_gives_the_lumped_time_constant(shape, area_per_volume):
    Fo = NumericTransient(shape, MIN_BIOT).fourier_to_reach(0, 1 / math.e)
    assert Fo == pytest.approx(1 / (area_per_volume * MIN_BIOT))


@settings(derandomize=True, deadline=None)
@given(shapes, decades(1e-3, 10), st.floats(0, 1), st.floats(0.001, 0.7))
def test_the_series_gives_theta_at_the_fourier_number_found(shape, Bi, position, theta):
    Fo = NumericTransient(shape, Bi).fourier_to_reach(position, theta)
    assert by_series(shape, Bi, position, Fo)[0] == pytest.approx(theta, abs=1e-5)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: NumericTransient("plate", 1), "wall, cylinder, sphere"),
        (lambda: NumericTransient("wall", 0), "Biot"),
        (lambda: NumericTransient("wall", 1).theta(1.1, 1), "position"),
        (lambda: NumericTransient("wall", 1).mean_theta(1e-5), "Fourier"),
        (lambda: NumericTransient("wall", 1).fourier_to_reach(0, 1), "between 0 and 1"),
        (lambda: NumericTransient("wall", math.inf).fourier_to_reach(1, 0.5), "too early"),
    ],
)
def test_input_outside_the_range_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
