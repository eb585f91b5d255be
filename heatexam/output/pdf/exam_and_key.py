"""An exam paper, its key and a student's worked solutions, as PDFs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import escape

from heatexam.output.markup.handout import SLIP_RULE, is_short, paper_label, slip_rows, wanted_mm
from heatexam.output.pdf import large_print
from heatexam.output.pdf.excerpts import rows_across
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.formula_sheet import formula_sheet_leaves
from heatexam.output.pdf.replay import Layer
from heatexam.output.pdf.room import Room
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.maths import set_prose
from heatexam.paper import Paper, Problem

_HEAD_DROP, _FOOT_RISE = 0.481, 0.571  # from the paper's edge, as shares of the margin
_MOST_UNDER_A_COVER = 6  # short problems; the table of marks for more would leave them little of the page
_MARKS_ROWS = 12  # in the cover's table; more problems are set in columns
_MARKS_COLUMN, _BONUS_COLUMN = 105, 38  # points
_LARGE_PRINT_ROOM = 1.25 / large_print.SCALE  # a quarter more than usual, once enlarged


@dataclass(frozen=True)
class ExamPdf:
    data: bytes  # the file
    # How many the cover has, then each problem in the exam file's order, and last any that short problems share.
    # A problem that shares pages has none of its own.
    pages: tuple[int, ...]


@dataclass(frozen=True)
class Printed:
    """A problem in its place on a paper."""

    problem: Problem
    number: int  # as this paper prints it
    index: int  # in the exam file
    listed_as: int | None  # its number in the marking tables, on a shuffled paper
    space: float  # room to work; 1 is the usual amount

    @property
    def is_short(self) -> bool:
        return is_short(self.problem)


def printed_problems(paper: Paper) -> list[Printed]:
    problems = []
    for number, index in enumerate(paper.printed_order, 1):
        space = paper.space[index] if paper.space else 1
        if paper.large_print:
            space *= _LARGE_PRINT_ROOM
        listed_as = index + 1 if paper.order else None
        problems.append(Printed(paper.problems[index], number, index, listed_as, space))
    return problems


def exam_pdf(paper: Paper, least_pages: Sequence[int] = ()) -> ExamPdf:
    """Each section is padded to `least_pages`, counted as in `ExamPdf.pages`, and the whole to an even count."""
    size = student_page(paper)
    flow = Flow(size)
    is_compact = paper.heading.layout == "compact"
    leaves, pages = _compact(flow, paper, least_pages) if is_compact else _spaced(flow, paper, least_pages)
    sheet = formula_sheet_leaves(paper.heading.formula_sheet, size)
    spare = _spare(flow, (len(leaves) + len(sheet)) % 2, is_blank=is_compact)
    leaves += sheet + spare if is_compact else spare + sheet
    return ExamPdf(_for_student(leaves, paper, size, ""), pages)


def key_pdf(paper: Paper) -> bytes:
    size = PageSize.named(paper.heading.paper)
    flow = Flow(size)
    leaves = flow.leaves("summary.html", paper=paper, problems=printed_problems(paper), logo=_logo(paper))
    leaves += solution_leaves(flow, paper, marking=True)
    return _bound(leaves, paper, size, "Solution key")


def student_solutions_pdf(paper: Paper) -> bytes:
    """The key's working, with none of its notes for the marker."""
    size = student_page(paper)
    return _for_student(solution_leaves(Flow(size), paper, marking=False), paper, size, "Worked solutions")


def solution_leaves(
    flow: Flow, paper: Paper, *, marking: bool, advance: Callable[[], None] = lambda: None
) -> list[Leaf]:
    """The problems restated and worked. `marking` adds points, accepted ranges and slips."""
    leaves = []
    for run in _runs(printed_problems(paper), lambda printed: printed.is_short):
        leaves += flow.leaves(
            "solution.html",
            problems=run,
            marking=marking,
            slip_rows=slip_rows,
            slip_rule=SLIP_RULE,
            rows_across=rows_across,
        )
        for _ in run:
            advance()
    return leaves


def _compact(flow: Flow, paper: Paper, least_pages: Sequence[int]) -> tuple[list[Leaf], tuple[int, ...]]:
    leaves = _questions(flow, "compact.html", paper, printed_problems(paper), has_heading=True)
    leaves += _spare(flow, sum(least_pages) - len(leaves), is_blank=True)
    return leaves, (len(leaves),)


def _spaced(flow: Flow, paper: Paper, least_pages: Sequence[int]) -> tuple[list[Leaf], tuple[int, ...]]:
    problems = printed_problems(paper)
    least = dict(enumerate(least_pages))
    shared_slot = len(problems) + 1

    def shares(printed: Printed) -> bool:
        """Not where another paper gives the problem pages of its own."""
        return printed.is_short and not least.get(printed.index + 1)

    # A quiz needs no page for its heading alone.
    is_quiz = len(problems) == 1 or (len(problems) <= _MOST_UNDER_A_COVER and all(map(shares, problems)))
    leaves = _questions(flow, "exam.html", paper, problems if is_quiz else [], has_heading=True)
    leaves += _spare(flow, least.get(0, 0) - len(leaves))
    pages = [len(leaves)]
    if is_quiz:
        return leaves, tuple(pages)
    pages += [0] * shared_slot
    for run in _runs(problems, shares):
        section = _questions(flow, "exam.html", paper, run, has_heading=False)
        if shares(run[0]):
            pages[shared_slot] += len(section)
        else:
            slot = run[0].index + 1
            section += _spare(flow, least.get(slot, 0) - len(section), run[0].number)
            pages[slot] = len(section)
        leaves += section
    spare = _spare(flow, least.get(shared_slot, 0) - pages[shared_slot])
    pages[shared_slot] += len(spare)
    return leaves + spare, tuple(pages if pages[shared_slot] else pages[:shared_slot])


