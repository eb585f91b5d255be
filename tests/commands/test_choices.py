"""Multiple choices, from the exam file to every output."""

import csv
import json
import re
import zipfile
from xml.etree import ElementTree

import pytest

import heatexam
from heatexam import catalogue
from heatexam.output.markup.plain_text import plain
from tests.choice_support import write_exam
from tests.pdf import page_texts, squeezed
from tests.support import run

NUMBERS = '\n[[problem]]\ntemplate = "plate-annealing"\nanswers = "choices"\n'


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def text_of(path):
    return squeezed(" ".join(page_texts(path)))


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("choices")
    heatexam.build(write_exam(folder, more=NUMBERS), folder / "out", jobs=1)
    return folder / "out"


def test_short_questions_share_a_page_and_the_letter_in_the_table_is_the_one_beside_the_right_words(out):
    letters = {row["version"]: row["value"] for row in rows_of(out / "answers.csv") if row["problem"] == "1"}
    assert letters["A"] != letters["B"]
    for version, letter in letters.items():
        page = squeezed(page_texts(out / "exams" / f"{version}.pdf")[1])
        assert f"{letter}TheBiotnumber" in page and "Chooseallthatapply" in page and "Whichlineislevel" in page
        assert "(a)" not in page and "fluid" not in page
        key = text_of(out / "keys" / f"{version}.pdf")
        nusselt = re.search("([A-C])TheNusselt", page)[1]
        assert f"Answer:{letter}." in key and f"Not{nusselt}.Ithasthefluid" in key


def test_short_questions_share_a_table_on_the_graders_sheet(out):
    text = text_of(out / "grader.pdf")
    assert "Problems1to3" in text and text.count("TheBiotnumber") == 2


def test_letters_are_marked_and_a_slip_is_named(out):
    key = [row for row in rows_of(out / "answers.csv") if row["version"] == "A"]
    titles = list(rows_of(out / "responses.csv")[0])[3:]
    typed = [row["value"].lower() or "0" for row in key]
    typed[1] = typed[1][0]  # one of two that apply
    recorded = json.loads((out / "manifest.json").read_bytes())["papers"][0]["problems"][3]["answers"]
    name, place, slip = next(
        (name, i, option["slip"])
        for name, answer in recorded.items()
        for i, option in enumerate(answer.get("lettered", ()))
        if option.get("slip")
    )
    typed[[row["answer"] for row in key].index(name)] = "ABCD"[place]
    with (out.parent / "filled.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["student_id", "version", *titles], ["7", "A", *typed]])
    assert heatexam.mark(out, out.parent / "filled.csv", jobs=1).queries == ()
    reasons = rows_of(out / "marks" / "reasons.csv")
    lost = [(row["problem"], row["reason"], row["detail"]) for row in reasons if row["reason"] in ("wrong", "slip")]
    assert lost == [("2", "wrong", ""), ("4", "slip", plain(slip))]


def test_moodle_marks_the_letters_that_stand_beside_the_right_options(tmp_path):
    heatexam.export(write_exam(tmp_path), tmp_path / "bank.xml", to="moodle", versions=1)
    one, several, drawn = ElementTree.parse(tmp_path / "bank.xml").iterfind("question/questiontext")
    for field, kind, words in ((one, "MULTICHOICE_H", "The Biot"), (several, "MULTIRESPONSE_H", r"\\\(h|Emissivity")):
        text = field.findtext("text")
        gap = text.partition(f":{kind}:")[2]
        assert re.findall("=([A-D])", gap) == re.findall(rf"([A-D])\.</strong> (?:{words})", text) != []
    assert "<b>" not in several.findtext("text") and len(drawn.findall("file")) == 4


def test_canvas_asks_for_all_the_right_options_and_none_of_the_others(tmp_path):
    heatexam.export(write_exam(tmp_path), tmp_path / "bank.zip", to="canvas", versions=1)
    with zipfile.ZipFile(tmp_path / "bank.zip") as archive:
        names = archive.namelist()
        _, several, drawn = ElementTree.fromstring(archive.read(names[1])).iterfind(".//{*}item")
    options = {label.get("ident"): label.findtext(".//{*}mattext") for label in several.findall(".//{*}response_label")}
    wanted = [options[equal.text] for equal in several.iterfind(".//{*}and/{*}varequal")]
    assert len(wanted) == 2 and all(re.search(r"\\\(h|Emissivity", option) for option in wanted)
    assert len(several.findall(".//{*}not")) == 2
    images = [
        re.search(r'(images/[^"]+)', label.findtext(".//{*}mattext"))[1]
        for label in drawn.iterfind(".//{*}response_label")
    ]
    assert len(set(images)) == 4 and set(images) <= set(names)


def test_a_set_by_topic_has_a_concept_question_among_its_count_and_hides_its_title(tmp_path):
    titles = {question.id: question.title for question in catalogue.concepts_in(["convection"])}
    result = heatexam.practice(tmp_path, topic="convection", count=5, seed=1)
    (concept,) = (name for name in result.templates if name in titles)
    assert len(result.templates) == 5
    assert squeezed(titles[concept]) not in text_of(tmp_path / "practice.pdf")


def test_concepts_are_listed_apart_and_solved_with_their_options():
    listed = {row["id"]: row for row in json.loads(run("list", "--concepts", "--topic", "convection", "--json").stdout)}
    assert listed["laminar-plate-scaling"]["kind"] == "what if"
    assert {row["topic"] for row in listed.values()} == {"convection"}
    assert "laminar-plate-scaling" not in [info.id for info in heatexam.list_templates()]
    solved = run("solve", "laminar-plate-scaling", "changed=length", "times=nine times").stdout
    assert re.findall(r"\* [A-D]  (.*)", solved) == ["1/3"]
