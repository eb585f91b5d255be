import math

import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from tests.support import assert_refused, draws, solved

pairs = draws("sphere-metal-choice")


def measured_share_of_h(Bi):
    """What the lumped model makes of the true decay rate at the centre. `Bi` is on V/A, a third of the radius."""
    sphere = NumericTransient("sphere", 3 * Bi)
    return math.log(2) / (sphere.fourier_to_reach(0, 0.2) - sphere.fourier_to_reach(0, 0.4)) / (9 * Bi)


@given(pairs)
def test_the_chosen_sphere_measures_h_and_the_other_reads_low(pair):
    shares = {"A": measured_share_of_h(pair.answer.Bi_A), "B": measured_share_of_h(pair.answer.Bi_B)}
    assert 0.95 < shares.pop(pair.answer.choice) < 1
    assert shares.popitem()[1] < 0.92


@given(pairs)
def test_density_and_specific_heat_do_not_matter(pair):
    assert pair.but(rho_A=1000, c_B=2000).answer == pair.answer


def test_both_spheres_are_right_about_equally_often():
    choices = [solved("sphere-metal-choice", seed).answer.choice for seed in range(200)]
    assert set(choices) == {"A", "B"}
    assert 80 <= choices.count("A") <= 120


def test_the_better_conductor_is_not_always_the_one_to_choose():
    drawn = [solved("sphere-metal-choice", seed) for seed in range(60)]
    is_better_conductor = [(pair.answer.choice == "A") == (pair.given.k_A > pair.given.k_B) for pair in drawn]
    assert 20 <= sum(is_better_conductor) <= 45


@pytest.mark.parametrize(
    ("k_A", "k_B", "choice", "reason"),
    [
        (20, 300, "B", "Only the sphere"),
        (300, 100, "A", "Both spheres"),
        (100, 300, "B", "Both spheres"),
        (40, 20, "neither", "Neither sphere"),
    ],
)
def test_the_verdict_is_true_of_any_pinned_pair(k_A, k_B, choice, reason):
    pair = solved("sphere-metal-choice", D="30 mm", h="1000 W/m2K", k_A=f"{k_A} W/mK", k_B=f"{k_B} W/mK")
    assert (pair.answer.Bi_A, pair.answer.Bi_B) == pytest.approx((5 / k_A, 5 / k_B))
    assert pair.answer.choice == choice
    assert any(step.why.startswith(reason) for step in pair.problem.parts[-1].steps)


def test_equal_conductivities_leave_nothing_to_choose():
    assert_refused("sphere-metal-choice", {"k_A": "50 W/mK", "k_B": "50 W/mK"}, "k_A must differ")
