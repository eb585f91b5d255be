"""Assertions on pinned problems, which `check` does not reach."""

import random

import pytest

from heatexam.catalogue import find
from heatexam.generator.errors import Refused


def assert_confirmed(problem, rel=1e-6):
    second = problem.template.second_method(problem.given)
    for name, answer in problem.working.answers.items():
        assert second[name] == (answer if isinstance(answer, str) else pytest.approx(answer, rel=rel)), name


def assert_refused(template, pins, cause):
    """Tries a few draws, where `solve` would try thousands before it gave up."""
    for seed in range(5):
        with pytest.raises(Refused, match=cause):
            find(template).attempt(pins, random.Random(seed))
