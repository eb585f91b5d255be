import pytest
from ht import q_rad
from hypothesis import given

from tests.support import assert_refused, draws, solved

spheres = draws("sphere-radiation")


@given(spheres)
def test_the_stored_energy_falls_at_the_rate_of_emission(sphere):
    g = sphere.given
    sooner, later = (sphere.but(T_end=g.T_end + change).answer.t for change in (0.05, -0.05))
    assert g.rho * g.c * g.D / 6 * 0.1 / (later - sooner) == pytest.approx(q_rad(g.emissivity, g.T_end), rel=1e-3)
    assert sphere.answer.h_r * g.T_i == pytest.approx(q_rad(g.emissivity, g.T_i), rel=1e-3)


@given(spheres)
def test_cooling_in_two_stages_takes_as_long_as_in_one(sphere):
    halfway = (sphere.given.T_i + sphere.given.T_end) / 2
    first, second = sphere.but(T_end=halfway).answer.t, sphere.but(T_i=halfway).answer.t
    assert 0 < first < second
    assert first + second == pytest.approx(sphere.answer.t)


@given(spheres)
def test_a_black_sphere_cools_sooner_and_a_larger_one_later(sphere):
    assert sphere.but(emissivity=1).answer.t < sphere.answer.t < sphere.but(D=1.2 * sphere.given.D).answer.t


@pytest.mark.parametrize("pins", [{"D": "2 m", "T_i": "2000 K"}, {"T_end": "1500 K"}, {"T_end": "0 C"}], ids=str)
def test_far_pins_are_solved_whatever_the_material(pins):
    assert solved("sphere-radiation", **pins).answer.t > 0


@pytest.mark.parametrize(
    ("pins", "cause"), [({"T_i": "300 K", "T_end": "350 K"}, "only lose heat"), ({"emissivity": "1.2"}, "at most 1")]
)
def test_what_cannot_happen_is_refused(pins, cause):
    assert_refused("sphere-radiation", pins, cause)


@given(spheres)
def test_no_two_slips_give_the_same_time(sphere):
    times = [f"{wrong['t']:.6g}" for wrong in sphere.working.slip_answers.values() if "t" in wrong]
    assert len(set(times)) == len(times) >= 3
