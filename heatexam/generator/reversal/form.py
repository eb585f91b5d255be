"""A reversed form is a template like any other. Its attempts run the forward worksheet."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cache
from itertools import islice

from heatexam.errors import BadPin, HeatexamError, Refused, UnusedPin, excerpt
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.compose import given_values
from heatexam.generator.problem.sampling import survey
from heatexam.generator.reversal.derive import forward_chain
from heatexam.generator.reversal.record import reversed_working, span_of
from heatexam.generator.reversal.search import other_roots
from heatexam.generator.worksheet.pins import Pins, Source, stream
from heatexam.generator.worksheet.record import Reversal, Working
from heatexam.generator.worksheet.template import Givens, SecondMethod, Template, with_value
from heatexam.notation.numbers import EXACT_FIGURES, exponent, rounded
from heatexam.notation.units import Quantity

_SURVEY_DRAWS = 4  # for each choice that a template has
_NEAR = 0.05  # rounding the stated value may move the unknown by this share
_MULTIPLES = (2, 1 / 2, 4, 1 / 4, 10, 1 / 10, 30, 1 / 30, 100, 1 / 100)  # of a usual value, for unusual problems
_MOST_STARTS = 3  # workable ones, from which a solution is sought
_MOST_ROUNDS = 4  # each may find that the method has changed
_REACH = 8  # no second solution may lie within this factor of the answer
_TEMPERATURE_REACH = 1.7
_FIGURES_KEPT = 12  # of the unknown, so that the way to it leaves no trace
_NUDGE = 0.01  # of the unknown, for the slope of a second method


@dataclass(frozen=True, eq=False, kw_only=True)
class ReversedForm(Template):
    forward: Template
    unknown: str  # the name of the given that is asked for
    stated: frozenset[str]  # the names that the value revealed may have, which differ between settings
    starts: Sequence[Quantity]  # values of the unknown from which to search

    def attempt(self, pins: Pins, chance: random.Random) -> Working:
        """The unknown is always found from the printed givens alone, so that they rebuild the same problem."""
        forward_pins = {name: pin for name, pin in pins.items() if name not in self.stated}
        revealed = sorted(self.stated & pins.keys())
        if revealed and self.unknown in pins:
            raise BadPin(f"{self.unknown} is found from {revealed[0]}, so only one of them can be pinned. Remove one.")
        drawn = next(self._workable(forward_pins, chance)) if revealed else self._run(forward_pins, chance)
        reversal = drawn.reversals[self.unknown]
        if reversal.stated.name not in self.stated:  # its printed givens would not rebuild it
            raise Refused(f"{self.unknown} must be found from one of {', '.join(sorted(self.stated))}")
        if revealed and revealed != [reversal.stated.name]:
            raise UnusedPin(f"the problem must state {revealed[0]}, which it does not with these choices", left_over=0)
        source = Source(pins, chance)
        symbol = reversal.stated
        is_difference = symbol.kind == "difference"
        amount = source.pinned(symbol.name, symbol.unit, "any", difference=is_difference) or _round(drawn, reversal)
        printed = self._printed(drawn)
        solved = self._solved(printed, amount)
        is_as_drawn = revealed or _is_near(solved.givens[self.unknown].symbol.number, reversal.unknown, drawn)
        if not is_as_drawn or self._has_rival(solved, printed, amount):
            raise Refused(f"only one value of {self.unknown} must give this {symbol.name}")
        with self.located():
            working = reversed_working(solved, solved.reversals[self.unknown], amount)
        working.combinations = drawn.combinations * source.combinations
        if not revealed:
            working.strays = drawn.strays
            working.flaws |= drawn.flaws  # some, such as a material too weak to name, leave no trace in the givens
        return working

    def _run(self, pins: Pins, chance: random.Random) -> Working:
        working = self.forward.attempt(pins, chance)
        if self.unknown not in working.reversals:
            cause = f"the problem must be able to ask for {self.unknown}, which it cannot with these choices"
            raise UnusedPin(cause, left_over=0)
        return working

    def _workable(self, pins: Pins, chance: random.Random) -> Iterator[Working]:
        """Forward runs from each start that breaks no requirement. Where all do, the first refusal is raised."""
        refusals = []
        for start in self.starts:
            try:
                yield self._run({**pins, self.unknown: start.text}, chance)
            except Refused as refusal:
                refusals.append(refusal)
        if len(refusals) == len(self.starts):
            raise refusals[0]

    def _printed(self, drawn: Working) -> dict[str, str]:
        """The other givens. A material whose property is asked for goes unnamed."""
        printed = {given.name: given.printed for given in given_values(drawn) if given.name != self.unknown}
        if material := drawn.givens[self.unknown].material:
            printed[material] = drawn.picks[material].options[-1]
        return printed

    def _solved(self, printed: Mapping[str, str], amount: Quantity) -> Working:
        """The forward run that comes to the stated amount."""
        chance = stream("reversed")  # for what no paper prints, such as the unnamed material
        refusals = []
        for working in islice(self._workable(printed, chance), _MOST_STARTS):
            try:
                return self._settled(working, printed, amount, chance)
            except Refused as refusal:
                refusals.append(refusal)
        raise refusals[0]

    def _settled(self, working: Working, printed: Pins, amount: Quantity, chance: random.Random) -> Working:
        """Solves by the method of `working`, and again if the solution calls for another method."""
        reversal = working.reversals[self.unknown]
        for _ in range(_MOST_ROUNDS):
            root = forward_chain(working, reversal).start_for(amount.si)
            if math.isnan(root):
                break
            working = self._run({**printed, self.unknown: _as_pin(root, reversal.unknown)}, chance)
            reversal = working.reversals[self.unknown]
            if math.isclose(reversal.stated.number, amount.si, rel_tol=1e-9):
                return working
        raise Refused(f"some value of {self.unknown} must give this {reversal.stated.name}")

    def _has_rival(self, solved: Working, printed: Pins, amount: Quantity) -> bool:
        """Whether the formulas have another solution, which the worksheet's requirements also allow."""
        reversal = solved.reversals[self.unknown]
        unknown = reversal.unknown
        chain = forward_chain(solved, reversal)
        reach = _TEMPERATURE_REACH if unknown.is_temperature else _REACH
        for root in other_roots(lambda trial: chain.result(trial) - amount.si, unknown.number, reach):
            with suppress(Refused):
                self.forward.attempt({**printed, self.unknown: _as_pin(root, unknown)}, stream("reversed"))
                return True
        return False


