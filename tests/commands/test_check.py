"""`check` must be able to fail, and an author's mistakes must be found with their line."""

import base64
import re
import shlex
from pathlib import Path

import pytest

import heatexam
from heatexam.catalogue import find
from heatexam.generator.checks.audit import audit
from heatexam.generator.formula import substitution
from tests.pdf import pages
from tests.support import ROOT, run

EXAMPLE = (ROOT / "heatexam" / "examples" / "problem.py").read_text(encoding="utf-8")
ROD = (ROOT / "heatexam" / "templates" / "conduction" / "rod_generation.py").read_text(encoding="utf-8")
CROSSFLOW = (ROOT / "heatexam" / "templates" / "convection" / "cylinder_crossflow.py").read_text(encoding="utf-8")
PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="


def planted(folder, source, old, new):
    """Writes the template with one change, and gives its path and the changed line."""
    assert old in source
    path = folder / "planted.py"
    path.write_text(source.replace(old, new, 1), encoding="utf-8")
    return str(path), source[: source.index(old)].count("\n") + 1


def causes(path, draws=3):
    return " ".join(fault.cause for fault in audit(find(path), draws).faults)


def test_a_wrong_exponent_is_caught(tmp_path):
    path, _ = planted(tmp_path, CROSSFLOW, "Nu * k / D", "Nu**1.05 * k / D")
    assert "by the second method" in causes(path)


def test_a_dropped_factor_of_2_is_caught(tmp_path):
    path, _ = planted(tmp_path, ROD.replace("satisfies=[", "satisfies=0 * ["), "m * L / 2", "m * L")
    assert "T_mid is" in causes(path, 1)


def test_a_unit_slip_is_caught_whether_or_not_the_dimensions_show_it(tmp_path):
    path, _ = planted(tmp_path, EXAMPLE, "R_i + L / (k * A) + 1", "R_i + 1000 * L / (k * A) + 1")
    assert "q is" in causes(path) or "must change an answer" in causes(path)
    path, _ = planted(tmp_path, EXAMPLE, "1 / (h_i * A)", "1 / h_i")
    assert audit(find(path), 3).unit_errors == 1


def test_a_wrong_derivation_is_caught_even_if_no_number_uses_it(tmp_path):
    path, line = planted(tmp_path, ROD, "sheet.define(C1, theta_0 - theta_g", "sheet.define(C1, theta_0 + theta_g")
    assert f"sympy cannot prove {path}, line {line}" in causes(path, 1)


def test_a_line_that_does_not_recompute_is_caught(monkeypatch):
    monkeypatch.setattr(substitution, "_carry", lambda symbol, number, figures: float(f"{number:.2g}"))
    assert audit(find("sphere-transient"), 2).lines_not_recomputing > 0


def test_a_range_too_tight_for_a_hand_solution_is_caught(tmp_path):
    path, _ = planted(tmp_path, EXAMPLE, "main=True", "tolerance=0.001")
    assert "a hand solution misses the accepted range" in causes(path, 10)


def test_a_choice_that_never_varies_is_caught_unless_it_is_declared(tmp_path):
    decision = '        sheet.decide("warm", {"yes": q > 0 * q, "no": True}, "Compare.", label="Loses?"%s)\n'
    for name, declared in (("plain", ""), ("declared", ", fixed=True")):
        (tmp_path / f"{name}.py").write_text(EXAMPLE + decision % declared, encoding="utf-8")
    assert "the choice warm is 'yes' in all 150 draws" in causes(str(tmp_path / "plain.py"), 20)
    assert causes(str(tmp_path / "plain.py"), 5) == causes(str(tmp_path / "declared.py"), 20) == ""
    assert heatexam.solve(tmp_path / "plain.py").warnings == ()


@pytest.mark.parametrize(
    ("kind", "message"), [("slips", "must change an answer noticeably"), ("minor_slips", "full marks in all 150 draws")]
)
def test_a_slip_that_stays_within_the_range_is_caught(tmp_path, kind, message):
    path, _ = planted(
        tmp_path, CROSSFLOW, 'slips={"used the frontal area": D * L}', kind + '={"took 3.14": 3.14 * D * L}'
    )
    assert message in causes(path, 20)


def test_a_slip_that_hides_in_most_draws_gets_a_remark(tmp_path):
    slip = 'minor_slips={"was careless": (1.1 if L.value > 6 else 1.001) * pi * D * L}'
    path, _ = planted(tmp_path, CROSSFLOW, 'slips={"used the frontal area": D * L}', slip)
    result = audit(find(path), 20)
    assert result.faults == []
    assert any("'was careless' earns full marks for part c" in remark for remark in result.remarks)


