import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from heatexam.templates.convection.pool_boiling import KNOWNS, SHAPES
from tests.support import draws, solved

ID = "pool-boiling"
MEMBERS = [
    (shape, known)
    for shape in SHAPES
    for known in KNOWNS
    if shape != "surface" or known not in ("power", "evaporation")
]


@pytest.mark.parametrize(("shape", "known"), MEMBERS)
def test_every_member_agrees_with_ht(shape, known):
    pool = solved(ID, shape=shape, known=known)
    g = pool.given
    excess = (g.get("T_s") or pool.answer.T_s) - g.T_sat
    k = g.c * g.mu / g.Pr
    h = ht.Rohsenow(g.rho_l, g.rho_v, g.mu, k, g.c, g.h_fg, g.surface_tension, Te=excess, Csf=g.C_sf, n=g.n)
    assert pool.answer.h == pytest.approx(h, rel=1e-3)
    peak = ht.Zuber(g.surface_tension, g.h_fg, g.rho_l, g.rho_v, K=g.C_max)
    assert pool.answer.flux_max == pytest.approx(peak, rel=1e-3)
    second = pool.template.second_method(g)
    assert pool.working.answers == pytest.approx({name: second[name] for name in pool.working.answers})
    assert pool.problem.statement


@given(draws(ID, known="temperature"))
def test_half_the_excess_gives_an_eighth_of_the_flux(pool):
    cooler = pool.but(T_s=(pool.given.T_s + pool.given.T_sat) / 2)
    assert cooler.answer.flux == pytest.approx(pool.answer.flux / 8)
    assert cooler.answer.flux_max == pool.answer.flux_max


@given(draws(ID, known="power"))
def test_all_the_power_makes_vapour(pool):
    assert pool.answer.m_dot * pool.given.h_fg == pytest.approx(pool.given.q)


@pytest.mark.parametrize(("T_s", "cause"), [("140 degC", "critical flux"), ("95 degC", "nothing boils")])
def test_only_nucleate_boiling_is_set(T_s, cause):
    with pytest.raises(Refused, match=cause):
        solved(ID, T_sat="100 degC", T_s=T_s)


def test_another_liquid_is_not_called_water():
    assert "Water" not in solved(ID, h_fg="850 kJ/kg", n="1.7").problem.statement