@cache
def offered(template: Template) -> dict[str, list[Reversal]]:
    """The givens that can be asked for, each with its declarations in a few draws."""
    found: dict[str, list[Reversal]] = {}
    for working in survey(template, _SURVEY_DRAWS):
        for name, reversal in working.reversals.items():
            found.setdefault(name, []).append(reversal)
    return found


def form_of(template: Template, find: str | None) -> Template:
    """The template as it is, or reversed to ask for the given named `find`."""
    return template if find is None else reversed_form(template, find)


@cache
def reversed_form(template: Template, name: str) -> Template:
    forms = offered(template)
    if name not in forms:
        others = f"It can ask for: {', '.join(forms)}." if forms else "It has no reversed form, so leave `find` out."
        raise HeatexamError(f"{template.id} cannot ask for '{excerpt(name)}'. {others}")
    stated = _stated(template, name)
    own = {field.name: getattr(template, field.name) for field in fields(Template)}
    if template.second_method:
        own["second_method"] = _run_forwards(template.second_method, name, stated)
    starts = _starts([reversal.unknown for reversal in forms[name]])
    return ReversedForm(**own, forward=template, unknown=name, stated=stated, starts=starts)


def _stated(template: Template, name: str) -> frozenset[str]:
    """A few draws may miss a result that a rare unknown is found from, so those of the other unknowns count too."""
    forms = offered(template)
    own = {reversal.stated.name for reversal in forms[name]}
    of_any = {reversal.stated.name for reversals in forms.values() for reversal in reversals}
    givens = {given for working in survey(template, _SURVEY_DRAWS) for given in (*working.givens, *working.pinnable)}
    return frozenset(own | (of_any - givens))


def _starts(drawn: Sequence[Symbol]) -> list[Quantity]:
    """Usual values, from the middle outwards, and then ever less usual ones."""
    unit = drawn[0].unit
    usual = sorted({symbol.number for symbol in drawn if symbol.number})
    middle = usual[len(usual) // 2]
    usual.sort(key=lambda value: abs(math.log(abs(value / middle))))
    values = [*usual, *(middle * multiple for multiple in _MULTIPLES)]
    return [Quantity(rounded(unit.from_si(value), 6), unit) for value in values]


def _as_pin(value: float, unknown: Symbol) -> str:
    return Quantity(rounded(unknown.unit.from_si(value), _FIGURES_KEPT), unknown.unit).text


def _is_near(value: float, unknown: Symbol, drawn: Working) -> bool:
    return abs(value - unknown.number) <= _NEAR * span_of(unknown, drawn)


def _round(drawn: Working, reversal: Reversal) -> Quantity:
    """The roundest amount of the stated value that leaves the unknown near the value drawn."""
    stated = reversal.stated
    chain = forward_chain(drawn, reversal)
    number = stated.quantity.number
    second_figure = 10.0 ** (exponent(number) - 1)
    steps = (5, 1, 0.5, 0.1) if stated.is_temperature else (second_figure, second_figure / 2, second_figure / 10)
    for step in steps:
        amount = Quantity(rounded(round(number / step) * step, EXACT_FIGURES), stated.unit)
        if _is_near(chain.start_for(amount.si), reversal.unknown, drawn):
            return amount
    raise Refused(f"rounding {stated.name} must leave {reversal.unknown.name} nearly as it is")


def _run_forwards(second_method: SecondMethod, unknown: str, stated: frozenset[str]) -> SecondMethod:
    """Runs the method from the key's answer. By how far it misses the stated value, it says what it would find."""

    def reversed_method(given: Givens) -> dict[str, float]:
        results = second_method(given)
        name = next((name for name in stated if given.get(name) is not None), "")
        if name not in results:
            return {}
        found = given.get(unknown)
        step = -_NUDGE * found
        reached = float(results[name])
        slope = (float(second_method(with_value(given, unknown, found + step))[name]) - reached) / step
        return {unknown: found + (given.get(name) - reached) / slope}

    return reversed_method
