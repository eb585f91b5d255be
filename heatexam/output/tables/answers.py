"""Every paper's answers as a table, and the blank sheet that students' responses are typed into."""

from collections.abc import Iterator, Sequence

from heatexam.marking.sheet_format import NOT_ASKED, POINTS_HINT, WHO, column_title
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
_NARROWEST_RESPONSE = 11


def answers_csv(papers: Sequence[Paper]) -> bytes:
    return csv_bytes(list(_ANSWER_WIDTHS), _answer_rows(papers))


def answers_xlsx(papers: Sequence[Paper]) -> bytes:
    widths = list(_ANSWER_WIDTHS.values())
    return xlsx_bytes("Answers", list(_ANSWER_WIDTHS), _answer_rows(papers), widths=widths, labels=len(WHO))


def responses_csv(papers: Sequence[Paper]) -> bytes:
    titles = _response_titles(papers)
    return csv_bytes([*WHO, *titles], _response_rows(papers, titles), for_excel=True)


def responses_xlsx(papers: Sequence[Paper]) -> bytes:
    titles = _response_titles(papers)
    widths = [*_WHO_WIDTHS, *map(_response_width, titles)]
    header = [*WHO, *titles]
    # In any other cell, a spreadsheet makes a date of the points "4/6".
    points = [column for column, title in enumerate(header) if f"[{POINTS_HINT}" in title]
    rows = _response_rows(papers, titles)
    return xlsx_bytes("Responses", header, rows, widths=widths, labels=len(WHO), text_columns=points)


def _response_width(title: str) -> int:
    """Room for the title up to its unit, which wraps to a second line."""
    name, _, _ = title.partition(" [")
    return max(_NARROWEST_RESPONSE, len(name) + 2)


def _answer_rows(papers: Sequence[Paper]) -> Iterator[Sequence[Cell]]:
    for paper in papers:
        who = (paper.version, paper.student_id, paper.student_name)
        for number, problem in enumerate(paper.problems, 1):
            for part in problem.parts:
                for answer in part.answers:
                    which = (number, part.letter, answer.name)
                    key = (answer.value, answer.unit, answer.low, answer.high, answer.points)
                    yield who + which + key


def _titles(number: int, problem: Problem) -> list[str]:
    return [column_title(number, part, answer) for part in problem.parts for answer in part.answers]


def _response_titles(papers: Sequence[Paper]) -> list[str]:
    """Problem by problem, and within one that picks from a list, template by template."""
    titles: dict[str, None] = {}  # an ordered set
    same_places = zip(*(paper.problems for paper in papers), strict=True)
    for number, problems in enumerate(same_places, 1):
        for problem in problems:
            titles |= dict.fromkeys(_titles(number, problem))
    return list(titles)


def _response_rows(papers: Sequence[Paper], titles: Sequence[str]) -> Iterator[Sequence[Cell]]:
    for paper in papers:
        asked = {title for number, problem in enumerate(paper.problems, 1) for title in _titles(number, problem)}
        blanks = ["" if title in asked else NOT_ASKED for title in titles]
        yield [paper.student_id, paper.student_name, paper.version, *blanks]
