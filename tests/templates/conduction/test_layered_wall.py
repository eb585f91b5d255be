import itertools
import random

import pytest
from hypothesis import given

from heatexam import solve
from heatexam.catalogue import find
from heatexam.errors import Refused
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import survey
from heatexam.generator.reversal.form import reversed_form
from heatexam.generator.worksheet.template import givens_of
from heatexam.templates.conduction._layers import FACE_KINDS
from tests.support import draws, solved

SLAB = {"L_A": "0.1 m", "k_A": "0.5 W/mK"}  # 0.2 m²K/W
TWO = {**SLAB, "L_B": "0.05 m", "k_B": "0.5 W/mK"}
OUTSIDE = {"h_out": "10 W/m2K", "T_inf_out": "300 K"}


@pytest.mark.parametrize("template", ["layered-wall", "layered-shell"])
def test_every_arrangement_is_refused_or_agrees_with_finite_volumes(template):
    family = find(template)
    chance = random.Random(1)
    heaters = ["none", "inner-face", "A-B", "outer-face"]
    solvable = 0
    for inner, outer, heater in itertools.product(FACE_KINDS, FACE_KINDS, heaters):
        setting = "furnace" if template == "layered-wall" else chance.choice(["steam-pipe", "reactor"])
        contact = chance.choice(["none", "inner-face", "A-B"])
        pins = {"setting": setting, "inner": inner, "outer": outer, "heater": heater, "contact": contact}
        try:
            working = family.attempt(pins, chance)
        except Refused:
            continue
        solvable += 1
        second = family.second_method(givens_of(working))
        for name, value in working.answers.items():
            assert value == pytest.approx(second[name], abs=0.05 * working.half_range(name)), (pins, name)
        assert compose(family, working).figure.labels
    assert solvable == 21 + 15 + 2 * 11  # with no heater, one at a joint, and one at either face


@pytest.mark.parametrize(
    ("template", "sizes", "heats"),
    [("layered-wall", ["L"], ["flux", "q"]), ("layered-shell", ["thickness", "D", "r"], ["q", "q_per_m"])],
)
def test_the_givens_of_rare_members_can_be_pinned(template, sizes, heats):
    names = [f"{stem}_{letter}" for stem in (*sizes, "k") for letter in "ABCD"]
    names += [f"{stem}_{end}" for stem in ("h", "h_rad", "T_inf", "T_s", "flux", *heats) for end in ("in", "out")]
    names += [f"{stem}_heater" for stem in heats]
    assert set(names) <= {name for working in survey(find(template)) for name in working.givens}


@given(draws("layered-wall", setting="house"))
def test_temperature_falls_outwards_and_more_wall_loses_less(wall):
    temperatures = [value for name, value in wall.working.answers.items() if name.startswith("T_")]
    line = [wall.given.T_inf_in, *temperatures, wall.given.T_inf_out]
    assert line == sorted(line, reverse=True)
    assert wall.but(L_A=2 * wall.given.L_A).answer.U < wall.answer.U


@given(draws("layered-wall", setting="heated-panel", inner="fluid", basis="per-area"))
def test_what_the_heater_gives_leaves_by_the_two_fluids(wall):
    g, found = wall.given, wall.answer
    lost = g.h_in * (found.T_inner - g.T_inf_in) + g.h_out * (found.T_outer - g.T_inf_out)
    assert lost == pytest.approx(g.flux_heater)


@pytest.mark.parametrize(
    ("pins", "expected"),
    [
        ({**SLAB, "T_s_in": "350 K", "T_s_out": "300 K"}, {"R_total": 0.2, "flux": 250}),
        ({**SLAB, "flux_in": "100 W/m2", **OUTSIDE}, {"R_total": 0.3, "T_outer": 310, "T_inner": 330}),
        (
            {**SLAB, "T_s_in": "350 K", **OUTSIDE, "h_rad_out": "10 W/m2K", "area": "2 m2"},
            {"R_total": 0.125, "q": 400, "T_outer": 310},
        ),
        (
            {**TWO, "R_contact": "0.1 m2K/W", "T_s_in": "260 K", "T_s_out": "300 K"},
            {"R_total": 0.4, "flux": 100, "T_AB": 280, "T_BA": 290},
        ),
        (
            {**SLAB, "share": "0.25", "k_P": "2.5 W/mK", "T_s_in": "350 K", "T_s_out": "300 K"},
            {"R_total": 0.1, "flux": 500},
        ),
        (
            {**TWO, "flux_heater": "100 W/m2", "T_s_in": "300 K", **OUTSIDE},
            {"R_inward": 0.2, "R_outward": 0.2, "T_heater": 310, "flux_inward": 50, "flux_outward": 50, "T_outer": 305},
        ),
    ],
)
def test_pins_alone_select_the_member_and_nothing_is_added(pins, expected):
    for seed in range(3):
        assert solved("layered-wall", seed, **pins).working.answers == pytest.approx(expected)


def test_a_thickness_is_found_from_a_safe_outer_temperature():
    pins = {"k_A": "0.5 W/mK", "T_s_in": "400 K", **OUTSIDE, "T_outer": "320 K", "reversed_from": "outer-temperature"}
    working = reversed_form(find("layered-wall"), "L_A").attempt(pins, random.Random(0))
    assert working.answers == pytest.approx({"L_A": 0.2})  # 200 W/m² across 80 K


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"inner": "flux", "outer": "insulated"}, "to fix the level"),
        ({"inner": "insulated", "heater": "none"}, "there must be a heater"),
        ({"inner": "temperature", "heater": "inner-face"}, "held at a temperature"),
        ({**SLAB, "T_s_in": "300 K", "T_s_out": "300 K"}, "must differ"),
        ({"share": "1.2"}, "below 1"),
    ],
)
def test_what_has_no_answer_is_refused(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved("layered-wall", **pins)


def test_a_conductivity_is_found_from_the_temperature_behind_the_inner_film():
    layers = {"L_A": "0.3 m", "k_A": "20 W/mK", "L_B": "0.15 m", "L_C": "0.15 m", "k_C": "50 W/mK"}
    faces = {"T_inf_in": "800 degC", "h_in": "25 W/m2K", "T_inner": "600 degC", "T_s_out": "20 degC"}
    solution = solve("layered-wall", layers | faces, seed=1, find="k_B")
    assert solution.answers["k_B"].value == pytest.approx(0.15 / (580 / 5000 - 0.3 / 20 - 0.15 / 50))
