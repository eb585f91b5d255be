import random

import pytest

from heatexam.generator.problem.own_text import literal_prose, own_passage, own_prose
from heatexam.notation import tex
from heatexam.notation.prose import Run, from_prose, prose_row, runs, split_blocks
from heatexam.output.lms import html as lms
from heatexam.output.markup import inline_html, mathml
from heatexam.output.markup.plain_text import plain


@pytest.mark.parametrize("printer", [inline_html.inline, mathml.inline, lms.inline])
@pytest.mark.parametrize(
    ("typed", "html"),
    [
        ("a *b* and **c d**.", "a <em>b</em> and <strong>c d</strong>."),
        ("***both***", "<strong><em>both</em></strong>"),
        ("*a **b** c*", "<em>a </em><strong><em>b</em></strong><em> c</em>"),
        ("(*{x}*), **Note:** y", "(<em>{x}</em>), <strong>Note:</strong> y"),
        ("**a*", "*<em>a</em>"),
        (r"\*a\*", "*a*"),
        ("*<b>*", "<em>&lt;b&gt;</em>"),
    ],
)
def test_stars_become_emphasis_in_every_printer(printer, typed, html):
    assert printer(own_prose(typed)) == html


@pytest.mark.parametrize(
    "typed",
    ["2 * 3 * 4", "W/(m^2*K) and J/(kg*K)", "x**2 + y**2", "(a+b)*c or d*(e+f)", "(*) or (*)", "*a\n\nb*", r"\emph{x}"],
)
def test_other_stars_and_commands_stay_as_typed(typed):
    assert runs(own_prose(typed)) == (Run(typed),)


def test_emphasis_may_hold_mathematics():
    prose = own_prose("*at $x^*$ only*")
    assert runs(prose) == (Run("at ", False, True), Run("x^*", True, True), Run(" only", False, True))
    assert plain(prose) == "at x* only"


def test_a_label_and_an_equation_set_emphasis_alike():
    prose = own_prose("a *b* **c** ***d e***")
    assert tex.parse(from_prose(prose)) == prose_row(prose)
    assert prose_row(prose)[-1] == tex.Atom("d e", "variable", bold=True)


def test_a_passage_keeps_paragraphs_and_displays():
    blocks = split_blocks(own_passage("One $a$$b$ for $5.\n\nTwo $$x = 1$$ three"))
    assert [plain(block) for block, _ in blocks] == ["One ab for $5.", "Two", "x = 1", "three"]
    assert [is_display for _, is_display in blocks] == [False, False, True, False]


def test_literal_prose_prints_every_character():
    chance = random.Random(1)
    for _ in range(500):
        text = "".join(chance.choices([*"\\${}*a", r"\emph{", r"\textbf{", r"\symbol{92}"], k=6))
        assert runs(literal_prose(text)) == (Run(text),)
