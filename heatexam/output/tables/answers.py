"""Every paper's answers as a table, and the blank sheet that students' responses are typed into."""

from collections.abc import Iterator, Sequence

from heatexam.marking.sheet_format import (
    NOT_ASKED,
    POINTS_HINT,
    PRINTED_AS,
    WHO,
    column_title,
    in_sheet_order,
    printed_places,
)
from heatexam.output.tables.spreadsheet import Cell, csv_bytes, xlsx_bytes
from heatexam.paper import Paper, Problem

# The columns of the answers' table, with their widths in characters.
_ANSWER_WIDTHS = {
    "version": 14,
    "student_id": 14,
    "name": 26,
    "problem": 9,
    "part": 7,
    "answer": 20,
    "value": 16,
    "unit": 12,
    "low": 11,
    "high": 11,
    "points": 8,
}
_WHO_WIDTHS = (14, 26, 14)  # of the response sheet's first columns
_PRINTED_AS_WIDTH, _PLACES_WIDTH = 11, 28  # for one problem's number, and for those of all
_NARROWEST_RESPONSE = 11


def answers_csv(papers: Sequence[Paper]) -> bytes:
    return csv_bytes(list(_answer_columns(papers)), _answer_rows(papers))


def answers_xlsx(papers: Sequence[Paper]) -> bytes:
    columns = _answer_columns(papers)
    return xlsx_bytes("Answers", list(columns), _answer_rows(papers), widths=list(columns.values()), labels=len(WHO))


def responses_csv(papers: Sequence[Paper]) -> bytes:
    titles = _response_titles(papers)
    return csv_bytes([*_label_columns(papers), *titles], _response_rows(papers, titles), for_excel=True)


def responses_xlsx(papers: Sequence[Paper]) -> bytes:
    titles = _response_titles(papers)
    labels = _label_columns(papers)
    widths = [*labels.values(), *map(_response_width, titles)]
    header = [*labels, *titles]
    # In any other cell, a spreadsheet makes a date of the points "4/6".
    points = [column for column, title in enumerate(header) if f"[{POINTS_HINT}" in title]
    rows = _response_rows(papers, titles)
    return xlsx_bytes("Responses", header, rows, widths=widths, labels=len(labels), text_columns=points)


def _is_shuffled(papers: Sequence[Paper]) -> bool:
    return any(paper.order for paper in papers)


def _answer_columns(papers: Sequence[Paper]) -> dict[str, int]:
    return _ANSWER_WIDTHS | {PRINTED_AS: _PRINTED_AS_WIDTH} if _is_shuffled(papers) else _ANSWER_WIDTHS


def _label_columns(papers: Sequence[Paper]) -> dict[str, int]:
    """Those of the response sheet that come before the answers, with their widths."""
    who = dict(zip(WHO, _WHO_WIDTHS, strict=True))
    return who | {PRINTED_AS: _PLACES_WIDTH} if _is_shuffled(papers) else who


def _response_width(title: str) -> int:
    """Room for the title up to its unit, which wraps to a second line."""
    name, _, _ = title.partition(" [")
    return max(_NARROWEST_RESPONSE, len(name) + 2)


def _answer_rows(papers: Sequence[Paper]) -> Iterator[Sequence[Cell]]:
    is_shuffled = _is_shuffled(papers)
    for paper in papers:
        who = (paper.version, paper.student_id, paper.student_name)
        for number, problem in enumerate(paper.problems, 1):
            place = (paper.printed_number(number - 1),) if is_shuffled else ()
            for part in problem.parts:
                for answer in part.answers:
                    which = (number, part.letter, answer.name)
                    key = (answer.value, answer.unit, answer.low, answer.high, answer.points)
                    yield who + which + key + place


def _titles(number: int, problem: Problem) -> list[str]:
    return [column_title(number, part, answer) for part in problem.parts for answer in in_sheet_order(part)]


def _response_titles(papers: Sequence[Paper]) -> list[str]:
    """Problem by problem, and within one that picks from a list, template by template."""
    titles: dict[str, None] = {}  # an ordered set
    same_places = zip(*(paper.problems for paper in papers), strict=True)
    for number, problems in enumerate(same_places, 1):
        for problem in problems:
            titles |= dict.fromkeys(_titles(number, problem))
    return list(titles)


def _response_rows(papers: Sequence[Paper], titles: Sequence[str]) -> Iterator[Sequence[Cell]]:
    is_shuffled = _is_shuffled(papers)
    for paper in papers:
        places = [printed_places(paper.printed_order)] if is_shuffled else []
        asked = {title for number, problem in enumerate(paper.problems, 1) for title in _titles(number, problem)}
        blanks = ["" if title in asked else NOT_ASKED for title in titles]
        yield [paper.student_id, paper.student_name, paper.version, *places, *blanks]
