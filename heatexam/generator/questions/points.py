"""What a typed question is worth, and each of its steps."""

from heatexam.errors import TemplateError
from heatexam.generator.exam.settings import Entry
from heatexam.generator.problem.points import share_out

_CHOICE, _OPEN = 1.0, 3.0
_STEP, _ANSWER = 1.0, 2.0


def asked_steps(question: Entry) -> list[bool]:
    last = len(question.step) - 1
    return [index == last if step.ask is None else step.ask for index, step in enumerate(question.step)]


def total_points(question: Entry) -> float:
    if isinstance(question.points, int | float):
        return question.points
    if not question.step:
        return _OPEN if question.right is None else _CHOICE
    for_working = 0 if any(step.points for step in question.step) else _STEP
    usual = [_ANSWER if is_asked else for_working for is_asked in asked_steps(question)]
    return sum(step.points or points for step, points in zip(question.step, usual, strict=True))


def step_points(question: Entry) -> list[float]:
    """Empty where no step has its own. What those leave goes to the other answers, or else to the other steps."""
    stated = [step.points or 0 for step in question.step]
    if not any(stated):
        return []
    total = total_points(question)
    left = total - sum(stated)
    answers = [float(is_asked and not own) for is_asked, own in zip(asked_steps(question), stated, strict=True)]
    takers = answers if any(answers) else [float(not own) for own in stated]
    if left < 0 or (left == 0 and any(answers)) or (left > 0 and not any(takers)):
        raise TemplateError(
            f"its steps have {sum(stated):g} points, which does not fit points = {total:g}. "
            "Make them add up, with some for each answer, or leave out the total."
        )
    return [own + share for own, share in zip(stated, share_out(left, takers), strict=True)]
