"""Proves a worksheet's derivations with sympy, from the very formulas that the key prints."""

from typing import Any

import sympy

from heatexam.errors import TemplateError
from heatexam.generator.formula.calculus import Applied, Derivative, Integral, Series
from heatexam.generator.formula.to_tex import multiple_of_pi, symbolic
from heatexam.generator.formula.tree import (
    Call,
    Expr,
    Magnitude,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
)
from heatexam.generator.worksheet.record import Claim
from heatexam.notation.numbers import plain_number

_proved: dict[tuple[Any, ...], bool] = {}


def is_proved(claim: Claim) -> bool:
    """Tries with steps left as symbols, which is quick, and then with their formulas written out."""
    compact = _Translator(claim, expand=False).difference()
    expanded = _Translator(claim, expand=True).difference()
    if (compact, expanded) not in _proved:
        _proved[compact, expanded] = _vanishes(compact) or _vanishes(expanded)
    return _proved[compact, expanded]


def describe_claim(claim: Claim) -> str:
    return f"{claim.place}: {symbolic(claim.left)} = {symbolic(claim.right)}"


def _vanishes(difference: Any) -> bool:
    difference = difference.doit()
    # One number can refute a claim at once, where simplifying a false one may take minutes.
    ordered = sorted(difference.free_symbols, key=str)
    trial_values = {symbol: sympy.Rational(11 + 3 * i, 17 + i) for i, symbol in enumerate(ordered)}
    probe = difference.evalf(30, subs=trial_values)
    if probe.is_number and probe.is_finite and abs(probe) > 1e-12:
        return False
    in_exponentials = sympy.expand(difference.rewrite(sympy.exp))
    numerator, _ = sympy.together(in_exponentials).as_numer_denom()
    return bool(sympy.expand(numerator) == 0 or sympy.simplify(difference) == 0)


class _Translator:
    def __init__(self, claim: Claim, expand: bool) -> None:
        self.claim = claim
        self.expand = expand  # steps are written out as their formulas

    def difference(self) -> Any:
        return self(self.claim.left) - self(self.claim.right)

    def __call__(self, formula: Expr) -> Any:
        if isinstance(formula, Symbol):
            return self.symbol(formula)
        parts = [self(operand) for operand in formula.operands]
        match formula:
            case Number():
                if formula.tex == r"\pi":
                    return sympy.pi
                multiple = multiple_of_pi(formula.number)
                return self(multiple) if multiple else _exact(formula.number)
            case Sum():
                return parts[0] + formula.sign * parts[1]
            case Product():
                return parts[0] * parts[1]
            case Quotient():
                return parts[0] / parts[1]
            case Power():
                return parts[0] ** parts[1]
            case Negative():
                return -parts[0]
            case Magnitude():
                return sympy.Abs(parts[0])
            case Call():
                name = formula.function.sympy_name
                function = getattr(sympy, name) if name else sympy.Function(formula.function.tex)
                return function(*parts)
            case Integral():
                return sympy.integrate(sympy.expand(parts[0]), (self(formula.variable), *parts[1:]))
            case Derivative():
                return sympy.diff(parts[0], self(formula.variable))
            case Applied() if formula.profile in self.claim.solutions:
                variable = self(formula.profile.variable)
                solution = self(self.claim.solutions[formula.profile])
                return sympy.diff(solution, variable, formula.order).subs(variable, parts[0])
            case Series():
                return sympy.Sum(parts[0], (self(formula.index), 1, sympy.oo))
        raise TemplateError(f"{symbolic(formula)} has no formula yet, so nothing can be proved", self.claim.place)

    def symbol(self, symbol: Symbol) -> Any:
        if symbol in self.claim.definitions and (self.expand or symbol.role == "variable"):
            return self(self.claim.definitions[symbol])
        if symbol.role == "constant" and not symbol.printed:
            return _exact(symbol.number)
        # Signs let sympy take roots; a symbol that is negative in this draw gets no such help.
        return sympy.Symbol(symbol.name, real=True) if symbol.number <= 0 else sympy.Symbol(symbol.name, positive=True)


def _exact(number: float) -> Any:
    ratio = sympy.Rational(number).limit_denominator(1000)
    return ratio if abs(ratio - number) <= 1e-14 * abs(number) else sympy.Rational(plain_number(number))
