"""The grader's PDF: one problem at a time, and one row a paper.

A WeasyPrint table of a whole class would take minutes, so rows are stamped and only headings are laid out.
"""

import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import nlargest
from itertools import groupby, takewhile

from heatexam.marking.sheet_format import column_title
from heatexam.notation import tex
from heatexam.notation.prose import runs
from heatexam.output.markup.jinja import environment
from heatexam.output.markup.plain_text import plain, titled
from heatexam.output.pdf.exam_and_key import add_running_heads
from heatexam.output.pdf.merge import Bookmark, join
from heatexam.output.pdf.replay import Layer
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.boxes import Box, Picture, Placed
from heatexam.output.typeset.fonts import covers
from heatexam.output.typeset.maths import Style, set_prose, set_row
from heatexam.paper import Answer, Paper, Part, Problem, Shape

# Lengths are points.
_SIDE = 40.0
_LINES = ((9.5, 9.5), (7.5, 18.0))  # the type size and baseline of a row's two lines
_ROW_HEIGHT = 21.5
_PAD = 4.0  # on each side of a cell
_GAP = 16.0  # between tables
_LABEL_WIDTH, _VERSION_WIDTH = 124.0, 40.0  # of the first column, with students' names or with letters
_PLACE_WIDTH = 38.0  # of the column that says where a shuffled paper has the problem
_NARROWEST, _WIDEST = 52.0, 110.0  # an answer's column, unless its text needs more
_OPTION_WIDTH = 76.0  # the column of a multiple choice, whose words are cut to fit
_ROWS_KEPT_WITH_HEADING = 8
_PAGES_A_BATCH = 50  # only one batch is in memory at a time
# Latin, Greek and Cyrillic letters need no shaping.
_UNSHAPED = re.compile("[ -~\u00a1-\u00ac\u00ae-\u024f\u0386-\u045f\u1e00-\u1eff\u2010-\u2027]*")


@dataclass(frozen=True)
class _Column:
    problem: int  # its index in the exam file
    index: int  # among the problem's answers
    part: Part
    answer: Answer  # on the first paper, for the heading
    width: float


@dataclass(frozen=True, eq=False)
class _Table:
    """Some of one problem's answers, on the papers that picked the same template; or several short questions."""

    name: str  # "Problem 2", or "Problems 3 to 9"
    title: str  # the problem's
    index: int  # which of the problem's tables this is, from 1
    of: int  # how many tables the problem's answers need
    label_width: float  # of the column that says whose paper a row is
    place_width: float  # 0 where the papers are not shuffled
    columns: Sequence[_Column]
    derivations: Sequence[tuple[Part, Answer]]  # named in the heading, since they have no column
    papers: Sequence[Paper]  # one a row
    problem: int | None  # its index in the exam file; None where each column is a problem of its own


@dataclass(frozen=True)
class _Block:
    """The rows of a table that share a page, under their heading."""

    table: _Table
    heading: Layer
    page: int  # from 0
    top: float  # of the heading, down from the page's top
    rows_top: float  # of the first row, likewise
    rows: range  # among the table's papers


def grader_pdf(papers: Sequence[Paper]) -> bytes:
    heading = papers[0].heading
    size = replace(PageSize.named(heading.paper), side=_SIDE)
    title = " · ".join(filter(None, ("Grader's sheet", heading.course, heading.title)))
    blocks = list(_blocks(papers, size))
    file = io.BytesIO()
    join(_batches(blocks, size, title), _bookmarks(blocks, size), title, file)
    return file.getvalue()


def _batches(blocks: Sequence[_Block], size: PageSize, title: str) -> Iterator[bytes]:
    """The sheet as PDFs of `_PAGES_A_BATCH` pages."""
    pages = [list(on_page) for _, on_page in groupby(blocks, lambda block: block.page)]
    frames = [Leaf() for _ in pages]
    add_running_heads(frames, size, title, "Under each answer is its accepted range")
    for start in range(0, len(pages), _PAGES_A_BATCH):
        batch = slice(start, start + _PAGES_A_BATCH)
        leaves = [_filled(frame, on_page, size) for frame, on_page in zip(frames[batch], pages[batch], strict=True)]
        yield write_pdf(leaves, size, title)


