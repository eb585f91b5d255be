"""Compact papers, shared pages, room, large print, the logo and the formula sheet, read back from their PDFs."""

import io
from collections import Counter
from dataclasses import replace

import pytest
from markupsafe import Markup
from PIL import Image as Pillow

from heatexam.output.markup.inline_html import inline
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.room import Room
from heatexam.output.pdf.weasy import Leaf, PageSize, complaints, lay_out, write_pdf
from heatexam.output.typeset.displays import lone_display
from heatexam.paper import Excerpt, Image, SheetSection
from tests.pdf import ink_boxes, page_texts, pages
from tests.support import opened, papers_of


def paper_of(*problems, **keys):
    return papers_of(opened(*problems, **keys))[0]


def with_heading(paper, **changes):
    return replace(paper, heading=replace(paper.heading, **changes))


def test_three_problems_take_two_compact_pages():
    paper = paper_of("lumped-part", "plate-annealing", "tube-heating", layout="compact")
    first, second = page_texts(exam_pdf(paper).data)
    assert "Student ID" in first and "Problem 1" in first and "Problem 3" in second
    assert "yes" in first + second and "Score" not in first


def test_short_problems_share_a_page_unless_another_paper_gives_one_its_own():
    short = {"template": "sphere-metal-choice", "parts": ["a"]}
    paper = paper_of(short, short, "semi-infinite")
    exam = exam_pdf(paper)
    assert "Problem 1" in page_texts(exam.data)[1] and "Problem 2" in page_texts(exam.data)[1]
    assert exam.pages[:3] == (1, 0, 0)
    assert exam_pdf(paper, (1, 1, 0, 3, 2)).pages == (1, 1, 0, 3, 2)
    lettered = paper_of(*[{"template": "composite-wall", "parts": ["a"]}] * 2)
    bare = [replace(problem, figure=None, statement="Short.", assumptions=()) for problem in lettered.problems]
    bare = [replace(problem, parts=(replace(problem.parts[0], steps=()),)) for problem in bare]
    assert len(page_texts(key_pdf(replace(lettered, problems=tuple(bare))))) == 2


@pytest.mark.parametrize(("wanted", "counts"), [([120, 120, 20], [3]), ([150, 110, 70, 30], [1, 3])])
def test_a_small_last_part_is_not_left_alone_on_a_page(wanted, counts):
    room = Room(720)
    for millimetres in wanted:
        room.part(Markup('<div class="prompt" style="height:20pt"></div>'), millimetres, Markup())
    assert [page.count("prompt") for page in room.pages().split("new-page")] == counts


def test_large_print_has_18_point_text_within_its_margins():
    paper = replace(paper_of("plate-annealing", "tube-heating", formulas="sheet"), large_print=True)
    with complaints() as logged:
        data = exam_pdf(paper).data
    assert logged == []
    sizes = [Counter(round(character["size"]) for character in page.chars) for page in pages(data)]
    assert sizes[1].most_common(1)[0][0] == 18
    for (width, height), boxes in ink_boxes(data):
        assert (round(width), round(height)) == (595, 842)
        assert all(
            left > 50 and right < width - 50 and 20 < low < high < height - 20 for left, low, right, high in boxes
        )


@pytest.mark.parametrize("pixels", [(20, 20), (3000, 3000), (3000, 100)])
def test_a_logo_fits_its_place_whatever_its_pixels(pixels):
    file = io.BytesIO()
    Pillow.new("RGB", pixels, "navy").save(file, "png")
    paper = with_heading(paper_of("semi-infinite"), logo=Image(file.getvalue(), "image/png"))
    ((logo,), *_) = [page.images for page in pages(exam_pdf(paper).data)]
    assert logo["width"] / logo["height"] == pytest.approx(pixels[0] / pixels[1], rel=0.02)
    assert max(logo["width"] / 60, logo["height"] / 18) == pytest.approx(72 / 25.4, rel=0.02)


