import math
import re

import pytest
from hypothesis import given

from heatexam.errors import HeatexamError
from tests.support import assert_confirmed, draws, solved

wires = draws("wire-generation")


@given(wires)
def test_the_surface_convects_what_is_generated(wire):
    g = wire.given
    shells = [(i + 0.5) / 2000 for i in range(2000)]
    mean_generation = sum(2 * s * g.q_gen_surface * s**g.n for s in shells) / 2000
    convected = g.h * math.pi * g.D * (wire.answer.T_surface - g.T_inf)
    assert convected == pytest.approx(mean_generation * math.pi * g.D**2 / 4, rel=1e-5)


@given(wires)
def test_the_axis_is_hottest_and_the_coolant_is_named(wire):
    assert wire.given.T_inf < wire.answer.T_surface < wire.answer.T_center
    assert "cooled by a fluid" not in " ".join(wire.problem.statement.split())


@given(wires)
def test_the_step_after_the_last_that_holds_is_the_first_with_a_constant_of_integration(wire):
    steps = re.findall(r"\$\$(.*?)\$\$", wire.problem.statement)
    assert [int(wire.answer.last_step), 5] == [["C_1" in step for step in steps].index(True), len(steps)]


def test_pinned_numbers_settle_the_last_step():
    assert {solved("wire-generation", seed, q_gen_surface="90 MW/m3").answer.last_step for seed in range(12)} == {"3"}


@given(wires)
def test_more_convection_cools_the_wire_but_leaves_its_own_rise(wire):
    before, after = wire.answer, wire.but(h=2 * wire.given.h).answer
    assert after.T_surface < before.T_surface
    assert after.T_center - after.T_surface == pytest.approx(before.T_center - before.T_surface)


@given(wires)
def test_uniform_generation_gives_the_textbook_parabola_and_every_step_holds(wire):
    g, uniform = wire.given, wire.but(n=0).answer
    assert uniform.T_center - uniform.T_surface == pytest.approx(g.q_gen_surface * g.D**2 / (16 * g.k))
    assert uniform.last_step == "5"


@pytest.mark.parametrize("n", ["0", "0.5", "7", "40"])
def test_any_exponent_agrees_with_a_sum_over_shells(n):
    assert_confirmed(solved("wire-generation", n=n), rel=1e-4, without=["last_step"])


def test_water_is_not_named_where_it_would_boil():
    pins = {"setting": "skin-effect", "D": "4 mm", "h": "5000 W/m2K", "n": "2", "q_gen_surface": "2000 MW/m3"}
    assert "water" not in solved("wire-generation", **pins).problem.statement


def test_a_negative_exponent_is_refused():
    with pytest.raises(HeatexamError, match="must not be negative"):
        solved("wire-generation", n="-1")
