import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from heatexam.errors import TemplateError
from heatexam.generator.formula.calculator import calculate, recomputes
from heatexam.generator.formula.functions import SIGMA, cosh, exp, ln, pi, series, sqrt
from heatexam.generator.formula.substitution import calculation
from heatexam.generator.formula.to_tex import symbolic
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.points import share_out
from heatexam.notation import tex
from heatexam.notation.numbers import round_outward, tex_number
from heatexam.notation.units import read_unit
from heatexam.paper import Equation


def symbol(name, number, unit=""):
    return Symbol(name, read_unit(unit), "step", number)


def worked(formula, unit=""):
    return calculation(symbol("y", formula.value, unit), formula, 4)


a, b, c = symbol("a", 2.0), symbol("b", -3.0), symbol("c", 5e-6)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (c * b / a, r"\frac{c b}{a}"),
        (b + a - c, "b + a - c"),
        (a - (b - c), "a - (b - c)"),
        (a * (b + c), "a (b + c)"),
        ((a * b) ** 2, "(a b)^{2}"),
        (-(a**2), "-a^{2}"),
        ((-a) ** 2, "(-a)^{2}"),
        (a ** (1 / 3) * a**0.8, "a^{1/3} a^{0.8}"),
        (a / (b / (a * c)), r"\frac{a}{b/(a c)}"),
        (2 * (a / b), r"2 \times \frac{a}{b}"),
        (exp(-a * (b + c)), r"\exp[-a (b + c)]"),
    ],
)
def test_formulas_keep_their_order_and_their_meaning(formula, expected):
    assert symbolic(formula) == expected


numbers = st.floats(1e-7, 1e7).flatmap(lambda x: st.sampled_from([x, -x]))
leaves = numbers.map(lambda x: symbol("x", x))
formulas = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds(lambda x, y: x + y, inner, inner),
        st.builds(lambda x, y: x - y, inner, inner),
        st.builds(lambda x, y: x * y, inner, inner),
        st.builds(lambda x, y: x / y, inner, inner),
        *(
            inner.map(change)
            for change in (
                lambda x: -x,
                lambda x: x**2,
                lambda x: abs(x) ** 0.25,
                lambda x: 4 / 3 * x,
                lambda x: -2 * x,
                lambda x: x * 2,
                lambda x: 2 * pi * x,
                lambda x: sqrt(abs(x)),
                lambda x: ln(2 + abs(x)),
            )
        ),
    ),
    max_leaves=6,
)


@settings(max_examples=400)
@given(formulas)
def test_any_substitution_recomputes_on_a_calculator(formula):
    nudged = formula.value_with({s: s.number * (1 + 1e-10 * (i + 1)) for i, s in enumerate(formula.symbols())})
    assume(math.isfinite(formula.value) and formula.value and math.isclose(nudged, formula.value, rel_tol=1e-7))
    assert recomputes(worked(formula))


def test_the_calculator_catches_a_wrong_last_figure():
    assert calculate(r"\frac{(200)(0.0625)}{48}") == pytest.approx(0.2604167)
    assert recomputes(Equation(("B", r"\frac{(200)(0.0625)}{48}", "0.2604"), substitution=1))
    assert not recomputes(Equation(("B", r"\frac{(200)(0.0625)}{48}", "0.2605"), substitution=1))


def test_temperatures_go_in_as_celsius_only_where_that_is_right():
    hot, cold = symbol("T_1", 373.15, "degC"), symbol("T_2", 293.15, "degC")
    assert worked((hot + cold) / 2, "degC").sides[2:] == (r"\frac{100 + 20}{2}", r"60\ \mathrm{°C}")
    assert "373.1" in worked(SIGMA * (hot**4 - cold**4), "W/m^2").sides[2]


def test_a_series_prints_terms_that_add_up_to_its_sum():
    total = series(lambda n: exp(-0.1 * a * n))
    assert total.value == pytest.approx(1 / (math.exp(0.2) - 1))
    assert "all later terms" in worked(total).sides[2]
    assert recomputes(worked(total))


@pytest.mark.parametrize(
    "mistake", [lambda x: x + 1, lambda x: x - x**2, lambda x: cosh(x), lambda x: a**x, lambda x: x > 3]
)
def test_units_that_do_not_agree_are_caught_as_the_formula_is_written(mistake):
    with pytest.raises(TemplateError, match="Units do not agree"):
        mistake(symbol("L", 0.1, "m"))


@pytest.mark.parametrize("source", [r"\frac{a}", r"{a", "a}", r"\unknown", r"\left( a", "a^"])
def test_malformed_mathematics_is_reported(source):
    with pytest.raises(TemplateError, match="in the mathematics"):
        tex.parse(source)


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        (0.0625, "0.0625"),
        (0.260417, "0.2604"),
        (9.99996, "10.00"),
        (76558.2, "76558"),
        (6.6593e-6, r"6.659\times10^{-6}"),
    ],
)
def test_results_have_four_figures(number, expected):
    assert tex_number(number, 4) == expected


@settings(max_examples=200)
@given(st.integers(1, 400), st.lists(st.integers(1, 20), min_size=1, max_size=6))
def test_points_are_shared_exactly_and_in_proportion(halves, weights):
    shares = share_out(halves / 2, weights)
    assert sum(shares) == pytest.approx(halves / 2)
    assert all(abs(share - halves / 2 * w / sum(weights)) < 0.5 for share, w in zip(shares, weights, strict=True))


@given(numbers)
def test_a_printed_range_holds_the_true_one_and_little_more(x):
    low, high = round_outward(x - 0.02 * abs(x), x + 0.02 * abs(x))
    assert 0.01999 <= (x - low) / abs(x) <= 0.0221
    assert 0.01999 <= (high - x) / abs(x) <= 0.0221
