from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatexam.notation.numbers import round_outward
from heatexam.output.lms.moodle_gaps import gap
from heatexam.output.markup import mathjax
from heatexam.paper import Answer, Equation, Slip
from tests.lms_support import read_gaps


def around(value):
    half = 0.02 * abs(value) or 1
    return round_outward(value - half, value + half)


def number_gap(value, slips):
    wrong = tuple(Slip(text, number, *around(number), "") for text, number in slips.items())
    low, high = around(value)
    return read_gaps(gap(Answer("x", "number", "$x$", 1, "", value, low=low, high=high, slips=wrong), 1))[0]


@settings(max_examples=200)
@given(
    st.floats(1, 10),
    st.integers(-14, 14),
    st.sampled_from([1, -1]),
    st.lists(st.floats(1.03, 1.1) | st.floats(0.9, 0.97) | st.sampled_from([0, -1, 1e30, 1e-30]), max_size=5),
)
def test_slips_of_any_size_are_named_and_never_touch_the_accepted_range(mantissa, power, sign, factors):
    value = sign * mantissa * 10.0**power
    slips = {f"slipped {i}": value * factor for i, factor in enumerate(factors)}
    found, (low, high) = number_gap(value, slips), around(value)
    assert all(map(found.accepts, (low, value, high)))
    for alternative in found.alternatives:
        start, end = map(float, alternative.ends)
        assert low <= start <= end <= high if alternative.right else end < low or start > high
    assert all(text in found.match(number).feedback for text, number in slips.items())


def test_moodle_shows_the_keys_answer_and_not_the_middle_of_its_range():
    assert sum(number_gap(152.349, {}).alternatives[0].ends) / 2 == Decimal("152.3")


def test_signs_that_mean_something_in_a_gap_stay_text():
    options = ("=a ~ b", "%50%{c}", "#1 <b>", "R&D &", "ends in \\")
    (found,) = read_gaps(gap(Answer("x", "choice", "Which?", 1, "", options[2], options=options), 3))
    assert [(a.answer, a.right) for a in found.alternatives] == [(option, option == options[2]) for option in options]
    assert "took ~2 as #1 {or} <b>" in number_gap(1, {"took ~2 as #1 {or} <b>": 2}).match(2).feedback


@pytest.mark.parametrize(
    ("ours", "standard"),
    [
        (r"20\ \mathrm{°C}", r"20\ {}^{\circ}\mathrm{C}"),
        (r"\mathrm{µPa·s}", r"\text{µ}\mathrm{Pa}{\cdot}\mathrm{s}"),
        (r"5\ \mathrm{%}", r"5\ \%"),
        ("a < b ≈ c ⇒ d", r"a\lt b\approx c\Rightarrow d"),
        (r"(1 + \frac{a}{b})^2 (c)", r"\left(1+\frac{a}{b}\right)^{2}(c)"),
        ("q''_s", r"q_{s}^{\prime\prime}"),
        (r"\erfc(\eta) \ln x", r"\operatorname{erfc}(\eta)\ln x"),
        (r"\text{5% of $}", r"\text{5}\%\text{ of }\$"),
        (r"\left.\frac{dT}{dx}\right|_0", r"\left.\frac{dT}{dx}\right|_{0}"),
        (r"\begin{bmatrix}1&2\\(3)&-4\end{bmatrix}", r"\left[\begin{matrix}{1}&{2}\\{(3)}&{-4}\end{matrix}\right]"),
    ],
)
def test_our_tex_becomes_standard_tex(ours, standard):
    assert mathjax.formula(ours) == standard


def test_an_equation_may_break_before_each_relation_but_the_first():
    assert mathjax.pieces(Equation(("q", "hA", "(2)(3)", "6")), boxed=True) == [
        "q = hA",
        "{}= (2)(3)",
        r"{}= \boxed{6}",
    ]
    assert mathjax.pieces(Equation(("a = b = (c = d)",))) == ["a =b", "{}=(c=d)"]


def test_a_long_side_may_also_break_between_terms():
    term = r"\frac{1.2345 - 6.789}{1.2345 + 6.789}"
    first, second = mathjax.pieces(Equation(("x", f"-{term} + {term} - {term}")))
    assert first.count("frac") == 2
    assert second == "{}-" + term.replace(" ", "")
