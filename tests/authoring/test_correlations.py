"""The correlations against ht, or against their rivals where ht lacks them, and the ranges that they carry."""

from itertools import pairwise

import ht
import pytest

from heatexam.authoring import constant, correlations
from heatexam.errors import Refused, TemplateError
from heatexam.generator.exam.formula_sheet import sheet_for
from tests.support import solved


def banded(correlation, group, *others):
    band = correlation.band(constant(str(group)))
    return correlation(group, *others, band.C, band.m).value


@pytest.mark.parametrize("Re", [5, 300, 8000, 5e5])
def test_zukauskas(Re):
    assert banded(correlations.zukauskas, Re, 5, 5 / 3, 0.37) == pytest.approx(ht.Nu_cylinder_Zukauskas(Re, 5, 3))


@pytest.mark.parametrize("Re", [2, 20, 500, 1e4, 1e5])
def test_hilpert_is_near_its_rival(Re):
    assert banded(correlations.hilpert, Re, 0.7) == pytest.approx(ht.Nu_cylinder_Churchill_Bernstein(Re, 0.7), rel=0.2)


@pytest.mark.parametrize("correlation", [correlations.hilpert, correlations.morgan])
def test_bands_cover_the_range_and_join(correlation):
    bands, limit = correlation.bands, correlation.limits[0]
    assert (bands[0].low, bands[-1].high) == (limit.low, limit.high)
    for below, above in pairwise(bands):
        assert below.high == above.low
        assert below.C * below.high**below.m == pytest.approx(above.C * above.low**above.m, rel=0.02)


def test_whitaker_is_the_cylinder_s_form_with_conduction_added():
    # At Pr = 1, since ht's code and its documentation differ over that exponent.
    assert correlations.whitaker(6000, 1, 2).value == pytest.approx(2 + ht.Nu_cylinder_Whitaker(6000, 1, 2, 1))


@pytest.mark.parametrize("Ra", [1e-3, 10, 1e3, 1e6, 1e9])
def test_free_cylinders(Ra):
    assert correlations.free_cylinder(Ra, 5).value == pytest.approx(ht.Nu_horizontal_cylinder_Churchill_Chu(5, Ra / 5))
    assert banded(correlations.morgan, Ra) == pytest.approx(ht.Nu_horizontal_cylinder_Morgan(5, Ra / 5))


def test_free_sphere_and_plates():
    assert correlations.free_sphere(1e5, 0.7).value == pytest.approx(ht.Nu_sphere_Churchill(0.7, 1e5 / 0.7), rel=1e-3)
    assert correlations.open_face_laminar(1e6).value == pytest.approx(ht.Nu_horizontal_plate_McAdams(1, 1e6))
    assert correlations.open_face_turbulent(1e9).value == pytest.approx(ht.Nu_horizontal_plate_McAdams(1, 1e9))
    assert correlations.sheltered_face(1e8).value == pytest.approx(ht.Nu_horizontal_plate_McAdams(1, 1e8, False))
    assert correlations.sheltered_face_fifth_root(1e6).value == pytest.approx(0.27 * 1e6**0.25, rel=0.05)


def test_cavities_are_near_each_other_and_thess():
    assert correlations.cavity(1e6, 0.7, 2).value == pytest.approx(correlations.squat_cavity(1e6, 0.7).value, rel=0.15)
    thess = ht.Nu_Nusselt_vertical_Thess(2, 5e5, H=12, L=1)
    assert correlations.tall_cavity(1e6, 2, 12).value == pytest.approx(thess * 12**-0.05)


def test_entry_regions():
    Gz = correlations.graetz(1500, 40, 0.01, 2)
    assert correlations.hausen(Gz).value == pytest.approx(ht.laminar_entry_thermal_Hausen(1500, 40, 2, 0.01))
    assert correlations.sieder_tate(Gz, 2).value == pytest.approx(ht.laminar_entry_Seider_Tate(1500, 40, 2, 0.01, 2, 1))


def test_one_range_gives_the_paper_s_note_the_key_s_check_and_the_refusal():
    pins = {"correlation": "Hilpert", "known": "surface temperature"}
    problem = solved("heated-body-crossflow", **pins)
    note = r"$0.4 \le \mathrm{Re} \le 4 \times 10^{5}$"
    assert note in problem.problem.statement
    assert any(note in step.why for part in problem.problem.parts for step in part.steps)
    assert any(note in section.text for section in sheet_for([problem.template]))
    with pytest.raises(Refused, match=r"Re between 0\.4 and 400000 for the Hilpert"):
        problem.but(D=1, U=40)


def test_a_missing_group_is_named():
    with pytest.raises(TemplateError, match="needs Pr"):
        correlations.churchill_bernstein.limits[0].holds({"Re": constant("5")})


def test_a_choice_of_fluids_puts_only_air_on_the_sheet():
    sections = sheet_for([solved("free-convection-body").template])
    (table,) = [table for section in sections for table in section.tables]
    assert "air" in table.title
