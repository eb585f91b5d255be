"""Previews, solutions, shuffled papers and large print, through the commands."""

import csv
import json
from pathlib import Path

import pytest

import heatexam
from tests.pdf import page_texts, squeezed

PROBLEMS = '[[problem]]\ntemplate = "semi-infinite"\n[[problem]]\ntemplate = "composite-wall"\n'


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(keys="", seed="s"):
    Path("exam.toml").write_text(f'title = "Quiz"\nseed = "{seed}"\nversions = 2\n{keys}\n{PROBLEMS}')


def build(**options):
    return heatexam.build("exam.toml", "out", jobs=1, **options)


def rows(name):
    with Path("out", name).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_preview_is_version_a_and_its_key_and_issues_nothing():
    write('duration = "10 minutes"', seed="first")
    assert any("estimated" in warning for warning in heatexam.preview("exam.toml").warnings)
    write('duration = "2 hours"')
    result = heatexam.preview("exam.toml")
    assert result.warnings == () and [problem.points for problem in result.problems] == [14, 15]
    assert sorted(path.name for path in Path().glob("[!.]*")) == ["exam.toml", "preview.pdf"]
    build(versions=1)
    assert page_texts("preview.pdf") == page_texts("out/exams/A.pdf") + page_texts("out/keys/A.pdf")
    Path("preview.pdf").write_text("my notes")
    with pytest.raises(heatexam.HeatexamError, match="left as it is"):
        heatexam.preview("exam.toml")


def test_solutions_are_added_later_and_never_outlive_their_papers():
    write()
    Path("class.csv").write_text("ID,Name\n007,Zoë Exämple\n010,Sam Sample\n", encoding="utf-8")
    build(roster="class.csv")
    issued = {path: path.stat().st_mtime_ns for path in Path("out").glob("[ek]*/*.pdf")}
    build(only="007", solutions=True)
    assert [path.name for path in Path("out/solutions").iterdir()] == ["007.pdf"]
    build(solutions=True)
    assert issued == {path: path.stat().st_mtime_ns for path in Path("out").glob("[ek]*/*.pdf")}
    text = " ".join(page_texts("out/solutions/010.pdf"))
    assert "Sam Sample" in text and "Assumptions" in text
    assert not any(note in text for note in ("accept", "points]", " pt ", "they got"))

    Path("out/solutions/007.pdf").write_text("annotated")
    write(seed="another")
    build(roster="class.csv", replace=True)
    assert [path.name for path in Path("out/solutions").iterdir()] == ["007.kept-1.pdf"]


def test_tables_say_where_a_shuffled_paper_has_each_problem():
    write("shuffle = true")
    build()
    titles = {info.id: info.title for info in heatexam.list_templates()}
    listed = {"1": titles["semi-infinite"], "2": titles["composite-wall"]}
    places = {(row["version"], row["problem"]): row["printed_as"] for row in rows("answers.csv")}
    assert places["A", "1"] != places["B", "1"]
    for (version, problem), place in places.items():
        heading = f"Problem {place}. {listed[problem]}"
        assert heading in " ".join(page_texts(f"out/exams/{version}.pdf"))
        assert squeezed(f"{heading} (problem {problem} in the") in squeezed(page_texts(f"out/keys/{version}.pdf"))
    assert len(page_texts("out/exams/A.pdf")) == len(page_texts("out/exams/B.pdf"))

    sheet = rows("responses.csv")[0]
    assert sheet["printed_as"] == f"1 as {places['A', '1']}, 2 as {places['A', '2']}"
    sheet |= {"student_id": "7", list(sheet)[-1]: "1"}
    with Path("filled.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([sheet, sheet.values()])
    assert not any("printed_as" in note for note in heatexam.mark("out", "filled.csv", jobs=1).notes)
    assert all(row["printed_as"] == places["A", row["problem"]] for row in rows("marks/reasons.csv"))


def test_large_print_is_bound_apart_and_pads_no_other_paper():
    write('large_print = ["B"]')
    build()
    assert page_texts("out/print/exams.pdf") == page_texts("out/exams/A.pdf")
    assert page_texts("out/print/large-print.pdf") == page_texts("out/exams/B.pdf")
    answers = rows("answers.csv")
    pages = json.loads(Path("out/manifest.json").read_bytes())["pages"]
    write()
    build(replace=True)
    assert not Path("out/print/large-print.pdf").exists()
    assert rows("answers.csv") == answers and "printed_as" not in answers[0]
    assert json.loads(Path("out/manifest.json").read_bytes())["pages"] == pages


def test_list_takes_a_topic():
    found = {info.id: info for info in heatexam.list_templates(topic="Transient")}
    assert {info.topic for info in found.values()} == {"transient"}
    assert 20 < found["plate-annealing"].minutes < 25
    with pytest.raises(heatexam.HeatexamError, match="transient"):
        heatexam.list_templates(topic="transent")
