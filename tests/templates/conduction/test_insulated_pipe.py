import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

pipes = draws("insulated-pipe")


@given(pipes)
def test_the_covering_conducts_what_its_surface_convects(pipe):
    g, found = pipe.given, pipe.answer
    outer = g.D + 2 * g.thickness
    assert found.q == pytest.approx((g.T_pipe - found.T_surface) / ht.R_cylinder(g.D, outer, g.k, 1))
    assert found.q == pytest.approx(g.h * math.pi * outer * (found.T_surface - g.T_inf))
    assert g.T_inf < found.T_surface < g.T_pipe


@given(pipes)
def test_the_verdict_says_what_a_little_more_covering_does(pipe):
    thicker = pipe.but(thickness=1.01 * pipe.given.thickness).answer
    assert pipe.answer.effect == ("increases" if thicker.q > pipe.answer.q else "decreases")


@given(draws("insulated-pipe", setting="sleeved-tube"))
def test_the_loss_peaks_at_the_critical_radius(pipe):
    critical = pipe.answer.r_critical - pipe.given.D / 2
    below, at, above = (pipe.but(thickness=share * critical).answer.q for share in (0.95, 1, 1.05))
    assert below < at > above


@given(pipes)
def test_a_vanishing_covering_gives_the_bare_pipe(pipe):
    assert pipe.but(thickness=1e-9).answer.q == pytest.approx(pipe.answer.q_bare, rel=1e-5)


def test_a_cold_pipe_gains_heat_and_carries_no_steam():
    pipe = solved("insulated-pipe", setting="steam-main", T_pipe="-30 C")
    shells = pipe.template.second_method(pipe.given)
    assert (pipe.answer.q, pipe.answer.T_surface) == pytest.approx((shells["q"], shells["T_surface"]), rel=1e-5)
    assert pipe.answer.effect == shells["effect"]
    assert pipe.answer.q_bare < pipe.answer.q < 0
    assert "steam" not in pipe.problem.statement


def test_a_pipe_at_the_temperature_of_its_surroundings_is_refused():
    assert_refused("insulated-pipe", {"T_pipe": "20 C", "T_inf": "20 C"}, "must differ")


@pytest.mark.parametrize("pins", [{"k": "50 W/mK", "h": "2 W/m2K"}, {"k": "0.02 W/mK", "h": "5000 W/m2K"}])
def test_a_critical_radius_of_any_size_is_confirmed(pins):
    assert_confirmed(solved("insulated-pipe", **pins), rel=1e-3)
