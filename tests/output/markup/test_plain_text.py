import pytest

from heatexam.output.markup.plain_text import plain, wrapped


@pytest.mark.parametrize(
    ("prose", "text"),
    [
        (r"$T_s^4 = 2\times10^{-3}$", "T_s⁴ = 2 × 10⁻³"),
        ("$e^x e^{-mx}$", "e^x e^(−mx)"),
        (r"$q''_s$ and $T^*$ at $5^\circ$", "q″_s and T* at 5°"),
        (r"$\dot q + \bar h$", "q\N{COMBINING DOT ABOVE} + h\N{COMBINING MACRON}"),
        (r"$\frac{a+b}{2c} - \frac{1}{2}\sqrt{2x}$", "(a + b)/(2c) − (1/2)√(2x)"),
        (r"$2\ln x < \ln(y)$", "2 ln x < ln(y)"),
        (r"$\begin{bmatrix}1&2\\3&-4\end{bmatrix}$", "[1, 2; 3, −4]"),
        ("it's <i>\\$5</i> &amp;\n\nso $$a=b$$", "it’s <i>$5</i> &amp;\nso\na = b"),
    ],
)
def test_mathematics_reads_along_a_line_and_prose_stays_as_it_is(prose, text):
    assert plain(prose) == text


def test_later_lines_hang_beneath_the_lead():
    assert wrapped("one\ntwo", "(a) ") == "(a) one\n    two"
