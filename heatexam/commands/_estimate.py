"""What an exam is worth and how long it may take, for `preview` and `build`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from heatexam.generator.exam.duration import allowed_minutes
from heatexam.notation.numbers import plain_number

if TYPE_CHECKING:
    from heatexam.commands._exam import OpenExam


@dataclass(frozen=True)
class ProblemEstimate:
    number: int  # in the exam file
    title: str
    points: float  # without any bonus
    minutes: float  # a prepared student's, without any bonus


def estimates(opened: "OpenExam") -> tuple[ProblemEstimate, ...]:
    return tuple(
        ProblemEstimate(number, problem.title, problem.points, problem.minutes)
        for number, problem in enumerate(opened.typical, 1)
    )


def exam_warnings(opened: "OpenExam") -> list[str]:
    """The exam's own, and one if it seems too long."""
    duration = opened.blueprint.heading.duration
    allowed = allowed_minutes(duration)
    needed = sum(problem.minutes for problem in opened.typical)
    if allowed is None or needed <= allowed:
        return opened.warnings
    too_long = (
        f"The problems take an estimated {plain_number(needed)} minutes, which is more than the duration, "
        f"{duration}. Ask fewer problems or parts, or allow more time."
    )
    return [*opened.warnings, too_long]
