"""Multiple choices for one paper: a worksheet's own options, or options made for a number, shuffled and lettered."""

import random
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from string import ascii_uppercase

from heatexam.errors import TemplateError
from heatexam.generator.problem.distractors import NUMBERS, Distractors
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.choice_step import Selection
from heatexam.generator.worksheet.figure import Sketch, finished
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.text import Text, Writer
from heatexam.paper import Answer, Option, Problem

_COUNTED = re.compile(r"(?P<noun>\D+) \(?(?P<label>\d+|[A-Za-z]|[IVX]+)\)?\.?")
_COUNTINGS = (
    tuple(str(number) for number in range(1, 27)),
    tuple(ascii_uppercase),
    ("I", "II", "III", "IV", "V", "VI", "VII", "VIII"),
)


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
    distractors = Distractors(working)

    def lettered(answer: Answer) -> Answer:
        if answer.kind == "derivation":
            return answer
        arrangement = Arrangement((shuffle_key, answer.name), terms.turn)
        line = working.asked[answer.name].line
        if isinstance(line, Selection):
            options = _shuffled(_written_options(line, question, key), arrangement)
            return with_options(answer, _series_first(options))
        if terms.as_choices and answer.kind == "number":
            return _number_as_choice(answer, distractors, arrangement)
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


def _number_as_choice(answer: Answer, distractors: Distractors, arrangement: Arrangement) -> Answer:
    """The right number takes each rank by size equally often."""
    numbers = distractors.options(answer, arrangement.place("rank", NUMBERS), arrangement.chance("numbers"))
    options = []
    for i, (printed, slip) in enumerate(numbers):
        is_right = i == 0
        name = "right" if is_right else slip or f"other {i}"
        options.append(Option("", name, f"${printed}$", is_right, slip=slip))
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
        is_written = answer.lettered and isinstance(working.asked[answer.name].line, Selection)
        if not is_written or len(before) != len(answer.lettered):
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


def _series_first(options: Sequence[Option]) -> Sequence[Option]:
    """Where most options count off, as "Layer 1" and "Layer 2" do, those come first and in their own order."""
    members = [(match, option) for option in options if (match := _COUNTED.fullmatch(option.text.replace("$", "")))]
    nouns = {match["noun"].casefold() for match, _ in members}
    by_label = {match["label"].upper(): option for match, option in members}
    if len(nouns) != 1 or len(by_label) != len(members) or 2 * len(members) <= len(options):
        return options
    for labels in _COUNTINGS:
        counted = labels[: len(members)]
        if by_label.keys() == set(counted):
            series = [by_label[label] for label in counted]
            return [*series, *(option for option in options if option not in series)]
    return options
