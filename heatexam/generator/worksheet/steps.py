"""The lines of a worksheet. Each can print itself, and work itself again from other values."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from heatexam.generator.formula.substitution import calculation, carry_enough, result_figures, substituted
from heatexam.generator.formula.to_tex import symbolic
from heatexam.generator.formula.tree import Condition, Expr, Number, Symbol, Values
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.lookup_tables import Column, Table
from heatexam.generator.worksheet.text import Text, Writer
from heatexam.notation.numbers import RESULT_FIGURES, rounded, tex_number
from heatexam.notation.prose import from_prose
from heatexam.notation.units import DIMENSIONLESS, describe, read_unit, same_dims, with_unit
from heatexam.paper import Equation, Figure

HAND_FIGURES = 3
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}


@dataclass(frozen=True)
class Manner:
    """How a worksheet is worked again: with one named slip, or as a student would by hand."""

    slip: str = ""
    by_hand: bool = False


def hand_rounded(symbol: Symbol, value: float) -> float:
    return symbol.unit.to_si(rounded(symbol.unit.from_si(value), HAND_FIGURES)) if math.isfinite(value) else value


@dataclass(eq=False)
class Line:
    """A sentence of the key. Subclasses add what is worked out beside it."""

    why: Text
    weight: int = field(default=1, kw_only=True)  # its share of the part's points
    by_trial: ClassVar[bool] = False  # a student finds its result by trial and error

    @property
    def inputs(self) -> list[Symbol]:
        return []

    @property
    def outputs(self) -> list[Symbol]:
        return []

    @property
    def slip_names(self) -> list[str]:
        return []

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        return {}

    def settle_figures(self) -> None:
        """Gives the steps that it uses enough figures for its printed arithmetic to recompute."""

    def equations(self, figures: int) -> list[Equation]:
        return []

    def plot(self, writer: Writer) -> Figure | None:
        return None


@dataclass(eq=False)
class Calculation(Line):
    symbol: Symbol
    formula: Expr
    slips: Mapping[str, Expr]  # what a student did, and the formula that they then have

    @property
    def inputs(self) -> list[Symbol]:
        return self.formula.symbols()

    @property
    def outputs(self) -> list[Symbol]:
        return [self.symbol]

    @property
    def slip_names(self) -> list[str]:
        return list(self.slips)

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        return {self.symbol: self.slips.get(manner.slip, self.formula).value_with(values)}

    def settle_figures(self) -> None:
        carry_enough(self.symbol, self.formula)

    def equations(self, figures: int) -> list[Equation]:
        return [calculation(self.symbol, self.formula, figures)]


@dataclass(eq=False)
class Result(Line):
    """States a value that an earlier line found."""

    symbol: Symbol

    @property
    def inputs(self) -> list[Symbol]:
        return [self.symbol]

    def equations(self, figures: int) -> list[Equation]:
        return [Equation((self.symbol.tex, self.symbol.quantity.tex(figures)))]


@dataclass(eq=False)
class Lookup(Line):
    table: Table
    key: Symbol
    found: Mapping[Symbol, Column]  # each value read, and its column

    @property
    def inputs(self) -> list[Symbol]:
        return [self.key]

    @property
    def outputs(self) -> list[Symbol]:
        return list(self.found)

    @property
    def in_table(self) -> bool:
        return lookup_tables.covers(self.table, self.key.number)

    @property
    def is_in_textbooks(self) -> bool:
        return all(column.in_textbooks is not None for column in self.found.values())

    def textbook_shares(self) -> dict[Symbol, float]:
        """How far each value may be off when it is read from a textbook. Empty where the paper must print the table."""
        if not self.is_in_textbooks or not self.in_table:
            return {}
        shares = {symbol: column.in_textbooks or 0 for symbol, column in self.found.items()}
        return {symbol: share(self.key.number) if callable(share) else share for symbol, share in shares.items()}

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        key = self.key.evaluate(values)
        by_eye = manner.by_hand and lookup_tables.covers(self.table, key)
        try:
            return {
                symbol: column.exact(key)
                if column.exact and not by_eye
                else lookup_tables.interpolate(self.table, column, key)
                for symbol, column in self.found.items()
            }
        except (ArithmeticError, ValueError):
            return dict.fromkeys(self.found, math.nan)

    def settle_figures(self) -> None:
        if not self.key.figures or not self._is_between_rows:
            return
        for symbol in self.outputs:
            if symbol in self.found:
                key, formula = self._interpolated(symbol)
                result = anonymous(formula)
                result.figures = self._interpolated_figures(symbol)
                carry_enough(result, formula)
                self.key.figures = key.figures

    def equations(self, figures: int) -> list[Equation]:
        return [self._interpolation(symbol) for symbol in self.found]

    @property
    def _is_between_rows(self) -> bool:
        i = lookup_tables.row_below(self.table, self.key.number)
        rows = self.table.columns[0].values[i : i + 2]
        return self.in_table and not any(math.isclose(self.key.number, row) for row in rows)

    def _interpolated(self, symbol: Symbol) -> tuple[Symbol, Expr]:
        """The key as the table counts it, and the straight line between the rows on either side."""
        i = lookup_tables.row_below(self.table, self.key.number)
        key_unit = read_unit(self.table.columns[0].unit)
        x0, x1 = (Number(key_unit.from_si(key)) for key in self.table.columns[0].values[i : i + 2])
        y0, y1 = (Number(symbol.unit.from_si(value)) for value in self.found[symbol].values[i : i + 2])
        x = Symbol("x", read_unit(""), "step", key_unit.from_si(self.key.number))
        x.printed = self.key.printed
        x.figures = self.key.figures
        return x, y0 + (x - x0) / (x1 - x0) * (y1 - y0)

    def _interpolated_figures(self, symbol: Symbol) -> int:
        """An interpolation that only approximates the value used needs no more than usual."""
        return RESULT_FIGURES if self.found[symbol].exact else result_figures(symbol)

    def _interpolation(self, symbol: Symbol) -> Equation:
        exact = symbol.quantity.tex(result_figures(symbol))
        if not self._is_between_rows:
            return Equation((symbol.tex, exact))
        _, formula = self._interpolated(symbol)
        figures = self._interpolated_figures(symbol)
        shown = with_unit(tex_number(formula.value, figures), symbol.unit)
        sides = (symbol.tex, substituted(formula, {}, formula.value, figures))
        if shown == exact:
            return Equation((*sides, shown), substitution=1)
        remark = rf"\quad\text{{(the exact }}{exact}\text{{ is used below)}}"
        return Equation((*sides, shown + remark), relations=("≈", "="), substitution=1)


@dataclass(eq=False)
class Check(Line):
    """Shows that the method is valid."""

    condition: Condition

    @cached_property
    def conditions(self) -> list[Condition]:
        return self.condition.whole()

    @property
    def inputs(self) -> list[Symbol]:
        return [symbol for condition in self.conditions for symbol in condition.symbols()]

    def settle_figures(self) -> None:
        _settle_sides(self.conditions)

    def equations(self, figures: int) -> list[Equation]:
        return [comparison(condition) for condition in self.conditions]


@dataclass(eq=False)
class Decision(Line):
    """Takes the first option whose condition holds. Its symbol's value is that option's index."""

    symbol: Symbol
    options: Mapping[str, Condition | bool]

    @property
    def conditions(self) -> list[Condition]:
        return [condition for condition in self.options.values() if isinstance(condition, Condition)]

    @property
    def inputs(self) -> list[Symbol]:
        return [symbol for condition in self.conditions for symbol in condition.symbols()]

    @property
    def outputs(self) -> list[Symbol]:
        return [self.symbol]

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        if any(math.isnan(symbol.evaluate(values)) for symbol in self.inputs):
            return {self.symbol: math.nan}
        holding = [c.holds(values) if isinstance(c, Condition) else bool(c) for c in self.options.values()]
        return {self.symbol: holding.index(True) if any(holding) else math.nan}

    def settle_figures(self) -> None:
        _settle_sides(self.conditions)

    def equations(self, figures: int) -> list[Equation]:
        index = int(self.symbol.number)
        chosen = list(self.options)[index]
        tried = list(self.options.values())[: index + 1]
        compared = [comparison(condition) for condition in tried if isinstance(condition, Condition)]
        # Of "Re ≥ 2300" and then "Re ≥ 10000", the second says it all.
        last_of_kind = {(equation.sides[:-1], equation.joints): equation for equation in compared}
        shown = list(last_of_kind.values())
        verdict = from_prose(chosen)
        if not shown:
            return [Equation((verdict,))]
        last = shown.pop()
        return [*shown, Equation((*last.sides, verdict), (*last.joints, "⇒"), last.substitution)]


@dataclass(eq=False)
class Relation(Line):
    """An equation in symbols: a law, a boundary condition or a step of a derivation."""

    sides: Sequence[Expr]
    slips: Mapping[str, Sequence[Expr]] = field(default_factory=dict)
    defines: Sequence[Symbol] = ()  # what it helps to find, so that a part which needs those borrows it

    @cached_property  # marking reworks a derivation for every pair of slips
    def inputs(self) -> list[Symbol]:
        return [symbol for side in self.sides for symbol in side.symbols()]

    @property
    def outputs(self) -> list[Symbol]:
        return list(self.defines)

    def residual(self, values: Values, manner: Manner) -> float:
        left, *_, right = self.slips.get(manner.slip, self.sides)
        return left.value_with(values) - right.value_with(values)

    def equations(self, figures: int) -> list[Equation]:
        return [Equation(tuple(map(symbolic, self.sides)))]


def comparison(condition: Condition) -> Equation:
    """The comparison as it turned out, with the numbers on both sides."""
    left = _evaluated(condition.left)
    relation = condition.relation if condition else _OPPOSITE[condition.relation]
    right = _evaluated(condition.right)
    limit = right.sides[-1] if len(right.sides) == 1 else f"{right.sides[0]} = {right.sides[-1]}"
    return Equation((*left.sides, limit), (*left.joints, relation), left.substitution)


def _settle_sides(conditions: Sequence[Condition]) -> None:
    for condition in conditions:
        for side in (condition.left, condition.right):
            if side.operands and side.symbols():
                carry_enough(anonymous(side), side)


def _evaluated(formula: Expr) -> Equation:
    if isinstance(formula, Symbol) and formula.role != "constant":
        return Equation((formula.tex, formula.quantity.tex(result_figures(formula))))
    if isinstance(formula, Symbol) or not formula.symbols():
        return Equation((symbolic(formula),))
    return calculation(anonymous(formula), formula, RESULT_FIGURES)


def anonymous(formula: Expr) -> Symbol:
    """A symbol that is written as the formula whose value it holds."""
    unit = read_unit("" if same_dims(formula.dims, DIMENSIONLESS) else describe(formula.dims))
    return Symbol("value", unit, "step", number=formula.value, tex=symbolic(formula))
