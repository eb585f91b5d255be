from itertools import pairwise

import pytest

from heatexam.output.typeset.displays import display, lone_display
from heatexam.output.typeset.maths import set_math
from heatexam.paper import Equation
from tests.geometry import RULE, ink_of, lines_of


def drawn(source, *texts):
    marks = {mark.text: mark for mark in ink_of(set_math(source, 10))}
    return [marks[text] for text in texts]


def near(length):
    return pytest.approx(length, abs=0.5)


def test_a_fraction_is_centred_on_a_bar_that_is_level_with_a_minus_sign():
    above, below, bar, minus = drawn(r"x - \frac{8}{8008}", "8", "8008", RULE, "−")
    assert below.top < bar.bottom < bar.top < above.bottom
    assert minus.right < bar.left < below.left < below.right < bar.right
    assert (above.x, below.x, bar.y) == (near(bar.x), near(bar.x), near(minus.y))


def test_scripts_are_small_and_clear_of_each_other_and_of_what_follows():
    base, sub, sup, following = drawn("8_{22}^3 5", "8", "22", "3", "5")
    assert sub.bottom < base.bottom < sub.top < sup.bottom < base.top < sup.top
    assert sub.size == sup.size < 0.8 * base.size
    assert base.right < sub.left < sub.right < following.left


def test_the_limits_of_a_sum_are_under_and_over_it():
    sign, start, end = drawn(r"\sum_0^8", "∑", "0", "8")
    assert start.top < sign.bottom < sign.top < end.bottom
    assert (start.x, end.x) == (near(sign.x), near(sign.x))


def test_a_root_meets_its_bar_which_covers_its_body_and_no_more():
    sign, bar, body, following = drawn(r"\sqrt{123} 4", "√", RULE, "123", "4")
    assert (bar.left, bar.top) == (near(sign.right), near(sign.top))
    assert bar.left < body.left < body.right < bar.right < following.left
    assert sign.bottom < body.bottom < body.top < bar.bottom


@pytest.mark.parametrize("source", [r"(\frac{1}{2})", r"[\frac{1}{2}]", r"\left|\frac{1}{2}\right|"])
def test_fences_grow_round_what_they_hold(source):
    left, *body, right = ink_of(set_math(source, 10))
    assert (left.bottom, left.top) == (near(right.bottom), near(right.top))
    for mark in body:
        assert left.right < mark.left < mark.right < right.left
        assert left.bottom - 0.5 < mark.bottom < mark.top < left.top + 0.5


@pytest.mark.parametrize("letter", "qhQ")
@pytest.mark.parametrize(("command", "text"), [("dot", "˙"), ("bar", RULE)])
def test_an_accent_is_just_above_its_letter(letter, command, text):
    body, accent = drawn(rf"\{command} {letter}", letter, text)
    assert 0 < accent.bottom - body.top < 2
    assert body.left < accent.x < body.right


def test_a_matrix_has_level_rows_and_columns_flush_right():
    source = r"\begin{bmatrix}10&200\\3000&40\end{bmatrix}"
    a, b, c, d, left, right = drawn(source, "10", "200", "3000", "40", "[", "]")
    assert (a.y, c.y, a.right, b.right) == (near(b.y), near(d.y), near(c.right), near(d.right))
    assert left.bottom < c.bottom < c.top < a.bottom < a.top < left.top
    assert left.x < c.left < c.right < b.left < b.right < right.x


def test_a_broken_equation_lines_up_its_relations_and_its_lines_do_not_touch():
    sides = ("q", *(rf"\frac{{{digit * 20}}}{{7}}" for digit in "123"))
    picture = display([Equation(sides)], 220)
    lines = lines_of(picture)
    signs = [mark.left for line in lines for mark in line if mark.text == "="]
    assert len(lines) == 3
    assert signs == [near(signs[0])] * 3
    for upper, lower in pairwise(lines):
        assert min(mark.bottom for mark in upper) > max(mark.top for mark in lower)
    assert all(-picture.height - 0.5 < mark.bottom < mark.top < 0.5 for line in lines for mark in line)
    assert lines_of(lone_display(" = ".join(sides), 220)) == lines


@pytest.mark.parametrize(("box", "framed"), [("result", ["42"]), ("all", ["q", "=", "42"])])
def test_the_frame_holds_the_answer_and_no_note(box, framed):
    (line,) = lines_of(display([Equation(("q", "42"))], 300, box=box, note="accept", points="2 pt"))
    edges = [mark for mark in line if mark.text == RULE]
    left, right = min(edge.left for edge in edges), max(edge.right for edge in edges)
    bottom, top = min(edge.bottom for edge in edges), max(edge.top for edge in edges)
    inside = [mark for mark in line if left < mark.left < mark.right < right and bottom < mark.bottom < mark.top < top]
    assert len(edges) == 4
    assert [mark.text for mark in inside] == framed


def test_what_cannot_break_shrinks_to_fit():
    ((number,),) = lines_of(display([Equation(("1" * 60,))], 200))
    assert number.text == "1" * 60
    assert number.right < 200
