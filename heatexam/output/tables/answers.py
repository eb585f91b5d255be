"""Every paper's answers as a table, and the blank sheet that students' responses are typed into."""

from collections.abc import Iterator, Sequence

from heatexam.marking.sheet_format import NOT_ASKED, WHO, column_title
from heatexam.output.tables.spreadsheet import Cell, csv_bytes, xlsx_bytes
from heatexam.paper import Paper, Problem

_ANSWER_WIDTHS = {"version": 14, "student_id": 14, "name": 26, "problem": 9, "part": 7, "answer": 20}
_ANSWER_WIDTHS |= {"value": 16, "unit": 12, "low": 11, "high": 11, "points": 8}
_WHO_WIDTHS = (14, 26, 14)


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
    widths = [*_WHO_WIDTHS, *(max(11, len(title.partition(" [")[0]) + 2) for title in titles)]
    return xlsx_bytes("Responses", [*WHO, *titles], _response_rows(papers, titles), widths=widths, labels=len(WHO))


def _answer_rows(papers: Sequence[Paper]) -> Iterator[Sequence[Cell]]:
    for paper in papers:
        who = (paper.version, paper.student_id, paper.student_name)
        for number, problem in enumerate(paper.problems, 1):
            for part in problem.parts:
                for a in part.answers:
                    yield (*who, number, part.letter, a.name, a.value, a.unit, a.low, a.high, a.points)


def _titles(number: int, problem: Problem) -> list[str]:
    return [column_title(number, part, answer) for part in problem.parts for answer in part.answers]


def _response_titles(papers: Sequence[Paper]) -> list[str]:
    """Problem by problem, and within one that picks from a list, template by template."""
    columns = enumerate(zip(*(paper.problems for paper in papers), strict=True), 1)
    return list(dict.fromkeys(t for number, problems in columns for p in problems for t in _titles(number, p)))


def _response_rows(papers: Sequence[Paper], titles: Sequence[str]) -> Iterator[Sequence[Cell]]:
    for paper in papers:
        asked = {title for number, problem in enumerate(paper.problems, 1) for title in _titles(number, problem)}
        yield (paper.student_id, paper.student_name, paper.version, *("" if t in asked else NOT_ASKED for t in titles))
