"""Equations, figures and plots as a reader sees them. Lengths are points from the page's top left.

Every expectation comes from geometry. The last tests plant faults, to show that the others can fail.
"""

import math
from typing import NamedTuple

import numpy as np
import pypdfium2
import pytest

from heatexam.generator.worksheet import plot_step
from heatexam.generator.worksheet.figure import Sketch, finished
from heatexam.notation import tex
from heatexam.output.pdf import stamping
from heatexam.output.pdf.weasy import Leaf, PageSize, write_pdf
from heatexam.output.typeset import maths
from heatexam.output.typeset.displays import display
from heatexam.output.typeset.figures import set_figure
from heatexam.paper import Equation
from tests.pdf import pixels
from tests.support import solved

SIZE = PageSize(360, 240, 0, 0, 0)
SCALE = 6  # pixels a point
MM = 72 / 25.4
DARK = 128

PARABOLA = """
from heatexam.authoring import Sheet, template


@template("parabola", "A parabola", topic="conduction", level=1)
def worksheet(sheet: Sheet) -> None:
    L = sheet.given("L", "m", 5, 5, step=1)
    sheet.statement("A square has sides of {{ L }}.")
    with sheet.part("a", "Find its area.", points=1):
        sheet.answer("A", L * L, "m^2", "By definition")
        x = sheet.variable("x", "m")
        sheet.plot("The area grows.", x, (0, L), {"": x * x}, label="Area", unit="m^2")
"""


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.top + self.bottom) / 2

    @property
    def height(self):
        return self.bottom - self.top


class Seen:
    """A picture, stamped on a page and read back."""

    def __init__(self, picture):
        data = write_pdf([Leaf(pictures=[(20, 20, picture)])], SIZE, "")
        (self.greys,) = pixels(data, SCALE)
        page = pypdfium2.PdfDocument(data)[0]
        text = page.get_textpage()
        self.characters = []
        for i in range(text.count_chars()):
            left, bottom, right, top = text.get_charbox(i)
            area = Area(left, SIZE.height - top, right, SIZE.height - bottom)
            if text.get_text_range(i, 1).strip():
                self.characters.append((text.get_text_range(i, 1), area))

    def find(self, character):
        """Where its only instance is, which must have ink."""
        (area,) = [area for found, area in self.characters if found == character]
        assert self.ink(area).any()
        return area

    def ink(self, area):
        left, top, right, bottom = (round(edge * SCALE) for edge in area)
        return self.greys[top:bottom, left:right] < DARK

    def grey(self, x, y):
        return int(self.greys[int(y * SCALE), int(x * SCALE)])

    def has_ink_near(self, x, y, reach=0.5):
        return self.ink(Area(x - reach, y - reach, x + reach, y + reach)).any()

    def has_rule_across(self, area):
        return self.ink(area).all(axis=1).any()

    def has_rule_down(self, area):
        return self.ink(area).all(axis=0).any()


def equation(*sides, **options):
    return Seen(display([Equation(sides)], 320, **options))


def check_fraction(above, below):
    seen = equation("y", rf"\frac{{{above}}}{{{below}}}")
    numerator, denominator, sign = seen.find(above), seen.find(below), seen.find("=")
    assert numerator.bottom < sign.y < denominator.top, "the numerator is not above the denominator"
    assert numerator.x == pytest.approx(denominator.x, abs=1.5)
    assert seen.has_rule_across(Area(numerator.left, sign.top, numerator.right, sign.bottom))


def test_a_numerator_stands_over_a_bar_over_its_denominator():
    check_fraction("a", "b")


def test_scripts_are_smaller_and_raised_or_lowered():
    seen = equation("1_2^3", "8")
    base, sub, sup, plain = map(seen.find, "1238")
    assert sup.bottom < base.y < sub.top + 1
    assert sup.top < base.top and sub.bottom > base.bottom + 1
    assert base.right <= min(sub.left, sup.left)
    assert max(sub.height, sup.height) < 0.8 * base.height
    assert plain.bottom == pytest.approx(base.bottom, abs=0.3)


