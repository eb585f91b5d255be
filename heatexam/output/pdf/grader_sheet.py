"""The grader's PDF: one problem at a time, and one row a paper.

A WeasyPrint table of a whole class would take minutes, so rows are stamped and only headings are laid out.
"""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from heapq import nlargest
from itertools import groupby, islice

from heatexam.marking.sheet_format import column_title
from heatexam.notation import tex
from heatexam.output.markup.jinja import environment
from heatexam.output.pdf.exam_and_key import add_running_heads
from heatexam.output.pdf.replay import Layer
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.boxes import Box, Picture, Placed
from heatexam.output.typeset.fonts import covers
from heatexam.output.typeset.maths import Style, set_prose, set_row
from heatexam.paper import Answer, Paper, Part, Problem, Shape

# Lengths are points.
_SIDE = 40.0
_LINES = ((9.5, 9.5), (7.5, 18.0))  # the type size and baseline of a row's two lines
_ROW_HEIGHT, _PAD, _GAP = 21.5, 4.0, 16.0
_LABEL_WIDTH, _VERSION_WIDTH, _NARROWEST, _WIDEST = 124.0, 40.0, 52.0, 110.0
_ROWS_KEPT_WITH_HEADING = 8
_PAGES_A_BATCH = 50
# Latin, Greek and Cyrillic letters need no shaping.
_UNSHAPED = re.compile("[ -~\u00a1-\u00ac\u00ae-\u024f\u0386-\u045f\u1e00-\u1eff\u2010-\u2027]*")


@dataclass(frozen=True)
class _Column:
    index: int  # among the problem's answers
    part: Part
    answer: Answer
    width: float


@dataclass(frozen=True, eq=False)
class _Table:
    """Some of one problem's answers, on the papers that picked the same template."""

    number: int
    title: str
    index: int
    of: int
    label_width: float
    columns: Sequence[_Column]
    derivations: Sequence[tuple[Part, Answer]]
    papers: Sequence[Paper]


@dataclass(frozen=True)
class _Block:
    """The rows of a table that share a page, under their heading."""

    table: _Table
    heading: Layer
    page: int
    top: float
    rows_top: float
    rows: range


def grader_pdf(papers: Sequence[Paper]) -> bytes:
    heading = papers[0].heading
    size = replace(PageSize.named(heading.paper), side=_SIDE)
    title = " · ".join(filter(None, ("Grader's sheet", heading.course, heading.title)))
    pages = [list(blocks) for _, blocks in groupby(_blocks(papers, size), lambda block: block.page)]
    frames = [Leaf() for _ in pages]
    add_running_heads(frames, size, title, "Under each answer is its accepted range")
    leaves = (_filled(frame, blocks, size) for frame, blocks in zip(frames, pages, strict=True))
    batches = iter(lambda: list(islice(leaves, _PAGES_A_BATCH)), [])
    return _joined([write_pdf(batch, size, title) for batch in batches], pages, size)


def _tables(papers: Sequence[Paper], size: PageSize) -> Iterator[_Table]:
    is_lettered = all(len(paper.version) <= 3 and not paper.student_id for paper in papers)
    label_width = _VERSION_WIDTH if is_lettered else _LABEL_WIDTH
    for index in range(len(papers[0].problems)):
        alike: dict[tuple[object, ...], list[Paper]] = {}
        for paper in papers:
            problem = paper.problems[index]
            asked = ((column_title(index, part, answer), answer.points) for part, answer in _answers(problem))
            alike.setdefault((problem.template, *asked), []).append(paper)
        for group in alike.values():
            problems = [paper.problems[index] for paper in group]
            derivations = [(part, answer) for part, answer in _answers(problems[0]) if answer.kind == "derivation"]
            splits = _split(_columns(problems), size.text_width - label_width)
            for i, columns in enumerate(splits, 1):
                rows = group if columns else []
                yield _Table(index + 1, problems[0].title, i, len(splits), label_width, columns, derivations, rows)


def _answers(problem: Problem) -> list[tuple[Part, Answer]]:
    return [(part, answer) for part in problem.parts for answer in part.answers]


def _columns(problems: Sequence[Problem]) -> list[_Column]:
    columns = []
    down_the_page = zip(*(problem.answers for problem in problems), strict=True)
    for index, ((part, first), answers) in enumerate(zip(_answers(problems[0]), down_the_page, strict=True)):
        if first.kind != "derivation":
            longest = nlargest(3, answers, lambda a: len(a.shown)) + nlargest(3, answers, lambda a: len(a.accepted))
            width = max(box.width for answer in longest for box in _cell(answer)) + 2 * _PAD
            columns.append(_Column(index, part, first, max(width, _NARROWEST)))
    return columns


def _split(columns: list[_Column], room: float) -> list[list[_Column]]:
    """As few tables as fit, cut between parts where that takes no more of them, each spread over the room."""

    def packed(pieces: list[list[_Column]]) -> list[list[_Column]]:
        tables: list[list[_Column]] = [[]]
        for piece in pieces:
            for columns in [piece] if _width(piece) <= room else [[column] for column in piece]:
                if tables[-1] and _width(tables[-1] + columns) > room:
                    tables.append([])
                tables[-1] += columns
        return tables

    by_part = [list(part) for _, part in groupby(columns, lambda column: column.part.letter)]
    tables = min(packed(by_part), packed([[column] for column in columns]), key=len)
    return [
        [replace(c, width=min(c.width + (room - _width(table)) / len(table), max(c.width, _WIDEST))) for c in table]
        for table in tables
    ]


