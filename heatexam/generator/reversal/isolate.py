"""Solves an equation for one symbol, by the moves that a student knows.

Where a move has two branches, as a square root has, the symbols' present values say which is meant.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction

from heatexam.generator.formula.functions import arctan, cosh, exp, ln, sinh, sqrt, tan, tanh
from heatexam.generator.formula.tree import (
    Call,
    Expr,
    Function,
    Magnitude,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
)
from heatexam.generator.reversal.tidy import exact_ratio, is_zero, one_fraction, raised, shape, tidy

Polynomial = dict[Fraction, Expr]  # the coefficient of each power, which may be negative or a fraction
Ratio = tuple[Polynomial, Polynomial]

_ONE: Polynomial = {Fraction(0): Number(1)}
_INVERSES: dict[Function, Callable[[Expr], Expr]] = {
    exp: ln,
    ln: exp,
    tan: arctan,
    arctan: tan,
    tanh: lambda y: ln((1 + y) / (1 - y)) / 2,
    sinh: lambda y: ln(y + sqrt(y**2 + 1)),
    cosh: lambda y: ln(y + sqrt(y**2 - 1)),
}


class _Stuck(Exception):
    """No move brings the unknown nearer to standing alone."""


def isolate(left: Expr, right: Expr, unknown: Symbol) -> Expr | None:
    """The formula for `unknown`, or None where only trial and error will find it."""
    if not _has(right, unknown):
        left, right = right, left
    if _has(left, unknown):
        left, right = Number(0), right - left
    try:
        while right is not unknown:
            left, right = _move(left, right, unknown)
        return tidy(left)
    except (_Stuck, ZeroDivisionError):
        return None


def _has(formula: Expr, unknown: Symbol) -> bool:
    return _count(formula, unknown) > 0


def _count(formula: Expr, unknown: Symbol) -> int:
    return sum(symbol is unknown for symbol in formula.symbols())


def _move(known: Expr, side: Expr, unknown: Symbol) -> tuple[Expr, Expr]:
    """From `known = side` to the same equation with less around the unknown."""
    side = _regrouped(side, unknown)
    holding = [i for i, operand in enumerate(side.operands) if _has(operand, unknown)]
    if len(holding) == 1:
        return _undo(known, side, holding[0]), side.operands[holding[0]]
    simpler = tidy(side)
    if 0 < _count(simpler, unknown) < _count(side, unknown):  # some have cancelled
        return known, simpler
    for kernel in _kernels(side, unknown):
        try:
            return _collected(known, side, kernel, unknown), kernel
        except _Stuck:
            continue
    raise _Stuck


def _regrouped(side: Expr, unknown: Symbol) -> Expr:
    """A sum with the unknown in one term gets that term last, so that the others cross over in their own order."""
    terms = _signed_terms(side)
    holders = [(sign, term) for sign, term in terms if _has(term, unknown)]
    if len(holders) != 1 or len(terms) < 3:
        return side
    rest: Expr = Number(0)
    for sign, term in sorted(terms, key=lambda signed: _has(signed[1], unknown)):
        rest = Sum(rest, term, sign)
    return rest


def _signed_terms(formula: Expr, sign: int = 1) -> list[tuple[int, Expr]]:
    if not isinstance(formula, Sum):
        return [(sign, formula)]
    return _signed_terms(formula.operands[0], sign) + _signed_terms(formula.operands[1], sign * formula.sign)


def _undo(known: Expr, side: Expr, place: int) -> Expr:
    """What the operand at `place` must be."""
    inner = side.operands[place]
    other = side.operands[place - 1]
    match side:
        case Sum() if side.sign > 0:
            return known - other
        case Sum():
            return other + known if place == 0 else other - known
        case Product():
            return known / other
        case Quotient():
            return known * other if place == 0 else other / known
        case Negative():
            return -known
        case Magnitude():
            return known if inner.value > 0 else -known
        case Power() if place == 1:
            return ln(known) / ln(other)
        case Power() if other.symbols():
            return known ** (1 / other)
        case Power():
            return _root(known, exact_ratio(other.value), inner)
        case Call() if side.function in _INVERSES:
            undone = _INVERSES[side.function](known)
            if math.isclose(undone.value, inner.value, rel_tol=1e-6):  # it may be on another branch
                return undone
    raise _Stuck


def _root(known: Expr, power: Fraction, base: Expr) -> Expr:
    """The value of `base`, whose `power` is known."""
    if power < 0:
        return _root(1 / known, -power, base)
    if power == 1:
        return known
    if base.value > 0:
        return raised(known, 1 / power)
    return -raised(known if known.value > 0 else -known, 1 / power)


def _kernels(side: Expr, unknown: Symbol) -> Iterator[Expr]:
    """What an equation may be a polynomial in, from the largest down to the unknown itself."""
    while holders := [operand for operand in side.operands if _has(operand, unknown)]:
        side = holders[0]
        yield side


def _collected(known: Expr, side: Expr, kernel: Expr, unknown: Symbol) -> Expr:
    """Gathers the powers of `kernel`. Two of them can be solved for it, and so can a quadratic."""
    above, below = _as_ratio(side, shape(kernel), unknown)
    moved = {} if is_zero(known) else _times({Fraction(0): -known}, below)
    gathered = {power: tidy(coefficient) for power, coefficient in _plus(above, moved).items()}
    terms = {power: coefficient for power, coefficient in gathered.items() if not is_zero(coefficient)}
    powers = sorted(terms)
    if len(powers) == 2:
        low, high = powers
        return _root(one_fraction(-terms[low], terms[high]), high - low, kernel)
    if len(powers) == 3 and powers[2] - powers[1] == powers[1] - powers[0] == 1:
        sign = 1 if terms[powers[2]].value > 0 else -1
        c, b, a = (tidy(sign * terms[power]) for power in powers)
        spread = sqrt(b**2 - 4 * a * c)
        roots = ((spread - b) / (2 * a), (-b - spread) / (2 * a))
        return min(roots, key=lambda root: abs(root.value - kernel.value))
    raise _Stuck


def _as_ratio(formula: Expr, kernel: Hashable, unknown: Symbol) -> Ratio:
    if not _has(formula, unknown):
        return {Fraction(0): formula}, _ONE
    if shape(formula) == kernel:
        return {Fraction(1): Number(1)}, _ONE
    if isinstance(formula, Power) and not formula.operands[1].symbols():
        return _power_of(_as_ratio(formula.operands[0], kernel, unknown), exact_ratio(formula.operands[1].value))
    if not isinstance(formula, Sum | Product | Quotient | Negative):
        raise _Stuck
    ratios = [_as_ratio(operand, kernel, unknown) for operand in formula.operands]
    above, below = ratios[0]
    other_above, other_below = ratios[-1]
    if isinstance(formula, Negative):
        return _negated(above), below
    if isinstance(formula, Product):
        return _reduced(_times(above, other_above), _times(below, other_below))
    if isinstance(formula, Quotient):
        return _reduced(_times(above, other_below), _times(below, other_above))
    if formula.sign < 0:
        other_above = _negated(other_above)
    if _shapes(below) == _shapes(other_below):
        return _plus(above, other_above), below
    return _plus(_times(above, other_below), _times(other_above, below)), _times(below, other_below)


def _power_of(ratio: Ratio, exponent: Fraction) -> Ratio:
    above, below = ratio
    if len(above) == 1 and below is _ONE:
        ((power, coefficient),) = above.items()
        if coefficient.value > 0 or exponent.denominator == 1:
            return {power * exponent: coefficient ** float(exponent)}, _ONE
    if exponent == -1:
        return _reduced(below, above)
    if exponent == 2:
        return _times(above, above), _times(below, below)
    raise _Stuck


def _reduced(above: Polynomial, below: Polynomial) -> Ratio:
    """A denominator of one term goes into the coefficients, so that a/x + b/x is collected as it stands."""
    if len(below) > 1:
        return above, below
    ((power, coefficient),) = below.items()
    return _times(above, {-power: 1 / coefficient}), _ONE


def _shapes(polynomial: Polynomial) -> dict[Fraction, Hashable]:
    return {power: shape(tidy(coefficient)) for power, coefficient in polynomial.items()}


def _negated(polynomial: Polynomial) -> Polynomial:
    return {power: -coefficient for power, coefficient in polynomial.items()}


def _plus(first: Polynomial, second: Polynomial) -> Polynomial:
    total = dict(first)
    for power, coefficient in second.items():
        total[power] = total[power] + coefficient if power in total else coefficient
    return total


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    total: Polynomial = {}
    for power, factor in first.items():
        total = _plus(total, {power + other: factor * coefficient for other, coefficient in second.items()})
    return total
