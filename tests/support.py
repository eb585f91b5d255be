"""Ways into the product that many tests share."""

import math
import random
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import strategies as st

from heatexam.catalogue import find
from heatexam.commands._exam import open_exam
from heatexam.errors import Refused
from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.settings import Exam
from heatexam.generator.formula.calculator import recomputes
from heatexam.generator.problem.compose import compose, given_values
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.worksheet.template import givens_of

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"


class Solved:
    """A solved problem. `given`, `step` and `answer` hold values by name, in SI units and kelvin."""

    def __init__(self, template, pins, seed):
        self.template = find(template)
        self.working = lone_sampler(self.template, pins, str(seed)).standard()
        self.given = givens_of(self.working)
        self.step = SimpleNamespace(**{name: symbol.number for name, symbol in self.working.steps.items()})
        self.answer = SimpleNamespace(**self.working.answers)

    def __repr__(self):
        return f"solved({self.template.id!r}, **{self.pins})"

    @property
    def pins(self):
        return {given.name: given.printed for given in given_values(self.working)}

    @property
    def problem(self):
        return compose(self.template, self.working)

    def but(self, **changes):
        """The same problem with some givens changed: text with a unit, or a number in SI units."""
        symbols = self.working.pinnable | {name: given.symbol for name, given in self.working.givens.items()}
        typed = {n: v if isinstance(v, str) else f"{v:.13g} {symbols[n].unit.si.text}" for n, v in changes.items()}
        return Solved(self.template.id, self.pins | typed, 0)


def solved(template, seed=0, **pins):
    return Solved(template, pins, seed)


def draws(template, **pins):
    """A hypothesis strategy over all that a template can draw."""
    return st.integers(0, 10**9).map(lambda seed: solved(template, seed, **pins))


def assert_confirmed(problem, rel=1e-6, without=()):
    """The second method gives every answer but those in `without`, within `rel`, and each printed line recomputes.

    A temperature is judged against the spread of the problem's temperatures.
    """
    working, second = problem.working, problem.template.second_method(problem.given)
    assert second.keys() == working.answers.keys() - set(without)
    symbols = [*(given.symbol for given in working.givens.values()), *working.numeric.values()]
    temperatures = [symbol.number for symbol in symbols if symbol.is_temperature]
    for name, expected in second.items():
        if name in working.numeric:
            spread = max(temperatures) - min(temperatures) if working.numeric[name].is_temperature else math.inf
            expected = pytest.approx(expected, abs=rel * min(abs(expected), spread))
        assert working.answers[name] == expected, name
    steps = [step for part in problem.problem.parts for step in part.steps]
    assert [equation.tex for step in steps for equation in step.equations if not recomputes(equation)] == []


def assert_refused(template, pins, cause):
    """`solve` refuses the pins and names the cause, which also stops single attempts."""
    with pytest.raises(Refused, match=cause):
        solved(template, **pins)
    for seed in range(5):
        with pytest.raises(Refused, match=cause):
            find(template).attempt(pins, random.Random(seed))


def run(*arguments, cwd=None, **options):
    """Runs the command line as a user would."""
    command = [sys.executable, "-m", "heatexam", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, timeout=300, **options)


def opened(*problems, folder=Path(), **keys):
    """An exam of these entries, or templates, as a command opens it."""
    entries = [{"template": problem} if isinstance(problem, str) else problem for problem in problems]
    exam = Exam.model_validate({"title": "T", "seed": "s", "problem": entries, **keys})
    return open_exam(exam, folder / "exam.toml")


def papers_of(exam, count=1):
    """The first lettered papers of an opened exam."""
    return [exam.blueprint.paper(Recipient(name), variants)[0] for name, variants in exam.sampler.versions(count)]
