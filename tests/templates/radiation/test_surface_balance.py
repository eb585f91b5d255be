import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import assert_confirmed, draws, solved

ID = "surface-balance"
IN_A_ROOM = {"T_inf": "25 degC", "T_sur": "25 degC", "emissivity": "0.8"}


@pytest.mark.parametrize(
    "pins",
    [
        {"setting": "oven door", "unknown": "heat", "sun": "yes", "A": "0.3 m^2"},
        {"setting": "furnace wall", "unknown": "temperature", "T_in": "-20 degC"},
        {"setting": "clear night", "convection": "quarter-power law"},
        {"setting": "spacecraft", "unknown": "temperature", "sun": "no", "T_sur": "0 K"},
        {"setting": "solar collector", "A": "2 m^2"},
        {"back": "coolant", "sun": "no", "T_s": "-30 degC"},
        {"extent": "sphere", "power": "40 W"},
        {"power_per_length": "900 W/m"},
    ],
    ids=str,
)
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=5e-4)


@given(draws(ID, setting="roof"))
def test_an_insulated_surface_sheds_the_sunlight_that_it_absorbs(roof):
    g, found = roof.given, roof.answer
    assert found.flux_conv + found.flux_rad == pytest.approx(g.absorptivity * g.G_solar)
    assert found.flux_rad == pytest.approx(ht.q_rad(g.emissivity, found.T_s, g.T_sur), rel=1e-4)


@given(draws(ID, setting="thermocouple"))
def test_a_faster_gas_brings_a_thermocouple_nearer_the_truth(bead):
    assert bead.given.T_sur < bead.answer.T_s < bead.but(h=2 * bead.given.h).answer.T_s < bead.given.T_inf


def test_the_two_unknowns_of_a_wall_undo_each_other():
    wall = IN_A_ROOM | {"setting": "furnace wall", "L": "0.15 m", "k": "1.2 W/(m*K)", "h": "20 W/(m^2*K)"}
    T_in = solved(ID, **wall, T_s="100 degC").answer.T_in
    assert T_in == pytest.approx(373.15 + 0.15 / 1.2 * (20 * 75 + ht.q_rad(0.8, 373.15, 298.15)), abs=0.01)
    assert solved(ID, **wall, T_in=f"{T_in:.9f} K").answer.T_s == pytest.approx(373.15)


def test_a_pinned_given_selects_a_setting_that_has_it():
    assert {solved(ID, seed, h_in="20 W/(m^2*K)").given.setting for seed in range(4)} == {"oven door"}


def test_a_curved_wall_is_refused():
    with pytest.raises(Refused, match="wall must be flat"):
        solved(ID, back="wall", extent="sphere")
