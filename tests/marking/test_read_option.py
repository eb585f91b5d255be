"""Letters, words and numbers typed for a multiple choice."""

import pytest

from heatexam.errors import HeatexamError
from heatexam.generator.problem.choices import with_options
from heatexam.marking.read_cell import read_response
from heatexam.paper import Answer, Option


def choice(*texts, several=False):
    options = [Option("", text, text, is_right=not i) for i, text in enumerate(texts)]
    return with_options(Answer("x", "choice", "", 2, "", takes_several=several), options)


WORDS = choice("The Biot number", "It rises.", "$1/3$", r"$\frac{1}{9}$")
SEVERAL = choice("one", "two", "three", "four", several=True)
NUMBERS = choice(r"$48.0\ \mathrm{mm}$", r"$-48.0\ \mathrm{mm}$", r"$1.40\times10^{5}\ \mathrm{mm}$", "$1200$")
SYMBOLS = choice("$b$", "$a$", "$h$")


def read(text, answer):
    return read_response(text, answer, unit="", marks="").value


@pytest.mark.parametrize(
    ("answer", "letters", "texts"),
    [
        (WORDS, "B", ["b", "(B)", "B.", "b)", "[b]", "\uff22", "it rises", "B. It rises", "B (1 pt)"]),
        (WORDS, "A", ["biot number", "The Biot Number."]),
        (WORDS, "C", ["1/3"]),
        (WORDS, "D", ["1/9"]),
        (SEVERAL, "A, C", ["A, C", "AC", "ca", "c and a", "a;c", "(A)(C)", "A & C", "a c", "A+C."]),
        (NUMBERS, "A", ["48", "48,0", "48.00 mm"]),
        (NUMBERS, "B", ["−48"]),
        (NUMBERS, "C", ["1.4e5", "140000", "1.4×10^5 mm"]),
        (NUMBERS, "D", ["1,200"]),
        (SYMBOLS, "B", ["(b)"]),
        (SYMBOLS, "C", ["h"]),
        (WORDS, None, ["", "-"]),
    ],
)
def test_what_is_read(answer, letters, texts):
    assert [read(text, answer) for text in texts] == [letters] * len(texts)


@pytest.mark.parametrize(
    ("answer", "texts", "cause"),
    [
        (WORDS, ["E", "(z)"], "A to D"),
        (SEVERAL, ["A, E", "AE"], "A to D"),
        (WORDS, ["A, C", "ab"], "only one"),
        (WORDS, ["1", "2", "number", "A. It rises", "a or b", "?", ","], "not clearly"),
        (NUMBERS, ["48 m", "48.3"], "not clearly"),
        (SYMBOLS, ["b"], "also what option A says"),
    ],
)
def test_what_is_a_query(answer, texts, cause):
    for text in texts:
        with pytest.raises(HeatexamError, match=cause):
            read(text, answer)
