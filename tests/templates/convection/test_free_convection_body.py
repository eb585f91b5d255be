import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from tests.support import assert_confirmed, draws, solved

ID = "free-convection-body"


@pytest.mark.parametrize("shape", ["plate facing up", "plate facing down"])
@pytest.mark.parametrize("T_s", ["5 C", "70 C"])
def test_plates_agree_with_ht(shape, T_s):
    plate = solved(ID, shape=shape, T_s=T_s, D="0.8 m")
    rises = (shape == "plate facing up") == (T_s == "70 C")
    assert plate.step.Nu == pytest.approx(ht.Nu_horizontal_plate_McAdams(1, plate.answer.Ra, rises))


@given(draws(ID, shape="plate facing up", radiation="left out"))
def test_turning_a_plate_over_and_swapping_the_temperatures_changes_nothing(plate):
    g = plate.given
    mirrored = plate.but(shape="plate facing down", setting="heating-panel", T_s=g.T_inf, T_inf=g.T_s)
    assert mirrored.answer.q_conv == pytest.approx(plate.answer.q_conv)


@given(draws(ID, shape="cavity"))
def test_a_cavity_passes_more_than_still_fluid_would(cavity):
    assert cavity.answer.h > cavity.step.k / cavity.given.gap


@pytest.mark.parametrize(
    "pins",
    [
        *(
            {"shape": shape, "fluid": "water"}
            for shape in ("horizontal cylinder", "sphere", "plate facing up", "cavity")
        ),
        {"correlation": "fifth-root"},
        {"gap": "5 mm"},
        {"gap": "100 mm", "H": "0.15 m"},
        {"beta": "0.003 1/K", "fluid": "air"},
    ],
)
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=1e-3)


def test_water_at_its_densest_is_refused():
    with pytest.raises(Refused, match="densest"):
        solved(ID, fluid="water", T_inf="2 C", T_s="20 C")
