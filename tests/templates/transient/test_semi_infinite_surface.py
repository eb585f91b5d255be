import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "semi-infinite-surface"
STEEL = {"k": "45 W/mK", "alpha": "1.4e-5 m^2/s", "T_i": "35 degC", "t": "30 s", "x": "25 mm"}


@pytest.mark.parametrize("surface", ["flux", "convection", "contact", "pulse", "held"])
@pytest.mark.parametrize("properties", ["k-rho-c", "k-alpha"])
def test_every_member_agrees_with_the_inverted_transform(surface, properties):
    assert_confirmed(solved(ID, surface=surface, properties=properties))


@given(draws(ID, surface="flux"))
def test_under_a_flux_four_times_as_long_doubles_the_rise(solid):
    T_i = solid.given.T_i
    later = solid.but(t=4 * solid.given.t, material="solid material").answer
    assert later.T_surface - T_i == pytest.approx(2 * (solid.answer.T_surface - T_i))


@given(draws(ID, surface="convection"))
def test_the_change_fades_from_the_fluid_inwards(solid):
    g, answer = solid.given, solid.answer
    inside, surface = ((T - g.T_i) / (g.T_inf - g.T_i) for T in (answer.T_x, answer.T_surface))
    assert 0 < inside < surface < 1


@given(draws(ID, surface="contact", properties="k-alpha"))
def test_what_one_block_gains_the_other_loses(pair):
    g = pair.given
    first = {"k": f"{g.k_A} W/mK", "alpha": f"{g.alpha_A} m^2/s", "T_i": f"{g.T_A} K", "t": f"{g.t} s"}
    alone = solved(ID, surface="held", T_s=f"{pair.answer.T_surface} K", **first)
    assert pytest.approx(pair.answer.Q, rel=1e-5) == -alone.answer.Q


def test_strong_convection_is_nearly_a_held_surface():
    sprayed = solved(ID, h="25000 W/m2K", T_inf="250 degC", **STEEL)
    held = solved(ID, T_s="250 degC", **STEEL)
    assert 0 < held.answer.T_x - sprayed.answer.T_x < 0.04 * 215
    assert_confirmed(sprayed)


@pytest.mark.parametrize("pins", [{"x": "0.7 m"}, {"t": "90 day"}, {"x": "0 mm", "t": "60 s"}])
def test_a_far_pin_leaves_the_rest_drawable(pins):
    assert_confirmed(solved(ID, **pins))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"x": "1 m", "t": "1 s"}, "near enough"),
        ({"surface": "convection", "properties": "k-alpha", "h": "1e7 W/m2K", **STEEL}, "held"),
        ({"surface": "contact", "T_A": "20 degC", "T_B": "20 degC"}, "must differ"),
    ],
)
def test_refusals(pins, cause):
    assert_refused(ID, pins, cause)
