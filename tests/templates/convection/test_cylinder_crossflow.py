import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "cylinder-crossflow"
cylinders = draws(ID)


@given(cylinders)
def test_the_loss_agrees_with_ht(cylinder):
    g, s = cylinder.given, cylinder.step
    Nu = ht.Nu_cylinder_Churchill_Bernstein(g.U * g.D / s.nu, s.Pr)
    assert cylinder.answer.q == pytest.approx(math.pi * Nu * s.k * g.L * (g.T_s - g.T_inf))


@given(cylinders)
def test_more_wind_takes_more_heat_and_a_thinner_cylinder_has_the_higher_coefficient(cylinder):
    assert cylinder.but(U=1.5 * cylinder.given.U).answer.q > cylinder.answer.q
    thinner = cylinder.but(D=cylinder.given.D / 2).answer
    assert thinner.h > cylinder.answer.h
    assert thinner.q < cylinder.answer.q


@given(cylinders)
def test_swapping_the_temperatures_turns_the_loss_into_a_gain(cylinder):
    cold = cylinder.but(T_s=cylinder.given.T_inf, T_inf=cylinder.given.T_s)
    assert cold.answer.q == pytest.approx(-cylinder.answer.q)
    assert "negative" in cold.problem.parts[-1].prompt


def test_a_pinned_liquid_is_not_called_air():
    pipe = solved(ID, nu="1e-6 m^2/s", k="0.6 W/mK", Pr="7", U="1 m/s")
    assert "air" not in pipe.problem.statement.lower()
    assert_confirmed(pipe)


def test_creeping_flow_is_refused():
    assert_refused(ID, {"D": "0.005 mm", "U": "0.2 m/s"}, "Re Pr above")


def test_a_stream_colder_than_the_table_gets_a_surface_that_puts_the_film_within_it():
    assert_confirmed(solved(ID, T_inf="-130 C"))
