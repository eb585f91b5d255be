"""The lines that only a reversed key has: a table read backwards, and trial and error."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from heatexam.generator.formula.substitution import substituted
from heatexam.generator.formula.tree import Number, Symbol, Values
from heatexam.generator.reversal.search import Chain
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.steps import HAND_FIGURES, Line, Lookup, Manner
from heatexam.notation.numbers import RESULT_FIGURES, exponent, rounded, tex_number
from heatexam.notation.units import Quantity, read_unit, with_unit
from heatexam.paper import Equation

_MOST_TRIALS = 4
_MOST_BETWEEN = 3  # results shown on the way from a trial value to its outcome


@dataclass(eq=False)
class _Searched(Lookup):
    """A table whose key is unknown."""

    @property
    def is_in_textbooks(self) -> bool:
        return False  # the accepted range allows only for these very rows


@dataclass(eq=False)
class Consulted(_Searched):
    """A table that each trial reads. The paper prints it, and the trials show what is read."""

    @property
    def inputs(self) -> list[Symbol]:
        return []

    @property
    def outputs(self) -> list[Symbol]:
        return []

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        return {}

    def equations(self, figures: int) -> list[Equation]:
        return []


@dataclass(eq=False)
class Search(Line):
    """Finds the start of a chain from its end, whose value is known."""

    chain: Chain = field(kw_only=True)
    slips: Mapping[str, float] = field(default_factory=dict, kw_only=True)  # what each slip finds, in SI units

    @property
    def inputs(self) -> list[Symbol]:
        inner = {self.chain.start, *(symbol for line in self.chain.lines for symbol in line.outputs)}
        return [self.chain.end, *(symbol for line in self.chain.lines for symbol in line.inputs if symbol not in inner)]

    @property
    def outputs(self) -> list[Symbol]:
        return [self.chain.start]

    @property
    def slip_names(self) -> list[str]:
        return list(self.slips)

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        if manner.slip in self.slips:
            return {self.chain.start: self.slips[manner.slip]}
        return {self.chain.start: self.chain.start_for(self.chain.end.evaluate(values), values, manner)}


@dataclass(eq=False)
class InverseLookup(Search, _Searched):
    """Reads a table from one of its columns back to its key."""

    def equations(self, figures: int) -> list[Equation]:
        ((symbol, column),) = self.found.items()
        exact = self.key.quantity.tex(figures)
        i = lookup_tables.row_below(self.table, self.key.number)
        key_unit = read_unit(self.table.columns[0].unit)
        x0, x1 = (Number(key_unit.from_si(key)) for key in self.table.columns[0].values[i : i + 2])
        y0, y1 = (Number(symbol.unit.from_si(value)) for value in column.values[i : i + 2])
        y = Symbol("y", read_unit(""), "step", symbol.quantity.number)  # as the table counts it
        formula = x0 + (y - y0) / (y1 - y0) * (x1 - x0)
        shown = with_unit(tex_number(formula.value, RESULT_FIGURES), key_unit)
        sides = (self.key.tex, substituted(formula, {}, formula.value, RESULT_FIGURES), shown)
        if shown == exact:
            return [Equation(sides, substitution=1)]
        return [Equation(sides, relations=("≈", "="), substitution=1), Equation((self.key.tex, exact))]


def can_read_backwards(lookup: Lookup, symbol: Symbol) -> bool:
    """Whether its column only rises, or only falls."""
    rises = [after > before for before, after in pairwise(lookup.found[symbol].values) if after != before]
    return lookup.in_table and len(set(rises)) == 1


@dataclass(eq=False)
class Trials(Search):
    by_trial = True

    def equations(self, figures: int) -> list[Equation]:
        unknown = self.chain.start
        return [*map(self._row, self._guesses()), Equation((unknown.tex, unknown.quantity.tex(figures)))]

    def _guesses(self) -> list[float]:
        """In the unknown's unit: round numbers on either side, and then ever finer ones between the best two."""
        root = self.chain.start.quantity.number
        decade = 10.0 ** exponent(root)
        step = decade if abs(root) >= 3 * decade else decade / 2
        for size in (step, step / 5, step / 10, step / 100):
            below = math.ceil(root / size - 1) * size
            guesses = [rounded(below, RESULT_FIGURES), rounded(below + size, RESULT_FIGURES)]
            if all(math.isfinite(self._miss(guess)) for guess in guesses):
                break
        else:
            return [rounded(root, HAND_FIGURES)]
        for figures in (2, HAND_FIGURES, HAND_FIGURES):
            low = max(guess for guess in guesses if guess < root)
            high = min((guess for guess in guesses if guess >= root), default=root)
            share = self._miss(low) / (self._miss(low) - self._miss(high))
            guesses.append(rounded(low + share * (high - low), figures))
        return list(dict.fromkeys(guesses))[:_MOST_TRIALS]

    def _miss(self, guess: float) -> float:
        return self.chain.result(self.chain.start.unit.to_si(guess)) - self.chain.end.number

    def _row(self, guess: float) -> Equation:
        start, end = self.chain.start, self.chain.end
        values = self.chain.worked(start.unit.to_si(guess), {}, Manner())

        def amount(symbol: Symbol) -> str:
            return Quantity(symbol.unit.from_si(values[symbol]), symbol.unit).tex(RESULT_FIGURES)

        used = {symbol for line in self.chain.lines for symbol in line.inputs}
        between = [symbol for symbol in values if symbol in used and symbol not in (start, end)]
        sides = [start.tex, Quantity(guess, start.unit).tex()]
        relations = ["="]
        for symbol in (*between[-_MOST_BETWEEN:], end):
            if symbol is end or len(sides) == 2:
                sides += [symbol.tex, amount(symbol)]
                relations += ["⇒", "="]
            else:
                sides[-1] += rf",\quad {symbol.tex}"
                sides.append(amount(symbol))
                relations.append("=")
        return Equation(tuple(sides), tuple(relations))
