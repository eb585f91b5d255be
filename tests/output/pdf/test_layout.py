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
from heatexam.output.pdf.weasy import PageSize, complaints, lay_out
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
