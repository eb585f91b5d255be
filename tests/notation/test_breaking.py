import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatexam.notation import breaking
from heatexam.notation.breaking import Break
from heatexam.notation.tex import parse


def rows(*sources):
    return [parse(source) for source in sources]


@pytest.mark.parametrize(
    ("kind", "parts"),
    [
        (Break.FORMULA, [r"a=1,\quad", "b=2,", "c=(3,4)"]),
        (Break.RELATION, ["a", "=-b", r"\le (c=d)"]),
        (Break.TERM, ["a=-b", r"+\frac{c+d}{2}", r"-(e-f)\times-g"]),
        (Break.FACTOR, ["(a)", "(b)^2", r"\frac{c}{2}", r"\times 4"]),
    ],
)
def test_a_row_breaks_only_at_its_outermost_signs(kind, parts):
    assert breaking.split(parse(" ".join(parts)), kind) == rows(*parts)


@pytest.mark.parametrize(
    "source",
    ["J_0(x)", "J_0(x)^2", r"\sin^2(x)", r"\frac{d^2}{dx^2}(x)", r"\sum_n(x)", r"\begin{bmatrix}1\end{bmatrix}(x)"],
)
def test_what_acts_on_a_bracket_is_never_made_to_multiply_it(source):
    assert breaking.pack(parse(source), len, 1) == rows(source)


def test_a_worse_break_is_used_only_in_a_part_that_needs_it():
    packed = breaking.pack(parse("x = a + (b)(c)(d)(e)(f) = g + h"), len, 4)
    assert packed == rows("x", "=a", "+(b)(c)(d)", r"\times(e)(f)", "=g+h")


def test_sides_are_parted_by_outermost_equals_signs():
    assert breaking.sides(parse(r"a = \left.b=c\right|_{x=0} < d =")) == rows("a", r"\left.b=c\right|_{x=0} < d", "")


@settings(max_examples=100)
@given(st.lists(st.sampled_from(["(a)", "+(b)", "-(c)", "=(d)", r"\frac{1}{2}"]), min_size=1), st.integers(2, 8))
def test_lines_fit_and_gain_nothing_but_a_leading_times_sign(parts, room):
    row = parse("".join(parts))
    lines = breaking.pack(row, len, room)
    assert max(map(len, lines)) <= room
    kept = [line[1:] if line[:1] == parse("×") else line for line in lines]
    assert sum(kept, ()) == row
