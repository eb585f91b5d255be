"""Tells the numbers that take no work to write from those that are an attempt."""

import math
from collections.abc import Mapping

from heatexam.generator.worksheet.record import Working
from heatexam.notation.numbers import rounded
from heatexam.paper import Answer

_ROUND_DEGREES = 5


class Guesses:
    """Of one script's wrong numbers in one problem, each in its answer's unit."""

    def __init__(self, working: Working, answers: Mapping[str, Answer], wrong: Mapping[str, float]) -> None:
        self._working = working
        self._answers = answers
        self._wrong = wrong

    def is_bare(self, name: str) -> bool:
        """Whether it could be a guess. Honest arithmetic gives such a number now and then, too."""
        return self.is_repeated(name) or self._is_copied(name) or self._is_round(name)

    def is_repeated(self, name: str) -> bool:
        """Whether it also fills another box, whose right value is not the same."""
        answer = self._answers[name]
        same = [self._answers[other] for other, number in self._wrong.items() if number == self._wrong[name]]
        return any(not answer.accepts(other.value) for other in same)

    def _is_copied(self, name: str) -> bool:
        symbol = self._working.numeric[name]
        number = self._wrong[name]
        for given in (given.symbol for given in self._working.givens.values()):
            is_converted = given.dims == symbol.dims and math.isclose(given.number, symbol.unit.to_si(number))
            if is_converted or math.isclose(given.quantity.number, number):
                return True
        return False

    def _is_round(self, name: str) -> bool:
        """Not where the right value is about as round, since wrong ones will then be so too."""
        answer = self._answers[name]
        number = self._wrong[name]
        key = float(answer.value)
        if answer.is_temperature:
            return number % _ROUND_DEGREES == 0 and not math.isclose(key, round(key))
        return number == rounded(number, 1) and not math.isclose(key, rounded(key, 2))
