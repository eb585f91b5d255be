import re
from xml.etree import ElementTree

import pytest

from heatexam.output.markup import mathml
from heatexam.output.markup.svg import svg
from heatexam.paper import Equation, Figure, Label, Shape


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("T_s^2", "<msubsup><mi>T</mi><mi>s</mi><mn>2</mn></msubsup>"),
        (r"\frac{a+b}{2}", "<mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><mn>2</mn></mfrac>"),
        (r"\sqrt{x}<-1", '<msqrt><mi>x</mi></msqrt><mo>&lt;</mo><mo form="prefix">−</mo><mn>1</mn>'),
        (r"\mathrm{K}\mathrm{Bi}", '<mi mathvariant="normal">K</mi><mi>Bi</mi>'),
        (r"\dot q", '<mover accent="true"><mi>q</mi><mo>˙</mo></mover>'),
        (r"\sum_n^N", "<munderover><mo>∑</mo><mi>n</mi><mi>N</mi></munderover>"),
        (r"\text{a <b>}", "<mtext>a\N{NO-BREAK SPACE}&lt;b&gt;</mtext>"),
        (
            r"\begin{bmatrix}1\\2\end{bmatrix}",
            "<mrow><mo>[</mo><mtable><mtr><mtd><mn>1</mn></mtd></mtr><mtr><mtd><mn>2</mn></mtd></mtr></mtable>"
            "<mo>]</mo></mrow>",
        ),
    ],
)
def test_tex_becomes_mathml(source, expected):
    assert mathml.inline(f"${source}$") == f"<math>{expected}</math>"


def test_prose_stays_text():
    assert mathml.blocks("a <i> & \\$5\n\nb") == "<p>a &lt;i&gt; &amp; $5</p><p>b</p>"


def test_a_long_side_breaks_before_its_signs_and_loses_nothing():
    root = ElementTree.fromstring(mathml.display(Equation(("x", "11111111 + 22222222 - 33333333(1 + 2)"))))
    assert ["".join(piece.itertext()) for piece in root.iter("math")] == [
        "x",
        "=11111111+22222222",
        "−33333333(1+2)",
    ]


@pytest.mark.parametrize(
    ("first", "signs"), [("(12345)^2", 1), (r"\frac{2}{x}", 1), ("J_0", 0), (r"\frac{d^2}{dx^2}", 0)]
)
def test_a_broken_product_gains_a_times_sign_but_an_operator_keeps_its_argument(first, signs):
    html = mathml.inline(f"${first}(111111111111 + 222222222222)$")
    assert (html.count("×"), html.count("<math>")) == (signs, signs + 1)


def test_a_figure_is_upright_and_named_by_its_description():
    line = Shape(((((0, 0),), ((20, 30),)),))
    labels = (Label((20, 30), "<top>", (0.5, 0)), Label((0, 0), "bottom", (0.5, 1)))
    root = ElementTree.fromstring(svg(Figure('A "line" to $T_s$.', (line,), labels)))
    assert (root.get("role"), root.get("aria-label")) == ("img", 'A "line" to T_s.')
    a, _, _, d, e, f = map(float, re.findall(r"[-\d.]+", root.find("g/g").get("transform")))
    assert root.find("g/g/path").get("d") == "M0 0L20 30"
    top, bottom = root.iter("text")
    assert top.text == "<top>"
    assert 0 < float(top.get("y")) < 30 * d + f < f < float(bottom.get("y")) < float(root.get("viewBox").split()[3])
    assert float(bottom.get("x")) < e < float(top.get("x")) < 20 * a + e
