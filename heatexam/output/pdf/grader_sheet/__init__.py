"""The grader's PDF: every problem's final answers, and then every problem's steps and slips.

A WeasyPrint table of a whole class would take minutes, so rows are stamped and only headings are laid out.
"""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from heatexam.output.pdf.exam_and_key import add_running_heads
from heatexam.output.pdf.grader_sheet.answers import answer_sections
from heatexam.output.pdf.grader_sheet.section import Canvas, Row, Section, label_lines
from heatexam.output.pdf.grader_sheet.working import working_sections
from heatexam.output.pdf.merge import Bookmark, join
from heatexam.output.pdf.weasy import Leaf, PageSize, write_pdf
from heatexam.paper import Paper

# Lengths are points.
_SIDE = 40.0
_GAP = 16.0  # between sections
_KEPT_WITH_HEADING = 172.0  # of a section's rows
_PAGES_A_BATCH = 20  # only one batch is in memory at a time
_ANSWERS_HEAD = "Under each answer is its accepted range"
_WORKING_HEAD = "Steps and slips"


@dataclass(frozen=True)
class _Block:
    """The rows of a section that share a page, under its heading."""

    section: Section
    page: int  # from 0
    top: float  # of the heading, down from the page's top
    rows_top: float  # of the first row, likewise
    rows: Sequence[Row]


def grader_pdf(papers: Sequence[Paper]) -> bytes:
    heading = papers[0].heading
    size = replace(PageSize.named(heading.paper), side=_SIDE)
    title = " · ".join(filter(None, ("Grader's sheet", heading.course, heading.title)))
    blocks = list(_blocks(answer_sections(papers, size), size, page=0))
    answer_pages = blocks[-1].page + 1
    blocks += _blocks(working_sections(papers, size), size, page=answer_pages)
    file = io.BytesIO()
    join(_batches(blocks, size, title, answer_pages), _bookmarks(blocks, size), title, file)
    return file.getvalue()


def _blocks(sections: Iterable[Section], size: PageSize, page: int) -> Iterator[_Block]:
    top = size.top
    bottom = size.height - size.bottom
    for section in sections:
        heading_height = section.heading.anchors["end"].top
        rows = section.rows
        while True:
            kept = min(_height(rows), _KEPT_WITH_HEADING)
            needed = heading_height + max(kept, _height(rows[:1]))
            if top > size.top and top + needed > bottom:
                page += 1
                top = size.top
            rows_top = top + heading_height
            count = _fitting(rows, bottom - rows_top)
            yield _Block(section, page, top, rows_top, rows[:count])
            top = rows_top + _height(rows[:count]) + _GAP
            rows = rows[count:]
            if not rows:
                break
            top = bottom


def _height(rows: Sequence[Row]) -> float:
    return sum(row.height for row in rows)


def _fitting(rows: Sequence[Row], room: float) -> int:
    """How many go on this page: at least one."""
    count = 1
    for index, row in enumerate(rows):
        room -= row.height
        if room < 0:
            break
        if not row.leads:
            count = index + 1
    return count


def _batches(blocks: Sequence[_Block], size: PageSize, title: str, answer_pages: int) -> Iterator[bytes]:
    """The sheet as PDFs of `_PAGES_A_BATCH` pages."""
    pages = [list(on_page) for _, on_page in groupby(blocks, lambda block: block.page)]
    frames = []
    for head, span in ((_ANSWERS_HEAD, slice(answer_pages)), (_WORKING_HEAD, slice(answer_pages, None))):
        numbered = [Leaf() for _ in pages]
        add_running_heads(numbered, size, title, head)
        frames += numbered[span]
    for start in range(0, len(pages), _PAGES_A_BATCH):
        batch = slice(start, start + _PAGES_A_BATCH)
        leaves = (_filled(frame, on_page, size) for frame, on_page in zip(frames[batch], pages[batch], strict=True))
        yield write_pdf(list(leaves), size, title)


def _filled(frame: Leaf, blocks: Sequence[_Block], size: PageSize) -> Leaf:
    """A copy of `frame`, which has the running heads, with the blocks on it."""
    leaf = Leaf(list(frame.layers), list(frame.pictures))
    for block in blocks:
        leaf.layers.append((size.side, block.top, block.section.heading))
        canvas = Canvas(block.section.label_width)
        top = 0.0
        for row in block.rows:
            row.draw(canvas, top)
            top += row.height
        canvas.put_on(leaf, size, block.rows_top)
    return leaf


def _bookmarks(blocks: Sequence[_Block], size: PageSize) -> list[Bookmark]:
    """One for each section, and under that one for each page of a long section."""
    bookmarks = []
    for section, of_section in groupby(blocks, lambda block: block.section):
        pieces = list(of_section)
        children = []
        if len(pieces) > 1:
            for block in pieces:
                if first := next((row.paper for row in block.rows if row.paper), None):
                    children.append(_bookmark(f"From {label_lines(first)[0]}", block, size))
        bookmarks.append(_bookmark(section.name, pieces[0], size, children))
    return bookmarks


def _bookmark(label: str, block: _Block, size: PageSize, children: Sequence[Bookmark] = ()) -> Bookmark:
    batch, page = divmod(block.page, _PAGES_A_BATCH)
    return Bookmark(label, batch, page, size.height - block.top, children)