def _width(columns: Sequence[_Column]) -> float:
    return sum(column.width for column in columns)


def _blocks(papers: Sequence[Paper], size: PageSize) -> Iterator[_Block]:
    page, top, bottom = 0, size.top, size.height - size.bottom
    for table in _tables(papers, size):
        heading = _laid_out(size, table=table, names=())
        height, done, count = heading.anchors["end"][1], 0, len(table.papers)
        while True:
            if top > size.top and top + height + min(count - done, _ROWS_KEPT_WITH_HEADING) * _ROW_HEIGHT > bottom:
                page, top = page + 1, size.top
            rows = range(done, min(count, done + max(1, int((bottom - top - height) // _ROW_HEIGHT))))
            yield _Block(table, heading, page, top, top + height, rows)
            top, done = top + height + len(rows) * _ROW_HEIGHT + _GAP, rows.stop
            if done == count:
                break


def _laid_out(size: PageSize, **context: object) -> Layer:
    html = environment().get_template("grader.html").render(**context)
    return lay_out(html, PageSize(size.text_width, size.height, 0, 0, 0), ["grader.css"])[0]


def _filled(frame: Leaf, blocks: Sequence[_Block], size: PageSize) -> Leaf:
    leaf = Leaf(list(frame.layers), list(frame.pictures))
    for block in blocks:
        table, room = block.table, block.table.label_width - 2 * _PAD
        boxes: list[Placed] = []
        names = []
        for row, paper in enumerate(table.papers[block.rows.start : block.rows.stop]):
            top, x = row * _ROW_HEIGHT, table.label_width + _PAD
            for text, (type_size, baseline) in zip(_label(paper), _LINES, strict=False):
                if _can_stamp(text):
                    boxes.append((_PAD, -top - baseline, _cut_to(room, text, type_size)))
                else:
                    names.append((round(top + baseline - 5.5 - 0.28 * type_size, 2), type_size, text))
            answers = paper.problems[table.number - 1].answers
            for column in table.columns:
                lines = zip(_cell(answers[column.index]), _LINES, strict=True)
                boxes += [(x, -top - baseline, box) for box, (_, baseline) in lines]
                x += column.width
        leaf.layers.append((size.side, block.top, block.heading))
        if names:
            leaf.layers.append((size.side + _PAD, block.rows_top, _laid_out(size, names=names, width=room)))
        rules = _rules(len(block.rows), table.label_width + _width(table.columns))
        leaf.pictures.append((size.side, block.rows_top, Picture(0, 0, tuple(boxes), rules, shape_scale=1)))
    return leaf


def _rules(rows: int, width: float) -> tuple[Shape, ...]:
    strokes = tuple((((0, -row * _ROW_HEIGHT),), ((width, -row * _ROW_HEIGHT),)) for row in range(1, rows + 1))
    return (Shape(strokes, width=0.3, grey=0.6),) if rows else ()


def _label(paper: Paper) -> list[str]:
    return list(dict.fromkeys(filter(None, (paper.student_name, paper.version))))


def _cell(answer: Answer) -> tuple[Box, Box]:
    (large, _), (small, _) = _LINES
    if answer.kind == "choice":
        return _literal(answer.shown, large), Box()
    number = answer.shown.replace(rf"\ {answer.unit_tex}$", "$")  # the heading has the unit
    return _number(number, large), _number(answer.accepted, small)


def _number(prose: str, size: float) -> Box:
    """Only a power of ten needs setting as mathematics, which costs several times as much."""
    return set_prose(prose, size) if "\\" in prose else _literal(prose.replace("$", "").replace("-", "−"), size)


def _literal(text: str, size: float) -> Box:
    return set_row((tex.Atom(text, "text"),), Style(size, 1))


def _cut_to(width: float, text: str, size: float) -> Box:
    box = _literal(text, size)
    while box.width > width:
        text = text[: min(len(text) - 1, int(len(text) * width / box.width))]
        box = _literal(f"{text}…", size)
    return box


def _can_stamp(text: str) -> bool:
    return bool(_UNSHAPED.fullmatch(text)) and covers(text)


def _joined(batches: Sequence[bytes], pages: Sequence[Sequence[_Block]], size: PageSize) -> bytes:
    """One file, with a bookmark for each table, and under that one for each page of a long table."""
    import pikepdf

    with ExitStack() as stack:
        pdf, *others = (stack.enter_context(pikepdf.open(io.BytesIO(batch))) for batch in batches)
        for other in others:
            pdf.pages.extend(other.pages)
        with pdf.open_outline() as outline:
            for block in (block for blocks in pages for block in blocks):
                table, place = block.table, (block.page, "XYZ")
                top = round(size.height - block.top)
                if not block.rows.start:
                    label = f"Problem {table.number}. {table.title}" + f" ({table.index} of {table.of})" * (
                        table.of > 1
                    )
                    outline.root.append(pikepdf.OutlineItem(label, *place, left=0, top=top))
                    outline.root[-1].is_closed = True
                if len(block.rows) < len(table.papers):
                    label = f"From {_label(table.papers[block.rows.start])[0]}"
                    outline.root[-1].children.append(pikepdf.OutlineItem(label, *place, left=0, top=top))
        result = io.BytesIO()
        pdf.save(result, deterministic_id=True)
    return result.getvalue()
