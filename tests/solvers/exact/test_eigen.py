import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import j0, j1, jn_zeros

from heatexam.solvers.exact.eigen import BIOT_ROWS, coefficient, eigenvalue

SHAPES = ("wall", "cylinder", "sphere")

# Rows of the one-term table that heat-transfer textbooks print: shape, Bi, zeta_1, C_1.
PUBLISHED = [
    ("wall", 0.01, 0.0998, 1.0017),
    ("wall", 0.1, 0.3111, 1.0161),
    ("wall", 1, 0.8603, 1.1191),
    ("wall", 10, 1.4289, 1.2620),
    ("wall", 100, 1.5552, 1.2731),
    ("cylinder", 0.1, 0.4417, 1.0246),
    ("cylinder", 1, 1.2558, 1.2071),
    ("cylinder", 10, 2.1795, 1.5677),
    ("sphere", 0.1, 0.5423, 1.0298),
    ("sphere", 1, 1.5708, 1.2732),
    ("sphere", 10, 2.8363, 1.9249),
]

SURFACE_CONDITION = {
    "wall": lambda z: z * math.tan(z),
    "cylinder": lambda z: z * j1(z) / j0(z),
    "sphere": lambda z: 1 - z / math.tan(z),
}

TEXTBOOK_COEFFICIENT = {
    "wall": lambda z: 4 * math.sin(z) / (2 * z + math.sin(2 * z)),
    "cylinder": lambda z: 2 * j1(z) / (z * (j0(z) ** 2 + j1(z) ** 2)),
    "sphere": lambda z: 4 * (math.sin(z) - z * math.cos(z)) / (2 * z - math.sin(2 * z)),
}


def first_term(shape, Bi):
    zeta = eigenvalue(shape, Bi)
    return zeta, coefficient(shape, zeta)


@pytest.mark.parametrize(("shape", "Bi", "zeta", "C"), PUBLISHED)
def test_first_term_matches_the_published_table(shape, Bi, zeta, C):
    assert first_term(shape, Bi) == pytest.approx((zeta, C), abs=5e-5)


@pytest.mark.parametrize("n", [1, 2, 3, 50, 5000])
def test_a_fixed_surface_temperature_gives_the_zeros_of_the_eigenfunction(n):
    zeros = ((n - 0.5) * math.pi, jn_zeros(0, n)[-1], n * math.pi)
    assert [eigenvalue(shape, math.inf, n) for shape in SHAPES] == pytest.approx(zeros, rel=1e-12)


@pytest.mark.parametrize(("shape", "area_per_volume"), [("wall", 1), ("cylinder", 2), ("sphere", 3)])
def test_a_tiny_biot_number_gives_the_lumped_solution(shape, area_per_volume):
    assert first_term(shape, 1e-8) == pytest.approx((math.sqrt(area_per_volume * 1e-8), 1), rel=1e-8)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(SHAPES), st.floats(-8, 12), st.integers(1, 5) | st.integers(1, 5000))
def test_the_nth_root_is_found_and_none_is_skipped(shape, log_Bi, n):
    zeta = eigenvalue(shape, 10**log_Bi, n)
    assert (n - 1) * math.pi * (1 - 1e-14) <= zeta <= n * math.pi * (1 + 1e-14)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(SHAPES), st.floats(-4, 4), st.integers(1, 30))
def test_roots_and_coefficients_satisfy_the_textbook_formulas(shape, log_Bi, n):
    zeta = eigenvalue(shape, 10**log_Bi, n)
    assert SURFACE_CONDITION[shape](zeta) == pytest.approx(10**log_Bi, rel=1e-7)
    assert coefficient(shape, zeta) == pytest.approx(TEXTBOOK_COEFFICIENT[shape](zeta), rel=1e-7)


def test_biot_rows_rise_from_a_hundredth_to_a_hundred():
    assert list(BIOT_ROWS) == sorted(set(BIOT_ROWS))
    assert (BIOT_ROWS[0], BIOT_ROWS[-1]) == (0.01, 100)


@pytest.mark.parametrize("shape", SHAPES)
def test_interpolating_between_biot_rows_is_within_a_thousandth(shape):
    for low, high in pairwise(BIOT_ROWS):
        halfway = [(a + b) / 2 for a, b in zip(first_term(shape, low), first_term(shape, high), strict=True)]
        assert halfway == pytest.approx(first_term(shape, (low + high) / 2), rel=1e-3)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (eigenvalue, ("wall", 0), "Biot"),
        (eigenvalue, ("wall", math.nan), "Biot"),
        (eigenvalue, ("wall", 1, 0), "numbered from 1"),
        (eigenvalue, ("plate", 1), "wall, cylinder, sphere"),
        (coefficient, ("sphere", 0), "positive"),
        (coefficient, ("plate", 1), "wall, cylinder, sphere"),
    ],
)
def test_input_outside_the_range_is_refused(function, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        function(*arguments)
