"""Rearranged formulas, against what a textbook prints and against the equation that they came from."""

import random

import pytest

from heatexam.generator.formula.functions import exp, ln, pi, sin, sqrt, tanh
from heatexam.generator.formula.to_tex import symbolic
from heatexam.generator.formula.tree import Number, Symbol
from heatexam.generator.reversal.isolate import isolate
from heatexam.generator.reversal.tidy import tidy
from heatexam.notation.units import read_unit


def symbol(name, number):
    return Symbol(name, read_unit(""), "step", number)


a, b, c, x = symbol("a", 5), symbol("b", 3), symbol("c", 0.7), symbol("x", 1.3)


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (1 / (a * x), r"\frac{1}{y a}"),
        (1 / (1 / x), "y"),
        (a - x / b, "b (a - y)"),
        (a * exp(-x / b), r"b \ln(\frac{a}{y})"),
        (pi * x**2 / 4, r"\sqrt{\frac{4 y}{\pi}}"),
        (a / x + b / x, r"\frac{a + b}{y}"),
        ((b - x) / (a - x), r"\frac{b - y a}{1 - y}"),
        (a * (x**4 - c**4), r"(c^{4} + \frac{y}{a})^{1/4}"),
        (a * x**0.8 / x, r"(\frac{a}{y})^{5}"),
        ((1 - x) / (x * a), r"\frac{1}{1 + y a}"),
        (a + b + x + c, "y - a - b - c"),
        (0.664 * sqrt(x) * a, r"(\frac{y}{0.664 a})^{2}"),
        (((x - c) - (x - 1)) / ln((x - c) / (x - 1)), r"\frac{\exp[(1 - c)/y] - c}{\exp[(1 - c)/y] - 1}"),
        (a * ln(x) + b * ln(x), r"\exp(\frac{y}{a + b})"),
    ],
)
def test_it_is_printed_as_a_textbook_would(formula, printed):
    assert symbolic(isolate(symbol("y", formula.value), formula, x)) == printed


@pytest.mark.parametrize("formula", [x * exp(x), ln(x) + 1 / x, tanh(x) / x, x**4 + a * x, sin(x)])
def test_what_cannot_be_isolated_is_left_to_trials(formula):
    assert isolate(symbol("y", formula.value), formula, x) is None


@pytest.mark.parametrize("formula", [(x - a) ** 2, abs(x - a), a * x**2 + b * x, x * (a - x), (x - a) ** 3])
def test_the_branch_is_that_of_the_true_value(formula):
    assert isolate(symbol("y", formula.value), formula, x).value == pytest.approx(1.3)


def random_formula(chance, depth):
    if not depth:
        return chance.choice([a, b, c, x, x, Number(2), Number(0.4), pi])
    left = random_formula(chance, depth - 1)
    right = random_formula(chance, chance.randrange(depth))
    positive = left if left.value > 0 else c
    binary = [left + right, left - right, left * right, left / right]
    return chance.choice([*binary, *binary, -left, left**2, sqrt(positive), positive**0.8, ln(positive), tanh(left)])


def test_tidying_and_isolating_keep_the_value():
    chance = random.Random(1)
    isolated = 0
    for _ in range(1500):
        formula = random_formula(chance, 3)
        if not 1e-6 < abs(formula.value) < 1e6:
            continue
        assert tidy(formula).value == pytest.approx(formula.value), symbolic(formula)
        if abs(formula.value_with({x: 1.31}) / formula.value - 1) > 1e-5:
            found = isolate(symbol("y", formula.value), formula, x)
            if found is not None:
                isolated += 1
                assert found.value == pytest.approx(1.3), symbolic(formula)
    assert isolated > 400
