"""The steps and slips of the grader's sheet, against a problem worked by hand and against the keys."""

import io
import re
from dataclasses import replace

import pikepdf
import pypdfium2
import pytest

from heatexam.generator.exam.abridge import abridged
from heatexam.output.pdf.exam_and_key import key_pdf
from heatexam.output.pdf.grader_sheet import grader_pdf
from heatexam.output.pdf.weasy import complaints
from tests.marking_support import composed, write_templates
from tests.support import opened, papers_of


def stamped(data):
    """Each page's text in the order in which it is drawn, without spaces."""
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data)]
    return ["".join(text.split()) for text in texts]


def sheet_of(papers):
    with complaints() as logged:
        data = grader_pdf([abridged(paper) for paper in papers])
    assert not logged
    return data


def working_text(papers):
    return "".join(text for text in stamped(sheet_of(papers)) if "Undereachanswer" not in text)


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    return composed(write_templates(tmp_path_factory.mktemp("templates")), "wall.py", "film.py")[0]


def test_a_card_has_the_values_worked_by_hand_and_shared_text_stands_once(paper):
    text = working_text([replace(paper, version=f"{i:05}", student_id=f"{i:05}") for i in range(30)])
    assert text.count("(a)R=0.05K/W[2]") == text.count("(f)W1[3]") == 30
    assert text.count("S1R=0.1K/W,q=800W,E=80kJ[−2]") == 30
    assert text.count("doubledthethickness") == text.count("arebothuniform") == 1
    assert "Afilm" not in text  # its one answer is all that there is to mark


@pytest.mark.parametrize(
    "entry",
    ["layered-wall", "rod-generation", "tube-heating", "bar-grid", {"template": "plate-annealing", "find": "h"}],
)
def test_values_points_and_slips_are_those_of_the_key(entry):
    for paper in papers_of(opened(entry), 2):
        (problem,) = paper.problems
        key = "".join(stamped(key_pdf(paper)))
        card = re.search(rf"{paper.version}\(a\).*\[−[\d.]+\]", working_text([paper]))[0]
        steps, _, slips = card.partition("Slips")
        points = [float(worth) for worth in re.findall(r"\[([\d.]+)\]", steps)]
        assert sum(points) == pytest.approx(problem.points + problem.bonus_points)
        values = re.findall(r"=(−?[\d.]+)", card)
        assert values and [value for value in values if f"={value}" not in key and f"≈{value}" not in key] == []
        key_slips = key.partition("Takeoff")[2]
        losses = re.findall(r"\[−([\d.]+)\]", slips)
        assert losses and re.search(".*".join(f"{loss}pt" for loss in losses), key_slips)


def test_a_trial_belongs_to_its_paper_and_the_equations_to_all():
    text = working_text(papers_of(opened({"template": "plate-annealing", "find": "h"}), 6))
    assert text.count("Bi=") >= 6 and "W4" not in text


def test_picked_templates_have_a_section_each_and_shuffled_papers_their_place(paper):
    other = replace(paper, version="B", problems=paper.problems[::-1], order=(1, 0))
    data = sheet_of([replace(paper, order=(0, 1)), other])
    with pikepdf.open(io.BytesIO(data)) as pdf, pdf.open_outline() as outline:
        titles = [item.title for item in outline.root if "steps" in item.title]
    assert titles == ["Problem 1. A wall: steps and slips", "Problem 2. A wall: steps and slips"]
    assert "Bno.1(a)" in stamped(data)[-1]
