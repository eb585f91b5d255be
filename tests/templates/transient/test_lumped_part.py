import math

import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from tests.support import assert_refused, draws, solved

parts = draws("lumped-part")
BALL = {"shape": "sphere", "D": "20 mm", "rho": "8000 kg/m^3", "c": "450 J/kgK", "k": "400 W/mK", "h": "60 W/m2K"}


@given(parts)
def test_heat_lost_comes_out_of_the_stored_energy(part):
    g = part.given
    sooner, later = (part.but(T_end=g.T_end + change).answer.t for change in (0.05, -0.05))
    assert part.answer.dTdt == pytest.approx(-0.1 / (later - sooner), rel=1e-4)
    assert part.answer.q == pytest.approx(g.rho * g.c * part.answer.volume * 0.1 / (later - sooner), rel=1e-4)


@given(parts)
def test_more_convection_cools_faster(part):
    windier = part.but(h=1.3 * part.given.h).answer
    assert 0 < windier.t < part.answer.t
    assert windier.q > part.answer.q > 0


@given(parts)
def test_no_part_has_less_surface_than_a_sphere_of_its_volume(part):
    assert part.answer.area**3 > 36 * math.pi * part.answer.volume**2


def test_a_bushing_with_hardly_any_flange_is_a_tube():
    sizes = {"flange_D": "40.001 mm", "sleeve_D": "40 mm", "hole_D": "20 mm", "height": "30 mm"}
    tube = solved("lumped-part", **sizes).answer
    assert (tube.volume, tube.area) == pytest.approx((9e-6 * math.pi, 2.4e-3 * math.pi), rel=1e-4)


@pytest.mark.parametrize(("T_i", "T_end", "T_inf"), [(420, 120, 20), (20, 320, 420)])
def test_a_sphere_agrees_with_the_heat_equation_at_small_biot_number(T_i, T_end, T_inf):
    ball = solved("lumped-part", **BALL, T_i=f"{T_i} C", T_end=f"{T_end} C", T_inf=f"{T_inf} C")
    Fo = NumericTransient("sphere", 60 * 0.01 / 400).fourier_to_reach(0, 0.25)
    assert ball.answer.t == pytest.approx(Fo * 0.01**2 * 8000 * 450 / 400, rel=2e-3)
    assert (ball.answer.q > 0) == (ball.answer.dTdt < 0) == ("cooled" in ball.problem.statement) == (T_i > T_inf)


def test_a_sphere_is_set_only_when_asked_for():
    assert {solved("lumped-part", seed).given.shape for seed in range(25)} == {"stepped-block", "bushing"}
    assert solved("lumped-part", D="20 mm").given.shape == "sphere"


@pytest.mark.parametrize("shape", ["stepped-block", "bushing"])
def test_the_drawing_alone_gives_every_dimension(shape):
    part = solved("lumped-part", shape=shape)
    lengths = [pin.split()[0] for pin in part.pins.values() if pin.endswith(" mm")]
    labels = [label.text for label in part.problem.figure.labels if "mm" in label.text]
    assert len(labels) == len(lengths) >= 5
    assert all(any(length in label for label in labels) for length in lengths)
    assert "mm" not in part.problem.statement


@pytest.mark.parametrize(
    "pins",
    [
        {"hole_D": "120 mm"},
        {"width": "4 mm"},
        {"step_depth": "40 mm"},
        {"flange_thickness": "35 mm"},
        {"T_end": "900 C"},
        {"T_end": "5 C"},
        {"T_i": "20 C", "T_end": "300 C"},
        {"T_i": "20 C", "T_inf": "800 C"},
    ],
    ids=str,
)
def test_the_other_givens_make_room_for_a_pin(pins):
    assert solved("lumped-part", **pins).answer.t > 0


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        (BALL | {"k": "1.9 W/mK"}, "lumped assumption"),
        ({"T_i": "500 C", "T_inf": "20 C", "T_end": "20 C"}, "between T_i and T_inf, and equal neither"),
        ({"shape": "stepped-block", "width": "20 mm", "hole_D": "20 mm"}, "hole_D must be less"),
        ({"shape": "bushing", "D": "20 mm"}, "shape must be sphere"),
    ],
)
def test_what_cannot_be_solved_is_refused(pins, cause):
    assert_refused("lumped-part", pins, cause)


@pytest.mark.parametrize(
    ("sizes", "eased"),
    [
        ({"flange_D": 60, "sleeve_D": 40, "height": 40, "flange_thickness": 10, "hole_D": 25}, False),
        ({"flange_D": 60, "sleeve_D": 40, "height": 40, "flange_thickness": 1, "hole_D": 25}, True),
        ({"length": 60, "width": 40, "height": 22, "step_length": 20, "step_depth": 10, "hole_D": 22}, False),
        ({"length": 60, "width": 40, "height": 22, "step_length": 20, "step_depth": 10, "hole_D": 2}, True),
    ],
)
def test_the_drawing_says_when_it_is_not_to_scale(sizes, eased):
    part = solved("lumped-part", **{name: f"{size} mm" for name, size in sizes.items()})
    assert any(label.text == "not to scale" for label in part.problem.figure.labels) == eased
