import pytest

from heatexam.output.markup.spoken import spoken, spoken_prose


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"\mathrm{Bi} = \frac{hL}{k} < 0.1", "Bi equals h L over k is less than 0.1"),
        (r"\frac{a+b}{c}", "the fraction a plus b, over c, end fraction"),
        (r"\frac{a}{b} c", "the fraction a, over b, end fraction, c"),
        (r"\frac{a}{b c}", "a over b c"),
        (r"q''_{\mathrm{s}}", "q double prime sub s"),
        (r"\dot{m} c_p \Delta T", "m dot c sub p delta T"),
        (r"T_\infty^4", "T sub infinity, to the power 4"),
        (r"e^{-m x} y", "e to the power minus m x, end power, y"),
        (r"\sqrt{\alpha t} x", "the square root of alpha t, end root, x"),
        (r"\int_0^L T\,dx", "the integral from 0 to L of T d x"),
        (r"\ln(r)", "natural log of open bracket r close bracket"),
        (r"25\ \mathrm{kW/m^2}", "25 kilowatt per metre squared"),
        (r"8\ \mathrm{cm^3}", "8 centimetre cubed"),
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}", "matrix, row 1: 1, 2; row 2: 3, 4; end matrix"),
    ],
)
def test_mathematics_in_words(source, words):
    assert spoken(source) == words


def test_prose_keeps_its_words():
    assert spoken_prose(r"A thin wall at $T_1$.") == "A thin wall at T sub 1."
