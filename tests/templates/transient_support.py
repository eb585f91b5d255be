"""What the tests of the series problems share."""

import pytest

from heatexam.generator.calculator import recomputes


def assert_key_holds(problem):
    """The key agrees with the second method to 0.25 %, and each of its printed lines recomputes."""
    given = problem.given
    spread = abs(given.T_i - given.get("T_inf", given.get("T_s")))
    for name, expected in problem.template.second_method(given).items():
        scale = spread if name.startswith("T") else abs(expected)
        assert problem.working.answers[name] == pytest.approx(expected, abs=0.0025 * scale), name
    steps = [step for part in problem.problem.parts for step in part.steps]
    assert [equation.tex for step in steps for equation in step.equations if not recomputes(equation)] == []
