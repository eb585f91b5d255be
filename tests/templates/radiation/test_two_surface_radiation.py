import math

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "two-surface-radiation"


@pytest.mark.parametrize(
    "pins",
    [
        *({"geometry": name} for name in ("dome", "half-round duct", "cylinders", "spheres", "given areas")),
        *({"body": name} for name in ("sphere", "rod", "long rod", "given area")),
        {"n_shields": "3"},
        {"emissivity_shield2": "0.3", "T1": "900 K"},
        {"emissivity_shield2": "0.3", "T1": "80 K"},
        {"A": "2 m^2", "emissivity1": "1", "emissivity2": "1"},
    ],
    ids=str,
)
def test_each_member_is_confirmed(pins):
    assert_confirmed(solved(ID, **pins), rel=2e-4)


@given(draws(ID, geometry="plates"))
def test_the_net_flux_is_radiosity_less_irradiation(plates):
    assert abs(plates.answer.J1 - plates.answer.G1) == pytest.approx(plates.answer.flux)


@given(draws(ID, body="sphere"))
def test_a_small_body_against_ht(body):
    g = body.given
    assert body.answer.q == pytest.approx(math.pi * g.D**2 * ht.q_rad(g.emissivity1, g.T1, g.T2), rel=1e-4)


@pytest.mark.parametrize("count", [1, 2, 7])
def test_shields_like_the_plates_divide_the_flux_by_their_number_plus_one(count):
    alike = dict.fromkeys(("emissivity1", "emissivity2", "emissivity_shield"), "0.3")
    assert solved(ID, **alike, n_shields=str(count)).answer.shielding_factor == pytest.approx(count + 1)


@pytest.mark.parametrize(("pin", "unit"), [("800 K", "K"), ("527 degC", "degC")])
def test_temperatures_print_on_the_scale_of_the_pinned_one(pin, unit):
    pins = solved(ID, T1=pin).pins
    assert pins["T1"] == pin
    assert pins["T2"].split()[1] == unit


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"n_shields": "2.5"}, "whole number"),
        ({"A1": "3 m^2", "A2": "2 m^2"}, "A2 must be at least"),
        ({"D1": "1 m", "D2": "1 m"}, "D2 must be larger"),
    ],
)
def test_refusals_of_one_geometry(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved(ID, **pins)


def test_an_emissivity_above_one_is_refused():
    assert_refused(ID, {"emissivity1": "1.2"}, "must not exceed 1")