def _bookmarks(blocks: Sequence[_Block], size: PageSize) -> list[Bookmark]:
    """One for each table, and under that one for each page of a long table."""
    bookmarks = []
    for table, of_table in groupby(blocks, lambda block: block.table):
        pieces = list(of_table)
        label = titled(table.name, table.title)
        if table.of > 1:
            label += f" ({table.index} of {table.of})"
        children = []
        if len(pieces) > 1:
            for block in pieces:
                first_name = _label(table.papers[block.rows.start])[0]
                children.append(_bookmark(f"From {first_name}", block, size))
        bookmarks.append(_bookmark(label, pieces[0], size, children))
    return bookmarks


def _bookmark(label: str, block: _Block, size: PageSize, children: Sequence[Bookmark] = ()) -> Bookmark:
    batch, page = divmod(block.page, _PAGES_A_BATCH)
    return Bookmark(label, batch, page, size.height - block.top, children)


def _tables(papers: Sequence[Paper], size: PageSize) -> Iterator[_Table]:
    is_lettered = all(len(paper.version) <= 3 and not paper.student_id for paper in papers)
    label_width = _VERSION_WIDTH if is_lettered else _LABEL_WIDTH
    place_width = _PLACE_WIDTH if any(paper.order for paper in papers) else 0
    for is_one_line, run in groupby(range(len(papers[0].problems)), lambda index: _is_one_line(papers, index)):
        indices = list(run)
        if is_one_line and len(indices) > 1:
            yield from _shared_tables(papers, indices, label_width, size)
            continue
        for index in indices:
            yield from _own_tables(papers, index, label_width, place_width, size)


def _own_tables(
    papers: Sequence[Paper], index: int, label_width: float, place_width: float, size: PageSize
) -> Iterator[_Table]:
    name = f"Problem {index + 1}"
    for group in _asked_alike(papers, index):
        problems = [paper.problems[index] for paper in group]
        derivations = [(part, answer) for part, answer in _answers(problems[0]) if answer.kind == "derivation"]
        splits = _split(_columns(problems, index), size.text_width - label_width - place_width)
        for i, columns in enumerate(splits, 1):
            rows = group if columns or place_width else []
            yield _Table(
                name, problems[0].title, i, len(splits), label_width, place_width, columns, derivations, rows, index
            )


def _is_one_line(papers: Sequence[Paper], index: int) -> bool:
    """Whether the problem needs one column, under the same heading on every paper."""
    problems = [paper.problems[index] for paper in papers]
    answers = [answer for problem in problems for answer in problem.answers]
    is_worth_the_same = len({answer.points for answer in answers}) == 1
    needs_heading = any(answer.kind == "number" or _listed(answer) for answer in answers)
    return len(answers) == len(problems) and is_worth_the_same and not needs_heading


def _shared_tables(papers: Sequence[Paper], indices: list[int], label_width: float, size: PageSize) -> Iterator[_Table]:
    columns = []
    for index in indices:
        ((part, answer),) = _answers(papers[0].problems[index])
        answers = [paper.problems[index].answers[0] for paper in papers]
        longest = max(answers, key=lambda other: len(other.shown))
        place = _PLACE_WIDTH if any(paper.order for paper in papers) else 0
        width = _cell(longest)[0].width + place + 2 * _PAD
        columns.append(_Column(index, 0, part, answer, max(width, _OPTION_WIDTH)))
    for table in _packed([[column] for column in columns], size.text_width - label_width):
        first, last = table[0].problem + 1, table[-1].problem + 1
        name = f"Problems {first} to {last}" if last > first else f"Problem {first}"
        yield _Table(name, "", 1, 1, label_width, 0, table, (), papers, problem=None)


def _asked_alike(papers: Sequence[Paper], index: int) -> list[list[Paper]]:
    """The papers, grouped by the template, answers and points of their problem at `index`."""
    groups: dict[tuple[object, ...], list[Paper]] = {}
    for paper in papers:
        problem = paper.problems[index]
        asked = tuple(
            (column_title(index, part, answer), answer.points, _listed(answer)) for part, answer in _answers(problem)
        )
        groups.setdefault((problem.template, asked), []).append(paper)
    return list(groups.values())


def _answers(problem: Problem) -> list[tuple[Part, Answer]]:
    return [(part, answer) for part in problem.parts for answer in part.answers]


