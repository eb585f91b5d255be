"""`export` to HTML, Word and LaTeX."""

import re
import subprocess
import sys
import zipfile

import pdfplumber
import pytest

import heatexam
from heatexam.errors import HeatexamError
from heatexam.output.editable.pandoc import find_pandoc
from tests.support import ROOT

EXAM = 'title = "Quiz"\nseed = 918273\nversions = 2\n[[problem]]\ntemplate = "plate-annealing"\n'


@pytest.fixture
def exam(tmp_path):
    path = tmp_path / "exam.toml"
    path.write_text(EXAM)
    return path


def test_the_papers_are_those_of_a_first_build(exam, tmp_path):
    heatexam.build(exam, tmp_path / "out", jobs=1)
    drawn = heatexam.export(exam, tmp_path / "drawn.html", to="html")
    issued = heatexam.export(tmp_path / "out", tmp_path / "issued.html", to="html")
    assert (drawn.versions, drawn.questions) == (("A", "B"), 2)
    assert drawn.file.read_bytes() == issued.file.read_bytes()
    assert b"918273" not in drawn.file.read_bytes()


def test_a_student_gets_their_own_paper_from_the_folder_alone(exam, tmp_path):
    (tmp_path / "class.csv").write_text("ID,Name\n00412,First Student\n00413,Second Student\n")
    heatexam.build(exam, tmp_path / "out", roster=tmp_path / "class.csv", jobs=1)
    exam.unlink()
    html = heatexam.export(tmp_path / "out", tmp_path / "a.html", to="html", only="00413").file.read_text()
    assert "Second Student" in html
    assert "First Student" not in html
    with pdfplumber.open(tmp_path / "out/exams/00413.pdf") as pdf:
        printed = re.search(r"=\s*([\d.]+)\s*mm", pdf.pages[0].extract_text())[1]
    assert f"<mn>{printed}</mn>" in html
    with pytest.raises(HeatexamError, match="no paper '9'"):
        heatexam.export(tmp_path / "out", tmp_path / "a.html", to="html", only="9")


def test_a_zip_keeps_papers_and_keys_apart(exam, tmp_path):
    result = heatexam.export(exam, tmp_path / "exam.zip", to="latex", versions=1)
    assert "holds answers" in result.notes[-1]
    with zipfile.ZipFile(result.file) as archive:
        assert archive.namelist() == ["exams/A.tex", "keys/A.tex"]
        assert [b"Accept" in archive.read(name) for name in archive.namelist()] == [False, True]


def test_none_needs_pango(exam):
    script = (
        "import sys; sys.modules['weasyprint'] = None; import heatexam\n"
        "for to in ('html', 'docx', 'latex'): heatexam.export(sys.argv[1], f'{sys.argv[1]}.{to}', to=to, versions=1)"
    )
    subprocess.run([sys.executable, "-c", script, exam], cwd=ROOT, check=True)
    assert len(list(exam.parent.glob("exam.toml.*"))) == 3


def test_without_pandoc_the_error_gives_the_install_line(exam, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    find_pandoc.cache_clear()
    with pytest.raises(HeatexamError, match=r'pip install "heatexam\[word\]"'):
        heatexam.export(exam, tmp_path / "exam.docx", to="docx")


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("exam.toml", {"to": "html", "only": "A"}, "name the folder"),
        (".", {"to": "html", "versions": 2}, "Leave out --versions"),
        (".", {"to": "moodle"}, "made from the exam file"),
        (".", {"to": "html"}, "no manifest.json"),
        ("exam.toml", {"to": "doc"}, "Did you mean 'docx'"),
    ],
)
def test_bad_requests(exam, source, options, message):
    with pytest.raises(HeatexamError, match=message):
        heatexam.export(exam.parent / source, exam.parent / "file", **options)
