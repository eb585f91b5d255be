"""Random formulas are set, read back from their ink alone, and evaluated."""

import math
import random
from dataclasses import replace

import pytest

from heatexam.notation import breaking, tex
from heatexam.output.typeset import displays, maths
from heatexam.paper import Equation
from tests.geometry import ink_of, lines_of, read

LETTERS = {"a": 1.3, "c": 0.7, "u": 2.9, "v": 1.9}
SUBSCRIPTED = {"x": {2: 0.6, 3: 1.7}, "z": {2: 2.3, 3: 1.1}}


def symbol(rng):
    if rng.random() < 0.5:
        return rng.choice(list(LETTERS.items()))
    letter = rng.choice(list(SUBSCRIPTED))
    index, power = rng.sample([2, 3], 2)
    value = SUBSCRIPTED[letter][index]
    return rng.choice([(f"{letter}_{index}", value), (f"{letter}_{index}^{power}", value**power)])


def formula(rng, depth):
    """TeX, and its value."""
    if not depth:
        return symbol(rng)
    first, p = formula(rng, depth - 1)
    second, q = formula(rng, rng.randrange(depth))
    forms = [
        (f"{first} + {second}", p + q),
        (f"({first})({second})", p * q),
        (rf"\frac{{{first}}}{{{second}}}", p / q),
        (rf"\sqrt{{{first}}}", math.sqrt(p)),
        (f"({first})^2", p**2),
    ]
    return rng.choice(forms)


def evaluated(expression):
    return eval(expression, {"sqrt": math.sqrt, **LETTERS, **SUBSCRIPTED})


def check_formulas():
    rng = random.Random(1)
    for _ in range(300):
        source, value = formula(rng, rng.randint(1, 4))
        box = maths.set_math(source, 10, display=rng.random() < 0.7)
        assert evaluated(read(ink_of(box))) == pytest.approx(value), source


def check_broken_displays():
    rng = random.Random(2)
    for _ in range(25):
        terms = [[formula(rng, 1) for _ in range(count)] for count in rng.sample([1, 2, 3, 14], 4)]
        source = " + ".join("".join(f"({factor})" for factor, _ in term) for term in terms)
        value = sum(math.prod(value for _, value in term) for term in terms)
        lines = lines_of(displays.display([Equation((source,))], 240))
        assert len(lines) > 2
        assert all(line[0].text in ("+", "×") for line in lines[1:]), source
        assert all(mark.right < 240 for line in lines for mark in line), source
        assert evaluated("".join(map(read, lines))) == pytest.approx(value), source


def test_a_formula_reads_back_with_its_value():
    check_formulas()


def test_a_broken_display_reads_back_with_its_value():
    check_broken_displays()


@pytest.fixture
def plant(monkeypatch):
    """Passes a function's first argument through a fault. No box that is set meanwhile outlives the test."""

    def forget():
        for cached in (maths.set_math, maths.set_prose, maths._set_node, displays._pieces):
            cached.cache_clear()

    def planted(module, name, fault):
        sound = getattr(module, name)
        monkeypatch.setattr(module, name, lambda first, *others: sound(fault(first), *others))
        forget()

    yield planted
    forget()


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        pytest.param("_fraction", lambda node: tex.Fraction(node.below, node.above), id="fractions upside down"),
        pytest.param("_scripts", lambda node: replace(node, sub=node.sup, sup=node.sub), id="scripts swapped"),
        pytest.param("_scripts", lambda node: replace(node, sup=()), id="powers lost"),
        pytest.param("_radical", lambda body: replace(body, width=body.width / 2), id="root's bar too short"),
        pytest.param("_radical", lambda body: replace(body, height=0), id="root's bar too low"),
        pytest.param("_fenced", lambda node: replace(node, left="", right=""), id="brackets lost"),
    ],
)
def test_a_planted_fault_is_seen(plant, name, fault):
    plant(maths, name, fault)
    with pytest.raises(AssertionError):
        check_formulas()


def test_a_factor_lost_in_breaking_is_seen(plant):
    plant(breaking, "split", lambda row: row[:-1])
    with pytest.raises(AssertionError):
        check_broken_displays()
