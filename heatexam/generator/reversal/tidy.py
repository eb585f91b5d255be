"""Rewrites a formula as a textbook would print it: one fraction, like factors cancelled, no double negatives."""

import copy
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from operator import mul

from heatexam.generator.formula.calculus import Applied
from heatexam.generator.formula.functions import exp, ln
from heatexam.generator.formula.tree import (
    Call,
    Expr,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    SquareRoot,
    Sum,
    Symbol,
)

_HIGHEST_SPREAD = 3  # a higher power of a product stays outside its brackets
_LONGEST_SPREAD = 2  # and so does any power of a product with more factors than this


def shape(formula: Expr) -> tuple[object, ...]:
    """Equal for two formulas that are written alike."""
    if isinstance(formula, Symbol):
        return "symbol", id(formula)
    if isinstance(formula, Number):
        return "number", formula.number
    details = [getattr(formula, name, None) for name in ("sign", "function", "order")]
    return type(formula), *details, *map(shape, formula.operands)


def with_operands(formula: Expr, operands: Iterable[Expr]) -> Expr:
    changed = copy.copy(formula)
    changed.operands = tuple(operands)
    return changed


def substitute(formula: Expr, formulas: Mapping[Symbol, Expr]) -> Expr:
    """Puts formulas in place of symbols, and a profile's solution in place of the profile."""
    if isinstance(formula, Symbol):
        return formulas.get(formula, formula)
    if isinstance(formula, Applied) and formula.solution is not None and not formula.order:
        at_point = substitute(formula.solution, {formula.profile.variable: formula.operands[0]})
        return substitute(at_point, formulas)
    return with_operands(formula, (substitute(operand, formulas) for operand in formula.operands))


def tidy(formula: Expr) -> Expr:
    return _sum_of(_terms(formula))


def one_fraction(above: Expr, below: Expr) -> Expr:
    """`above / below`, with the fractions inside them cleared unless that makes it longer."""
    plain = tidy(above / below)
    sums = [_terms(above), _terms(below)]
    divisors = _Term()
    for term in (term for terms in sums for term in terms):
        for key, (base, power) in term.factors.items():
            if -power > divisors.factors.get(key, (base, 0))[1]:
                divisors.factors[key] = (base, -power)
    top, bottom = (
        _sum_of(part for term in terms for part in _terms(term.signed() * divisors.size())) for terms in sums
    )
    cleared = tidy(top / bottom)
    return cleared if _length(cleared) <= _length(plain) else plain


def _length(formula: Expr) -> int:
    """How many symbols and numbers it has."""
    return sum(map(_length, formula.operands)) or 1


def is_zero(formula: Expr) -> bool:
    return isinstance(formula, Number) and formula.number == 0


def exact_ratio(number: float) -> Fraction:
    """So that exponents such as 1/3 and 0.8 add up exactly."""
    return Fraction(number).limit_denominator(100_000)


def raised(base: Expr, power: Fraction) -> Expr:
    if power == 1:
        return base
    if power == Fraction(1, 2):
        return SquareRoot(base)
    is_short = power.denominator <= 12 or 10_000 % power.denominator == 0
    if not is_short and 10_000 % power.numerator == 0:  # as in 1/0.805
        return Power(base, 1 / Number(float(1 / power)))
    return Power(base, Number(float(power)))


