"""Typed formulas mean what they do in a textbook, and nothing else can be typed."""

import math

import pytest

from heatexam.errors import TemplateError
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.questions.formulas import Scope
from heatexam.generator.questions.names import symbol_tex
from heatexam.generator.questions.parsing import parse
from heatexam.notation.units import read_unit


def value(text):
    numbers = {"x": 3, "k": 2, "A": 5, "lambda": 4}
    symbols = {name: Symbol(name, read_unit(""), "given", number) for name, number in numbers.items()}
    return Scope(["later"], symbols).formula(parse(text)).value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + k*x^2", 19),
        ("-x^2", -9),
        ("(-x)**2", 9),
        ("k^x^2", 512),
        ("k^-1*x", 1.5),
        ("12/k*x", 18),
        ("10 - x - k", 5),
        ("k*-x", -6),
        ("lambda^(1/2) + .5e1", 7),
        ("[x − k]×x²", 9),
        ("log(exp(2)) + ln(1) + log10(1000)", 5),
        ("sqrt(abs(-16)) + cos(pi)", 3),
        ("min(x, k)/max(x, k, A)", 0.4),
        ("atan(1) + asin(1)", 0.75 * math.pi),
        ("g", 9.81),
    ],
)
def test_a_formula_has_its_usual_value(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("2pi", r"write 2\*pi"),
        ("k A", r"write k\*A"),
        ("kA", r"write k\*A"),
        ("k(x - 1)", r"write k\*\("),
        ("(x)(k)", "a sign is missing"),
        ("0,5*x", "with a point"),
        ("(x", "brackets do not match"),
        ("x)", "brackets do not match"),
        ("x +", "missing at the end"),
        ("", "missing at the end"),
        ("lamda", "Did you mean 'lambda'"),
        ("later", "before it is worked out"),
        ("sqr(x)", "Did you mean 'sqrt'"),
        ("e^x", "Write exp"),
        ("9^9^9", "limit of 100"),
        ("1e999", "too large"),
        ("(" * 30 + "x" + ")" * 30, "nested"),
        ("-" * 150 + "x", "nested"),
        ("+".join("x" * 150), "limit of 200"),
        ("x.real", "cannot stand"),
        ("__import__('os')", "a name or a number is missing"),
    ],
)
def test_a_mistake_gets_its_fix(text, fix):
    with pytest.raises(TemplateError, match=fix):
        value(text)


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ("m_dot", r"\dot{m}"),
        ("Qdot_in", r"\dot{Q}_{\mathrm{in}}"),
        ("dT", r"\Delta T"),
        ("delta_T_lm", r"\Delta T_{\mathrm{lm}}"),
        ("delta", r"\delta"),
        ("delta_t", r"\delta_{t}"),
        ("d_p", "d_{p}"),
        ("d_T", "d_{T}"),
        ("dTdx", "(dT/dx)"),
        ("rho", r"\rho"),
        ("T1", "T_{1}"),
    ],
)
def test_a_name_prints_as_its_symbol(name, tex):
    assert symbol_tex(name) == tex
