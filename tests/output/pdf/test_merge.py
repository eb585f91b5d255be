import io

import pikepdf

from heatexam.output.pdf.merge import Bookmark, join
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from tests.pdf import page_texts, pixels

SIZE = PageSize(120, 60, 5, 5, 5)


def document(*texts):
    return write_pdf([Leaf([(0, 0, lay_out(text, SIZE)[0])]) for text in texts], SIZE, "")


def test_files_and_bytes_are_joined_under_nested_bookmarks(tmp_path):
    first, second = document("one", "two"), document("three", "four")
    (tmp_path / "first.pdf").write_bytes(first)
    children = [Bookmark("Zoë (1 0 R", 0, 1, 40), Bookmark("Deep", 1, 1, 25, [Bookmark("Deeper", 1)])]
    file = io.BytesIO()
    join([tmp_path / "first.pdf", second], [Bookmark("A", 0, children=children), Bookmark("B", 1)], "Both", file)

    assert page_texts(file.getvalue()) == ["one", "two", "three", "four"]
    for joined, alone in zip(pixels(file.getvalue()), pixels(first) + pixels(second), strict=True):
        assert (joined == alone).all()

    def read(item):
        page, *view = item.destination
        return item.title, pikepdf.Page(page).index, view, [read(child) for child in item.children]

    with pikepdf.open(file) as pdf, pdf.open_outline(strict=True) as outline:
        deep = ("Deep", 3, ["/XYZ", 0, 25, 0], [("Deeper", 2, ["/Fit"], [])])
        assert read(outline.root[0]) == ("A", 0, ["/Fit"], [("Zoë (1 0 R", 1, ["/XYZ", 0, 40, 0], []), deep])
        assert read(outline.root[1]) == ("B", 2, ["/Fit"], [])
        assert outline.root[0].is_closed
        assert pdf.docinfo.Title == "Both"
        assert pdf.check_pdf_syntax() == []


def test_a_source_is_written_before_the_next_is_made_and_shared_fonts_only_once():
    source = document("one")
    file = io.BytesIO()
    written = []

    def sources():
        for _ in range(2):
            yield source
            written.append(file.tell())

    join(sources(), [], "", file)
    assert written[0] > len(source) / 2
    assert 0 < written[1] - written[0] < written[0] / 2
