"""The tree of tags, against the content of the pages as pikepdf and PDFium read it."""

import io
import re
from dataclasses import replace

import pikepdf
import pytest
from PIL import Image as Pillow

from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf, student_solutions_pdf
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.merge import join
from heatexam.output.pdf.practice import practice_pdf, solutions_pdf
from heatexam.output.pdf.replay import Placement
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.displays import lone_display
from heatexam.paper import Figure, Image
from tests.output.pdf.test_exam_and_key import SEED, made
from tests.pdf import page_texts, pages, squeezed

PAINTING = {"Tj", "TJ", "f", "f*", "S", "s", "B", "B*", "b", "b*", "Do", "sh", "INLINE IMAGE"}
PARENTS = {"/TR": {"/Table"}, "/TD": {"/TR"}, "/TH": {"/TR"}, "/LI": {"/L"}, "/Lbl": {"/LI"}, "/LBody": {"/LI"}}
SIZE = PageSize(300, 300, 10, 10, 10)


def painted_marks(page):
    """The page's MCIDs in order. Nothing is painted outside a mark, and marks neither nest nor cross a q."""
    marks, opened = [], []
    for operands, operator in pikepdf.parse_content_stream(page):
        name = str(operator)
        if name in ("BDC", "BMC"):
            assert "mark" not in opened
            opened.append("mark")
            if operands[0] != "/Artifact":
                marks.append(int(operands[1].MCID))
        elif name in ("q", "BT"):
            opened.append(name)
        elif name in ("EMC", "Q", "ET"):
            assert opened.pop() == {"EMC": "mark", "Q": "q", "ET": "BT"}[name]
        elif name in PAINTING:
            assert "mark" in opened
    assert opened == []
    return marks


def checked_tags(data):
    """Each tag's role and Alt in order, once the tree is seen to hold all the content, once and in its order."""
    tags, marks = [], []
    with pikepdf.open(io.BytesIO(data)) as pdf:
        root = pdf.Root.StructTreeRoot
        parents = pikepdf.NumberTree(root.ParentTree)

        def walk(tag, parent):
            assert tag.P.objgen == parent.objgen
            if str(tag.S) in PARENTS:
                assert str(parent.S) in PARENTS[str(tag.S)]
            tags.append((str(tag.S)[1:], str(tag.get("/Alt", ""))))
            for kid in tag.K:
                if isinstance(kid, int):
                    assert str(tag.S) not in ("/Document", "/Table", "/TR", "/L", "/LI")
                    assert parents[tag.Pg.StructParents][kid].objgen == tag.objgen
                    marks.append((tag.Pg.objgen, kid))
                else:
                    walk(kid, tag)

        for document in root.K:
            walk(document, root)
        assert marks == [(page.obj.objgen, mark) for page in pdf.pages for mark in painted_marks(page)]
        assert len(set(marks)) == len(marks) > 0
        assert pdf.Root.MarkInfo.Marked and pdf.Root.ViewerPreferences.DisplayDocTitle
        assert pdf.open_metadata()["dc:title"] == pdf.docinfo.Title
        assert pdf.check_pdf_syntax() == []
    assert all(alt and "\\" not in alt for role, alt in tags if role in ("Figure", "Formula"))
    levels = [int(role[1]) for role, _ in tags if re.fullmatch(r"H\d", role)]
    assert all(level <= before + 1 for before, level in zip([0, *levels], levels, strict=False))
    return tags


def read_aloud(data):
    """The text that is not an artifact."""
    return "".join(char["text"] for page in pages(data) for char in page.chars if char["mcid"] is not None)


def png():
    file = io.BytesIO()
    Pillow.new("RGB", (40, 20), "red").save(file, "png")
    return Image(file.getvalue(), "image/png")


@pytest.fixture(scope="module")
def paper():
    return made("plate-annealing", "composite-wall", instructions=["Be brief."], formulas="sheet")[0]


WRITERS = {
    "exam": lambda paper: exam_pdf(paper).data,
    "large print": lambda paper: exam_pdf(replace(paper, large_print=True)).data,
    "compact": lambda paper: exam_pdf(replace(paper, heading=replace(paper.heading, layout="compact"))).data,
    "key": key_pdf,
    "solutions": student_solutions_pdf,
    "practice": lambda paper: practice_pdf(paper, lambda: None),
    "practice solutions": lambda paper: solutions_pdf(paper, lambda: None),
}


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_all_content_is_in_the_tree_once_and_in_order(write, paper):
    paper = replace(paper, heading=replace(paper.heading, language="en-US"))
    data = write(paper)
    roles = [role for role, _ in checked_tags(data)]
    assert {"H1", "P", "Formula"} <= set(roles)
    assert roles.count("Figure") >= 2
    assert write(paper) == data  # from the recordings
    with pikepdf.open(io.BytesIO(data)) as pdf:
        assert pdf.Root.Lang == "en-US"


def test_an_exam_reads_all_but_its_heads_and_tells_no_secret(paper):
    data = exam_pdf(replace(paper, heading=replace(paper.heading, logo=png()))).data
    tags = checked_tags(data)
    assert {"H2", "L", "LI", "Lbl", "LBody", "Table", "TR", "TH", "TD"} <= {role for role, _ in tags}
    assert ("Figure", "Logo") in tags
    text = read_aloud(data)
    assert "Be brief." in text and "Page 1 of" not in text and "Version A" not in text
    alts = " ".join(alt for _, alt in tags)
    assert str(SEED) not in alts
    printed = squeezed(page_texts(data))
    assert [number for number in re.findall(r"\d+\.?\d+", alts) if number not in printed] == []


def test_a_picture_is_read_where_its_place_is():
    html = '<p>First</p><div id="0" style="height:30pt"></div><table><tr><th>Key<td><div id="1"></div><td>Last</table>'
    (layer,) = lay_out(html, SIZE)
    places = {
        name: [Placement(10, layer.anchors[name].top, lone_display(source, 200), {})]
        for name, source in {"0": r"\frac{hL}{k}", "1": "T_1 = 0 R"}.items()
    }
    data = write_pdf([Leaf(body=[Placement(0, 0, layer, places)])], SIZE, "<One> & (two)")
    assert squeezed(read_aloud(data)) == "FirsthLkKeyT1=0RLast"
    roles = ["Document", "P", "Formula", "Table", "TR", "TH", "TD", "Formula", "TD"]
    assert [role for role, _ in checked_tags(data)] == roles
    assert ("Formula", "h L over k") in checked_tags(data)


def test_words_stay_apart_at_the_ends_of_lines():
    words = "steady conduction through a plane wall " * 6
    (layer,) = lay_out(f"<p>{words.strip()}</p>", SIZE)
    assert read_aloud(write_pdf([Leaf(body=[Placement(0, 0, layer, {})])], SIZE, "")) == words


def test_an_authors_image_has_its_description(paper):
    figure = Figure('A "pane" at $T_1$, 1 0 R', image=png())
    problem = replace(paper.problems[0], figure=figure)
    leaves = Flow(PageSize.named("a4")).leaves("practice_answers.html", is_first=True, problems=[])
    other = write_pdf(leaves, PageSize.named("a4"), "Answers")
    data = exam_pdf(replace(paper, problems=(problem, paper.problems[1]))).data
    assert ("Figure", 'A "pane" at T sub 1, 1 0 R') in checked_tags(data)

    file = io.BytesIO()
    join([data, other, data], [], "All", file)
    assert checked_tags(file.getvalue()) == checked_tags(data) + checked_tags(other) + checked_tags(data)
