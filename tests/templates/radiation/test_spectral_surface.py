import math

import ht
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from heatexam.solvers.exact.blackbody import band_fraction
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "spectral-surface"


@given(st.floats(1e-3, 0.3))
def test_band_fractions_against_ht(lambda_T):
    below, _ = quad(lambda wavelength: ht.blackbody_spectral_radiance(1000, wavelength), 2e-7, lambda_T / 1000)
    assert band_fraction(lambda_T) == pytest.approx(math.pi * below / ht.q_rad(1, 1000), rel=1e-4)


@given(draws(ID, task="black body"))
def test_planck_s_law_against_ht(body):
    radiance = ht.blackbody_spectral_radiance(body.given.T, body.given.wavelength2)
    assert body.answer.E_spectral == pytest.approx(math.pi * radiance, rel=1e-3)


@given(draws(ID, task="absorption"))
def test_a_surface_absorbs_its_own_spectrum_as_well_as_it_emits(surface):
    assert surface.but(T_source=surface.given.T).answer.absorptivity == pytest.approx(surface.answer.emissivity)


@given(draws(ID, task="emission", bands="three"))
def test_equal_steps_make_a_grey_surface(surface):
    assert surface.but(emissivity1=0.4, emissivity2=0.4, emissivity3=0.4).answer.emissivity == pytest.approx(0.4)


@pytest.mark.parametrize(
    "pins",
    [
        {"band": "below"},
        {"band": "above"},
        {"task": "absorption", "emissivity3": "0"},
        {"task": "window", "T": "300 K"},
        {"task": "emission", "T": "1327 degC", "wavelength2": "1 µm"},
        {"task": "absorption", "wavelength1": "30 µm"},
    ],
    ids=str,
)
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=1e-3)


def test_bands_out_of_order_are_refused():
    assert_refused(ID, {"task": "window", "wavelength1": "3 µm", "wavelength2": "2 µm"}, "must be shorter")
