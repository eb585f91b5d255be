"""The sheet's formulas against ht and second methods, and open-book ranges against textbooks' figures."""

from dataclasses import replace

import ht
import numpy as np
import pytest

from heatexam.authoring import exchangers
from heatexam.generator.worksheet.steps import Manner
from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from heatexam.solvers.exact.eigen import coefficient, eigenvalue
from heatexam.templates.transient._series import SPHERE
from tests.support import solved

# Rows of the books' tables, recalled by a model. Each begins with its key: kelvin, or the Biot number.
INCROPERA_AIR = [
    (250, 11.44e-6, 0.0223, 0.720),
    (300, 15.89e-6, 0.0263, 0.707),
    (350, 20.92e-6, 0.0300, 0.700),
    (400, 26.41e-6, 0.0338, 0.690),
]
CENGEL_AIR = [
    (293.15, 1.516e-5, 0.02514, 0.7309),
    (333.15, 1.896e-5, 0.02808, 0.7202),
    (373.15, 2.306e-5, 0.03095, 0.7111),
]
INCROPERA_WATER = [
    (285, 0.590, 1225e-6),
    (290, 0.598, 1080e-6),
    (295, 0.606, 959e-6),
    (300, 0.613, 855e-6),
    (305, 0.620, 769e-6),
    (310, 0.628, 695e-6),
    (315, 0.634, 631e-6),
    (320, 0.640, 577e-6),
    (325, 0.645, 528e-6),
    (330, 0.650, 489e-6),
]
WALL = [
    (0.2, 0.4328, 1.0311),
    (0.3, 0.5218, 1.0450),
    (0.4, 0.5932, 1.0580),
    (0.5, 0.6533, 1.0701),
    (0.6, 0.7051, 1.0814),
    (0.7, 0.7506, 1.0919),
    (0.8, 0.7910, 1.1016),
    (0.9, 0.8274, 1.1107),
    (1, 0.8603, 1.1191),
    (2, 1.0769, 1.1785),
    (3, 1.1925, 1.2102),
]
AIR_NAMES = ("nu", "k", "Pr")


def missed(working, key, rows, names):
    """The answers that fall outside their ranges when the problem is worked from these rows."""
    keys, *columns = zip(*rows, strict=True)
    at = working.steps[key].number
    assert keys[0] <= at <= keys[-1]
    read = {working.steps[name]: np.interp(at, keys, column) for name, column in zip(names, columns, strict=True)}
    changed = working.rework(Manner(), read)
    return [name for name, symbol in working.numeric.items() if not working.accepts(name, symbol.evaluate(changed))]


@pytest.mark.parametrize(
    ("template", "key", "rows", "names"),
    [
        ("plate-annealing", "Bi", WALL, ("zeta_1", "C_1")),
        ("cylinder-crossflow", "T_f", INCROPERA_AIR, AIR_NAMES),
        ("cylinder-crossflow", "T_f", CENGEL_AIR, AIR_NAMES),
        ("flat-plate", "T_f", CENGEL_AIR, AIR_NAMES),
        ("free-convection-plate", "T_f", INCROPERA_AIR, AIR_NAMES),
        ("free-convection-plate", "T_f", CENGEL_AIR, AIR_NAMES),
        ("tube-heating", "T_m", INCROPERA_WATER, ("k", "mu")),
        ("tube-uniform-flux", "T_m", INCROPERA_WATER, ("k", "mu")),
    ],
)
def test_open_book_ranges_cover_a_textbook(template, key, rows, names):
    for seed in range(8):
        assert missed(replace(solved(template, seed).working, open_book=True), key, rows, names) == []


def test_the_usual_range_does_not():
    plate = solved("plate-annealing", thickness="100 mm", h="600 W/(m^2*K)", k="20 W/(m*K)").working
    assert "t" in missed(plate, "Bi", WALL, ("zeta_1", "C_1"))
    assert missed(replace(plate, open_book=True), "Bi", WALL, ("zeta_1", "C_1")) == []


def test_a_problem_with_no_table_keeps_its_ranges():
    working = solved("heat-exchanger").working
    assert replace(working, open_book=True).ranges == working.ranges


@pytest.mark.parametrize(
    ("relation", "subtype"),
    [
        (exchangers.one_shell_effectiveness, "S&T"),
        (exchangers.unmixed_effectiveness, "crossflow approximate"),
        (exchangers.larger_mixed_effectiveness, "crossflow, mixed Cmax"),
        (exchangers.smaller_mixed_effectiveness, "crossflow, mixed Cmin"),
    ],
)
def test_other_arrangements(relation, subtype):
    assert relation(1.7, 0.4).value == pytest.approx(ht.effectiveness_from_NTU(1.7, 0.4, subtype))
    assert relation(1.7, 1e-7).value == pytest.approx(exchangers.phase_change_effectiveness(1.7).value, rel=1e-5)


def test_mean_temperature_of_a_sphere():
    zeta = eigenvalue("sphere", 2)
    mean = coefficient("sphere", zeta) * np.exp(-(zeta**2) * 0.8) * SPHERE.mean(zeta, zeta).value
    assert mean == pytest.approx(NumericTransient("sphere", 2).mean_theta(0.8), rel=1e-3)
