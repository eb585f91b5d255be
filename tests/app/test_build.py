import io
import json
import re
import time
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from heatexam.app.server import create_app
from heatexam.app.workspace import Workspace

EXAM = 'title = "Quiz <i>1</i>"\nseed = "app"\nversions = 2\n[[problem]]\ntemplate = "lumped-part"\npoints = 10\n'
ROSTER = "Who,Code,Room\nAda <b>Byron</b>,007,N1\nJosé Núñez,012,N2\n"
OWN = """
from pathlib import Path
from heatexam.authoring import template

Path(__file__).with_name("ran").touch()

@template("own", "Own", topic="conduction")
def worksheet(sheet):
    L = sheet.given("L", "mm", 10, 90, step=1)
    sheet.statement("A wall is {{ L }} thick.")
    with sheet.part("a", "Halve it.", points=1):
        sheet.answer("x", L / 2, "mm", "It is")
"""
PATIENCE = 60_000  # milliseconds


@pytest.fixture
def exam_file(exam_file):
    exam_file.write_text(EXAM)
    return exam_file


@pytest.fixture
def page(browser, address):
    opened = browser.new_page(viewport={"width": 1366, "height": 768})
    errors = []
    opened.on("pageerror", lambda error: errors.append(error))
    opened.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
    opened.goto(f"{address}build/")
    yield opened
    opened.close()
    assert errors == []


@pytest.fixture
def client(exam_file):
    return create_app(Workspace(exam_file)).test_client()


def shows(page, words, where="main"):
    expect(page.locator(where)).to_contain_text(words, timeout=PATIENCE)
    assert [found["id"] for found in Axe().run(page).response["violations"]] == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).press("Enter")


def issued(exam_file):
    papers = json.loads((exam_file.parent / "out" / "manifest.json").read_text())["papers"]
    return {paper["version"]: paper["problems"] for paper in papers}


def outcome(client, job, route, **form):
    status = client.post(f"/build/{route}", data=form).json
    while status["state"] == "running":
        time.sleep(0.05)
        status = client.get(f"/jobs/{job}").json
    return status


def drop(page, name, text):
    make = "([name, text]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); return d }"
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(make, [name, text])})


def test_from_a_roster_to_the_printer_and_what_comes_later(page, exam_file):
    shows(page, "once you build")
    with page.expect_file_chooser() as chooser:
        press(page, "choose a file")
    chooser.value.set_files({"name": "class.csv", "mimeType": "text/csv", "buffer": ROSTER.encode()})
    shows(page, "cannot tell which columns")
    page.get_by_label("Name column").select_option("1")
    shows(page, "If so, set “ID column” to 2")
    page.get_by_label("ID column").select_option("2")
    shows(page, "Ada <b>Byron</b>007")
    press(page, "Build")
    expect(page.get_by_role("progressbar")).to_be_visible()
    shows(page, "Building", "#job-papers")
    page.reload()
    shows(page, "2 papers in one file", "#issued")
    first = issued(exam_file)
    assert list(first) == ["007", "012"]
    link = page.get_by_role("link", name="Papers", exact=True)
    assert (
        page.request.get(link.evaluate("a => a.href")).body() == (exam_file.parent / "out/print/exams.pdf").read_bytes()
    )

    drop(page, "class.csv", ROSTER.replace("Who,Code", "Name,ID").replace("007", "7") + "Late Comer,099,N3\n")
    shows(page, "No paper yet for Late Comer.")
    assert (exam_file.parent / "class.csv").read_text() == ROSTER
    press(page, "Build")
    shows(page, "3 papers in one file")
    page.get_by_label("Make-up for").select_option("012")
    press(page, "Add a paper")
    shows(page, "Open 012-makeup")
    press(page, "Write solutions")
    shows(page, "Wrote solutions to 4 papers")
    assert issued(exam_file).items() >= first.items()


def test_replacing_takes_a_second_step_and_covers_only_the_changes_shown(page, exam_file):
    press(page, "Build")
    shows(page, "2 papers in one file")
    first = issued(exam_file)
    exam_file.write_text(EXAM.replace("10", "12"))
    page.reload()
    shows(page, "The exam has changed since")
    press(page, "Build")
    shows(page, "is now 12")
    press(page, "Replace the papers")  # unticked
    exam_file.write_text(EXAM.replace("10", "14"))
    page.get_by_label("I want these changes").check()
    press(page, "Replace the papers")
    shows(page, "is now 14")
    assert issued(exam_file) == first
    page.get_by_label("I want these changes").check()
    press(page, "Replace the papers")
    shows(page, "Built 2 papers: 14 points")
    expect(page.locator("#issued")).not_to_contain_text("has changed")


def test_unseen_python_is_shown_before_it_runs(page, exam_file):
    (exam_file.parent / "own.py").write_text(OWN)
    exam_file.write_text(EXAM.replace("lumped-part", "own.py"))
    page.reload()
    page.get_by_text("Word, LaTeX").click()
    page.get_by_label("Format").select_option("canvas-quizzes")
    press(page, "Export")
    shows(page, "Halve it.")
    assert not (exam_file.parent / "ran").exists()
    press(page, "Run this code")
    shows(page, "2 questions in 2 versions")
    with page.expect_download() as download:
        page.get_by_role("link", name="exam-canvas-quizzes.zip").click()
    assert "imsmanifest.xml" in zipfile.ZipFile(download.value.path()).namelist()


def test_a_practice_set_and_an_export_take_no_other_files_place(client, exam_file):
    folder = exam_file.parent
    (folder / "practice/set-1").mkdir(parents=True)
    (folder / "exports").mkdir()
    (folder / "exports/exam-html.html").write_text("mine")
    made = outcome(client, "practice", "practice", topic="radiation", count="1", title="Drill", paper="a4", seed="s")
    assert len(re.findall("/files/practice/set-2/", made["html"])) == 3
    assert "exam-html.new-1.html" in outcome(client, "export", "export", to="html", versions="1")["html"]
    assert (folder / "exports/exam-html.html").read_text() == "mine"


@pytest.mark.parametrize("line", ['template = "../own.py"', 'template = "~/own.py"', 'template = "../set.toml#1"'])
def test_an_exam_cannot_lead_a_build_out_of_its_folder(client, exam_file, line):
    (exam_file.parent.parent / "own.py").write_text(OWN)
    exam_file.write_text(EXAM.replace('template = "lumped-part"', line))
    assert "outside the exam's folder" in outcome(client, "papers", "papers", versions="1")["message"]
    assert not (exam_file.parent.parent / "ran").exists()


def test_a_roster_is_saved_in_the_folder_and_never_over_another_file(client, exam_file):
    def save(name, text):
        data = {"file": (io.BytesIO(text.encode()), name)}
        return client.post("/build/roster", data=data, headers={"Accept": "application/json"}).json

    names = [save(name, text)["name"] for name, text in [("a.csv", "1"), ("../a.csv", "2"), ("a.CSV", "1")]]
    assert names == ["a.csv", "a-2.csv", "a.csv"]
    assert "not a class list" in save("own.py", "1")["error"]
    assert sorted(path.name for path in exam_file.parent.iterdir()) == ["a-2.csv", "a.csv", "exam.toml"]