def test_a_formula_sheet_has_every_row_under_repeated_headings_and_only_its_own_papers_name():
    table = Excerpt("Squares", ("number", "square"), tuple((f"{n}.0", f"{n * n}.5") for n in range(100, 501)))
    paper = with_heading(paper_of("semi-infinite"), formula_sheet=(SheetSection("Sums", "Let $$a = b$$", (table,)),))
    exam_pdf(paper)
    texts = page_texts(exam_pdf(replace(paper, version="B")).data)
    sheet = [text for text in texts if "number square" in text]
    assert len(sheet) > 1 and sheet[-1] == texts[-1] and len(texts) % 2 == 0
    assert all(f"{number} {square}" in " ".join(sheet) for number, square in table.rows)
    assert not any("Version A" in text for text in texts)


@pytest.mark.parametrize("source", ["q''(t)", "T'(x) = -a", "|x|(1-y)", "a/b", r"5\,\%(x)"])
def test_short_mathematics_stays_on_one_line(source):
    html = f'<p id="words" style="overflow-wrap:normal">{inline(f"${source}$")}</p>'
    edges = lay_out(html, PageSize(5, 400, 0, 0, 0))[0].anchors["words"]
    assert edges.bottom - edges.top < 20


def test_equations_that_share_a_display_are_parted_between_them():
    source = r"y = a + b + c, \qquad z = d + e + f"
    for width, starts in ((400, 1), (170, 2)):
        boxes = lone_display(source, width).boxes
        left = min(x for x, _, _ in boxes)
        assert len({y for _, y, _ in boxes}) == sum(x == left for x, _, _ in boxes) == starts


def test_room_that_does_not_fit_starts_under_the_statement():
    room = Room(700)
    room.text(Markup('<div id="0" style="height:350pt"></div>'))
    room.part(Markup('<div id="1" style="height:20pt"></div>'), 170, Markup('<div id="2" style="height:30pt"></div>'))
    first, second = room.pages().split('<div class="new-page"></div>')
    assert 'id="1"' in first and 'id="2"' in second


def test_forty_choices_are_marked_on_the_cover_which_asks_for_no_working():
    question = {"question": "Which?", "right": "Curve B", "wrong": ["None of them", "Curve C", "Curve A"]}
    papers = papers_of(opened(question), 4)
    for paper in papers:
        (answer,) = paper.problems[0].answers
        assert [option.text for option in answer.lettered] == ["Curve A", "Curve B", "Curve C", "None of them"]
        assert answer.value == "B"
    cover = page_texts(exam_pdf(replace(papers[0], problems=papers[0].problems * 40, space=())).data)[0]
    assert "Name" in cover and "Total" in cover and set(map(str, range(1, 41))) <= set(cover.split())
    assert "working" not in cover and "in the box" in cover
    assert "Show your working" in paper_of(question, "lumped-part").heading.instructions[0]
    assert paper_of(question, instructions=["Be neat."]).heading.instructions == ("Be neat.",)


def test_a_sketchs_key_has_its_axes_once():
    paper = paper_of({"concepts": ["layered-wall-sketch"]})
    assert "".join(page_texts(exam_pdf(paper).data)).count("Fluid 1") == 1
    assert "".join(page_texts(key_pdf(paper))).count("Fluid 1") == 1


@pytest.mark.parametrize("formula", [r"T_{\infty,2}", r"q = h_1 A (T_1 - T_s) + h_2 A (T_s - T_{\infty,2}) + h_3 A T"])
def test_a_line_does_not_break_within_a_subscript(formula):
    text = inline(f"Take the air at ${formula}$")
    html = "".join(f'<p style="width:{width}pt">{text}</p>' for width in range(60, 240, 3))
    size = PageSize(300, 9000, 0, 0, 0)
    leaves = [Leaf(layers=[(0, 0, layer)]) for layer in lay_out(html, size)]
    assert page_texts(write_pdf(leaves, size, ""))[0].replace("\u2060", "").count("∞,2") == 60
