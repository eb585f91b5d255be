"""The convection problems are marked fairly."""

import pytest

from heatexam.solvers import fluids
from tests.support import solved

FILM, BULK = (fluids.AIR, "T_f", 10, ("nu", "k", "Pr")), (fluids.WATER, "T_m", 5, ("c", "k", "mu"))
TABLES = {
    "flat-plate": FILM,
    "cylinder-crossflow": FILM,
    "free-convection-plate": FILM,
    "tube-heating": BULK,
    "tube-uniform-flux": BULK,
}


@pytest.mark.parametrize("template", TABLES)
def test_reading_the_nearest_row_of_the_table_is_accepted(template):
    table, key, spacing, names = TABLES[template]
    for seed in range(30):
        problem = solved(template, seed)
        row = fluids.properties(table, spacing * round((getattr(problem.step, key) - 273.15) / spacing) + 273.15)
        student = problem.but(**{name: row[name] for name in names if name in problem.working.pinnable})
        for name in problem.working.numeric:
            assert problem.working.accepts(name, getattr(student.answer, name)), (seed, name)


@pytest.mark.parametrize(
    ("template", "part"), [("tube-heating", 2), ("tube-uniform-flux", 2), ("cylinder-crossflow", 1)]
)
def test_a_check_that_the_prompt_asks_for_earns_points(template, part):
    asked = solved(template).problem.parts[part]
    assert "Check that" in asked.prompt
    assert [step.points > 0 for step in asked.steps if step.is_check] == [True]


def test_a_cylinder_of_the_wrong_size_gives_the_listed_slip():
    pipe = solved("cylinder-crossflow")
    listed = pipe.working.slip_answers["based Re and Nu on the radius"]
    assert listed["h"] == pytest.approx(pipe.but(D=pipe.given.D / 2).answer.h)