def _runs(problems: Sequence[Printed], shares: Callable[[Printed], bool]) -> list[list[Printed]]:
    """The problems, in groups that each start a page."""
    runs: list[list[Printed]] = []
    for printed in problems:
        if runs and shares(printed) and shares(runs[-1][-1]):
            runs[-1].append(printed)
        else:
            runs.append([printed])
    return runs


def _questions(flow: Flow, page: str, paper: Paper, problems: Sequence[Printed], *, has_heading: bool) -> list[Leaf]:
    return flow.leaves(
        page,
        paper=paper if has_heading else None,
        logo=_logo(paper),
        problems=problems,
        is_narrow=paper.large_print,
        room=Room(flow.size.text_height),
        wanted_mm=wanted_mm,
        marks_rows=_marks_rows,
        rows_across=rows_across,
    )


def _marks_rows(problems: int, bonus: float, width: float) -> int:
    """How many problems stand in each column of the cover's table."""
    column_width = _MARKS_COLUMN + (_BONUS_COLUMN if bonus else 0)
    columns = min(math.ceil(problems / _MARKS_ROWS), int(width // column_width))
    return math.ceil(problems / columns)


def _spare(flow: Flow, count: int, problem_number: int = 0, *, is_blank: bool = False) -> list[Leaf]:
    return [flow.leaves("spare.html", number=problem_number, is_blank=is_blank)[0] for _ in range(count)]


def _logo(paper: Paper) -> str:
    if paper.heading.logo is None:
        return ""
    from heatexam.output.pdf.logo import logo_url

    return logo_url(paper.heading.logo)


def student_page(paper: Paper) -> PageSize:
    size = PageSize.named(paper.heading.paper)
    return large_print.reduced(size) if paper.large_print else size


def _for_student(leaves: list[Leaf], paper: Paper, size: PageSize, kind: str) -> bytes:
    data = _bound(leaves, paper, size, kind)
    return large_print.enlarged(data) if paper.large_print else data


def headed_pdf(
    leaves: Sequence[Leaf], size: PageSize, title: str, label: str, kept: str = "", language: str = "en"
) -> bytes:
    add_running_heads(leaves, size, title, label, kept)
    return write_pdf(leaves, size, f"{title} · {label}", language)


def add_running_heads(leaves: Sequence[Leaf], size: PageSize, left: str, right: str, kept: str = "") -> None:
    """Puts `left` and `right` at the top of every page, and "Page n of m" at its foot.

    `kept` is the end of `right` that is printed whole, however little room there is.
    """
    right_head = _head_ending_in(kept, right, size) if kept else _running_head(right, "right", size)
    heads = [(0.0, 0.0, _running_head(left, "left", size)), (0.0, 0.0, right_head)]
    for number, leaf in enumerate(leaves, 1):
        folio = set_prose(f"Page {number} of {len(leaves)}", 9)
        leaf.layers[:0] = heads
        picture = Picture(0, 0, boxes=((0, 0, folio),))
        leaf.pictures.append(((size.width - folio.width) / 2, size.height - _FOOT_RISE * size.bottom, picture))


def _head_ending_in(kept: str, text: str, size: PageSize) -> Layer:
    """Shortens what comes before `kept` until the line fits. It is measured as set, since a name may need any font."""
    name = text.removesuffix(kept).removesuffix(", ")
    while True:
        head = _running_head(text, "right whole", size)
        words = head.anchors["words"]
        box = head.anchors["head"]
        share_that_fits = (box.right - box.left) / max(words.right - words.left, 1)
        if share_that_fits >= 1:
            return head
        if not name:
            return _running_head(kept, "right wrapped", size)
        name = name[: int(len(name) * share_that_fits)].rstrip()
        text = f"{name}…, {kept}" if name else kept


@lru_cache(maxsize=8)
def _running_head(text: str, classes: str, size: PageSize) -> Layer:
    html = f'<div id="head" class="head {classes}"><span id="words">{escape(text)}</span></div>'
    top_margin = PageSize(size.width, height=size.top, side=size.side, top=_HEAD_DROP * size.top, bottom=0)
    return lay_out(html, top_margin)[0]


def _bound(leaves: list[Leaf], paper: Paper, size: PageSize, kind: str) -> bytes:
    title = " · ".join(filter(None, (kind, paper.heading.course, paper.heading.title)))
    kept = paper.version if paper.student_id else ""
    return headed_pdf(leaves, size, title, paper_label(paper), kept, paper.heading.language)
