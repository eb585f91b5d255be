"""The wrong numbers that stand beside a right one.

Two errors give four numbers: with neither, with each, and with both. Every one of the four is then one error away from
two others, so no pattern among them points to the right one.
"""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from heatexam.generator.worksheet.record import Working
from heatexam.notation.numbers import exponent
from heatexam.notation.units import read_unit, with_unit
from heatexam.paper import Answer

NUMBERS = 4
# Offsets from the answer are in half-widths of its accepted range.
_LEAST_GAP, _WIDEST_MADE_UP = 3, 40
_MADE_UP = 10  # errors to choose from on each side
_WIDEST_FACTOR = 3  # of a made-up error
_UNLIKELY_FACTOR = 20  # from the answer, for a number that no slip explains
_WIDE_RANGE = 0.3  # of the answer; past this, a half-width is too large to treat as a factor
_FIGURES = 3
_SAME_FACTOR = 0.01


@dataclass(frozen=True)
class Number:
    value: float  # as printed, in the answer's unit
    offset: float  # 0 for the right one
    slip: str = ""  # the `Slip.text` of the error that gives it


class Distractors:
    """Takes one problem's answers in order, so that the options of one say nothing about those of another."""

    def __init__(self, working: Working) -> None:
        self._working = working
        self._factors: list[float] = []  # the size of the logarithm of each that a slip has shown so far
        self._earlier: list[tuple[Answer, list[Number]]] = []

    def options(self, answer: Answer, rank: int, chance: random.Random) -> list[tuple[str, str]]:
        """Each as TeX with its slip, the right one first. `rank` of them are below it, if physics leaves room."""
        scale = _Scale(answer, self._working)
        numbers = self._of_an_equal_answer(answer) or self._chosen(scale, rank, chance)
        self._earlier.append((answer, numbers))
        self._factors += [scale.log_factor(number) for number in numbers if number.slip]
        return list(zip(scale.printed(numbers), (number.slip for number in numbers), strict=True))

    def _of_an_equal_answer(self, answer: Answer) -> list[Number]:
        """Otherwise the right number would be the only one that both lists have."""
        for other, numbers in self._earlier:
            if (other.unit, other.low, other.high) == (answer.unit, answer.low, answer.high):
                own_slips = {slip.text for slip in answer.slips}
                return [number if number.slip in own_slips else replace(number, slip="") for number in numbers]
        return []

    def _chosen(self, scale: "_Scale", rank: int, chance: random.Random) -> list[Number]:
        slips = [slip for slip in scale.slips() if not self._is_shown(scale.log_factor(slip))]
        pairs = list(combinations([*slips, *scale.made_up(chance)], 2))
        chance.shuffle(pairs)
        right = scale.right()
        fours = [[right, first, second, scale.at(first.offset + second.offset)] for first, second in pairs]

        def faults(four: Sequence[Number]) -> tuple[int, ...]:
            impossible = sum(not number.slip and not scale.is_possible(number) for number in four[1:])
            below = sum(number.offset < 0 for number in four)
            named = [number.slip for number in four if number.slip]
            minor = sum(slip in self._working.minor_slips for slip in named)
            return not _are_apart(four), impossible, abs(below - rank), -len(named), minor

        return _with_third_slip(min(fours, key=faults), slips)

    def _is_shown(self, log_factor: float) -> bool:
        """Whoever has solved an earlier part would know that factor, and which way it points."""
        return any(abs(log_factor - shown) < _SAME_FACTOR for shown in self._factors)


def _are_apart(numbers: Sequence[Number]) -> bool:
    offsets = sorted(number.offset for number in numbers)
    return all(above - below >= _LEAST_GAP for below, above in pairwise(offsets))


def _with_third_slip(four: list[Number], slips: Sequence[Number]) -> list[Number]:
    """A slip that lies near the number with both errors takes its place."""
    *others, both = four
    room = min(abs(both.offset - other.offset) for other in others)
    for slip in slips:
        if abs(slip.offset - both.offset) < room / 2 and _are_apart([*others, slip]):
            return [*others, slip]
    return four


