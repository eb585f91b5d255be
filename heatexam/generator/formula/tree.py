"""Formulas that keep the order in which they were written, and know their dimensions."""

import math
import sys
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from numbers import Real
from typing import Literal

from heatexam.errors import TemplateError, UnitMismatch
from heatexam.generator.formula.misuse import Guarded, joint_of
from heatexam.generator.formula.symbol_names import default_tex
from heatexam.notation.numbers import EXACT_FIGURES, rounded
from heatexam.notation.units import (
    DIMENSIONLESS,
    TEMPERATURE,
    Dims,
    Quantity,
    Unit,
    combine,
    describe,
    read_unit,
    same_dims,
)

Values = Mapping["Symbol", float]
Role = Literal["given", "step", "variable", "constant"]
Kind = Literal["temperature", "difference", "unknown"]  # of an amount in kelvin
_LAST_TESTED: ContextVar["Condition | None"] = ContextVar("last_tested", default=None)


class Expr(Guarded):
    """A formula. Build one from symbols and numbers with + - * / ** and the authoring functions."""

    dims: Dims = DIMENSIONLESS
    operands: tuple["Expr", ...] = ()

    @property
    def value(self) -> float:
        """In SI units, temperatures in kelvin; NaN where the formula has no real value."""
        return self.value_with({})

    def number_in(self, unit: str) -> float:
        """The value as a number of this unit; `"degC"` reads it as a temperature."""
        wanted = read_unit(unit)
        if not same_dims(self.dims, wanted.dims):
            raise UnitMismatch(f"Units do not agree: {describe(self.dims)} cannot be given in {unit}")
        return rounded(wanted.from_si(self.value), EXACT_FIGURES)  # so that 70 mm is not 70.00000000000001

    def value_with(self, values: Values) -> float:
        try:
            return self.evaluate(values)
        except (ArithmeticError, ValueError):
            return math.nan

    def evaluate(self, values: Values) -> float:
        raise NotImplementedError

    def symbols(self) -> list["Symbol"]:
        return [symbol for operand in self.operands for symbol in operand.symbols()]

    def __add__(self, other: "Operand") -> "Expr":
        return Sum(self, as_expr(other), 1)

    def __radd__(self, other: float) -> "Expr":
        return Sum(as_expr(other), self, 1)

    def __sub__(self, other: "Operand") -> "Expr":
        return Sum(self, as_expr(other), -1)

    def __rsub__(self, other: float) -> "Expr":
        return Sum(as_expr(other), self, -1)

    def __mul__(self, other: "Operand") -> "Expr":
        return Product(self, as_expr(other))

    def __rmul__(self, other: float) -> "Expr":
        return Product(as_expr(other), self)

    def __truediv__(self, other: "Operand") -> "Expr":
        return Quotient(self, as_expr(other))

    def __rtruediv__(self, other: float) -> "Expr":
        return Quotient(as_expr(other), self)

    def __pow__(self, other: "Operand") -> "Expr":
        return Power(self, as_expr(other))

    def __rpow__(self, other: float) -> "Expr":
        return Power(as_expr(other), self)

    def __neg__(self) -> "Expr":
        return Negative(self)

    def __abs__(self) -> "Expr":
        return Magnitude(self)

    def __lt__(self, other: "Operand") -> "Condition":
        return Condition(self, "<", as_expr(other))

    def __le__(self, other: "Operand") -> "Condition":
        return Condition(self, "≤", as_expr(other))

    def __gt__(self, other: "Operand") -> "Condition":
        return Condition(self, ">", as_expr(other))

    def __ge__(self, other: "Operand") -> "Condition":
        return Condition(self, "≥", as_expr(other))


Operand = Expr | float


