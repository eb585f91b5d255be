import re
from pathlib import Path

import pytest

from heatexam.errors import TemplateError
from heatexam.generator.worksheet.text import written
from heatexam.notation import tex
from heatexam.notation.proofreading import check_prose, foreign_opening
from heatexam.notation.prose import from_prose, prose_row
from heatexam.notation.tex import commands
from heatexam.output.typeset.maths import set_math


def run(folder, literal):
    file = folder / "mine.py"
    file.write_text(f"written('Fine')\ntext = {literal}\n")
    exec(compile(file.read_text(), str(file), "exec"), {"written": written})


@pytest.mark.parametrize("form", ['"$a \\{} b$"', '"\\{}_1"', 'f"$\\{} {{1}}$"'])
@pytest.mark.parametrize("name", ["theta", "times", "frac", "beta", "alpha", "varepsilon", "rho", "nu", "nabla"])
def test_a_string_that_is_not_raw_is_refused_with_its_line(tmp_path, form, name):
    with pytest.raises(TemplateError, match=r'r"\.\.\."') as caught:
        run(tmp_path, form.format(name))
    assert "line 2" in str(caught.value)


@pytest.mark.parametrize("literal", [r'r"$\nu$"', r'"$\\nu$"', r'"Air\nu = 3"', r'"$T$\nu"', '"""$a +\nu$"""'])
def test_real_line_breaks_pass(tmp_path, literal):
    run(tmp_path, literal)


@pytest.mark.parametrize(
    ("prose", "cause"),
    [
        ("Find $x^2", "never closed"),
        ("$$x", "never closed"),
        ("$a & b$", "'&'"),
        ("$x^2^3$", "double superscript"),
        (r"$\sqr{x}$", r"Did you mean '\sqrt'"),
        (r"$\begin{case}x\end{case}$", "Did you mean 'cases'"),
        (r"$\text{\alpha}$", "must stand outside"),
        (r"$\left\alpha x\right)$", "need a bracket"),
        ("$" + chr(12) + "rac{a}{b}$", "raw string"),
    ],
)
def test_what_would_print_as_something_else_is_refused(prose, cause):
    with pytest.raises(TemplateError, match=re.escape(cause)):
        check_prose(prose)


def test_any_prose_survives_as_tex():
    prose = r"{a} \b 5% & ~ \$ $x^2$"
    assert tex.parse(from_prose(prose)) == prose_row(prose)


def test_the_reference_lists_every_command():
    reference = (Path(__file__).parents[2] / "docs" / "authoring-reference.md").read_text(encoding="utf-8")
    listing = reference.partition("- Letters:")[2].partition("\n\n")[0]
    assert set(re.findall(r"`\\([^`]+)`", listing)) == commands.COMMANDS
    assert all(f"`{name}`" in listing for name in commands.ENVIRONMENTS)


def test_every_command_can_be_set():
    for name in commands.COMMANDS - {"left", "right", "begin", "end"}:
        assert set_math(f"\\{name}{{a}}{{b}}", 10).runs


@pytest.mark.parametrize(
    ("prose", "opening"), [(r"So \(x\).", r"\("), (r"$x$ and \[y\]", r"\["), (r"$$a \\(b)$$", ""), ("(x)", "")]
)
def test_latexs_own_openings_are_found_outside_mathematics(prose, opening):
    assert foreign_opening(prose) == opening