@dataclass
class _Term:
    """A whole-number ratio times powers of other formulas."""

    ratio: Fraction = Fraction(1)
    factors: dict[Hashable, tuple[Expr, Fraction]] = field(default_factory=dict)  # base and power, by shape

    @property
    def kind(self) -> Hashable:
        """Equal for terms that can be added into one."""
        return frozenset((key, power) for key, (_, power) in self.factors.items())

    def multiply(self, formula: Expr, power: Fraction) -> None:
        parts = formula.operands
        is_short = abs(power) <= _HIGHEST_SPREAD and _length(formula) <= _LONGEST_SPREAD
        spreads = abs(power) == 1 or (power.denominator == 1 and is_short)
        match formula:
            case Number() if not formula.tex and formula.number == int(formula.number) and spreads:
                self.ratio *= Fraction(int(formula.number)) ** int(power)
            case Number() if formula.number < 0 and spreads:
                self.multiply(-Number(-formula.number), power)
            case Negative() if spreads:
                self.ratio *= Fraction(-1) ** int(power)
                self.multiply(parts[0], power)
            case Product() | Quotient() if spreads:
                self.multiply(parts[0], power)
                self.multiply(parts[1], power if isinstance(formula, Product) else -power)
            case Power() if _is_plain_power(formula, power):
                self.multiply(parts[0], power * exact_ratio(parts[1].value))
            case Sum() | Product() | Quotient() | Negative():
                inner = tidy(formula)
                if spreads and not isinstance(inner, Sum):
                    self.multiply(inner, power)
                else:
                    self._include(inner, power)
            case Symbol() | Number():
                self._include(formula, power)
            case _:
                self._include(with_operands(formula, map(tidy, parts)), power)

    def _include(self, base: Expr, power: Fraction) -> None:
        if isinstance(base, Number) and base.number == 1:
            return
        key = shape(base)
        if isinstance(base, Sum) and key not in self.factors and power.denominator == 1:
            opposite = tidy(-base)
            if shape(opposite) in self.factors or all(term.ratio < 0 for term in _terms(base)):
                self.ratio *= Fraction(-1) ** int(power)
                base = opposite
                key = shape(opposite)
        _, earlier = self.factors.get(key, (base, Fraction(0)))
        self.factors[key] = (base, earlier + power)
        if not earlier + power:
            del self.factors[key]

    def turn_signs(self, *, is_alone: bool) -> None:
        """Turns differences round, so that they are positive and a lone term has no minus sign before it."""
        odd = {key: base for key, (base, power) in self.factors.items() if abs(power) == 1}
        turnable = {key: opposite for key, base in odd.items() if (opposite := _opposite(base)) is not None}
        negative = [key for key in turnable if odd[key].value < 0]
        turned = negative[: len(negative) // 2 * 2]
        if is_alone and self.ratio < 0:
            turned += [*negative[len(turned) :], *(key for key in turnable if key not in negative)][:1]
        for key in turned:
            self.factors[key] = (turnable[key], self.factors[key][1])
            self.ratio *= -1

    def signed(self) -> Expr:
        return self.size() if self.ratio > 0 else -self.size()

    def size(self) -> Expr:
        """The term without its sign."""
        above: list[Expr] = [Number(abs(self.ratio.numerator))] if abs(self.ratio.numerator) != 1 else []
        below: list[Expr] = [Number(self.ratio.denominator)] if self.ratio.denominator != 1 else []
        for base, power in sorted(self.factors.values(), key=lambda factor: _rank(factor[0])):
            if power < 0 and isinstance(base, Quotient):
                above.append(raised(tidy(1 / base), -power))
            elif power < 0 and isinstance(base, Call) and base.function is exp:
                above.append(exp(tidy(float(power) * base.operands[0])))
            else:
                side = above if power > 0 else below
                side.append(raised(base, abs(power)))
        top = reduce(mul, above) if above else Number(1)
        return top / reduce(mul, below) if below else top


def _is_plain_power(formula: Power, outer: Fraction) -> bool:
    """Whether its exponent is a number that may be multiplied by `outer`. The root of a square may not lose a sign."""
    base, exponent = formula.operands
    return not exponent.symbols() and (outer.denominator == 1 or base.value > 0)


def _opposite(base: Expr) -> Expr | None:
    """The negative of a difference or of a logarithm of a ratio, if it can be written with no sign in front."""
    if isinstance(base, Call) and base.function is ln and isinstance(base.operands[0], Quotient):
        return ln(tidy(1 / base.operands[0]))
    if isinstance(base, Sum) and any(term.ratio < 0 for term in _terms(base)):
        return tidy(-base)
    return None


def _rank(base: Expr) -> int:
    """Numbers come first in a product, then pi, symbols, brackets and functions."""
    if isinstance(base, Number):
        return 1 if base.tex else 0
    if isinstance(base, Symbol):
        return 2
    return 4 if isinstance(base, Call) else 3


def _terms(formula: Expr, sign: int = 1) -> list[_Term]:
    if isinstance(formula, Negative):
        return _terms(formula.operands[0], -sign)
    if isinstance(formula, Sum):
        return _terms(formula.operands[0], sign) + _terms(formula.operands[1], sign * formula.sign)
    term = _Term(Fraction(sign))
    term.multiply(formula, Fraction(1))
    if abs(term.ratio) == 1 and len(term.factors) == 1:
        ((base, power),) = term.factors.values()
        if isinstance(base, Sum) and power == 1:
            return _terms(base, int(term.ratio))
    return [term]


def _sum_of(terms: Iterable[_Term]) -> Expr:
    merged: dict[Hashable, _Term] = {}
    for term in terms:
        first = merged.setdefault(term.kind, term)
        if first is not term:
            first.ratio += term.ratio
    kept = [term for term in merged.values() if term.ratio]
    if not kept:
        return Number(0)
    for term in kept:
        term.turn_signs(is_alone=len(kept) == 1)
    leading = next((term for term in kept if term.ratio > 0), kept[0])
    total = leading.signed()
    for term in kept:
        if term is not leading:
            total = total + term.size() if term.ratio > 0 else total - term.size()
    return total
