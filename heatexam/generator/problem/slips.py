"""What a slip is worth. The key's table and the marks are both worked out here."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.points import Allotment
from heatexam.generator.worksheet.equation_steps import Solving
from heatexam.generator.worksheet.record import Working, leading_to
from heatexam.generator.worksheet.steps import HAND_FIGURES, Calculation, Line
from heatexam.notation.numbers import RESULT_FIGURES, rounded, tex_number
from heatexam.notation.units import DIMENSIONLESS, same_dims, with_unit
from heatexam.paper import Slip

_LEAST_COST = 0.5  # of a slip in a step that has no points of its own
_MOST_NAMED = 4  # symbols in the name of a step


class SlipAccount:
    """One script's slips in one problem. Each is paid for once, by the first answers that show it."""

    def __init__(self) -> None:
        self._paid: dict[str, float] = defaultdict(float)  # by `Slip.text`
        self._worked: set[str] = set()  # those that have shown in a number which takes work to get

    def earned(self, worth: float, slips: Sequence[Slip]) -> float:
        """What is left of the points of an answer that shows these slips."""
        texts = [slip.text for slip in slips]
        if any(slip.is_guessable for slip in slips) and self._worked.isdisjoint(texts):
            for slip in slips:
                self.credit(slip, worth)
            return 0
        self._worked.update(texts)
        for slip in slips:
            due = min(max(slip.cost - self._paid[slip.text], 0), worth)
            self.credit(slip, due)
            worth -= due
        return round(worth, 6)

    def credit(self, slip: Slip, points: float) -> None:
        """Counts points that have been taken off for it."""
        self._paid[slip.text] += points


def priced_slips(working: Working, allotment: Allotment) -> dict[str, list[Slip]]:
    """For each number that the paper asks for, the slips that put it out of range, and what it then earns."""
    numbers = [name for name in allotment.answers if name in working.numeric]
    found: list[dict[str, Slip]] = []  # for each slip, by the answers that show it
    for text, results in working.slip_results.items():
        spoiled = [name for name in numbers if name in results and not working.accepts(name, results[name])]
        if spoiled:
            step, owner, cost = _price(working, allotment, text, spoiled[0])
            slips = {name: _slip(working, text, name) for name in spoiled}
            found.append({name: replace(slip, step=step, owner=owner, cost=cost) for name, slip in slips.items()})
    priced: dict[str, list[Slip]] = {name: [] for name in numbers}
    for slips in found:
        # Where the answers cannot tell two slips apart, the student has the benefit of the doubt.
        alike = [other for other in found if _as_written(other) == _as_written(slips)]
        cost = min(slip.cost for other in alike for slip in other.values())
        account = SlipAccount()
        for name, slip in slips.items():
            charged = replace(slip, cost=cost)
            priced[name].append(replace(charged, points=account.earned(allotment.answers[name], [charged])))
    return priced


def step_of(working: Working, text: str) -> str:
    """Prose that names the first step in which a slip can be made."""
    return _step_name(_sources(working, text)[:1])


def _as_written(slips: dict[str, Slip]) -> dict[str, float]:
    return {name: rounded(slip.value, RESULT_FIGURES) for name, slip in slips.items()}


def _slip(working: Working, text: str, name: str) -> Slip:
    symbol = working.numeric[name]
    wrong = working.slip_results[text][name]
    number = symbol.unit.from_si(wrong)
    low, high = working.range_around(name, wrong)
    shown = with_unit(tex_number(number, RESULT_FIGURES), symbol.unit)
    is_guessable = rounded(number, HAND_FIGURES) in _free_values(working, symbol)
    return Slip(text, number, low, high, shown, is_guessable=is_guessable)


def _free_values(working: Working, answer: Symbol) -> Iterator[float]:
    """What can be written for an answer with no work, in its unit."""
    yield 0
    if same_dims(answer.dims, DIMENSIONLESS):
        yield answer.unit.from_si(1)
    for given in working.givens.values():
        if same_dims(given.symbol.dims, answer.dims) and given.symbol.is_temperature == answer.is_temperature:
            yield rounded(answer.unit.from_si(given.symbol.number), HAND_FIGURES)


def _price(working: Working, allotment: Allotment, text: str, first: str) -> tuple[str, str, float]:
    """The step that a slip spoils, the answer that holds that step's points, and the points that are lost.

    `first` is the first answer that shows the slip. If it spoils steps of several answers, those of one are counted.
    """
    forward = working.forward or working
    result = forward.reversals[first].stated if working.forward else working.numeric[first]
    upstream = leading_to([result], forward.lines)
    sources = _sources(working, text)
    sources = [line for line in sources if line in upstream] or sources
    skipped = _skipped(upstream, result, _forward_texts(working, text))

    def in_key(lines: Sequence[Line]) -> list[Line]:
        """A reversed key restates each forward line under its own sentence."""
        return [line for line in allotment.lines if any(line.why is other.why for other in lines)]

    spoiled = in_key(sources) or [working.asked[first].line]
    owners = [allotment.owners[line] for line in spoiled]
    owner = first if first in owners else owners[0]
    counted = {line for line in (*spoiled, *in_key(skipped)) if allotment.owners[line] == owner}
    cost = round(math.fsum(allotment.lines[line] for line in counted), 6)
    least = min(_LEAST_COST, allotment.answers[first] / 2)
    return _step_name([line for line in sources if line in counted] or sources), owner, cost or least


def _skipped(lines: Sequence[Line], result: Symbol, texts: set[str]) -> list[Line]:
    """Those of the lines leading to `result` that a student who makes the slip never needs."""
    needed = {result}
    skipped = []
    for line in reversed(lines):
        if needed.isdisjoint(line.outputs):
            skipped.append(line)
        elif isinstance(line, Calculation) and (made := texts.intersection(line.slips)):
            needed.update(line.slips[min(made)].symbols())
        else:
            needed.update(line.inputs)
    return skipped


def _forward_texts(working: Working, text: str) -> set[str]:
    """What the forward worksheet may call a slip."""
    if not working.forward:
        return {text}
    (unknown,) = working.asked
    reword = working.forward.reversals[unknown].reword
    return {text, *(original for original, reworded in reword.items() if reworded == text)}


def _sources(working: Working, text: str) -> list[Line]:
    """The lines whose formulas a slip replaces. For a reversed problem, they are those of the forward one."""
    texts = _forward_texts(working, text)
    lines: list[Line] = []
    for line in (working.forward or working).lines:
        if isinstance(line, Solving):
            lines += [relation for relation in line.relations if not texts.isdisjoint(relation.slips)]
        elif not texts.isdisjoint(line.slip_names):
            lines.append(line)
    return lines


def _step_name(lines: Sequence[Line]) -> str:
    symbols = list(dict.fromkeys(f"${symbol.tex}$" for line in lines for symbol in line.outputs))
    if not symbols:
        return ""
    if len(symbols) > _MOST_NAMED:
        symbols = [symbols[0], "the rest"]
    *others, last = symbols
    listed = f"{', '.join(others)} and {last}" if others else last
    kind = "step" if isinstance(lines[0], Calculation) else "equation"
    return f"the {kind}s for {listed}" if others else f"the {kind} for {listed}"
