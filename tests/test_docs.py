"""The manual's commands and examples work, and its generated page is current."""

import re
import runpy
import shlex

import pytest

import heatexam
from heatexam import catalogue
from heatexam.output.markup.plain_text import plain
from tests.pdf import page_texts
from tests.support import ROOT, run

DOCS = ROOT / "docs"


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_tutorial_works_as_written(tmp_path):
    problem = tmp_path / "window.py"
    for language, text in blocks("authoring.md"):
        if language == "python":
            problem.write_text(problem.read_text(encoding="utf-8") + "\n" + text, encoding="utf-8")
        elif language == "toml":
            with (tmp_path / "quiz.toml").open("a") as exam:
                exam.write(f"\n{text}")
        elif language == "text":
            wrong = tmp_path / "wrong" / "window.py"
            wrong.parent.mkdir()
            wrong.write_text(problem.read_text(encoding="utf-8").replace("q * t,", "q / t,"), encoding="utf-8")
            assert text in run("solve", "window.py", cwd=wrong.parent).stderr
        else:
            for command in text.splitlines():
                result = run(*shlex.split(command)[1:], cwd=tmp_path)
                assert result.returncode == 0, result.stderr
    assert "All the heat goes into the water" in "".join(page_texts(tmp_path / "first" / "keys" / "A.pdf"))
    assert "a metal bench" in "".join(page_texts(tmp_path / "revision" / "practice.pdf"))
    assert "left the time in hours" in "".join(page_texts(tmp_path / "quiz" / "keys" / "B.pdf"))
    assert "lost in a night" in "".join(page_texts(tmp_path / "homework" / "practice.pdf"))
    assert "lost in a night" in (tmp_path / "quiz.xml").read_text(encoding="utf-8")


def test_the_catalogue_page_is_current():
    """Surveying every family takes minutes, so each problem's row and draw are compared, and two whole sections."""
    script = runpy.run_path(str(ROOT / "scripts" / "make_catalogue.py"))
    page = (DOCS / "catalogue.md").read_text(encoding="utf-8")
    pieces = [" | ".join(script["index_row"](template)) for template in catalogue.built_in()]
    statements = [plain(script["example"](template.id).statement) for template in catalogue.built_in()]
    pieces += [script["escaped"](line) for statement in statements for line in statement.splitlines()]
    pieces += [f"| `{question.id}` |" for question in catalogue.concepts()]
    pieces += [
        piece for name in ("plate-annealing", "lumped-part") for piece in script["section"](catalogue.find(name))
    ]
    assert [piece for piece in pieces if piece not in page] == [], "run `make docs`"
    files = script["figures_and_summaries"]()
    for path, text in files.items():
        assert path.read_text(encoding="utf-8") == text, f"{path.name}: run `make docs`"
    assert set((DOCS / "figures").iterdir()) <= files.keys()


@pytest.mark.parametrize("name", ["quiz", "midterm", "final", "manual"])
def test_an_example_exam_builds_without_a_warning(tmp_path, name):
    exam = ROOT / "examples" / f"{name}.toml"
    if name == "manual":
        exam = tmp_path / "exam.toml"
        exam.write_text(blocks("exam-file.md")[0][1])
    result = heatexam.build(exam, tmp_path / "out", versions=2, jobs=1)
    assert (result.papers, result.warnings) == (("A", "B"), ())


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings], (page, anchor)
