"""`Enclosure`, as an author uses it."""

import random

import pytest

from heatexam.authoring import SIGMA, Enclosure, template
from heatexam.errors import TemplateError


def worked(write):
    @template("duct", "A duct", topic="radiation")
    def worksheet(sheet):
        w = sheet.given("w", "m", 1)
        sheet.statement("A duct has three sides of width {{ w }}.")
        with sheet.part("a", "Find $q$.", points=1):
            sheet.answer("q", write(sheet, Enclosure(sheet, [w, w, w])), "W/m", "So")

    return worksheet.attempt({}, random.Random(0)).answers["q"]


def test_node_equations_with_a_reradiating_wall_give_the_published_rate():
    def write(sheet, duct):
        duct.view_factor(1, 2, 0.5, "By symmetry,")
        duct.by_reciprocity(2, 1)
        for i in (1, 2):
            duct.by_summation(i, 3)
        for i, j in ((1, 2), (1, 3), (2, 3)):
            duct.space_resistance(i, j)
        E_b = {i: SIGMA * sheet.given(f"T{i}", "K", T) ** 4 for i, T in ((1, 1200), (2, 500))}
        R = {i: duct.surface_resistance(i, sheet.given(f"e{i}", "", e)) for i, e in ((1, 0.8), (2, 0.4))}
        return duct.leaving(1, duct.radiosities(E_b, R))

    assert worked(write) == pytest.approx(36980, rel=1e-3)  # Incropera, Example 13.6


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda sheet, duct: duct.by_summation(1, 3), "needs the view factor F12"),
        (lambda sheet, duct: duct.by_summation(1, 1), "concave"),
        (lambda sheet, duct: duct.area(0), "numbered from 1"),
        (lambda sheet, duct: duct.leaving(1, {}), "space resistances of surface 1"),
    ],
)
def test_a_missing_step_is_named(write, cause):
    with pytest.raises(TemplateError, match=cause):
        worked(write)
