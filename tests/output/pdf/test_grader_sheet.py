import io
from dataclasses import replace

import pdfplumber
import pikepdf
import pytest

from heatexam.output.pdf import grader_sheet
from heatexam.output.pdf.weasy import complaints
from heatexam.paper import Step
from tests.marking_support import composed, write_templates


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    return composed(write_templates(tmp_path_factory.mktemp("templates")), "wall.py", "film.py")[0]


@pytest.fixture(autouse=True)
def final_answers_alone(monkeypatch):
    monkeypatch.setattr(grader_sheet, "working_sections", lambda papers, size: ())


def page_texts(data):
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        assert all(word["x1"] < page.width - 39 for page in pdf.pages for word in page.extract_words())
        return [page.extract_text() for page in pdf.pages]


def test_a_row_has_each_value_above_its_range(paper):
    with complaints() as logged:
        (text,) = page_texts(grader_sheet.grader_pdf([paper]))
    assert not logged
    assert "A 0.05 80 1600 large 60 160\n0.049 to 0.051 78.4 to 81.6 1568 to 1632 58.4 to 61.6 156.8 to 163.2" in text
    assert "A −15\n−15.1 to −14.9" in text
    assert "(f) Explanation, 3 points" in text


def test_a_class_is_listed_once_a_problem_under_repeated_headings(paper, monkeypatch):
    monkeypatch.setattr(grader_sheet, "_PAGES_A_BATCH", 2)
    names = ["<b>$x$ {{ y }}", "Zoë Ӂ", "W" * 150, *["Student"] * 37]
    papers = [replace(paper, version=f"{i:05}", student_id=f"{i:05}", student_name=n) for i, n in enumerate(names)]
    data = grader_sheet.grader_pdf(papers)
    texts = page_texts(data)
    assert all("Paper (a)" in text and f"Page {n} of 3" in text for n, text in enumerate(texts, 1))
    assert ["".join(texts).count(text) for text in (*names[:2], "W…", *(p.version for p in papers))] == [2] * 43
    with pikepdf.open(io.BytesIO(data)) as pdf, pdf.open_outline() as outline:
        places = [(item.title, pikepdf.Page(item.destination[0]).index) for item in outline.root]
    assert places == [("Problem 1. A wall", 0), ("Problem 2. A film", 1)]
    assert data == grader_sheet.grader_pdf(papers)


def test_a_wide_problem_is_split_between_its_parts(paper):
    film = paper.problems[1]
    steps = (Step("", answer=film.answers[0]),) * 4
    parts = tuple(replace(film.parts[0], letter=letter, steps=steps) for letter in "abc")
    (text,) = page_texts(grader_sheet.grader_pdf([replace(paper, problems=(replace(film, parts=parts),))]))
    tables = text.split("Problem 1. A film")[1:]
    assert [[table.count(f"({letter})") for letter in "abc"] for table in tables] == [[4, 4, 0], [0, 0, 4]]


def test_papers_that_picked_different_templates_get_different_tables(paper):
    other = replace(paper, version="B", problems=paper.problems[::-1])
    (text,) = page_texts(grader_sheet.grader_pdf([paper, other]))
    rows = [line.split()[:2] for line in text.splitlines() if line[:2] in ("A ", "B ")]
    assert rows == [["A", "0.05"], ["B", "−15"], ["A", "−15"], ["B", "0.05"]]


def test_a_long_table_has_a_bookmark_on_each_of_its_pages(paper, monkeypatch):
    monkeypatch.setattr(grader_sheet, "_PAGES_A_BATCH", 2)
    papers = [replace(paper, version=f"{i:05}", student_id=f"{i:05}") for i in range(40)]
    data = grader_sheet.grader_pdf(papers)
    with pikepdf.open(io.BytesIO(data)) as pdf, pdf.open_outline() as outline:
        children = [child for item in outline.root for child in item.children]
        places = [(child.title, pikepdf.Page(child.destination[0]).index, child.destination[3]) for child in children]
    assert [index for _, index, _ in places] == [0, 1, 1, 2]
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        for title, index, height in places:
            page = pdf.pages[index]
            below = [word["text"] for word in page.extract_words() if word["top"] > page.height - float(height) - 2]
            first_id = next(text for text in below if len(text) == 5 and text.startswith("000"))
            assert below[0] == "Problem" and title == f"From {first_id}"
