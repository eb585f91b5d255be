import math

import pytest
from ht import Nu_sphere_Churchill
from hypothesis import given

from heatexam.solvers.properties import fluids
from tests.support import assert_refused, draws, solved

spheres = draws("sphere-free-cooling")


@given(spheres)
def test_the_mean_coefficient_lies_between_the_first_and_the_last(sphere):
    g = sphere.given
    first, last = g.T_i - g.T_inf, g.T_end - g.T_inf
    mean = g.rho * g.c * g.D / 6 * math.log(first / last) / g.t
    assert sphere.answer.xi * last**0.25 < mean < sphere.answer.h_i


@given(spheres)
def test_faster_cooling_means_more_convection(sphere):
    assert sphere.but(t=sphere.given.t / 2).answer.xi == pytest.approx(2 * sphere.answer.xi)
    assert sphere.but(T_end=sphere.given.T_end - 2).answer.xi > sphere.answer.xi


@given(spheres)
def test_warming_mirrors_cooling(sphere):
    g = sphere.given
    warmed = sphere.but(T_i=g.T_inf, T_inf=g.T_i, T_end=g.T_i + g.T_inf - g.T_end)
    assert warmed.answer.xi == pytest.approx(sphere.answer.xi)
    assert "warms" in warmed.problem.statement


@pytest.mark.parametrize(("setting", "table"), [("air", fluids.AIR), ("water", fluids.WATER)], ids=["air", "water"])
@pytest.mark.parametrize("seed", range(5))
def test_the_measurement_is_near_what_churchills_correlation_predicts(setting, table, seed):
    sphere = solved("sphere-free-cooling", seed, setting=setting)
    g = sphere.given
    film = fluids.properties(table, (g.T_i + g.T_inf) / 2)
    Gr = 9.81 * film["beta"] * (g.T_i - g.T_inf) * g.D**3 / film["nu"] ** 2
    assert sphere.answer.h_i == pytest.approx(Nu_sphere_Churchill(film["Pr"], Gr) * film["k"] / g.D, rel=0.35)


@pytest.mark.parametrize("seed", range(3))
def test_a_sphere_too_large_for_any_listed_metal_is_solved_and_not_called_lumped_by_the_key(seed):
    pins = {"D": "1.5 m", "T_i": "376 K", "T_inf": "295 K", "T_end": "311 K", "t": "100 s"}
    sphere = solved("sphere-free-cooling", seed, **pins)
    assert sphere.answer.xi == pytest.approx(sphere.given.rho * sphere.given.c / 600)
    assert "doubtful" in sphere.problem.parts[-1].steps[-1].why


def test_water_is_not_named_where_it_would_boil():
    assert "water" not in solved("sphere-free-cooling", setting="water", T_i="300 C").problem.statement


def test_a_reading_beyond_the_fluids_temperature_is_refused():
    assert_refused(
        "sphere-free-cooling",
        {"T_i": "200 C", "T_inf": "20 C", "T_end": "10 C"},
        "between T_i and T_inf, and equal neither",
    )
