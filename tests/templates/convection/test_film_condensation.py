import math

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from heatexam.templates.convection.film_condensation import GEOMETRIES
from tests.support import draws, solved

ID = "film-condensation"
STEAM = {"T_sat": "100 degC", "T_s": "80 degC"}


@pytest.mark.parametrize("geometry", GEOMETRIES)
@pytest.mark.parametrize("latent_heat", ["modified", "plain"])
def test_every_member_agrees_with_the_second_method(geometry, latent_heat):
    film = solved(ID, geometry=geometry, latent_heat=latent_heat)
    second = film.template.second_method(film.given)
    for name, answer in film.working.answers.items():
        assert answer == (second[name] if name == "regime" else pytest.approx(second[name], rel=0.004)), name
    assert film.problem.statement


@given(draws(ID, setting="laboratory", geometry="inclined-plate", model="nusselt"))
def test_a_smooth_film_agrees_with_ht(film):
    g = film.given
    slope = 90 - math.degrees(g.angle)
    h = ht.Nusselt_laminar(g.T_sat, g.T_s, g.rho_v, g.rho_l, g.k, g.mu, film.answer.latent, g.L, slope)
    assert film.answer.h == pytest.approx(h, rel=1e-3)


@given(draws(ID, geometry="vertical-tube"))
def test_the_condensate_carries_the_heat_and_passes_the_foot(film):
    g, answer = film.given, film.answer
    assert answer.m_dot * answer.latent == pytest.approx(answer.q)
    assert answer.Re == pytest.approx(4 * answer.m_dot / (math.pi * g.D * g.mu))


@pytest.mark.parametrize(("limit", "regimes"), [(15.8, ("laminar", "wavy")), (2530, ("wavy", "turbulent"))])
def test_the_regimes_join(limit, regimes):
    wall = solved(ID, **STEAM, geometry="vertical-plate", L="1 m", Pr="1")  # the turbulent fit meets the wavy one there
    below, above = (wall.but(L=share * limit / wall.step.P).answer for share in (0.999, 1.001))
    assert (below.regime, above.regime) == regimes
    assert below.h == pytest.approx(above.h, rel=0.02)


def test_sixteen_tubes_halve_the_coefficient():
    bank = solved(ID, **STEAM, N="16", D="20 mm")
    assert bank.answer.h == pytest.approx(solved(ID, **STEAM, geometry="horizontal-tube", D="20 mm").answer.h / 2)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"T_s": "110 degC"}, "nothing condenses"),
        ({"model": "nusselt", "L": "10 m"}, "by-regime"),
        ({"angle": "80 deg"}, "60 degrees"),
    ],
)
def test_pins_beyond_the_method_are_refused(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved(ID, **STEAM | {"setting": "vat"} | pins)
