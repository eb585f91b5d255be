"""Keys printed arithmetic into a calculator: from the TeX alone, knowing nothing of the formula behind it."""

import math
import re
from collections.abc import Callable

from heatexam.notation import tex
from heatexam.paper import Equation

_KEYS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "erf", "erfc")},
    "ln": math.log,
    "arctan": math.atan,
}
_RESULT = re.compile(r"(-?\d+)(?:\.(\d+))?(?:\\times10\^\{(-?\d+)\})?")


def calculate(arithmetic: str) -> float:
    return _sum(tex.parse(arithmetic))


def recomputes(equation: Equation) -> bool:
    """Whether the substitution gives the result that follows it, to within that result's rounding."""
    if equation.substitution is None:
        return True
    printed = _RESULT.match(equation.sides[equation.substitution + 1])
    if not printed:
        return False
    decimals = printed[2] or ""
    power = int(printed[3] or 0)
    result = float(f"{printed[1]}.{decimals}0e{power}")
    try:
        keyed = calculate(equation.sides[equation.substitution])
    except (ArithmeticError, ValueError):
        return False
    last_place = 10.0 ** (power - len(decimals))
    return abs(keyed - result) <= 0.5001 * last_place


def _sum(row: tex.Row) -> float:
    total = 0.0
    sign = 1
    term: list[tex.Node] = []
    for node in row:
        if isinstance(node, tex.Atom) and node.text in ("+", "−"):
            if term:
                total += sign * _product(term)
            sign = 1 if node.text == "+" else -1
            term = []
        elif not isinstance(node, tex.Space) and not (isinstance(node, tex.Atom) and node.kind == "text"):
            term.append(node)
    return total + sign * _product(term)


def _product(nodes: list[tex.Node]) -> float:
    """Left to right, as a calculator does: a slash divides by the next factor alone."""
    result = 1.0
    dividing = False
    remaining = iter(nodes)
    for node in remaining:
        if isinstance(node, tex.Atom) and node.text in ("/", "÷", "×", "·"):
            dividing = node.text in ("/", "÷")
            continue
        if isinstance(node, tex.Atom) and node.text in _KEYS:
            argument = _value(next(remaining))
            factor = _KEYS[node.text](argument)
        else:
            factor = _value(node)
        result = result / factor if dividing else result * factor
        dividing = False
    return result


def _value(node: tex.Node) -> float:
    match node:
        case tex.Atom(text, "number"):
            return float(text)
        case tex.Atom("π"):
            return math.pi
        case tex.Fenced(left, body):
            return abs(_sum(body)) if left == "|" else _sum(body)
        case tex.Fraction(above, below):
            return _sum(above) / _sum(below)
        case tex.Radical(body, index):
            return math.pow(_sum(body), 1 / _sum(index)) if index else math.sqrt(_sum(body))
        case tex.Scripts(base, (), sup):
            return math.pow(_sum(base), _sum(sup))
    raise ValueError(f"a calculator has no key for {node}")
