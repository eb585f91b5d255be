import math

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import draws, solved


@given(draws("layered-shell", setting="steam-pipe", sizes="thicknesses", outer="fluid", basis="per-length"))
def test_a_pipe_agrees_with_ht(pipe):
    g = pipe.given
    letters = "ABCD"[: int(g.layers)]
    thicknesses = [g.get(f"thickness_{letter}") for letter in letters]
    ks = [g.get(f"k_{letter}") for letter in letters]
    oracle = ht.cylindrical_heat_transfer(g.T_inf_in, g.T_inf_out, g.h_in, g.h_out, g.D_in, thicknesses, ks)
    assert pipe.answer.q_per_m == pytest.approx(oracle["Q"])
    assert pytest.approx(oracle["U_outer"]) == pipe.answer.U


@given(draws("layered-shell", setting="steam-pipe"))
def test_the_drops_add_up_to_the_difference_between_the_surfaces(pipe):
    drops = [value for name, value in pipe.working.answers.items() if name.startswith("dT_")]
    assert sum(drops) == pytest.approx(pipe.answer.T_inner - pipe.answer.T_outer)


@pytest.mark.parametrize(("shape", "area"), [("sphere", math.pi * 100**2), ("cylinder", math.pi * 100)])
def test_a_thin_shell_is_a_plane_wall(shape, area):
    pins = {"D_in": "100 m", "thickness_A": "10 mm", "k_A": "1 W/mK", "T_s_in": "301 K", "T_s_out": "300 K"}
    assert solved("layered-shell", shape=shape, **pins).answer.R_total == pytest.approx(0.01 / area, rel=3e-4)


def test_a_latent_heat_selects_a_vessel_that_boils_off():
    layer = {"r_in": "0.25 m", "thickness_A": "25 mm", "k_A": "0.0017 W/mK"}
    vessel = solved("layered-shell", **layer, T_s_in="77 K", T_inf_out="300 K", h_out="20 W/m2K", h_fg="2e5 J/kg")
    q = 223 / ((1 / 0.25 - 1 / 0.275) / (4 * math.pi * 0.0017) + 1 / (20 * 4 * math.pi * 0.275**2))
    assert (vessel.answer.q, vessel.answer.m_dot) == pytest.approx((q, q / 2e5))
    assert "liquid nitrogen" in vessel.problem.statement
    assert "nitrogen" not in vessel.but(T_s_in="0 degC", h_fg="334 kJ/kg").problem.statement


def test_a_layer_inside_its_bore_is_refused():
    with pytest.raises(Refused, match="D_A must put layer A outside"):
        solved("layered-shell", D_in="50 mm", D_A="40 mm")


def test_the_temperature_of_the_air_is_not_accepted_for_a_surface_close_to_it():
    layer = {"D_in": "1450 mm", "thickness_A": "45 mm", "k_A": "0.0017 W/mK"}
    vessel = solved("layered-shell", **layer, T_s_in="-196 degC", T_inf_out="24 degC", h_out="16 W/m2K", shape="sphere")
    (surface,) = [answer for part in vessel.problem.parts for answer in part.answers if answer.name == "T_outer"]
    assert surface.low < 23.5 < surface.high < 24
