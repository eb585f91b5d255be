"""One worked attempt at a template: what its worksheet recorded, and what follows from other values."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from heatexam.errors import TemplateError
from heatexam.generator.formula.calculus import Profile
from heatexam.generator.formula.tree import Expr, Symbol
from heatexam.generator.worksheet.choice_step import Selection
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.steps import Decision, Line, Lookup, Manner, hand_rounded
from heatexam.generator.worksheet.text import Place, Text
from heatexam.notation.numbers import round_outward

DEFAULT_TOLERANCE = 0.02
_ABSURD_FACTOR = 1e4  # beyond a mix-up of kilo- or milli-


@dataclass(frozen=True)
class Given:
    symbol: Symbol
    drawn_from: tuple[float, float] | None = None  # in the symbol's unit
    decoy: bool = False  # the solution does not need it
    material: str = ""  # the name of the pick that it is a property of
    unused: bool = False  # only the forward problem needs it, so a reversed one does not list it


@dataclass(frozen=True)
class Pick:
    option: str  # the one taken
    options: tuple[str, ...]
    others: tuple[str, ...] = ()  # never drawn or listed, but a pin may name them


@dataclass(frozen=True)
class Supplied:
    text: Text
    is_data: bool = False  # it belongs to this problem, and so no formula sheet or textbook has it
    lines_before: int = 0  # how many the worksheet had, none of which can need it


@dataclass(eq=False)
class Asked:
    """An answer that a part asks for."""

    name: str
    kind: Literal["number", "choice", "derivation"]
    line: Line  # the one that states it
    symbol: Symbol | None = None  # None for a derivation
    label: str = ""  # prose, beside the place for the answer
    scale: float = 0  # what the tolerance is a share of, in SI units
    tolerance: float = DEFAULT_TOLERANCE
    bounds: tuple[float, float] | None = None  # of what is physically possible, in SI units
    main: bool = False  # the answer that must differ between versions
    is_fixed: bool = False  # a choice that is meant to be the same in every draw


@dataclass(eq=False)
class PartPlan:
    letter: str  # the template's own, which a paper may change
    prompt: Text
    points: float
    bonus: bool
    lines: list[Line] = field(default_factory=list)
    asked: list[Asked] = field(default_factory=list)


@dataclass(frozen=True)
class Claim:
    """Two formulas that must be equal, given the solutions and constants found so far."""

    left: Expr
    right: Expr
    solutions: Mapping[Profile, Expr]
    definitions: Mapping[Symbol, Expr]  # the formulas of steps and of constants of integration
    place: Place


@dataclass(frozen=True)
class Reversal:
    """A given that may be asked for, once a result is stated."""

    unknown: Symbol
    stated: Symbol
    prompt: Text
    points: float | None  # None goes by the length of the key
    tolerance: float | None
    bounds: tuple[float, float] | None  # of what is physically possible, in SI units
    parts: Sequence[str]  # letters of those whose derivations and checks the key keeps
    reword: Mapping[str, str]  # for the reversed key: a step's sentence by its name, or a slip's words by its own


def leading_to(symbols: Iterable[Symbol], lines: Sequence[Line], known: Iterable[Symbol] = ()) -> list[Line]:
    """The lines that those symbols rest on, in order, short of what is `known`."""
    settled = set(known)
    needed = set(symbols) - settled
    found: list[Line] = []
    for line in reversed(lines):
        if not needed.isdisjoint(line.outputs):
            found.insert(0, line)
            needed |= set(line.inputs) - settled
    return found


@dataclass(eq=False)
class Working:
    """The record of one run of a worksheet."""

    givens: dict[str, Given] = field(default_factory=dict)
    picks: dict[str, Pick] = field(default_factory=dict)
    pinnable: dict[str, Symbol] = field(default_factory=dict)  # looked-up properties that a pin would replace
    words: dict[str, object] = field(default_factory=dict)  # what a statement may name, besides the givens
    steps: dict[str, Symbol] = field(default_factory=dict)
    statement: Text | None = None
    supplied: list[Supplied] = field(default_factory=list)  # printed below the statement
    consulted: list[tuple[Section, Place]] = field(default_factory=list)  # of the formula sheet, and where each was
    open_book: bool = False  # students read standard tables in their own textbooks
    assumptions: list[Text] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    parts: list[PartPlan] = field(default_factory=list)
    inherited: set[str] = field(default_factory=set)  # letters of a base problem's parts, which may be replaced
    dropped: list[PartPlan] = field(default_factory=list)  # those replaced or dropped; their lines can be borrowed
    claims: list[Claim] = field(default_factory=list)  # for `check` to prove
    minor_slips: set[str] = field(default_factory=set)  # slips that need not move an answer
    flaws: dict[str, Place] = field(default_factory=dict)  # preferences that this draw breaks
    cautions: list[TemplateError] = field(default_factory=list)  # mistakes that leave the numbers right
    regimes: list[str] = field(default_factory=list)  # names of the branches taken
    reversals: dict[str, Reversal] = field(default_factory=dict)  # by the name of the unknown
    forward: "Working | None" = None  # of a reversed problem, the run that it was made from
    strays: int = 0  # pins outside what the template would have drawn
    combinations: int = 1  # how many different problems the choices made could have given

    @cached_property
    def asked(self) -> dict[str, Asked]:
        return {asked.name: asked for part in self.parts for asked in part.asked}

    @cached_property
    def numeric(self) -> dict[str, Symbol]:
        return {name: a.symbol for name, a in self.asked.items() if a.symbol and a.kind == "number"}

    @property
    def method(self) -> tuple[object, ...]:
        """Equal for two draws that are fair to set against each other."""
        parts = [(part.letter, part.points, *(asked.name for asked in part.asked)) for part in self.parts]
        return (*self.regimes, *parts, *(line.in_table for line in self.lines if isinstance(line, Lookup)))

    @property
    def fingerprint(self) -> tuple[tuple[str, float | str], ...]:
        """Equal for two draws that are the same problem. Another setting alone does not change a calculation."""
        needed = {name: given for name, given in self.givens.items() if not given.decoy and not given.unused}
        numbers = [(name, given.symbol.number) for name, given in needed.items()]
        picks = [] if self.numeric else [(name, pick.option) for name, pick in self.picks.items()]
        return (*numbers, *picks)

    def place_part(self, part: PartPlan) -> None:
        """It takes the place of an inherited part with its letter, or else comes before any inherited bonus."""
        letters = [other.letter for other in self.parts]
        if part.letter in self.inherited:
            self.drop_part(part.letter)
            self.parts.insert(letters.index(part.letter), part)
        elif "bonus" in self.inherited:
            self.parts.insert(letters.index("bonus"), part)
        else:
            self.parts.append(part)

    def drop_part(self, letter: str) -> None:
        self.inherited.remove(letter)
        self.dropped += [part for part in self.parts if part.letter == letter]
        self.parts = [part for part in self.parts if part.letter != letter]
        # A slip may have shown only in the answers that go.
        self.minor_slips.update(slip for line in self.lines for slip in line.slip_names)

    def rework(
        self, manner: Manner, fixed: Mapping[Symbol, float] | None = None, slips: Sequence[str] = ()
    ) -> dict[Symbol, float]:
        """Every value that changes, following the key's own method. NaN where a line then has no value.

        Each line makes the first of `slips` that it can, in place of the manner's.
        """
        changed: dict[Symbol, float] = {}
        unrounded: dict[Symbol, float] = {}
        for line in self.lines:
            made = [slip for slip in slips if slip in line.slip_names] if slips else ()
            how = replace(manner, slip=made[0]) if made else manner
            if how.by_hand or how.slip in line.slip_names or not changed.keys().isdisjoint(line.inputs):
                found = line.work(changed, how)
                unrounded |= found
                if manner.by_hand:
                    found = {symbol: hand_rounded(symbol, value) for symbol, value in found.items()}
                changed |= found
            if fixed:
                changed |= {symbol: fixed[symbol] for symbol in line.outputs if symbol in fixed}
        if manner.by_hand:  # nobody reports a temperature more coarsely than its last step gave it
            changed |= {symbol: value for symbol, value in unrounded.items() if symbol.is_temperature}
        return changed

    def follow_through(self, responses: Mapping[str, float | str], slips: Sequence[str] = ()) -> dict[str, float | str]:
        """The answers that follow from a student's own, in SI units. Those with no value are left out."""
        fixed = {self.numeric[name]: value for name, value in responses.items() if not isinstance(value, str)}
        return self._answers(self.rework(Manner(), fixed, slips))

    def deciding(self, choice: str, numbers: Sequence[str]) -> list[str]:
        """Those of the answers `numbers` that a choice rests on, with no other of them between."""
        line = self.asked[choice].line
        symbols = [self.numeric[name] for name in numbers]
        between = leading_to(line.inputs, self.lines, known=symbols)
        used = {symbol for each in (line, *between) for symbol in each.inputs}
        return [name for name in numbers if self.numeric[name] in used]

    def is_plausible(self, name: str, value: float) -> bool:
        """Whether a wrong value of an answer, in SI units, is still physically possible."""
        symbol = self.numeric[name]
        bounds = self.asked[name].bounds
        if bounds:
            return bounds[0] <= value <= bounds[1]
        if symbol.is_temperature:
            return value > 0 and abs(value - symbol.number) < 10 * max(self.asked[name].scale, 10)
        return not symbol.number or 1 / _ABSURD_FACTOR < value / symbol.number < _ABSURD_FACTOR

    @cached_property
    def answers(self) -> dict[str, float | str]:
        return self._answers({})

    @cached_property
    def hand_answers(self) -> dict[str, float | str]:
        return self._answers(self.rework(Manner(by_hand=True)))

    @cached_property
    def slip_results(self) -> dict[str, dict[str, float]]:
        """For each slip, every numeric answer that then has a value, in SI units."""
        slips = dict.fromkeys(name for line in self.lines for name in line.slip_names)
        return {slip: self._numbers(self.rework(Manner(slip))) for slip in slips}

    @cached_property
    def slip_answers(self) -> dict[str, dict[str, float]]:
        """For each slip, the numeric answers that it moves clear of their accepted range."""
        return {
            slip: {name: value for name, value in results.items() if not self.accepts(name, value, margin=0.1)}
            for slip, results in self.slip_results.items()
        }

    def pair_results(self, first: str, second: str) -> dict[str, float]:
        """As `slip_results`, for two at once. Empty if they are two ways to get one line wrong."""
        if any({first, second} <= set(line.slip_names) for line in self.lines):
            return {}
        return self._numbers(self.rework(Manner(), slips=(first, second)))

    def with_tolerance(self, tolerance: float, firm: Sequence[str] = ()) -> "Working":
        """The same problem, with every answer that is not `firm` accepted within this share."""

        def changed(asked: Asked) -> Asked:
            return asked if asked.name in firm else replace(asked, tolerance=tolerance)

        parts = [replace(part, asked=list(map(changed, part.asked))) for part in self.parts]
        return replace(self, parts=parts)

    @cached_property
    def textbook_errors(self) -> dict[str, float]:
        """How far each answer moves if every value from a textbook's table is off in the worst direction."""
        errors = dict.fromkeys(self.numeric, 0.0)
        lookups = [line for line in self.lines if isinstance(line, Lookup)]
        for symbol, share in (item for lookup in lookups for item in lookup.textbook_shares().items()):
            ends = [self.rework(Manner(), {symbol: symbol.number * factor}) for factor in (1 - share, 1 + share)]
            for name, answer in self.numeric.items():
                moves = [abs(answer.evaluate(changed) - answer.number) for changed in ends]
                errors[name] += max(filter(math.isfinite, moves), default=0)
        return errors

    def nominal_half_range(self, name: str) -> float:
        return self.asked[name].scale * self.asked[name].tolerance

    def hand_error(self, name: str) -> float:
        hand = self.hand_answers.get(name, math.inf)
        return abs(hand - self.numeric[name].number) if not isinstance(hand, str) else math.inf

    def half_range(self, name: str) -> float:
        """The tolerance, widened where pinned givens or a textbook's tables make an honest hand solution miss it."""
        error = self.hand_error(name)
        needed_by_hand = 1.1 * error if math.isfinite(error) else 0
        if self.open_book and self.textbook_errors[name]:
            for_rounding = max(needed_by_hand, self.nominal_half_range(name) / 2)
            needed_by_hand = self.textbook_errors[name] + for_rounding
        return max(self.nominal_half_range(name), needed_by_hand) or 1e-9

    @cached_property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """As printed, each in its answer's own unit."""
        return {name: self.range_around(name, symbol.number) for name, symbol in self.numeric.items()}

    def range_around(self, name: str, value: float) -> tuple[float, float]:
        """The range that the answer would have if `value`, in SI units, were right."""
        symbol = self.numeric[name]
        half = self.half_range(name)
        if not symbol.is_temperature and symbol.number and value:
            half *= abs(value / symbol.number)
        half = max(half, 1e-10 * abs(value))
        return round_outward(symbol.unit.from_si(value - half), symbol.unit.from_si(value + half))

    def accepts(self, name: str, value: float, margin: float = 0) -> bool:
        low, high = self.ranges[name]
        slack = margin * (high - low)
        return low - slack <= self.numeric[name].unit.from_si(value) <= high + slack

    def main_answer(self, parts: Sequence[PartPlan]) -> str | None:
        """The answer that must differ between versions: the one marked so, or else the last."""
        in_bonus = [asked for part in parts if part.bonus for asked in part.asked]
        in_others = [asked for part in parts if not part.bonus for asked in part.asked]
        # The last is taken, so a bonus part's answer gives way to any other.
        numeric = [asked for asked in in_bonus + in_others if asked.kind == "number"]
        candidates = [asked for asked in numeric if asked.main] or numeric
        return candidates[-1].name if candidates else None

    def _numbers(self, changed: Mapping[Symbol, float]) -> dict[str, float]:
        values = {name: changed.get(symbol, symbol.number) for name, symbol in self.numeric.items()}
        return {name: value for name, value in values.items() if math.isfinite(value)}

    def _answers(self, changed: Mapping[Symbol, float]) -> dict[str, float | str]:
        answers: dict[str, float | str] = {}
        for name, asked in self.asked.items():
            if isinstance(asked.line, Selection):
                answers[name] = asked.line.value
            if asked.symbol and math.isfinite(value := asked.symbol.evaluate(changed)):
                answers[name] = list(asked.line.options)[int(value)] if isinstance(asked.line, Decision) else value
        return answers