def test_a_root_and_brackets_cover_what_they_hold():
    seen = equation(r"\sqrt{3 + 4}", r"\left(\frac{5}{6}\right)")
    first, last = seen.find("3"), seen.find("4")
    assert seen.has_rule_across(Area(first.left, first.top - 4, last.right, first.top))
    for bracket in map(seen.find, "()"):
        assert bracket.top < seen.find("5").top + 1 and bracket.bottom > seen.find("6").bottom - 1


def is_framed(seen, first, last):
    """Whether there is a rule close by on all four sides of the characters from `first` to `last`."""
    start, end = seen.find(first), seen.find(last)
    left, right, top, bottom = start.left, end.right, end.top, end.bottom
    return (
        seen.has_rule_across(Area(left - 2, top - 7, right + 2, top - 1))
        and seen.has_rule_across(Area(left - 2, bottom + 1, right + 2, bottom + 7))
        and seen.has_rule_down(Area(left - 6, top - 2, left - 1, bottom + 2))
        and seen.has_rule_down(Area(right + 1, top - 2, right + 6, bottom + 2))
    )


def test_the_box_is_round_the_answer_and_nothing_else():
    sides = ("2", "3 + 4", "78")
    result = equation(*sides, box="result")
    assert is_framed(result, "7", "8") and not is_framed(result, "2", "8")
    whole = equation(*sides, box="all")
    assert is_framed(whole, "2", "8") and not is_framed(whole, "7", "8")
    assert not is_framed(equation(*sides), "7", "8")


def sketched():
    """A drawn figure, and a function from the sketch's millimetres to the page."""
    sketch = Sketch(lambda text: "H")
    sketch.rectangle((0, 0), (60, 40))
    sketch.line((5, 20), (25, 35))
    sketch.rectangle((35, 5), (55, 15), style="none", fill="black")
    sketch.circle((50, 10), 3, style="none", fill="white")
    sketch.polygon((5, 5), (25, 5), (5, 15), fill="dark")
    sketch.label((45, 30), "H", "above right")
    seen = Seen(set_figure(finished(sketch, "")))
    rows, columns = np.nonzero(seen.greys < DARK)
    half_line = 0.35 * MM / 2
    left = columns.min() / SCALE + half_line
    bottom = (rows.max() + 1) / SCALE - half_line
    return seen, lambda x, y: (left + x * MM, bottom - y * MM)


def check_strokes():
    seen, at = sketched()
    assert all(seen.has_ink_near(*at(x, y)) for x, y in [(60, 0), (60, 40), (0, 40), (0, 20)])
    assert all(seen.has_ink_near(*at(x, y)) for x, y in [(5, 20), (15, 27.5), (25, 35)]), "the stroke is elsewhere"
    assert not any(seen.has_ink_near(*at(x, y)) for x, y in [(5, 35), (25, 20), (27, 36.5), (61, 20)])


def test_strokes_are_drawn_to_size_with_y_upwards():
    check_strokes()


def test_a_label_is_on_its_side_of_its_point():
    seen, at = sketched()
    x, y = at(45, 30)
    label = seen.find("H")
    assert 0 < label.left - x < 2 * MM
    assert 0 < y - label.bottom < 2 * MM


def test_fills_keep_within_their_shapes_and_later_ones_cover_earlier():
    seen, at = sketched()
    assert seen.grey(*at(40, 10)) == 0
    assert seen.grey(*at(8, 8)) == pytest.approx(0.65 * 255, abs=2)
    assert seen.grey(*at(20, 13)) == 255
    for angle in np.linspace(0, 2 * math.pi, 16):
        across, up = math.cos(angle), math.sin(angle)
        assert seen.grey(*at(50 + 2.8 * across, 10 + 2.8 * up)) == 255
        assert seen.grey(*at(50 + 3.2 * across, 10 + 3.2 * up)) == 0


