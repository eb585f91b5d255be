import math

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import draws, solved

ROOM = {"T_s": "400 K", "T_inf": "300 K", "h": "10 W/m2K"}


@given(draws("rate-laws", law="radiation"))
def test_radiation_agrees_with_ht_and_is_emission_less_absorption(body):
    g, found = body.given, body.answer
    assert found.flux == pytest.approx(ht.q_rad(g.emissivity, g.T_s, g.T_sur), rel=1e-4)
    assert found.flux == pytest.approx(found.E - g.emissivity * found.G)


@given(draws("rate-laws", law="conduction"))
def test_conduction_reverses_with_its_faces_and_halves_with_twice_the_thickness(slab):
    g = slab.given
    assert slab.but(T_1=g.T_2, T_2=g.T_1, L=2 * g.L).answer.flux == pytest.approx(-slab.answer.flux / 2)


@pytest.mark.parametrize(
    ("pins", "expected"),
    [
        (ROOM, {"flux": 1000}),
        ({**ROOM, "area": "2 m2", "duration": "1 h"}, {"flux": 1000, "q": 2000, "Q": 7.2e6}),
        ({**ROOM, "D": "0.1 m", "length": "2 m"}, {"flux": 1000, "q": 200 * math.pi}),
        ({**ROOM, "D": "0.1 m"}, {"flux": 1000, "q_per_m": 100 * math.pi}),
        ({**ROOM, "D": "0.1 m", "shape": "sphere"}, {"flux": 1000, "q": 10 * math.pi}),
        (
            {**ROOM, "emissivity": "0.5", "T_sur": "0 K"},
            {"flux_conv": 1000, "flux_rad": 725.76, "flux": 1725.76, "E": 725.76, "G": 0},
        ),
        (
            {"L": "0.15 m", "k": "1.7 W/mK", "T_1": "1400 K", "T_2": "1150 K", "width": "1.2 m", "height": "0.5 m"},
            {"flux": 8500 / 3, "q": 1700},
        ),
        (
            {"mass": "2 kg", "c": "500 J/kgK", "T_i": "400 K", "T_end": "340 K", "duration": "60 s"},
            {"Q": -6e4, "q": -1e3},
        ),
        ({"m_dot": "0.5 kg/s", "c": "2000 J/kgK", "T_in": "300 K", "T_out": "320 K"}, {"q": 2e4}),
    ],
)
def test_pins_alone_select_the_member_and_nothing_is_added(pins, expected):
    for seed in range(3):
        assert solved("rate-laws", seed, **pins).working.answers == pytest.approx(expected, rel=1e-4)


def test_an_emissivity_above_one_is_refused():
    with pytest.raises(Refused, match="not be above 1"):
        solved("rate-laws", emissivity="1.2")
