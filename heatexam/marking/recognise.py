"""Finds the slip, or the two slips, that a wrong number shows."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from heatexam.generator.worksheet.record import Working
from heatexam.notation.spelling import folded
from heatexam.paper import Answer, Problem, Slip

_PAIR_SHARE = 0.5  # of the usual range: pairs are many, so a number must be closer to count as one


@dataclass(frozen=True)
class Diagnosis:
    slips: tuple[Slip, ...]  # one or two
    value: float  # what they give, in the answer's unit


class Recogniser:
    """For one script's answers to one problem. `shown` is always the texts of the slips found so far."""

    def __init__(self, problem: Problem, working: Working, numbers: Mapping[str, float]) -> None:
        self._answers = problem.answers
        self._working = working
        self._numbers = numbers  # all that the script has, each in its answer's unit
        self._slips: dict[str, Slip] = {}  # each as the first answer has it
        for answer in self._answers:
            for slip in answer.slips:
                self._slips.setdefault(slip.text, slip)

    def in_worksheet(self, text: str) -> str:
        """A slip's name there, which knows no US spelling."""
        names = self._working.slip_results
        return text if text in names else next((name for name in names if folded(name) == folded(text)), text)

    def carried(self, answer: Answer, shown: Collection[str]) -> Diagnosis | None:
        """By slips that earlier answers have shown."""
        singles = [single for single in self.singles(answer) if single.slips[0].text in shown]
        pairs = self._pairs(answer, list(combinations(shown, 2)), share=1)
        return self._nearest(answer, [*singles, *pairs])

    def fresh(self, answer: Answer, shown: Collection[str]) -> Diagnosis | None:
        """By one more slip, or by two where no other reading is worth something else."""
        singles = self.singles(answer)
        unseen = [text for text in self._slips if text not in shown and not self._is_ruled_out(text, answer)]
        with_shown = self._pairs(answer, [(old, new) for old in shown for new in unseen], share=1)
        if singles:
            return self._nearest(answer, [max(singles, key=self._support), *with_shown])
        pairs = with_shown or self._pairs(answer, list(combinations(unseen, 2)), share=_PAIR_SHARE)
        costs = {round(sum(slip.cost for slip in pair.slips), 6) for pair in pairs}
        return self._nearest(answer, pairs) if len(costs) == 1 else None

    def singles(self, answer: Answer) -> list[Diagnosis]:
        """Nearest first."""
        number = self._numbers[answer.name]
        fitting = [Diagnosis((slip,), slip.value) for slip in answer.slips if slip.low <= number <= slip.high]
        return sorted(fitting, key=lambda single: abs(single.value - number))

    def _nearest(self, answer: Answer, found: Sequence[Diagnosis]) -> Diagnosis | None:
        return min(found, key=lambda diagnosis: abs(diagnosis.value - self._numbers[answer.name]), default=None)

    def _support(self, single: Diagnosis) -> int:
        """How many of the script's numbers show that slip, less those that are right in spite of it."""
        support = 0
        for answer, slip in self._spoiled(single.slips[0].text):
            number = self._numbers.get(answer.name, math.nan)
            if slip.low <= number <= slip.high:
                support += 1
            elif answer.accepts(number):
                support -= 1
        return support

    def _is_ruled_out(self, text: str, answer: Answer) -> bool:
        """Whether an earlier answer is right that the slip would have spoiled."""
        earlier = self._answers[: self._answers.index(answer)]
        spoiled = [other for other, _ in self._spoiled(text) if other in earlier]
        return any(other.accepts(self._numbers.get(other.name, math.nan)) for other in spoiled)

    def _spoiled(self, text: str) -> Iterator[tuple[Answer, Slip]]:
        return ((answer, slip) for answer in self._answers for slip in answer.slips if slip.text == text)

    def _pairs(self, answer: Answer, pairs: Sequence[tuple[str, str]], share: float) -> list[Diagnosis]:
        """Those that give the response, within that share of the usual range, and that no simpler reading gives."""
        working = self._working
        unit = working.numeric[answer.name].unit
        own = {slip.text: slip for slip in answer.slips}
        found = []
        for pair in pairs:
            names = [self.in_worksheet(text) for text in pair]
            result = working.pair_results(*names).get(answer.name)
            if result is None:
                continue
            value = unit.from_si(result)
            low, high = working.range_around(answer.name, result)
            if abs(self._numbers[answer.name] - value) > share * (high - low) / 2:
                continue
            alone = [working.slip_results[name].get(answer.name) for name in names]
            is_like_one = any(slip.low <= value <= slip.high for slip in answer.slips if slip.text in pair)
            if result in alone or is_like_one or answer.accepts(value):
                continue
            slips = (own.get(text, self._slips[text]) for text in pair)
            found.append(Diagnosis(tuple(replace(slip, is_guessable=False) for slip in slips), value))
        return found
