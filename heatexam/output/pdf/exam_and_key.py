"""An exam paper and its key, as PDFs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import escape

from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.replay import Layer
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.maths import set_prose
from heatexam.paper import Paper, Part, Problem

_ROOM_MM, _ROOM_PER_STEP_MM, _MOST_ROOM_MM = 18, 13, 170  # to work one part
_HEAD_DROP, _FOOT_RISE = 30.0, 34.0  # points from the paper's edge
_ANSWERS_A_SLIP = 3  # how many of a slip's wrong results the key lists


@dataclass(frozen=True)
class ExamPdf:
    data: bytes  # the file
    pages: tuple[int, ...]  # how many the cover has, and each problem


def exam_pdf(paper: Paper, least_pages: Sequence[int] = ()) -> ExamPdf:
    """Each section is padded to `least_pages`, and the whole to an even count, with further room to work."""
    size = PageSize.named(paper.heading.paper)
    flow = Flow(size)
    spaces = paper.space or (1,) * len(paper.problems)
    problems: list[dict[str, Any]] = []  # what the page template needs for each
    for number, (problem, space) in enumerate(zip(paper.problems, spaces, strict=True), 1):
        problems.append({"number": number, "problem": problem, "space": space})
    # A one-problem quiz needs no page for its heading alone.
    cover = problems.pop() if len(problems) == 1 else {"problem": None}
    sections = [flow.leaves("exam.html", paper=paper, room=_room, **cover)]
    sections += [flow.leaves("exam.html", paper=None, room=_room, **context) for context in problems]
    for number, (section, least) in enumerate(zip(sections, least_pages, strict=False)):
        section += [flow.leaves("spare.html", number=number)[0] for _ in range(least - len(section))]
    leaves = [leaf for section in sections for leaf in section]
    if len(leaves) % 2:
        leaves += flow.leaves("spare.html", number=0)
    return ExamPdf(_bound(leaves, paper, size, ""), tuple(map(len, sections)))


def key_pdf(paper: Paper) -> bytes:
    size = PageSize.named(paper.heading.paper)
    flow = Flow(size)
    leaves = flow.leaves("summary.html", paper=paper)
    for number, problem in enumerate(paper.problems, 1):
        leaves += solution_leaves(flow, number, problem, marking=True)
    return _bound(leaves, paper, size, "Solution key")


def solution_leaves(flow: Flow, number: int, problem: Problem, *, marking: bool) -> list[Leaf]:
    """A problem restated and worked. `marking` adds points, accepted ranges and slips."""
    slips = _slip_rows(problem) if marking else {}
    return flow.leaves("solution.html", number=number, problem=problem, marking=marking, slips=slips)


def headed_pdf(leaves: Sequence[Leaf], size: PageSize, title: str, label: str, kept: str = "") -> bytes:
    add_running_heads(leaves, size, title, label, kept)
    return write_pdf(leaves, size, f"{title} · {label}")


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
        leaf.pictures.append(((size.width - folio.width) / 2, size.height - _FOOT_RISE, picture))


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
    top_margin = PageSize(size.width, height=size.top, side=size.side, top=_HEAD_DROP, bottom=0)
    return lay_out(html, top_margin)[0]


def paper_label(paper: Paper) -> str:
    """Whose paper it is: "Version A", or a student's name and ID."""
    if not paper.student_id:
        return f"Version {paper.version}"
    if paper.student_name in ("", paper.version):
        return paper.version
    return f"{paper.student_name}, {paper.version}"


def _bound(leaves: list[Leaf], paper: Paper, size: PageSize, kind: str) -> bytes:
    title = " · ".join(filter(None, (kind, paper.heading.course, paper.heading.title)))
    return headed_pdf(leaves, size, title, paper_label(paper), kept=paper.version if paper.student_id else "")


def _room(part: Part, space: float) -> float:
    """Millimetres, in step with the length of the key's own working."""
    worked_steps = [step for step in part.steps if step.equations]
    return space * min(_ROOM_MM + _ROOM_PER_STEP_MM * len(worked_steps), _MOST_ROOM_MM)


def _slip_rows(problem: Problem) -> dict[str, list[str]]:
    """For each slip, the wrong results that it gives, as prose."""
    rows: dict[str, list[str]] = {}
    for answer in problem.answers:
        for slip in answer.slips:
            open_label = answer.label.removesuffix("$")  # the mathematics goes on
            rows.setdefault(slip.text, []).append(f"{open_label} = {slip.shown}$")
    return {text: results[:_ANSWERS_A_SLIP] for text, results in rows.items()}