def _columns(problems: Sequence[Problem], problem_index: int) -> list[_Column]:
    columns = []
    for index, (part, first) in enumerate(_answers(problems[0])):
        if first.kind == "derivation":
            continue
        answers = [problem.answers[index] for problem in problems]
        # Setting every cell to measure it would be slow, and the widest is among those with most characters.
        longest = nlargest(3, answers, lambda answer: len(answer.shown))
        longest += nlargest(3, answers, lambda answer: len(answer.accepted))
        width = max(box.width for answer in longest for box in _cell(answer)) + 2 * _PAD
        least = _OPTION_WIDTH if first.lettered else _NARROWEST
        columns.append(_Column(problem_index, index, part, first, max(width, least)))
    return columns


def _split(columns: list[_Column], room: float) -> list[list[_Column]]:
    """As few tables as fit, cut between parts where that takes no more of them, each spread over the room."""
    by_part = [list(part) for _, part in groupby(columns, lambda column: column.part.letter)]
    singly = [[column] for column in columns]
    tables = min(_packed(by_part, room), _packed(singly, room), key=len)
    return [_spread(table, room) for table in tables]


def _packed(groups: list[list[_Column]], room: float) -> list[list[_Column]]:
    """Fills tables in order. A group of columns stays together, unless it is too wide for any table."""
    tables: list[list[_Column]] = [[]]
    for group in groups:
        pieces = [group] if _width(group) <= room else [[column] for column in group]
        for piece in pieces:
            if tables[-1] and _width(tables[-1] + piece) > room:
                tables.append([])
            tables[-1] += piece
    return tables


def _spread(columns: list[_Column], room: float) -> list[_Column]:
    if not columns:
        return []
    extra = (room - _width(columns)) / len(columns)
    return [replace(column, width=min(column.width + extra, max(column.width, _WIDEST))) for column in columns]


def _width(columns: Sequence[_Column]) -> float:
    return sum(column.width for column in columns)


