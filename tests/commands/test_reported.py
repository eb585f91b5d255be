"""What a command must tell its user: text that leaves the page, and what an earlier release issued wrongly."""

import json

import pytest

import heatexam
from heatexam.files.ledger import checksum
from tests.support import run

TEMPLATE = """from heatexam.authoring import *
@template("t", "T", topic="conduction")
def worksheet(sheet):
    h = sheet.given("h", "W/(m^2*K)", 20)
    T = sheet.given("T", "degC", 230, 300)
    T_inf = sheet.given("T_inf", "degC", 20)
    sheet.statement(STATEMENT)
    with sheet.part("a", "Find it.", points=1):
        sheet.answer("q", h * (T - T_inf), "W/m^2", "So")
"""
TOO_WIDE = r'r"$$\frac{' + "a+" * 90 + 'a}{2}$$"'


def exam_with(folder, statement='"A wall."'):
    (folder / "t.py").write_text(TEMPLATE.replace("STATEMENT", statement), encoding="utf-8")
    exam = folder / "exam.toml"
    exam.write_text('title = "Quiz"\nseed = "s"\nversions = 1\n[[problem]]\ntemplate = "t.py"\n', encoding="utf-8")
    return exam


@pytest.mark.parametrize(
    "command", [("build", "exam.toml", "-o", "out"), ("solve", "t.py", "-o", "key.pdf"), ("check", "t.py")]
)
def test_what_leaves_the_page_is_reported(tmp_path, command):
    exam_with(tmp_path, TOO_WIDE)
    result = run(*command, cwd=tmp_path)
    assert "too small to read" in " ".join((result.stdout + result.stderr).split())
    assert bool(result.returncode) == (command[0] == "check")


def test_a_paper_issued_with_mistakes_is_reprinted_and_marked(tmp_path):
    exam = exam_with(tmp_path)
    out = tmp_path / "out"
    heatexam.build(exam, out, jobs=1)
    manifest = json.loads((out / "manifest.json").read_text(encoding="utf-8"))
    copy = manifest["templates"]["t.py"]
    careless = TEMPLATE.replace("STATEMENT", r'f"{h}, $\theta = x^a^b$" if h == 20 else f"{T} $T_a_b$"')
    (out / copy).write_text(careless, encoding="utf-8")
    manifest["files"][copy] = checksum(out / copy)
    (problem,) = manifest["papers"][0]["problems"]
    problem["statement"] = "$x^a^b$"
    problem["givens"]["T"] = {"value": 14.835298642, "unit": "K", "printed": "850 degrees*degC"}
    (out / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")
    (tmp_path / "sheet.csv").write_text("student_id,name,version,1a q [W/m^2]\n1,Al,A,-5566\n", encoding="utf-8")

    marking = heatexam.mark(out, tmp_path / "sheet.csv", jobs=1)
    assert marking.totals == {"1": 1}
    assert "may be a misreading" in marking.warnings[0]
    assert "may be a misreading" in heatexam.build(exam, out, only="A", jobs=1).warnings[0]


@pytest.mark.parametrize("names", ["Name\nAda King\nBo Li\n", "Name\nAda\nBo\n"])
def test_papers_issued_under_names_are_kept_when_the_roster_gains_ids(tmp_path, names):
    exam = exam_with(tmp_path)
    roster = tmp_path / "roster.csv"
    roster.write_text(names, encoding="utf-8")
    heatexam.build(exam, tmp_path / "out", roster=roster, jobs=1)
    roster.write_text("Name,Student #\nAda King,001\nBo Li,002\nCy Ng,003\n", encoding="utf-8")
    assert heatexam.build(exam, tmp_path / "out", roster=roster, jobs=1).papers == ("003",)
