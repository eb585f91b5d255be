"""What is printed along a line, read as a person would read it, has the value of its source."""

import math
import random
import re

import pytest

from heatexam.generator.formula.calculator import calculate
from heatexam.output.markup import mathjax, mathml
from heatexam.output.markup.inline_html import inline
from heatexam.output.markup.plain_text import plain

LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789−+")
LETTERS = {"a": 1.3, "b": 2.1, "c": 0.7}


def formula(chance, depth):
    """TeX that is one term, and its value."""
    if not depth:
        return chance.choice(list(LETTERS.items()))
    p, x = formula(chance, depth - 1)
    q, y = formula(chance, chance.randrange(depth))
    return chance.choice(
        [
            (rf"\frac{{{p}}}{{{q}}}", x / y),
            (rf"\frac{{{q}}}{{{p}}}", y / x),
            (rf"\frac{{{p}+{q}}}{{2}}", (x + y) / 2),
            (rf"\frac{{-{p}}}{{-{q}}}", x / y),
            (rf"\sqrt{{{p}}}", x**0.5),
            (rf"\sqrt[3]{{{p}}}", x ** (1 / 3)),
            (rf"\sqrt[5]{{{p}}}", x**0.2),
            (f"{p} {q}", x * y),
            (rf"{p}\,{q}", x * y),
            (f"{{{p}+{q}}}^2", (x + y) ** 2),
            (rf"\frac{{{p}}}{{{q}}}^2", (x / y) ** 2),
            (rf"b^{{\frac{{1}}{{1+{p}}}}}", 2.1 ** (1 / (1 + x))),
            (rf"\frac12 {p}", x / 2),
            (rf"\tanh(\frac{{{p}}}{{{q}}})", math.tanh(x / y)),
        ]
    )


class Reader:
    """A slash takes all the factors after it, and a root sign all the letters."""

    def __init__(self, line):
        line = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda match: f"^({match[0].translate(LOWERED)})", line)
        self.tokens = [*re.findall(r"tanh|\d+|\S", line), ""]

    def took(self, token):
        return self.tokens[0] == token and self.tokens.pop(0)

    def sum(self):
        total = -self.term() if self.took("−") else self.term()
        while self.took("+"):
            total += self.term()
        return total

    def term(self):
        value = self.product()
        return value / self.product() if self.took("/") else value

    def product(self):
        value = self.power()
        while self.tokens[0] not in ("", "+", ")", "/"):
            value *= self.power()
        return value

    def power(self):
        value = self.atom()
        return value ** self.atom() if self.took("^") else value

    def atom(self):
        token = self.tokens.pop(0)
        if token == "(":
            value = self.sum()
            assert self.took(")")
            return value
        if token in ("√", "∛"):
            body = self.atom() if self.tokens[0] == "(" else self.product()
            return body ** (1 / 2 if token == "√" else 1 / 3)
        if token == "tanh":
            return math.tanh(self.atom())
        return LETTERS.get(token) or float(token)


def seen(html):
    raised = str(html).replace("<sup>", "^(").replace("</sup>", ")")
    return re.sub("<[^>]*>|\N{WORD JOINER}", "", raised)


def test_random_formulas_keep_their_values():
    chance = random.Random(1)
    for _ in range(500):
        source, value = formula(chance, chance.randint(1, 4))
        again = mathjax.formula(source)
        for line in (plain(f"${source}$"), seen(inline(f"${source}$")), plain(f"${again}$")):
            reader = Reader(line)
            assert reader.sum() == pytest.approx(value), (source, line)
            assert reader.tokens == [""], (source, line)


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (r"\sqrt{\frac{2h}{k}}", "√(2h/k)"),
        (r"\frac{L}{\frac{k}{A}}", "L/(k/A)"),
        (r"\frac{\ln x}{2}", "(ln x)/2"),
        (r"\sqrt[3]{V}", "∛V"),
        ("x^23", "x²³"),
        ("{x^2}^3", "(x²)³"),
        ("T_{i+1}", "T_(i+1)"),
        (r"\overline{Nu}", "N\u0305u\u0305"),
        (r"\dot{mc}", "(mc)\u0307"),
        (r"\begin{cases}1 & x<0 \\ 2 & x>0\end{cases}", "{1, x < 0; 2, x > 0}"),
    ],
)
def test_lines(source, line):
    assert plain(f"${source}$") == line


def test_a_cube_root_keeps_its_index():
    assert "<mroot><mi>V</mi><mn>3</mn></mroot>" in mathml.inline(r"$\sqrt[3]{V}$")
    assert calculate(r"\sqrt[3]{27}") == pytest.approx(3)


def test_a_wide_dot_is_no_bar():
    assert "˙" in inline(r"$\dot{mc}$")
