"""What an instructor changes after the exam: a part dropped, a part given to everyone, a tolerance widened."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from heatexam.generator.problem.compose import accepted_prose
from heatexam.generator.worksheet.record import Working
from heatexam.paper import Answer, Part, Problem, Slip


class Action(StrEnum):
    """Each is also the name of its flag."""

    DROP = "drop"
    GIVE = "give"
    WIDEN = "tolerance"


@dataclass(frozen=True)
class Adjustment:
    action: Action
    problem: int  # its number in the exam file
    part: str = ""  # its letter as printed; empty for the whole problem
    answer: str = ""  # its name; empty for the whole part
    template: str = ""  # its id, where the problem picks from a list; empty for whichever was picked
    tolerance: float = 0  # a share, as in the exam file

    def covers(self, number: int, template: str, part: Part, answer: Answer) -> bool:
        if number != self.problem or self.template not in ("", template):
            return False
        if self.part not in ("", part.letter) or self.answer not in ("", answer.name):
            return False
        if self.action is Action.GIVE and not self.part:
            return not part.bonus  # a bonus must still be earned, unless it is named
        return self.action is not Action.WIDEN or answer.kind == "number"

    @property
    def label(self) -> str:
        """`dropped`, `given` or `tolerance 5%`."""
        labels = {Action.DROP: "dropped", Action.GIVE: "given", Action.WIDEN: f"tolerance {self._percentage}"}
        return labels[self.action]

    def sentence(self, number: int | None = None) -> str:
        """Plain text. `number` is what a shuffled paper calls the problem."""
        place = self.place(number)
        if self.action is Action.DROP:
            return f"{place[0].upper()}{place[1:]} is dropped, and counts in no total."
        if self.action is Action.GIVE:
            return f"Everyone who sat {place} is given its points."
        return f"The tolerance of {place} is widened to {self._percentage}."

    def place(self, number: int | None = None) -> str:
        """`problem 2`, `part 2b (fin-array)`, `q in part 2b`."""
        number = number or self.problem
        place = f"problem {number}"
        if self.part == "bonus":
            place = f"the bonus of problem {number}"
        elif self.part:
            place = f"part {number}{self.part}"
        if self.answer:
            place = f"{self.answer} in {place}"
        return f"{place} ({self.template})" if self.template else place

    @property
    def _percentage(self) -> str:
        return f"{100 * self.tolerance:g}%"


def adjustments_by_answer(
    adjustments: Sequence[Adjustment], number: int, problem: Problem
) -> dict[str, tuple[Adjustment, ...]]:
    """Those that cover each of a problem's answers, by its name."""
    return {
        answer.name: tuple(each for each in adjustments if each.covers(number, problem.template, part, answer))
        for part in problem.parts
        for answer in part.answers
    }


def widened(problem: Problem, working: Working, covering: dict[str, tuple[Adjustment, ...]]) -> tuple[Problem, Working]:
    """With wider ranges for right answers, for slips and for follow-through. No range is ever narrowed."""
    wider: set[str] = set()
    for name, adjustments in covering.items():
        tolerance = max((adjustment.tolerance for adjustment in adjustments), default=0)
        if tolerance and tolerance > working.asked[name].tolerance:
            working = working.with_tolerance(tolerance, firm=[other for other in working.asked if other != name])
            wider.add(name)
    if not wider:
        return problem, working
    return problem.with_answers(lambda answer: _widened(answer, working) if answer.name in wider else answer), working


def _widened(answer: Answer, working: Working) -> Answer:
    assert answer.low is not None and answer.high is not None
    unit = working.numeric[answer.name].unit

    def widened_slip(slip: Slip) -> Slip:
        slip_low, slip_high = working.range_around(answer.name, unit.to_si(slip.value))
        return replace(slip, low=min(slip_low, slip.low), high=max(slip_high, slip.high))

    low, high = working.ranges[answer.name]
    low = min(low, answer.low)
    high = max(high, answer.high)
    slips = tuple(map(widened_slip, answer.slips))
    return replace(answer, low=low, high=high, accepted=accepted_prose(low, high), slips=slips)
