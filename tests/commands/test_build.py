import csv
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pikepdf
import pytest

import heatexam
from heatexam.commands.build import worker
from heatexam.files.staging import staged
from tests.pdf import page_texts, squeezed
from tests.support import DATA

EXAM = 'title = "Quiz"\nseed = "s"\nversions = 2\n[[problem]]\ntemplate = "window.py"\n'
ROSTER = "ID,Name\n007,Zoë Exämple\n010,Sam O'Sample\n"


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(Path(heatexam.__file__).parent / "examples" / "problem.py", "window.py")
    Path("exam.toml").write_text(EXAM)
    Path("roster.csv").write_text(ROSTER, encoding="utf-8")
    return tmp_path


def build(**options):
    return heatexam.build("exam.toml", options.pop("out", "out"), jobs=options.pop("jobs", 1), **options)


def contents(folder="out"):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def recorded(folder="out"):
    papers = json.loads(Path(folder, "manifest.json").read_text(encoding="utf-8"))["papers"]
    return {paper["version"]: [problem["givens"] for problem in paper["problems"]] for paper in papers}


def edit(name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), encoding="utf-8")


def test_the_answers_table_agrees_with_a_calculation_from_the_manifest(here):
    build(roster="roster.csv")
    with Path("out/answers.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["answer"] == "q"]
    assert [(row["student_id"], row["name"]) for row in rows] == [("007", "Zoë Exämple"), ("010", "Sam O'Sample")]
    for row in rows:
        g = {name: given["value"] for name, given in recorded()[row["student_id"]][0].items()}
        q = g["A"] * (g["T_i"] - g["T_o"]) / (1 / g["h_i"] + g["L"] / g["k"] + 1 / g["h_o"])
        assert float(row["low"]) < q < float(row["high"])
        assert float(row["value"]) == pytest.approx(q, rel=1e-3)


def test_the_print_file_has_even_equal_papers_in_roster_order_with_problems_on_the_same_pages(here):
    Path("long.py").write_text(Path("window.py").read_text().replace("A {{ room }}", "Words. " * 420 + "A {{ room }}"))
    Path("exam.toml").write_text(
        EXAM.replace('"window.py"', '["window.py", "long.py"]') + '[[problem]]\ntemplate = "window.py"\n'
    )
    Path("roster.csv").write_text("ID,Name\n" + "".join(f"{n},Student {n}\n" for n in (9, 4, 7, 1, 8, 6)))
    build(roster="roster.csv")
    texts = page_texts("out/print/exams.pdf")
    each = len(texts) // 6
    papers = [texts[i * each : (i + 1) * each] for i in range(6)]
    assert len(texts) == 6 * each and each % 2 == 0
    assert {"Words." in "".join(paper) for paper in papers} == {True, False}
    assert len({next(i for i, text in enumerate(paper) if "Problem 2." in text) for paper in papers}) == 1
    for n, paper in zip((9, 4, 7, 1, 8, 6), papers, strict=True):
        assert all(f"Student {n}, {n}" in text and f"Page {i} of {each}" in text for i, text in enumerate(paper, 1))
    with pikepdf.open("out/print/exams.pdf") as bound, bound.open_outline() as outline:
        marks = [(item.title, pikepdf.Page(item.destination[0]).index) for item in outline.root]
        assert bound.check_pdf_syntax() == []
    assert papers[2] == page_texts("out/exams/7.pdf")
    assert marks == [(f"Student {n}, {n}", i * each) for i, n in enumerate((9, 4, 7, 1, 8, 6))]
    assert len(page_texts("out/print/keys.pdf")) == sum(len(page_texts(key)) for key in Path("out/keys").iterdir())


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_output_is_the_same_bytes_whatever_the_jobs(here, method):
    Path("exam.toml").write_text(EXAM + '[[problem]]\ntemplate = "plate-annealing"\n')
    build(versions=5, out="one")
    script = f"import multiprocessing, heatexam; multiprocessing.set_start_method('{method}'); "
    subprocess.run(
        [sys.executable, "-c", script + "heatexam.build('exam.toml', 'three', versions=5, jobs=3)"], check=True
    )
    assert contents("three") == contents("one")


def test_a_late_enrolment_and_a_withdrawal_leave_the_other_papers_as_they_were(here):
    build(roster="roster.csv")
    before, numbers = contents(), recorded()
    Path("roster.csv").write_text("ID,Name\n001,Late Sample\n010,Sam O'Sample\n")
    result = build(roster="roster.csv")
    assert result.papers == ("001",)
    assert {version: recorded()[version] for version in numbers} == numbers
    assert all(contents()[name] == before[name] for name in before if name.startswith(("exams", "keys")))
    assert "Exämple" not in "".join(page_texts("out/print/exams.pdf"))


def test_a_reprint_uses_the_recorded_givens_and_the_kept_copy_of_the_template(here):
    build(roster="roster.csv")
    before = contents()
    Path("out/exams/007.pdf").unlink()
    Path("window.py").unlink()
    edit("exam.toml", '"s"', '"another seed"')
    result = build(only="007")
    assert contents() == before
    assert "reprinted as issued" in result.warnings[0]


def test_one_paper_alone_is_the_one_that_the_whole_build_gives(here):
    build(versions=4)
    assert build(versions=4, only="C", out="alone").papers == ("C",)
    assert contents("alone")["exams/C.pdf"] == contents()["exams/C.pdf"]


def test_a_make_up_paper_is_fresh_and_is_kept_by_later_builds(here):
    build(roster="roster.csv")
    before = recorded()
    assert build(make_up="007").papers == ("007-makeup",)
    assert build(make_up="007").papers == ("007-makeup-2",)
    build(roster="roster.csv")
    after = recorded()
    assert list(after) == ["007", "010", "007-makeup", "007-makeup-2"]
    assert after["007"] == before["007"] != after["007-makeup"] != after["007-makeup-2"]
    assert "Zoë Exämple" in page_texts("out/exams/007-makeup.pdf")[0]


@pytest.mark.parametrize(
    ("name", "old", "new", "says"),
    [
        ("exam.toml", '"s"', '"t"', "seed was 's' and is now 't'"),
        ("exam.toml", '.py"', '.py"\npoints = 3', "problem 1: points was None and is now 3"),
        ("window.py", "0.8, 3", "0.9, 3", "window.py has changed"),
        ("roster.csv", "Sam ", "Samuel ", "is now for 'Samuel O'Sample'"),
        ("out/answers.csv", "007", "008", "answers.csv has been edited"),
        ("out/manifest.json", '"q": {\n       "value": ', '"q": {\n       "value": 1', "q was"),
    ],
)
def test_a_build_that_would_change_something_stops_and_says_what(here, name, old, new, says):
    build(roster="roster.csv")
    edit(name, old, new)
    before = contents()
    with pytest.raises(heatexam.HeatexamError, match=says):
        build(roster="roster.csv")
    assert contents() == before


def test_replacing_keeps_the_numbers_that_it_can_and_every_file_that_is_not_ours(here):
    build(versions=3)
    numbers, manifest = recorded(), contents()["manifest.json"]
    mine = {"exams/notes.pdf": b"mine", "keys/C.pdf": b"annotated", "responses.csv": b"filled in", "keys/A.pdf": b"a"}
    for name, data in mine.items():
        Path("out", name).write_bytes(data)
    edit("exam.toml", "Quiz", "Test")
    build(replace=True)
    after = contents()
    assert recorded() == {version: numbers[version] for version in "AB"}
    assert "Test" in page_texts("out/keys/A.pdf")[0]
    assert "exams/C.pdf" not in after
    assert [after[name.replace("A.", "A.kept-1.")] for name in mine] == list(mine.values())
    assert after["manifest.replaced-1.json"] == manifest


def test_correcting_a_template_corrects_the_keys_of_the_papers_already_sat(here):
    edit("window.py", "(T_i - T_o) / R", "2 * (T_i - T_o) / R")
    build()
    numbers, wrong = recorded(), contents()["answers.csv"]
    edit("window.py", "2 * (T_i - T_o) / R", "(T_i - T_o) / R")
    edit("window.py", "0.8, 3", "4, 9")
    build(replace=True)
    assert recorded() == numbers
    assert contents()["answers.csv"] != wrong


def test_a_manifest_cannot_name_files_outside_its_folder_nor_come_from_a_later_release(here):
    build()
    edit("out/manifest.json", '"exams/B.pdf"', '"../exam.pdf"')
    with pytest.raises(heatexam.HeatexamError, match="outside the folder"):
        build(replace=True)
    edit("out/manifest.json", '"format_version": 2', '"format_version": 3')
    with pytest.raises(heatexam.HeatexamError, match="later heatexam"):
        build()


def test_a_released_manifest_reprints_with_its_recorded_numbers(here):
    shutil.copytree(DATA / "format-1", "issued")
    papers = json.loads(Path("issued/manifest.json").read_text(encoding="utf-8"))["papers"]
    result = heatexam.build("issued/exam.toml", "issued", only=papers[0]["version"], jobs=1)
    text = squeezed(page_texts(f"issued/exams/{papers[0]['version']}.pdf"))
    assert result.warnings == ()
    assert "=" + squeezed(papers[0]["problems"][0]["givens"]["L"]["printed"]) in text
    for problem in (problem for paper in papers for problem in paper["problems"] if ".py" not in problem["template"]):
        solution = heatexam.solve(problem["template"], {name: g["printed"] for name, g in problem["givens"].items()})
        for name, answer in problem["answers"].items():
            assert [solution.answers[name].value] == pytest.approx([answer["value"]])


def test_users_text_stays_text(here):
    names = ["<b>Bold</b> &amp;", "{{ 7*7 }} {% x %}", "$x^2$ \\frac", "=SUM(A1)", '<div id="0">']
    with Path("roster.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("ID", "Name"), *((f"../{i}", name) for i, name in enumerate(names))])
    edit("exam.toml", '"Quiz"', "'<i>$5 {{ q }}</i>'")
    build(roster="roster.csv")
    text = squeezed(page_texts("out/print/exams.pdf"))
    assert all(squeezed(name) in text for name in (*names, "<i>$5 {{ q }}</i>"))
    assert len(list(Path("out/exams").iterdir())) == len(names)
    assert sorted(path.name for path in here.iterdir()) == ["exam.toml", "out", "roster.csv", "window.py"]


def test_a_name_in_any_script_prints_or_is_warned_of(here):
    names = {"1": "Пример Образец", "2": "样本 学生", "3": "Δείγμα", "4": "Sample \U00013460"}
    Path("roster.csv").write_text("ID,Name\n" + "".join(f"{i},{n}\n" for i, n in names.items()), encoding="utf-8")
    warnings = " ".join(build(roster="roster.csv").warnings)
    assert "U+13460" in warnings and "Sample \U00013460 (4)" in warnings
    for student in "123":
        assert f"({student})" in warnings or squeezed(names[student]) in squeezed(
            page_texts(f"out/exams/{student}.pdf")
        )


def test_a_failed_build_leaves_earlier_output_whole(here, monkeypatch):
    build()
    before = contents()

    def full_disk(paper):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(worker, "key_pdf", full_disk)
    with pytest.raises(heatexam.HeatexamError, match="No space left"):
        build(versions=3, replace=True)
    assert contents() == before


def test_a_failure_while_moving_files_into_place_moves_them_all_back(tmp_path):
    (tmp_path / "first").write_bytes(b"old")
    (tmp_path / "blocked").write_bytes(b"a file where a folder must go")
    before = contents(tmp_path)
    with pytest.raises(heatexam.HeatexamError, match="Cannot write"), staged(tmp_path) as staging:
        staging.write("first", b"new")
        staging.write("blocked/second", b"new")
        staging.commit()
    assert contents(tmp_path) == before


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
@pytest.mark.parametrize(
    ("victim", "code", "message"), [("group", 130, "Interrupted"), ("worker", 2, "worker process died")]
)
def test_ctrl_c_or_a_dead_worker_ends_the_run_and_leaves_earlier_output_whole(here, victim, code, message):
    build()
    before = contents()
    command = [sys.executable, "-m", "heatexam", "build", "exam.toml", "-o", "out", "--versions", "5000", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        while not list(Path("out").glob(".heatexam-*/new/keys/*.pdf")) and process.poll() is None:
            time.sleep(0.05)
        if victim == "group":
            os.killpg(process.pid, signal.SIGINT)
        else:
            workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            os.kill(int(workers[-1]), signal.SIGKILL)
        errors = process.communicate(timeout=60)[1]
    assert process.returncode == code
    assert message in errors and "Traceback" not in errors
    assert contents() == before
