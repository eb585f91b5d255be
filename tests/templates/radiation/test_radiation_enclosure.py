import math

import ht
import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.radiation.concentric import view_factors
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "radiation-enclosure"
gaps = draws(ID)
SPHERES = {"shape": "sphere", "D1": "1 m", "T1": "600 K", "T2": "300 K"}


@pytest.mark.parametrize(("shape", "power"), [("cylinder", 1), ("sphere", 2)])
@pytest.mark.parametrize("ratio", [0.01, 0.5, 0.999])
def test_quadrature_obeys_summation_and_reciprocity(shape, power, ratio):
    F = view_factors(shape, ratio, 1)
    assert [sum(row) for row in F] == pytest.approx([1, 1])
    assert ratio**power * F[0][1] == pytest.approx(F[1][0])


@given(gaps)
def test_a_shield_cuts_the_heat_and_settles_between_the_surfaces(gap):
    low, high = sorted((gap.given.T1, gap.given.T2))
    assert 0 < gap.answer.q_shielded < gap.answer.q
    assert low < gap.answer.T_shield < high


@given(gaps)
def test_the_same_heat_crosses_each_side_of_the_shield(gap):
    g, T_s = gap.given, gap.answer.T_shield
    inner = gap.but(D2=g.D_shield, emissivity2=g.emissivity_shield, T2=T_s, D_shield=(g.D1 + g.D_shield) / 2)
    outer = gap.but(D1=g.D_shield, emissivity1=g.emissivity_shield, T1=T_s, D_shield=(g.D2 + g.D_shield) / 2)
    assert [inner.answer.q, outer.answer.q] == pytest.approx([gap.answer.q_shielded] * 2)


@given(gaps)
def test_swapping_the_temperatures_only_turns_the_heat_round(gap):
    swapped = gap.but(T1=gap.given.T2, T2=gap.given.T1)
    assert swapped.answer.q == pytest.approx(gap.answer.q)
    assert swapped.problem.statement.startswith(("A long cylinder has", "A sphere has"))


def test_a_huge_jacket_acts_as_a_black_room():
    gap = solved(ID, **SPHERES, D2="1000 m", emissivity1="0.7", emissivity2="0.3")
    assert gap.answer.q == pytest.approx(math.pi * ht.q_rad(0.7, 600, 300), rel=1e-4)


def test_a_thin_gap_acts_as_parallel_plates_whose_heat_a_like_shield_halves():
    grey = dict.fromkeys(("emissivity1", "emissivity2", "emissivity_shield"), "0.5")
    answer = solved(ID, **SPHERES, **grey, D2="1.0001 m").answer
    assert answer.q == pytest.approx(math.pi * ht.q_rad(1 / 3, 600, 300), rel=1e-3)
    assert answer.shielding_factor == pytest.approx(2, rel=1e-3)


@pytest.mark.parametrize(
    "pins",
    [
        {"D2": "4 mm"},
        {"D_shield": "9 m"},
        {"T1": "4 K"},
        dict.fromkeys(("emissivity1", "emissivity2", "emissivity_shield"), "1"),
    ],
)
def test_a_far_pin_leaves_the_rest_drawable(pins):
    gap = solved(ID, **pins)
    assert_confirmed(gap, rel=1e-3)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"D2": "0.8 m"}, "D2 must be larger"),
        ({"D2": "2 m", "D_shield": "3 m"}, "D_shield must lie between"),
        ({"T2": "600 K"}, "T1 must differ"),
        ({"emissivity2": "1.5"}, "emissivity2 must not exceed 1"),
    ],
)
def test_refusals(pins, cause):
    assert_refused(ID, SPHERES | pins, cause)


def test_slips_are_carried_through_the_shield():
    grey = dict.fromkeys(("emissivity1", "emissivity2", "emissivity_shield"), "0.5")
    gap = solved(ID, **SPHERES, **grey, D2="2 m", D_shield="1.5 m")
    as_plates = gap.working.slip_answers["used the area $A_1$ in every resistance, as for parallel plates"]
    assert as_plates["shielding_factor"] == pytest.approx(2)
    in_celsius = gap.working.slip_answers["used °C in every fourth power"]
    assert in_celsius["T_shield"] - 273.15 == pytest.approx(gap.but(T1=326.85, T2=26.85).answer.T_shield)