class _Scale:
    """The line on which one answer's options lie. Sizes differ by factors, and temperatures by steps."""

    def __init__(self, answer: Answer, working: Working) -> None:
        assert answer.low is not None and answer.high is not None
        self._answer = answer
        self._working = working
        self._value = float(answer.value)
        self._half = (answer.high - answer.low) / 2
        self._is_linear = answer.is_temperature or self._half > _WIDE_RANGE * abs(self._value)
        self._unit = working.numeric[answer.name].unit
        self._limits = _undeclared_limits(answer, working)
        # A round answer among ragged options would stand out.
        self._is_round = math.isclose(self._value, round(self._value, -self._last_place(self._value) - 1))

    def right(self) -> Number:
        return Number(self._rounded(self._value).value, 0)

    def slips(self) -> Iterator[Number]:
        for slip in self._answer.slips:
            if self._is_linear or slip.value / self._value > 0:
                yield replace(self._rounded(slip.value), slip=slip.text)

    def made_up(self, chance: random.Random) -> Iterator[Number]:
        """Evenly spread over small and large, so that some fit wherever there is little room."""
        least = 1.1 * _LEAST_GAP
        widest = float(_WIDEST_MADE_UP)
        if not self._is_linear:
            widest = max(3 * least, min(widest, math.log(_WIDEST_FACTOR) * abs(self._value) / self._half))
        for side in (-1, 1):
            for step in range(_MADE_UP):
                yield self.at(side * least * (widest / least) ** ((step + chance.random()) / _MADE_UP))

    def at(self, offset: float) -> Number:
        if self._is_linear:
            number = self._value + offset * self._half
        else:
            number = self._value * math.exp(offset * self._half / self._value)
        return self._rounded(number, coarser=1 if self._is_round else 0)

    def log_factor(self, number: Number) -> float:
        """Not a number on a scale of steps, and so equal to no other."""
        return math.nan if self._is_linear else abs(number.offset * self._half / self._value)

    def is_possible(self, number: Number) -> bool:
        value = self._unit.to_si(number.value)
        if self.log_factor(number) > math.log(_UNLIKELY_FACTOR):
            return False
        least, most = self._limits
        return least < value < most and self._working.is_plausible(self._answer.name, value)

    def printed(self, numbers: Sequence[Number]) -> Iterator[str]:
        """All have the same figures, or on a linear scale the same last place. If one has a power of ten, all do."""
        values = [number.value for number in numbers]
        has_powers = any(value and not 1e-3 <= abs(value) < 1e5 for value in values)
        for value in values:
            last_place = self._last_place(value)
            if has_powers and value:
                mantissa, power = f"{value:.{max(0, exponent(value) - last_place)}e}".split("e")
                digits = rf"{mantissa}\times10^{{{int(power)}}}"
            else:
                digits = f"{value:.{max(0, -last_place)}f}"
            yield with_unit(digits, read_unit(self._answer.unit))

    def _last_place(self, number: float) -> int:
        finest = exponent(self._half / 2)
        if self._is_linear:
            return min(finest, 0)
        figures = max(_FIGURES, exponent(self._value) - finest)
        return exponent(number) - figures + 1

    def _rounded(self, number: float, coarser: int = 0) -> Number:
        number = round(number, -self._last_place(number) - coarser) + 0.0
        if self._is_linear:
            return Number(number, (number - self._value) / self._half)
        return Number(number, math.log(number / self._value) * self._value / self._half)


def _undeclared_limits(answer: Answer, working: Working) -> tuple[float, float]:
    """In SI units. With no bounds, a temperature keeps its place among those given, and a fraction stays one."""
    symbol = working.numeric[answer.name]
    if working.asked[answer.name].bounds:
        return -math.inf, math.inf
    if symbol.is_temperature:
        given = [given.symbol.number for given in working.givens.values() if given.symbol.is_temperature]
        ends = [min(given), max(given)] if given else []
        below = [end for end in ends if end < symbol.number]
        above = [end for end in ends if end > symbol.number]
        return max(below, default=0), min(above, default=math.inf)
    is_fraction = answer.unit in ("", "%") and 0 < symbol.number <= 1
    return (0, 1) if is_fraction else (-math.inf, math.inf)