def test_a_fault_exits_with_1_and_prints_a_command_that_reproduces_it(tmp_path):
    path, _ = planted(tmp_path, EXAMPLE, "(T_i - T_o) / R", "1.02 * (T_i - T_o) / R")
    result = run("check", path, "--draws", "2")
    in_key, command = re.search(r"q is (\S+) in the key.*\n.*Reproduce: heatexam (.*)", result.stdout).groups()
    assert result.returncode == 1
    assert f'"value": {in_key[:-1]}' in run(*shlex.split(command), "--json").stdout


def test_check_says_where_there_is_no_second_method(tmp_path):
    path, _ = planted(tmp_path, EXAMPLE, ", second_method=second_method", "")
    result = run("check", path, "--draws", "3")
    assert result.returncode == 0
    assert "no second method for T_s, q" in result.stdout


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("T_i - q * R_i", "T_i - q", "Units do not agree: cannot subtract K and W"),
        ('(h_i * A), "K/W"', '(h_i * A), "W"', "R_i is said to be in W"),
        ("{{ T_o }}, with", "{{ T_out }}, with", "'T_out' is not known in this text. Did you mean 'T_o'"),
        ("Find the rate $q$", "Find the rate {{ q }}", "'q' is not known in this text"),
        ("Find the rate $q$", r"Find the rate $\\qq$", "not a supported command"),
        ('(6, 0), "{{ L }}"', '(6, 0), "{{ M }}"', "'M' is not known"),
        ("require(T_i > T_o", "require(T_i < T_o", "it must be colder outside"),
        ("require(T_i > T_o", "prefer(T_i < T_o", "it must be colder outside"),
        ('"m^2", 0.8', '"m^2" 0.8', "invalid syntax"),
        ("1 / (h_i * A)", "1 / (h_in * A)", "'h_in' is not defined. Did you mean 'h_i'"),
        ('"mm", [4', '"mmm9x", [4', "not a known unit"),
        ("Givens, Sheet", "Givns, Sheet", "cannot import name 'Givns'"),
        ("figure=figure", 'figure="../window.svg"', "must be in this file's folder"),
        ("sketch.rectangle", "sketch.rectangel", "Did you mean 'rectangle'"),
        ('fill="light"', 'fill="lite"', "There is no fill 'lite'"),
        ("wavy=True", 'style="dashed"', "There is no style 'dashed'"),
        ('given("h_o"', 'given("h_i"', "used twice"),
    ],
)
def test_an_authors_mistake_is_reported_with_its_file_and_line(tmp_path, old, new, message):
    path, line = planted(tmp_path, EXAMPLE, old, new)
    with pytest.raises(heatexam.HeatexamError, match=message) as error:
        heatexam.solve(path, pdf=tmp_path / "key.pdf")
    assert re.search(rf"{re.escape(path)}, line {line}\b", str(error.value))


@pytest.mark.parametrize("name", ["window.svg", "window.png"])
def test_a_figure_may_be_a_file(tmp_path, name):
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="20mm"><circle cx="20" cy="20" r="9"/></svg>'
    (tmp_path / name).write_bytes(svg if "svg" in name else base64.b64decode(PNG))
    path, _ = planted(tmp_path, EXAMPLE, "figure=figure", f'figure="{name}"')
    Path(tmp_path / "exam.toml").write_text('title = "T"\nseed = 1\nversions = 2\n[[problem]]\ntemplate = "planted.py"')
    assert heatexam.build(tmp_path / "exam.toml", tmp_path / "out", jobs=1).warnings == ()
    Path(path).unlink()
    (tmp_path / name).unlink()
    heatexam.build(tmp_path / "exam.toml", tmp_path / "out", only="B")
    assert [bool(page.curves or page.images) for page in pages(tmp_path / "out" / "print" / "keys.pdf")][1]
    assert [bool(page.curves or page.images) for page in pages(tmp_path / "out" / "keys" / "B.pdf")][1]


def test_concept_questions_are_counted_by_how_they_were_confirmed():
    result = run("check", "long-fin-scaling", "pipe-wall-profile", "wrapped-ice", "--draws", "8", "--jobs", "1")
    assert "3 concept questions, in 24 draws" in result.stdout
    assert "Confirmed by a model: 2, of which 1 changed" in result.stdout
    assert "Checked for layout alone: 1" in result.stdout
    assert "Worst disagreements" not in result.stdout