def _blocks(papers: Sequence[Paper], size: PageSize) -> Iterator[_Block]:
    page = 0
    top = size.top
    bottom = size.height - size.bottom
    for table in _tables(papers, size):
        heading = _laid_out(size, table=table, names=(), listed=_listed)
        heading_height = heading.anchors["end"].top
        count = len(table.papers)
        done = 0
        while True:
            kept_rows = min(count - done, _ROWS_KEPT_WITH_HEADING)
            if top > size.top and top + heading_height + kept_rows * _ROW_HEIGHT > bottom:
                page += 1
                top = size.top
            rows_top = top + heading_height
            fitting = max(1, int((bottom - rows_top) // _ROW_HEIGHT))
            rows = range(done, min(count, done + fitting))
            yield _Block(table, heading, page, top, rows_top, rows)
            top = rows_top + len(rows) * _ROW_HEIGHT + _GAP
            done = rows.stop
            if done == count:
                break


def _laid_out(size: PageSize, **context: object) -> Layer:
    html = environment().get_template("grader.html").render(**context)
    return lay_out(html, PageSize(size.text_width, size.height, 0, 0, 0), ["grader.css"])[0]


def _filled(frame: Leaf, blocks: Sequence[_Block], size: PageSize) -> Leaf:
    """A copy of `frame`, which has the running heads, with the blocks on it."""
    leaf = Leaf(list(frame.layers), list(frame.pictures))
    for block in blocks:
        table = block.table
        room = table.label_width - 2 * _PAD
        boxes: list[Placed] = []
        names = []  # those that need shaping, which WeasyPrint sets
        for row, paper in enumerate(table.papers[block.rows.start : block.rows.stop]):
            top = row * _ROW_HEIGHT
            for text, (type_size, baseline) in zip(_label(paper), _LINES, strict=False):
                if _can_stamp(text):
                    boxes.append((_PAD, -top - baseline, _cut_to(room, text, type_size)))
                else:
                    above_baseline = 5.5 + 0.28 * type_size  # in the 11 pt line of grader.css
                    names.append((round(top + baseline - above_baseline, 2), type_size, text))
            x = table.label_width + _PAD
            if table.place_width and table.problem is not None:
                type_size, baseline = _LINES[0]
                place = _literal(f"no. {paper.printed_number(table.problem)}", type_size)
                boxes.append((x, -top - baseline, place))
                x += table.place_width
            for column in table.columns:
                cell = _cell(paper.problems[column.problem].answers[column.index])
                boxes += [(x, -top - baseline, box) for box, (_, baseline) in zip(cell, _LINES, strict=True)]
                if table.problem is None and paper.order:
                    (_, baseline), (small, _) = _LINES
                    place = _literal(f"(no. {paper.printed_number(column.problem)})", small)
                    boxes.append((x + cell[0].width + _PAD, -top - baseline, place))
                x += column.width
        leaf.layers.append((size.side, block.top, block.heading))
        if names:
            leaf.layers.append((size.side + _PAD, block.rows_top, _laid_out(size, names=names, width=room)))
        rules = _rules(len(block.rows), table.label_width + table.place_width + _width(table.columns))
        leaf.pictures.append((size.side, block.rows_top, Picture(0, 0, tuple(boxes), rules, shape_scale=1)))
    return leaf


def _rules(rows: int, width: float) -> tuple[Shape, ...]:
    """A hairline under each row."""
    if not rows:
        return ()
    strokes = []
    for row in range(1, rows + 1):
        start, end = (0, -row * _ROW_HEIGHT), (width, -row * _ROW_HEIGHT)
        strokes.append(((start,), (end,)))
    return (Shape(tuple(strokes), width=0.3, grey=0.6),)


def _label(paper: Paper) -> list[str]:
    """One or two lines: any name, and the version if that differs."""
    lines = filter(None, (paper.student_name, paper.version))
    return list(dict.fromkeys(lines))


def _listed(answer: Answer) -> tuple[str, ...]:
    """The options of a choice, if they cannot all be stamped in a column. The heading then numbers them."""
    (large, _), _ = _LINES
    fit = all(_can_stamp(option) and set_prose(option, large).width <= _WIDEST for option in answer.options)
    return () if fit else answer.options


def _cell(answer: Answer) -> tuple[Box, Box]:
    """The answer, and its accepted range or its option's words."""
    (large, _), (small, _) = _LINES
    if answer.lettered:
        return _literal(answer.shown, large), _option_words(answer, small)
    if answer.kind == "derivation":
        return _literal("see key", large), Box()
    if answer.kind == "choice":
        shown = f"option {answer.options.index(answer.shown) + 1}" if _listed(answer) else answer.shown
        return set_prose(shown, large), Box()
    number = answer.shown.replace(rf"\ {answer.unit_tex}$", "$")  # the heading has the unit
    return _number(number, large), _number(answer.accepted, small)


def _option_words(answer: Answer, size: float) -> Box:
    """As much as fits. Of words that cannot be stamped, that is what comes before the first such character."""
    prose = "; ".join(option.words for option in answer.lettered if option.is_right)
    text = " ".join(plain(prose).split())
    room = _OPTION_WIDTH - 2 * _PAD
    if "$" in prose and all(_can_stamp(run.text) for run in runs(prose) if not run.is_math):
        whole = set_prose(prose, size)
        if whole.width <= room:
            return whole
    opening = "".join(takewhile(_can_stamp_alone, text))
    return _cut_to(room, text if opening == text else f"{opening}…", size)


def _number(prose: str, size: float) -> Box:
    """Only a power of ten needs setting as mathematics, which costs several times as much."""
    if "\\" in prose:
        return set_prose(prose, size)
    return _literal(prose.replace("$", "").replace("-", "−"), size)


def _literal(text: str, size: float) -> Box:
    return set_row((tex.Atom(text, "text"),), Style(size, 1))


def _cut_to(width: float, text: str, size: float) -> Box:
    box = _literal(text, size)
    while box.width > width:
        fitting = int(len(text) * width / box.width)
        text = text[: min(fitting, len(text) - 1)]
        box = _literal(f"{text}…", size)
    return box


def _can_stamp(text: str) -> bool:
    return bool(_UNSHAPED.fullmatch(text)) and covers(text)


def _can_stamp_alone(character: str) -> bool:
    """Mathematical signs and raised digits need no shaping either."""
    is_sign = unicodedata.category(character) in ("Sm", "No")
    return covers(character) if is_sign else _can_stamp(character)
