"""The functions and constants that formulas are written with."""

import math
from collections.abc import Callable

from heatexam.generator.formula.calculus import Derivative, Integral, Series
from heatexam.generator.formula.tree import Expr, Function, Number, Operand, SquareRoot, Symbol, as_expr
from heatexam.notation.units import ZERO_CELSIUS, Quantity, read_quantity, read_unit

pi: Expr = Number(math.pi, r"\pi")
exp = Function(r"\exp", math.exp, "exp")
ln = Function(r"\ln", math.log, "log")
sin = Function(r"\sin", math.sin, "sin")
cos = Function(r"\cos", math.cos, "cos")
tan = Function(r"\tan", math.tan, "tan")
arctan = Function(r"\arctan", math.atan, "atan")
sinh = Function(r"\sinh", math.sinh, "sinh")
cosh = Function(r"\cosh", math.cosh, "cosh")
tanh = Function(r"\tanh", math.tanh, "tanh")
erf = Function(r"\operatorname{erf}", math.erf, "erf")
erfc = Function(r"\operatorname{erfc}", math.erfc, "erfc")


def sqrt(body: Operand) -> Expr:
    return SquareRoot(as_expr(body))


def series(term: Callable[[Expr], Expr]) -> Expr:
    """The sum of `term(n)` over n = 1, 2, 3, ... A key prints the terms that matter."""
    index = Symbol("n", read_unit(""), "variable")
    return Series(term(index), index)


def integral(integrand: Operand, variable: Symbol, low: Operand, high: Operand) -> Expr:
    """A definite integral, for derivations."""
    return Integral(as_expr(integrand), variable, as_expr(low), as_expr(high))


def derivative(body: Expr, variable: Symbol) -> Expr:
    """The derivative of a whole expression, for derivations."""
    return Derivative(body, variable)


def constant(amount: str, tex: str = "", about: str = "") -> Expr:
    """A fixed quantity such as `"9.81 m/s^2"`. With a symbol, any paper that needs it lists it."""
    quantity: Quantity = read_quantity(amount)
    symbol = Symbol(amount, quantity.unit, "constant", quantity.si, tex or quantity.tex())
    symbol.printed = quantity if tex else None
    symbol.about = about
    return symbol


def celsius(temperature: Expr) -> Expr:
    """A temperature's Celsius number, mistaken for kelvin. For slips."""
    return temperature - constant(f"{ZERO_CELSIUS} K")


SIGMA = constant("5.67e-8 W/(m^2*K^4)", r"\sigma", "Stefan–Boltzmann constant")
GRAVITY = constant("9.81 m/s^2", "g", "acceleration of gravity")
KELVIN = constant("1 K")  # for ranges and requirements, as in `T_inf + 50 * KELVIN`
