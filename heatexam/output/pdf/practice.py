"""A practice set and its solutions, as PDFs."""

from collections.abc import Callable

from heatexam.output.pdf.exam_and_key import headed_pdf, solution_leaves
from heatexam.output.pdf.excerpts import rows_across
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.weasy import Leaf, PageSize
from heatexam.paper import Paper

# WeasyPrint slows down more than in proportion on a long document, so each chunk is laid out alone.
_PROBLEMS_A_CHUNK, _ANSWERS_A_CHUNK = 25, 250


def practice_pdf(paper: Paper, advance: Callable[[], None]) -> bytes:
    """The problems run on, and their answers start a fresh page. `advance` is called once for each problem."""
    flow = Flow(PageSize.named(paper.heading.paper))
    numbered = list(enumerate(paper.problems, 1))
    leaves: list[Leaf] = []
    for start in range(0, len(numbered), _PROBLEMS_A_CHUNK):
        chunk = numbered[start : start + _PROBLEMS_A_CHUNK]
        heading = paper.heading if start == 0 else None
        leaves += flow.leaves("practice_sheet.html", heading=heading, problems=chunk, rows_across=rows_across)
        for _ in chunk:
            advance()
    for start in range(0, len(numbered), _ANSWERS_A_CHUNK):
        chunk = numbered[start : start + _ANSWERS_A_CHUNK]
        leaves += flow.leaves("practice_answers.html", ["practice_answers.css"], is_first=start == 0, problems=chunk)
    return headed_pdf(leaves, flow.size, paper.heading.title, f"Set {paper.version}", language=paper.heading.language)


def solutions_pdf(paper: Paper, advance: Callable[[], None]) -> bytes:
    """`advance` is called once for each problem."""
    flow = Flow(PageSize.named(paper.heading.paper))
    leaves = solution_leaves(flow, paper, marking=False, advance=advance)
    title = f"Solutions · {paper.heading.title}"
    return headed_pdf(leaves, flow.size, title, f"Set {paper.version}", language=paper.heading.language)
