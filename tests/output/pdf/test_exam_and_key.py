"""Reads exams and keys back from their PDFs."""

import itertools
import re
from dataclasses import replace

import pikepdf
import pytest

from heatexam import catalogue
from heatexam.generator.exam.blueprint import Recipient
from heatexam.notation.numbers import tex_number
from heatexam.output.markup.inline_html import inline
from heatexam.output.pdf import flow
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.weasy import complaints
from heatexam.output.typeset.boxes import POINTS_PER_MM
from heatexam.output.typeset.displays import display
from heatexam.output.typeset.maths import set_math
from heatexam.paper import Equation
from tests.pdf import ink_boxes, page_texts, squeezed
from tests.support import opened

SEED = "zq9-secret-seed"


def made(*templates, version="A", **keys):
    exam = opened(*templates, **({"title": "Final", "seed": SEED} | keys))
    variants = [exam.sampler.draw(index, version) for index in range(len(templates))]
    return exam.blueprint.paper(Recipient(version), variants)


def as_text(tex):
    return squeezed(re.sub("<[^>]*>|\N{WORD JOINER}", "", inline(f"${tex}$")))


@pytest.mark.parametrize("template", [found.id for found in catalogue.built_in()])
def test_an_exam_and_its_key(template):
    paper, (working,) = made(template, decoys=True)
    with complaints() as logged:
        exam, key = exam_pdf(paper).data, key_pdf(paper)
    assert logged == []
    exam_text, key_text = squeezed(page_texts(exam)), squeezed(page_texts(key))

    for given in working.givens.values():
        number = as_text(tex_number(given.symbol.quantity.number))
        assert number in exam_text and number in key_text, given.symbol.name
    on_the_page = {given.symbol.quantity.number for given in working.givens.values()}
    for answer in (answer for answer in paper.problems[0].answers if answer.kind == "number"):
        assert as_text(answer.shown.strip("$")) in key_text
        assert answer.value in on_the_page or "=" + as_text(answer.shown.strip("$")) not in exam_text, answer.name
    assert "accept" not in exam_text and SEED not in exam_text

    for document in (exam, key):
        texts = page_texts(document)
        assert all("Version A" in text and f"Page {n} of {len(texts)}" in text for n, text in enumerate(texts, 1))
        for (width, height), boxes in ink_boxes(document):
            margin = 19 * POINTS_PER_MM
            assert all(left > margin and right < width - margin for left, _, right, _ in boxes)
            assert all(bottom > 20 and top < height - 20 for _, bottom, _, top in boxes)
    assert len(key) < 200_000


def test_the_heading_has_all_that_the_exam_file_gives(tmp_path):
    details = {"institution": "Sample College", "course": "ME 1", "date": "Monday", "duration": "2 hours"}
    texts = {"instructions": "Closed book.", "honour_statement": "My own work."}
    paper, _ = made("rod-generation", "plate-annealing", paper="letter", **details, **texts)
    (tmp_path / "exam.pdf").write_bytes(exam_pdf(paper).data)
    cover = page_texts(tmp_path / "exam.pdf")[0]
    assert all(text in cover for text in (*details.values(), *texts.values(), "Name", "Student ID", "Bonus"))
    assert re.search(r"1 25 4 .*Total", cover)
    with pikepdf.open(tmp_path / "exam.pdf") as pdf:
        assert [round(edge) for edge in pdf.pages[0].mediabox] == [0, 0, 612, 792]
        assert SEED not in str(pdf.docinfo)
        assert pdf.check_pdf_syntax() == []


def test_room_to_work_is_adjustable():
    counts = [exam_pdf(made("rod-generation", "lumped-part", space=space)[0]).pages[1] for space in (0, 1, 2)]
    assert counts[0] == 1 and counts[0] < counts[1] < counts[2]


def test_a_key_is_the_same_whatever_was_set_before_it():
    paper, _ = made("plate-annealing")
    flow._set_block.cache_clear()
    flow._paginate.cache_clear()
    fresh = key_pdf(paper)
    key_pdf(made("plate-annealing", version="B")[0])
    assert key_pdf(paper) == fresh


def test_a_long_equation_breaks_before_an_equals_sign_and_lines_them_up():
    side = " + ".join("abcdefghijkl")
    picture = display([Equation(("y", side, side, side))], 300)
    signs = [(x, y) for x, y, box in picture.boxes if box is set_math("=", 10.5)]
    assert len({x for x, _ in signs}) == 1 and len({y for _, y in signs}) == 3


def test_a_side_too_long_for_a_line_breaks_and_nothing_overlaps():
    picture = display([Equation(("y", " + ".join([r"\frac{a}{b}"] * 40), "1"))], 300, box="result", note="accept it")
    areas = [(x, y - box.depth, x + box.width, y + box.height) for x, y, box in picture.boxes]
    assert all(left >= 0 and right <= 300 and -picture.height <= low and high <= 0 for left, low, right, high in areas)
    for a, b in itertools.combinations(areas, 2):
        assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3])


@pytest.mark.parametrize(
    ("name", "student_id"),
    [("Wolfgang Example " * 3, "00412"), ("見本" * 40, "00412"), ("Sam", "s" * 70 + "@example.edu")],
)
def test_the_running_head_shortens_the_name_and_never_the_id(name, student_id):
    paper, _ = made("lumped-part")
    data = exam_pdf(replace(paper, version=student_id, student_id=student_id, student_name=name.strip())).data
    assert student_id in squeezed(page_texts(data)[-1])
    (width, _), boxes = list(ink_boxes(data))[-1]
    assert max(right for _, _, right, _ in boxes) < width - 19 * POINTS_PER_MM


def test_instructions_print_mathematics_and_prices():
    paper, _ = made("lumped-part", instructions=[r"Use $\theta$; it's $5, or $6."], honour_statement=r"By $\beta$")
    text = squeezed(page_texts(exam_pdf(paper).data))
    assert "Useθ;it's$5,or$6." in text and "Byβ" in text