def printed_numbers(seen):
    """Each run of digits, and the area that it covers."""
    numbers = []
    for character, area in seen.characters:
        if not character.isdigit():
            continue
        if numbers and abs(area.left - numbers[-1][1].right) < 3 and abs(area.y - numbers[-1][1].y) < 1:
            digits, start = numbers.pop()
            numbers.append((digits + character, start._replace(right=area.right)))
        else:
            numbers.append((character, area))
    return [(int(digits), area) for digits, area in numbers]


def check_parabola(folder):
    """Reads the scales off the ticks and their labels, as a student would, and looks for y = x²."""
    (folder / "parabola.py").write_text(PARABOLA)
    (figure,) = [step.plot for step in solved(str(folder / "parabola.py")).problem.parts[0].steps if step.plot]
    seen = Seen(set_figure(figure))
    ink = seen.greys < DARK
    frame_left = np.nonzero(ink.sum(axis=0) > 30 * MM * SCALE)[0].min() / SCALE
    frame_rows = np.nonzero(ink.sum(axis=1) > 80 * MM * SCALE)[0] / SCALE
    frame_top, frame_bottom = frame_rows.min(), frame_rows.max()

    numbers = printed_numbers(seen)
    across = {value: area.x for value, area in numbers if area.top > frame_bottom}
    up = {value: area.y for value, area in numbers if area.right < frame_left and frame_top - 3 < area.y}
    up = {value: y for value, y in up.items() if y < frame_bottom + 3}
    assert sorted(across, key=across.get) == [0, 1, 2, 3, 4, 5], "an axis runs the wrong way"
    assert sorted(up, key=up.get) == [25, 20, 15, 10, 5, 0], "an axis runs the wrong way"
    assert all(seen.has_ink_near(x, frame_bottom + 0.6 * MM, 0.8) for x in across.values())
    assert all(seen.has_ink_near(frame_left - 0.6 * MM, y, 1.2) for y in up.values())

    to_x = np.polynomial.Polynomial.fit(list(across), list(across.values()), 1)
    to_y = np.polynomial.Polynomial.fit(list(up), list(up.values()), 1)
    for x in (1.5, 2, 2.5, 3, 4, 4.5):
        assert seen.has_ink_near(to_x(x), to_y(x**2), 1), "the curve is not where the ticks say"
        assert not seen.has_ink_near(to_x(x), to_y(x**2 + 1.5), 1)


def test_a_curve_passes_where_the_ticks_say(tmp_path):
    check_parabola(tmp_path)


def test_a_fraction_planted_upside_down_is_seen(monkeypatch):
    set_fraction = maths._fraction
    monkeypatch.setattr(
        maths, "_fraction", lambda node, style: set_fraction(tex.Fraction(node.below, node.above), style)
    )
    # What is set is cached, so no other test may share this fraction.
    with pytest.raises(AssertionError, match="not above"):
        check_fraction("Z", "J")


def test_a_figure_planted_flipped_is_seen(monkeypatch):
    shape = stamping._shape
    monkeypatch.setattr(stamping, "_shape", lambda drawn: f"q 1 0 0 -1 0 40 cm {shape(drawn)} Q")
    with pytest.raises(AssertionError, match="elsewhere"):
        check_strokes()


def test_an_axis_planted_reversed_is_seen(tmp_path, monkeypatch):
    place = plot_step._Axis.place
    monkeypatch.setattr(plot_step._Axis, "place", lambda axis, number: axis.length - place(axis, number))
    with pytest.raises(AssertionError, match="wrong way"):
        check_parabola(tmp_path)


def test_a_curve_planted_off_its_scale_is_seen(tmp_path, monkeypatch):
    sample = plot_step.Plot._sample
    monkeypatch.setattr(plot_step.Plot, "_sample", lambda *given: [(x, 0.95 * y) for x, y in sample(*given)])
    with pytest.raises(AssertionError, match="ticks say"):
        check_parabola(tmp_path)
