"""One student's marked answers, as a PDF. It is given nothing about anyone else."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from heatexam.marking.judge import Reason
from heatexam.marking.scores import Mark, StudentMarks, earned
from heatexam.notation.numbers import plain_number, rounded, tex_number
from heatexam.notation.prose import BOLD, CLOSE, EMPHASIS, literal, runs, split_blocks
from heatexam.output.pdf import large_print
from heatexam.output.pdf.exam_and_key import headed_pdf, student_page
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.results.drawn import flush_right, formula_within, points_text
from heatexam.output.pdf.results.wording import Remarks, asked_in_brief
from heatexam.output.typeset.fonts import covers
from heatexam.paper import Option, Paper, Part, Problem

_SIDE, _TOP, _BOTTOM = 52, 56, 48  # margins in points: less than a paper's, since nobody writes in them
_FIGURES = 7  # of a student's number: more than anyone writes, and short of a conversion's noise
_LONGEST_ECHO = 60  # characters of a response that could not be read


@dataclass(frozen=True)
class _Cell:
    items: tuple[str, ...] = ()  # prose
    is_stamped: bool = False  # numbers, which differ from script to script and so stay out of the HTML


@dataclass(frozen=True)
class _Row:
    label: str  # prose
    theirs: _Cell
    right: _Cell
    result: str  # of a derivation that lost points, as a passage of prose
    points: str
    remark: str  # prose

    @property
    def formula(self) -> str:
        """TeX, where the result is one display."""
        blocks = split_blocks(self.result)
        return blocks[0][0] if [is_display for _, is_display in blocks] == [True] else ""


@dataclass(frozen=True)
class _MarkedPart:
    part: Part
    asked: str  # prose
    rows: list[_Row]
    remark: str  # prose


@dataclass(frozen=True)
class _MarkedProblem:
    number: int  # as their paper prints it
    problem: Problem
    points: str
    parts: list[_MarkedPart]

    @property
    def has_labels(self) -> bool:
        return any(row.label for part in self.parts for row in part.rows)


def feedback_pdf(paper: Paper, student: StudentMarks) -> bytes:
    """For a fully marked script. Its paper may have been issued to someone else, whose name and ID are left out."""
    assert student.total is not None and student.out_of is not None
    heading = paper.heading
    size = student_page(paper)
    if not paper.large_print:
        size = replace(size, side=_SIDE, top=_TOP, bottom=_BOTTOM)
    bonus = earned(mark for mark in student.marks if mark.bonus)
    who = ", ".join(dict.fromkeys(filter(None, (student.name, student.student_id))))
    leaves = Flow(size).leaves(
        "feedback.html",
        ["results.css"],
        heading=heading,
        who=who,
        version="" if paper.student_id else paper.version,
        total=f"{points_text(student.total)} of {points_text(student.out_of)}",
        bonus=round(bonus or 0, 2),
        problems=list(_problems(paper, student)),
        has_slips=any(mark.verdict.slips for mark in student.marks),
        has_formulas=any(_result(mark).startswith("$$") for mark in student.marks),
        is_narrow=paper.large_print,
        flush_right=flush_right,
        formula_within=formula_within,
    )
    title = " · ".join(filter(None, ("Feedback", heading.course, heading.title)))
    data = headed_pdf(leaves, size, title, who, student.student_id, heading.language)
    return large_print.enlarged(data) if paper.large_print else data


def _problems(paper: Paper, student: StudentMarks) -> Iterator[_MarkedProblem]:
    for number, index in enumerate(paper.printed_order, 1):
        problem = paper.problems[index]
        marks = [mark for mark in student.marks if mark.problem == index + 1]
        remarks = Remarks(problem, paper.heading.language)
        parts = []
        for part in problem.parts:
            if own := [mark for mark in marks if mark.part == part.letter]:
                rows = [_row(mark, remarks.on_answer(mark)) for mark in own]
                parts.append(_MarkedPart(part, asked_in_brief(problem, part), rows, remarks.on_part(own)))
        out_of = sum(mark.out_of for mark in marks if not mark.bonus)
        points = f"{points_text(earned(marks) or 0)} of {points_text(out_of)}"
        if all(mark.is_dropped for mark in marks):
            points = "dropped"
        yield _MarkedProblem(number, problem, f"{BOLD}{points}{CLOSE}", parts)


def _row(mark: Mark, remark: str) -> _Row:
    answer = mark.answer
    points = f"{points_text(mark.verdict.points or 0)} of {points_text(mark.out_of)}"
    if mark.is_dropped:
        points = "dropped"
    elif mark.verdict.points != mark.out_of and not mark.bonus:
        points = f"{BOLD}{points}{CLOSE}"
    return _Row(answer.label, _their_answer(mark), _right_answer(mark), _result(mark), points, remark)


def _result(mark: Mark) -> str:
    answer = mark.answer
    has_earned_all = mark.verdict.points == mark.out_of and not mark.is_waived
    if answer.kind != "derivation" or has_earned_all:
        return ""
    if not _is_formula(answer.shown):
        return answer.shown
    formula = answer.shown[1:-1]
    if _is_formula(answer.label) and not answer.goes_with:
        formula = f"{answer.label[1:-1]} = {formula}"
    return f"$${formula}$$"


def _their_answer(mark: Mark) -> _Cell:
    if mark.is_unread and mark.typed:
        return _Cell((literal(mark.typed[:_LONGEST_ECHO]),))
    if isinstance(mark.value, float):
        value = rounded(mark.value, _FIGURES)
        number = plain_number(value) if 1e4 <= abs(value) < 1e6 else tex_number(value, _FIGURES)
        unit = rf"\ {mark.answer.unit_tex}" if mark.answer.unit_tex else ""
        return _Cell((f"${number}{unit}$",), is_stamped=True)
    if mark.value is not None:
        return _options(mark.chosen)
    if mark.verdict.reason is Reason.AWARDED or (mark.is_waived and mark.answer.kind == "derivation"):
        words = "see your script"
    else:
        words = "no answer"
    return _Cell((f"{EMPHASIS}{words}{CLOSE}",))


def _right_answer(mark: Mark) -> _Cell:
    answer = mark.answer
    if answer.kind == "number":
        return _Cell((answer.shown, f"accepted {answer.accepted}"), is_stamped=True)
    if answer.kind == "derivation":
        return _Cell((f"{EMPHASIS}as below{CLOSE}",) if _result(mark) else ())
    return _options(tuple(option for option in mark.options if option.is_right))


def _options(options: tuple[Option, ...]) -> _Cell:
    items = [f"({option.letter}) {option.words}" if option.letter else option.words for option in options]
    text = options[0].text if len(options) == 1 else ""
    is_one_value = _is_formula(text) and "frac" not in text and covers(text)
    return _Cell(tuple(items), is_stamped=is_one_value)


def _is_formula(prose: str) -> bool:
    return prose.startswith("$") and [run.is_math for run in runs(prose)] == [True]
