import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, draws, solved

ID = "heated-body-crossflow"


@given(draws(ID, known="surface temperature", correlation="Zukauskas"))
def test_zukauskas_agrees_with_ht(body):
    assert body.step.Nu == pytest.approx(ht.Nu_cylinder_Zukauskas(body.answer.Re, body.step.Pr, body.step.Pr_s))


@given(draws(ID, known="current"))
def test_a_wire_s_excess_goes_as_the_square_of_its_current(wire):
    T_inf = wire.given.T_inf
    assert wire.but(current=wire.given.current / 2).answer.T_s - T_inf == pytest.approx((wire.answer.T_s - T_inf) / 4)


@given(draws(ID, setting="pipe", extent="per metre"))
def test_what_leaves_the_jacket_has_crossed_the_lagging(pipe):
    g = pipe.given
    resistance = ht.R_cylinder(g.D, g.D + 2 * g.thickness, g.k_lagging, 1)
    assert pipe.answer.q == pytest.approx((g.T_inner - pipe.answer.T_s) / resistance)
    assert pipe.answer.q == pytest.approx(pipe.answer.h * math.pi * pipe.step.D_out * (pipe.answer.T_s - g.T_inf))


@pytest.mark.parametrize(
    "pins",
    [
        {"fluid": "water", "setting": "heater"},
        {"known": "power", "Pr_s": "0.69"},
        {"known": "power", "mu_s": "2.1e-5 Pa*s"},
        {"T_inner": "-40 C"},
        {"T_s": "0 C"},
    ],
)
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=1e-4)
