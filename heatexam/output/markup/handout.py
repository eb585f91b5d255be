"""What every format of a paper and its key agrees on: names, room to work, and the slips listed."""

from dataclasses import dataclass

from heatexam.notation.numbers import plain_number
from heatexam.paper import Answer, Paper, Part, Problem, Slip, Step

_ROOM_MM, _MM_A_STEP, _MM_A_MINUTE, _MOST_MM = 18, 13, 8, 170  # to work one part
_TICKING_MM = 4  # for a choice that needs no working, or a sketch on the problem's own figure
_SHORT_MINUTES = 10  # the most that a problem of one part may take, and share a page
_ANSWERS_A_SLIP = 3  # how many of a slip's wrong results the key lists

SLIP_RULE = "Take a slip's points off once, at the first answer that shows it. Answers that only carry it keep theirs."


@dataclass(frozen=True)
class SlipRow:
    """A row of the key's table of slips."""

    text: str  # prose that completes "they ..."
    step: str  # prose that names where it is made
    shown_by: tuple[tuple[Answer, Slip], ...]  # the first few answers that it spoils
    loss: float  # what the whole problem loses

    @property
    def results(self) -> tuple[str, ...]:
        """Prose. A label's mathematics goes on to the wrong value."""
        return tuple(f"{answer.label.removesuffix('$')} = {slip.shown}$" for answer, slip in self.shown_by)


def paper_label(paper: Paper) -> str:
    """Whose paper it is: "Version A", or a student's name and ID."""
    if not paper.student_id:
        return f"Version {paper.version}"
    if paper.student_name in ("", paper.version):
        return paper.version
    return f"{paper.student_name}, {paper.version}"


def wanted_mm(part: Part, problem: Problem) -> float:
    """In step with the key's own working: its lines, or its minutes where one line is much work."""
    worked_steps = [step for step in part.steps if step.equations]
    is_ticked = bool(part.answers) and all(answer.kind == "choice" for answer in part.answers)
    is_sketched = problem.is_undivided and problem.figure is not None and any(step.plot for step in part.steps)
    only_states_choices = all(step.answer and not step.answer.lettered for step in worked_steps)
    if problem.is_undivided and is_ticked and only_states_choices:
        return 0
    if (is_ticked or is_sketched) and not worked_steps:
        return _TICKING_MM
    by_steps = _ROOM_MM + _MM_A_STEP * len(worked_steps)
    return min(max(by_steps, _MM_A_MINUTE * part.minutes), _MOST_MM)


def is_short(problem: Problem) -> bool:
    """Whether it may share a page with others of its kind."""
    return len(problem.parts) == 1 and problem.parts[0].minutes <= _SHORT_MINUTES


def starts_a_page(paper: Paper, number: int) -> bool:
    """In a spaced paper or a key. `number` is the problem's, as printed."""
    with_the_one_before = paper.printed_order[max(number - 2, 0) : number]
    return number == 1 or not all(is_short(paper.problems[index]) for index in with_the_one_before)


def as_printed(paper: Paper) -> list[tuple[Problem, float]]:
    """The problems in this paper's order, each with its `space`."""
    spaces = paper.space or (1,) * len(paper.problems)
    return [(paper.problems[index], spaces[index]) for index in paper.printed_order]


def slip_rows(problem: Problem) -> list[SlipRow]:
    by_text: dict[str, list[tuple[Answer, Slip]]] = {}
    for answer in problem.answers:
        for slip in answer.slips:
            by_text.setdefault(slip.text, []).append((answer, slip))
    rows = []
    for text, spoiled in by_text.items():
        _, first = spoiled[0]
        loss = sum(answer.points - slip.points for answer, slip in spoiled)
        rows.append(SlipRow(text, first.step, tuple(spoiled[:_ANSWERS_A_SLIP]), round(loss, 6)))
    return rows


def answer_note(step: Step) -> str:
    """Prose for beside an answer's box: its range, and its points where the margin has only this line's."""
    answer = step.answer
    if answer is None:
        return ""
    notes = [f"accept {answer.accepted}"] if answer.accepted else []
    if answer.points != step.points:
        notes.append(f"{plain_number(answer.points)} pt with its steps")
    return "; ".join(notes)
