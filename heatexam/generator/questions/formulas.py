"""Builds the engine's formula from a parsed one, and words any mistake for someone who writes no Python."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from heatexam.errors import TemplateError, UnitMismatch, suggest
from heatexam.generator.formula import functions
from heatexam.generator.formula.tree import Expr, Function, Number, Symbol
from heatexam.generator.questions.parsing import Node
from heatexam.limits import MAX_POWER
from heatexam.notation.units import DIMENSIONLESS, TEMPERATURE, Unit, combine, describe, same_dims

CONSTANTS = {
    **dict.fromkeys(("pi", "π"), functions.pi),
    **dict.fromkeys(("sigma", "σ"), functions.SIGMA),
    "g": functions.GRAVITY,
}
_FUNCTIONS: dict[str, Callable[[Expr], Expr]] = {
    **{name: getattr(functions, name) for name in ("sqrt", "exp", "ln", "erf", "erfc")},
    **{name: getattr(functions, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    "log": functions.ln,
    "log10": Function(r"\log_{10}", math.log10),
    "abs": abs,
    **dict.fromkeys(("asin", "arcsin"), Function(r"\arcsin", math.asin)),
    **dict.fromkeys(("acos", "arccos"), Function(r"\arccos", math.acos)),
    **dict.fromkeys(("atan", "arctan"), functions.arctan),
}
_EXTREMES = {"min": min, "max": max}


@dataclass
class Scope:
    """What a formula may name."""

    steps: Collection[str]  # all of the question's, worked out yet or not
    symbols: dict[str, Symbol] = field(default_factory=dict)  # the givens, and the steps so far
    words: dict[str, str] = field(default_factory=dict)  # givens that are not numbers, as prose

    def formula(self, node: Node) -> Expr:
        return self._built(node, _FUNCTIONS)

    def slip(self, node: Node, result: Expr) -> Expr:
        """A student who drops a factor drops its unit too, so a slip takes the units of the step."""
        slip = self._built(node, {**_FUNCTIONS, "celsius": _celsius})
        dropped = Unit((), 1, combine(result.dims, slip.dims, -1), 0)
        return slip if same_dims(slip.dims, result.dims) else slip * Symbol("1", dropped, "constant", 1)

    def _built(self, node: Node, known: Mapping[str, Callable[[Expr], Expr]]) -> Expr:
        if node.kind == "number":
            return _number(node.text)
        if node.kind == "name":
            return self._named(node.text)
        operands = [self._built(operand, known) for operand in node.operands]
        if node.kind == "negative":
            return -operands[0]
        if node.kind == "call":
            return self._called(node.text, operands, known)
        return _joined(node.text, operands[0], operands[1])

    def _named(self, name: str) -> Expr:
        if name in self.symbols:
            return self.symbols[name]
        if name in self.steps:
            raise TemplateError(f"{name} is used before it is worked out. Put the step that defines it above this one.")
        if name in self.words:
            raise TemplateError(f'{name} is given as words. To compute with it, give a number, as in "125 mm".')
        if name in CONSTANTS:
            return CONSTANTS[name]
        known = [*self.symbols, "pi", "sigma", "g"]
        products = [f"{first}*{second}" for first in known for second in known if first + second == name]
        if name in _FUNCTIONS or name == "e":
            advice = f"Write {'exp' if name == 'e' else name}(...)."
        elif products:
            advice = f"To multiply, write {products[0]}."
        else:
            advice = f"Add it under [problem.givens], or mend its spelling. {suggest(name, known)}"
        raise TemplateError(f"'{name}' is not a given or an earlier step. {advice}")

    def _called(self, name: str, arguments: list[Expr], known: Mapping[str, Callable[[Expr], Expr]]) -> Expr:
        if name in _EXTREMES:
            for other in arguments[1:]:
                _require_alike(arguments[0], other, "compare")
            return _EXTREMES[name](arguments, key=lambda argument: argument.value)
        if name not in known and (name in self.symbols or name in CONSTANTS):
            raise TemplateError(f"a sign is missing after '{name}'. To multiply, write {name}*(...).")
        if name not in known:
            raise TemplateError(f"there is no function '{name}'. {suggest(name, [*known, *_EXTREMES])}")
        if len(arguments) > 1:
            raise TemplateError(f"{name} takes one value. Write decimals with a point, as in 0.5.")
        return known[name](arguments[0])


def unitless_advice(*formulas: Expr) -> str:
    """A given whose unit was forgotten is the likeliest cause of a mismatch."""
    symbols = [symbol for formula in formulas for symbol in formula.symbols()]
    bare = dict.fromkeys(symbol.name for symbol in symbols if symbol.role == "given" and not symbol.unit.factors)
    return f" No unit is given for {', '.join(bare)}." if bare else ""


def _celsius(temperature: Expr) -> Expr:
    if temperature.dims != TEMPERATURE:
        raise UnitMismatch(f"celsius takes a temperature, and this is in {describe(temperature.dims)}.")
    return functions.celsius(temperature)


def _number(digits: str) -> Number:
    number = float(digits)
    if not math.isfinite(number):
        raise TemplateError(f"the number {digits} is too large. Check its exponent.")
    return Number(number)


def _joined(sign: str, left: Expr, right: Expr) -> Expr:
    if sign == "*":
        return left * right
    if sign == "/":
        return left / right
    if sign == "^":
        is_settled = not right.symbols() or not same_dims(left.dims, DIMENSIONLESS)
        if is_settled and not abs(right.value) <= MAX_POWER:
            raise TemplateError(f"a power has no value, or is past the limit of {MAX_POWER}. Check its brackets.")
        return left**right
    _require_alike(left, right, "add" if sign == "+" else "subtract")
    return left + right if sign == "+" else left - right


def _require_alike(left: Expr, right: Expr, action: str) -> None:
    numbers = [side.number for side in (left, right) if isinstance(side, Number)]
    if same_dims(left.dims, right.dims) or 0 in numbers:
        return
    advice = "A number that has a unit goes under [problem.givens]." if numbers else "Check the formula and the givens."
    if numbers and TEMPERATURE in (left.dims, right.dims):
        advice = f"Temperatures are in kelvin already, and need no converting. {advice}"
    raise UnitMismatch(
        f"units do not agree: cannot {action} {describe(left.dims)} and {describe(right.dims)}. "
        f"{advice}{unitless_advice(left, right)}"
    )
