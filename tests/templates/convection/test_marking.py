"""The convection problems are marked fairly."""

import pytest

from tests.support import solved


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