def as_expr(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    if isinstance(operand, int | float):
        return Number(operand)
    if isinstance(operand, Real):
        return Number(float(operand))
    raise TemplateError(f"A formula is made of symbols and numbers, and {operand!r} is neither")


def common_dims(first: Expr, second: Expr, action: str) -> Dims:
    """The dimensions that two terms share. A bare zero fits any."""
    if isinstance(first, Number) and first.number == 0:
        return second.dims
    if same_dims(first.dims, second.dims) or (isinstance(second, Number) and second.number == 0):
        return first.dims
    cause = f"Units do not agree: cannot {action} {describe(first.dims)} and {describe(second.dims)}"
    for bare, other in ((first, second), (second, first)):
        if isinstance(bare, Number):
            if other.dims == TEMPERATURE:
                cause += ". Temperatures are in kelvin already, and need no converting"
            cause += f'. A number takes its unit from constant("{bare.number:g} {describe(other.dims)}")'
    raise UnitMismatch(cause)


def require_dimensionless(operand: Expr, what: str) -> None:
    if not same_dims(operand.dims, DIMENSIONLESS):
        raise UnitMismatch(f"Units do not agree: {what} must be a pure number, not {describe(operand.dims)}")


class Number(Expr):
    def __init__(self, number: float, tex: str = "") -> None:
        self.number = number
        self.tex = tex  # printed in place of the digits, as for pi

    def evaluate(self, values: Values) -> float:
        return self.number


class Symbol(Expr):
    """A given, the result of a step, a variable or a physical constant."""

    def __init__(self, name: str, unit: Unit, role: Role, number: float = math.nan, tex: str = "") -> None:
        self.name = name
        self.unit = unit  # the one it is shown in
        self.role = role
        self.number = number  # in SI units; NaN while it has no value
        self.tex = tex or default_tex(name)
        self.dims = unit.dims
        # A temperature, as against a temperature difference.
        self.is_temperature = unit.dims == TEMPERATURE and (bool(unit.zero) or role == "given")
        self.kind: Kind = "temperature" if self.is_temperature else "unknown"  # as far as formulas show it
        self.is_declared = False  # its author has said which it is
        self.printed: Quantity | None = None  # a given or a listed constant, exactly as the paper states it
        self.figures = 0  # to which a key prints this step, wherever it stands; 0 until they are settled
        self.about = ""  # what a list of data calls it
        self.is_unknown = False  # a given that a reversed problem asks for, so that texts print its symbol alone

    def set_difference(self, difference: bool) -> None:
        """Makes it a temperature difference, whose unit has no zero, or else a temperature."""
        self.is_temperature = not difference
        self.kind = "difference" if difference else "temperature"
        if difference:
            self.unit = self.unit.as_difference

    def declare(self, difference: bool | None) -> None:
        """Takes its author's word, if there is one."""
        if difference is not None and self.dims == TEMPERATURE:
            self.set_difference(difference)
            self.is_declared = True
        elif difference:
            raise TemplateError(f"difference=True is for temperatures, and {self.name} is in {describe(self.dims)}")

    @property
    def quantity(self) -> Quantity:
        return self.printed or Quantity(self.unit.from_si(self.number), self.unit)

    def evaluate(self, values: Values) -> float:
        return values.get(self, self.number)

    def symbols(self) -> list["Symbol"]:
        return [self]


class Sum(Expr):
    def __init__(self, left: Expr, right: Expr, sign: int) -> None:
        self.operands = (left, right)
        self.sign = sign  # 1 adds, -1 subtracts
        self.dims = common_dims(left, right, "add" if sign > 0 else "subtract")

    def evaluate(self, values: Values) -> float:
        return self.operands[0].evaluate(values) + self.sign * self.operands[1].evaluate(values)


class Product(Expr):
    def __init__(self, left: Expr, right: Expr) -> None:
        self.operands = (left, right)
        self.dims = combine(left.dims, right.dims, 1)

    def evaluate(self, values: Values) -> float:
        return self.operands[0].evaluate(values) * self.operands[1].evaluate(values)


class Quotient(Expr):
    def __init__(self, above: Expr, below: Expr) -> None:
        self.operands = (above, below)
        self.dims = combine(above.dims, below.dims, -1)

    def evaluate(self, values: Values) -> float:
        return self.operands[0].evaluate(values) / self.operands[1].evaluate(values)


class Power(Expr):
    def __init__(self, base: Expr, exponent: Expr) -> None:
        require_dimensionless(exponent, "an exponent")
        self.operands = (base, exponent)
        if not same_dims(base.dims, DIMENSIONLESS):
            self.dims = combine(DIMENSIONLESS, base.dims, exponent.value)

    def evaluate(self, values: Values) -> float:
        return math.pow(self.operands[0].evaluate(values), self.operands[1].evaluate(values))


class SquareRoot(Power):
    def __init__(self, body: Expr) -> None:
        super().__init__(body, Number(0.5))


class Negative(Expr):
    def __init__(self, body: Expr) -> None:
        self.operands = (body,)
        self.dims = body.dims

    def evaluate(self, values: Values) -> float:
        return -self.operands[0].evaluate(values)


class Magnitude(Expr):
    def __init__(self, body: Expr) -> None:
        self.operands = (body,)
        self.dims = body.dims

    def evaluate(self, values: Values) -> float:
        return abs(self.operands[0].evaluate(values))


@dataclass(frozen=True)
class Function:
    """A function of pure numbers. `tex` is its name, or a pattern in which `#1`, `#2` stand for its arguments."""

    tex: str
    compute: Callable[..., float]
    sympy_name: str = ""  # empty for one that neither sympy nor a calculator has, so a key prints its value

    def __call__(self, *arguments: Operand) -> Expr:
        return Call(self, tuple(map(as_expr, arguments)))


class Call(Expr):
    def __init__(self, function: Function, arguments: tuple[Expr, ...]) -> None:
        for argument in arguments:
            require_dimensionless(argument, "the argument of " + function.tex.lstrip("\\"))
        self.function = function
        self.operands = arguments

    def evaluate(self, values: Values) -> float:
        return float(self.function.compute(*[operand.evaluate(values) for operand in self.operands]))


class Condition(Guarded):
    """A comparison. It works in an `if`, and a key can print it."""

    def __init__(self, left: Expr, relation: str, right: Expr) -> None:
        common_dims(left, right, "compare")
        self.left = left
        self.relation = relation
        self.right = right
        frame = sys._getframe(2)  # past the operator's method
        self.origin = (frame.f_code, frame.f_lasti)  # where it is written
        last = _LAST_TESTED.get()
        is_earlier = last is not None and last.origin[0] is frame.f_code and last.origin[1] < frame.f_lasti
        self._before = last if is_earlier else None  # what Python tested on its way here

    def whole(self) -> list["Condition"]:
        """With the comparisons that a chain or `and` puts before it."""
        before = self._before
        joint = joint_of(self.origin)
        if before is None or joint is None or joint_of(before.origin) != joint:
            return [self]
        return [*before.whole(), self]

    def holds(self, values: Values) -> bool:
        a, b = self.left.value_with(values), self.right.value_with(values)
        return {"<": a < b, "≤": a <= b, ">": a > b, "≥": a >= b}[self.relation]

    def symbols(self) -> list[Symbol]:
        return self.left.symbols() + self.right.symbols()

    def __bool__(self) -> bool:
        _LAST_TESTED.set(self)
        return self.holds({})
