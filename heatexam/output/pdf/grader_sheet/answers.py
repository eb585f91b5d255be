"""The tables of final answers: one problem at a time, and one row a paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from heapq import nlargest
from itertools import groupby

from heatexam.marking.sheet_format import column_title
from heatexam.output.markup.plain_text import titled
from heatexam.output.pdf.grader_sheet.cells import LINES, OPTION_WIDTH, PAD, WIDEST, answer_cell, listed, literal
from heatexam.output.pdf.grader_sheet.section import Canvas, Row, Section, are_lettered, laid_out
from heatexam.output.pdf.weasy import PageSize
from heatexam.paper import Answer, Paper, Part, Problem

# Lengths are points.
_ROW_HEIGHT = 21.5
_LABEL_WIDTH, _VERSION_WIDTH = 124.0, 40.0  # of the first column, with students' names or with letters
_PLACE_WIDTH = 38.0  # of the column that says where a shuffled paper has the problem
_NARROWEST = 52.0  # an answer's column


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


def answer_sections(papers: Sequence[Paper], size: PageSize) -> Iterator[Section]:
    for table in _tables(papers, size):
        name = titled(table.name, table.title)
        if table.of > 1:
            name += f" ({table.index} of {table.of})"
        heading = laid_out("grader/answers.html", size, table=table, listed=listed)
        rows = [Row(_ROW_HEIGHT, partial(_draw_row, table, paper), paper) for paper in table.papers]
        yield Section(name, heading, table.label_width, rows)


def _tables(papers: Sequence[Paper], size: PageSize) -> Iterator[_Table]:
    label_width = _VERSION_WIDTH if are_lettered(papers) else _LABEL_WIDTH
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
    needs_heading = any(answer.kind == "number" or listed(answer) for answer in answers)
    return len(answers) == len(problems) and is_worth_the_same and not needs_heading


def _shared_tables(papers: Sequence[Paper], indices: list[int], label_width: float, size: PageSize) -> Iterator[_Table]:
    columns = []
    for index in indices:
        ((part, answer),) = _answers(papers[0].problems[index])
        answers = [paper.problems[index].answers[0] for paper in papers]
        longest = max(answers, key=lambda other: len(other.shown))
        place = _PLACE_WIDTH if any(paper.order for paper in papers) else 0
        width = answer_cell(longest)[0].width + place + 2 * PAD
        columns.append(_Column(index, 0, part, answer, max(width, OPTION_WIDTH)))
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
            (column_title(index, part, answer), answer.points, listed(answer)) for part, answer in _answers(problem)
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
        width = max(box.width for answer in longest for box in answer_cell(answer)) + 2 * PAD
        least = OPTION_WIDTH if first.lettered else _NARROWEST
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
    return [replace(column, width=min(column.width + extra, max(column.width, WIDEST))) for column in columns]


def _width(columns: Sequence[_Column]) -> float:
    return sum(column.width for column in columns)


def _draw_row(table: _Table, paper: Paper, canvas: Canvas, top: float) -> None:
    (large, baseline), (small, _) = LINES
    canvas.label(paper, top)
    x = table.label_width + PAD
    if table.place_width and table.problem is not None:
        canvas.boxes.append((x, -top - baseline, literal(f"no. {paper.printed_number(table.problem)}", large)))
        x += table.place_width
    for column in table.columns:
        cell = answer_cell(paper.problems[column.problem].answers[column.index])
        canvas.boxes += [(x, -top - drop, box) for box, (_, drop) in zip(cell, LINES, strict=True)]
        if table.problem is None and paper.order:
            place = literal(f"(no. {paper.printed_number(column.problem)})", small)
            canvas.boxes.append((x + cell[0].width + PAD, -top - baseline, place))
        x += column.width
    canvas.rules.append((top + _ROW_HEIGHT, x - PAD))
