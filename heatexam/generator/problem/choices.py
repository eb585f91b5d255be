"""Multiple choices for one paper: a worksheet's own options, or options made for a number, shuffled and lettered."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from string import ascii_uppercase

from heatexam.errors import TemplateError
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.choice_step import Selection
from heatexam.generator.worksheet.figure import Sketch, finished
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.text import Text, Writer
from heatexam.notation.numbers import exponent
from heatexam.notation.units import read_unit, with_unit
from heatexam.paper import Answer, Option, Problem

_WRONG_NUMBERS = 3
_LEAST_GAP, _MOST_GAP = 3, 14  # between two options, in half-widths of the accepted range
_OTHER_SIGN = 1e6
_FIGURES = 3


@dataclass(frozen=True)
class Arrangement:
    """The luck of one answer on one paper."""

    key: tuple[str, str]  # the same on every paper
    turn: int

    def chance(self, purpose: str) -> random.Random:
        return stream(*self.key, purpose, self.turn)

    def place(self, purpose: str, count: int) -> int:
        """One of `count` places. Each run of that many papers takes every place once."""
        run, step = divmod(self.turn, count)
        chance = stream(*self.key, purpose, "run", run)
        return sorted(range(count), key=lambda _: chance.random())[step]


def with_lettered_choices(problem: Problem, working: Working, terms: Terms, question: Writer, key: Writer) -> Problem:
    """`question` knows only what the exam may say."""
    # A problem that is in no exam takes its luck from its own givens.
    shuffle_key = terms.shuffle_key or f"{problem.template} {[given.printed for given in problem.givens]}"

    def lettered(answer: Answer) -> Answer:
        arrangement = Arrangement((shuffle_key, answer.name), terms.turn)
        line = working.asked[answer.name].line
        if isinstance(line, Selection):
            return with_options(answer, _shuffled(_written_options(line, question, key), arrangement))
        if terms.as_choices and answer.kind == "number":
            return _number_as_choice(answer, working, arrangement)
        return answer

    return problem.with_answers(lettered)


def _written_options(line: Selection, question: Writer, key: Writer) -> list[Option]:
    options = []
    for name, choice in line.options.items():
        text = question(Text(choice.text, line.why.place))
        is_right = name in line.right
        why = "" if is_right else key(Text(choice.why_not, line.why.place))
        option = Option("", name, text, is_right, why)
        if choice.figure:
            sketch = Sketch(question)
            choice.figure(sketch)
            option = replace(option, text="", figure=finished(sketch, text))
        options.append(option)
    if len({(option.text, option.figure) for option in options}) < len(options):
        raise TemplateError("Two options read the same. Make each differ.", line.why.place)
    return options


def _number_as_choice(answer: Answer, working: Working, arrangement: Arrangement) -> Answer:
    """The right number takes each rank by size equally often. On each side of it, named slips come first."""
    scale = _Scale(answer, working)
    below = list(scale.wrong_numbers(-1, arrangement.chance("below")))
    above = list(scale.wrong_numbers(1, arrangement.chance("above")))
    rank = arrangement.place("rank", _WRONG_NUMBERS + 1)
    rank = max(min(rank, len(below)), _WRONG_NUMBERS - len(above))  # where physics leaves one side no room
    numbers = [(float(answer.value), ""), *below[:rank], *above[: _WRONG_NUMBERS - rank]]
    options = []
    for i, (number, slip) in enumerate(numbers):
        is_right = i == 0
        name = "right" if is_right else slip or f"other {i}"
        options.append(Option("", name, f"${scale.printed(number)}$", is_right, slip=slip))
    bare = Answer(answer.name, "choice", answer.label, answer.points, shown="")
    return with_options(bare, _shuffled(options, arrangement))


def with_options(answer: Answer, options: Sequence[Option]) -> Answer:
    """The answer with these options, lettered in this order."""
    letters = tuple(ascii_uppercase[: len(options)])
    lettered = tuple(replace(option, letter=letter) for option, letter in zip(options, letters, strict=True))
    right = ", ".join(option.letter for option in lettered if option.is_right)
    return replace(answer, value=right, shown=right, options=letters, lettered=lettered)


def relettered(problem: Problem, working: Working, issued: Mapping[str, Sequence[str]]) -> Problem:
    """Options keep the letters that they were issued with, so that a key can be corrected once students have sat it.

    A reworded option takes the letter of the one that it is most like.
    """

    def in_issued_order(answer: Answer) -> Answer:
        before = issued.get(answer.name, ())
        if not isinstance(working.asked[answer.name].line, Selection) or len(before) != len(answer.lettered):
            return answer
        options = {option.name: option for option in answer.lettered}
        reworded = [name for name in options if name not in before]
        for name in before:
            if name not in options:
                nearest = get_close_matches(name, reworded, n=1, cutoff=0)[0]
                reworded.remove(nearest)
                options[name] = options[nearest]
        return with_options(answer, [options[name] for name in before])

    return problem.with_answers(in_issued_order) if any(issued.values()) else problem


def _shuffled(options: Sequence[Option], arrangement: Arrangement) -> list[Option]:
    chance = arrangement.chance("order")
    order = sorted(options, key=lambda _: chance.random())
    right = next(option for option in options if option.is_right)
    order.remove(right)
    order.insert(arrangement.place("position", len(options)), right)
    return order


class _Scale:
    """The line of numbers on which one answer's options lie, in its printed unit."""

    def __init__(self, answer: Answer, working: Working) -> None:
        assert answer.low is not None and answer.high is not None
        self._answer = answer
        self._value = float(answer.value)
        self._half = (answer.high - answer.low) / 2
        # Sizes differ by factors, and temperatures by steps.
        self._is_linear = answer.is_temperature or abs(self._value) <= _MOST_GAP * self._half / 2
        self._unit = working.numeric[answer.name].unit
        self._working = working

    def wrong_numbers(self, side: int, chance: random.Random) -> Iterator[tuple[float, str]]:
        """Each with its slip, if it has one. `side` is 1 for those above the answer and -1 for those below."""
        taken = [0.0]  # distances from the answer
        minor = self._working.minor_slips
        for slip in sorted(self._answer.slips, key=lambda slip: slip.text in minor):
            distance = self._distance(slip.value)
            is_on_side = side * (slip.value - self._value) > 0
            if is_on_side and all(abs(distance - other) >= _LEAST_GAP for other in taken):
                taken.append(distance)
                yield slip.value, slip.text
        widest = self._widest_gap(side)
        other_side_has_room = self._widest_gap(-side) > _LEAST_GAP + 1
        distance = 0.0
        made_up = 0
        while made_up < _WRONG_NUMBERS:
            distance += _LEAST_GAP + chance.random() * (widest - _LEAST_GAP)
            number = self._at(side * distance)
            if not self._is_possible(number) and other_side_has_room:
                return
            if all(abs(distance - other) >= _LEAST_GAP for other in taken[1:]):
                made_up += 1
                yield number, ""

    def printed(self, number: float) -> str:
        """All options have the same figures, or on a linear scale the same last place, so that none stands out."""
        finest = exponent(self._half / 2)
        if self._is_linear:
            last_place = min(finest, 0)
        else:
            figures = max(_FIGURES, exponent(self._value) - finest)
            last_place = exponent(number) - figures + 1
        number = round(number, -last_place) + 0.0
        if number and not 1e-3 <= abs(number) < 1e5:
            mantissa, power = f"{number:.{max(0, exponent(number) - last_place)}e}".split("e")
            digits = rf"{mantissa}\times10^{{{int(power)}}}"
        else:
            digits = f"{number:.{max(0, -last_place)}f}"
        return with_unit(digits, read_unit(self._answer.unit))

    def _widest_gap(self, side: int) -> float:
        """Narrower where three wide gaps would reach values that are physically absurd."""
        gaps = range(_MOST_GAP, _LEAST_GAP, -1)
        return next((gap for gap in gaps if self._is_possible(self._at(side * _WRONG_NUMBERS * gap))), _LEAST_GAP + 1)

    def _is_possible(self, number: float) -> bool:
        return self._working.is_plausible(self._answer.name, self._unit.to_si(number))

    def _at(self, distance: float) -> float:
        """The number that many half-widths above the answer."""
        if self._is_linear:
            return self._value + distance * self._half
        return self._value * math.exp(distance * self._half / self._value)

    def _distance(self, number: float) -> float:
        if self._is_linear:
            return abs(number - self._value) / self._half
        if number / self._value <= 0:  # of the other sign, and so beyond all those of this sign
            return _OTHER_SIGN + abs(number) / self._half
        return abs(math.log(number / self._value) * self._value / self._half)
