"""Temperatures as against differences, told apart by a formula's structure and by moving the scale's zero."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from heatexam.generator.formula.calculus import Applied
from heatexam.generator.formula.tree import (
    Expr,
    Kind,
    Magnitude,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    Values,
)
from heatexam.notation.units import DIMENSIONLESS, TEMPERATURE, Dims, read_unit

Definitions = Mapping[Symbol, Expr]

_RADIANT_POWER = 3  # from which only an absolute temperature makes sense
_SHIFT = 7.0  # K; any will do
_COLDEST_USUAL = 150  # K; an amount below this is seldom a temperature
_OFFSETS = (273, 273.15, 273.16, 273.2, 459.67, 460, 459.67 / 1.8, 460 / 1.8)  # K
_PRESSURE = read_unit("Pa").dims
_PER_KELVIN = read_unit("1/K").dims
_DIFFERENCE_NAME = re.compile(r"(?i)(^|_)(d_?t|delta|(t?diff|difference|rise|excess|superheat)(_|\d|$))|^drop$")
_TEMPERATURE_NAME = re.compile(r"T|t_|(?i:.*temp)")


def kind_of_given(symbol: Symbol, greatest: float) -> Kind:
    """Of one that is not declared a difference. In kelvin it may still be one: the arithmetic is the same."""
    if symbol.unit.zero:
        return "temperature"
    is_small = symbol.unit.to_si(greatest) < _COLDEST_USUAL and not _TEMPERATURE_NAME.match(symbol.name)
    return "difference" if is_small or _is_named_difference(symbol) else "temperature"


def kind_of(formula: Expr, at: Values | None = None) -> Kind:
    """Of a formula in kelvin. It is "unknown" where nothing shows it, as for p/(rho R). `at` places variables."""
    if isinstance(formula, Symbol):
        return formula.kind
    if isinstance(formula, Negative | Magnitude):
        return kind_of(formula.operands[0], at)
    if isinstance(formula, Sum) and _offsets(formula) < 0 and _is_balanced(formula):
        return "difference"
    if isinstance(formula, Sum) and formula.sign < 0:
        left, right = (kind_of(operand, at) for operand in formula.operands)
        if right == "temperature" and left != "difference" and _is_one_temperature(formula.operands[1]):
            return "difference" if _slope(formula.operands[0], at=at) < 1.5 else "temperature"
    slope = _slope(formula, at=at)
    if math.isnan(slope):
        return "unknown"
    if abs(slope) > 1e-6:
        return "temperature"
    terms = list(_terms(formula))
    if any(map(_is_radiant_root, terms)):
        return "temperature"
    return "difference" if all(map(_shows_difference, terms)) else "unknown"


def conversions(formula: Expr, is_reference: bool = False, power: float = 1) -> Iterator[bool]:
    """For each sum with 273.15 or the like in it, whether its number is still right, as an excess over ice is.

    In a fit such as 1 + b (T - 273.15 K), the offset is a reference, and is not counted.
    """
    if isinstance(formula, Sum):
        terms = list(_terms(formula))
        others = [term for term in terms if not _is_offset(term)]
        if len(others) < len(terms) and any(map(_has_temperature, others)):
            is_subtracted = _offsets(formula) < 0
            if not (is_reference and is_subtracted):
                is_unknown = math.isnan(_slope(formula))
                needs_absolute = is_subtracted and not 0 < power < _RADIANT_POWER  # as in 1/T and T^4
                yield not needs_absolute and (_is_balanced(formula) or (is_unknown and is_subtracted))
        for term in others:
            yield from conversions(term)
    elif isinstance(formula, Product | Quotient):
        left, right = formula.operands
        yield from conversions(left, _is_fitted(right))
        is_inverse = isinstance(formula, Quotient) and not left.symbols()
        yield from conversions(right, _is_fitted(left), -1 if is_inverse else 1)
    elif isinstance(formula, Power):
        base, exponent = formula.operands
        yield from conversions(base, is_reference, exponent.value)
        yield from conversions(exponent)
    else:
        for operand in formula.operands:
            yield from conversions(operand)


def is_celsius_number(formula: Expr) -> bool:
    """Whether it is a temperature less 273.15 K, which a unit of °C would take for a conversion."""
    return isinstance(formula, Sum) and _offsets(formula) < 0 and any(map(_has_temperature, _terms(formula)))


def _offsets(formula: Expr) -> int:
    """How many times a sum adds 273.15 or the like, less the times that it subtracts it."""
    if isinstance(formula, Sum):
        return _offsets(formula.operands[0]) + formula.sign * _offsets(formula.operands[1])
    return int(math.copysign(1, formula.value)) if _is_offset(formula) else 0


def _is_balanced(formula: Expr) -> bool:
    """Whether a sum is a difference, once each offset counts as the temperature of ice."""
    return abs(_slope(formula) + _offsets(formula)) < 1e-6


def mistaken_difference(formula: Expr, definitions: Definitions, result: Symbol | None = None) -> Symbol | None:
    """A given in °C or °F that `formula`, an answer or an equation's residual, uses as though it were a difference."""
    uses = [use for use in _Uses(definitions)(formula) if _is_suspect(use.symbol)]
    if formula.dims != TEMPERATURE:
        is_coefficient = _is_conductance(formula.dims) and formula.dims[0] != 2 * formula.dims[1]  # W/K may be entropy
        return next((use.symbol for use in uses if use.is_as_difference or (is_coefficient and use.divides)), None)
    if result is None:
        return None
    # T + dT moves twice as far as the zero does, and T - dT not at all; without dT, each moves as a temperature should.
    if math.isclose(_slope(formula, definitions), 1, abs_tol=1e-6):
        return None
    suspects = [use.symbol for use in uses if use.power == 1]
    if result.unit.factors != read_unit("K").factors:
        suspects += [symbol for symbol in formula.symbols() if _is_suspect(symbol) and _is_named_difference(symbol)]
    for suspect in sorted(suspects, key=lambda symbol: (not _is_named_difference(symbol), symbol.number)):
        slope = _slope(formula, definitions, held=suspect)
        is_scaled = _is_named_difference(suspect) and abs(slope) < 1e-6 and not isinstance(formula, Symbol)
        if is_scaled or math.isclose(slope, 1, abs_tol=1e-6):
            return suspect
    return None


@dataclass(frozen=True)
class _Use:
    """A temperature whose zero nothing has cancelled so far."""

    symbol: Symbol
    sign: int = 1
    power: float = 1
    partners: frozenset[Dims] = frozenset()  # of the symbols that multiply or divide it

    @property
    def divides(self) -> bool:
        """As the difference does in h = q/(A dT)."""
        return self.power == -1 and not _TEMPERATURE_NAME.match(self.symbol.name) and TEMPERATURE not in self.partners

    @property
    def is_as_difference(self) -> bool:
        if _is_named_difference(self.symbol):
            return bool(self.partners)
        if self.power <= 0 and _TEMPERATURE_NAME.match(self.symbol.name):
            return False  # entropy is Q/T
        if self.partners & {_PRESSURE, _PER_KELVIN, TEMPERATURE}:
            return False  # a gas law, or a property that varies with temperature
        if _TEMPERATURE_NAME.match(self.symbol.name):
            return self.power >= 1 and any(map(_is_conductance, self.partners))
        return any(_is_conductance(dims) or (self.power == 1 and _is_capacity(dims)) for dims in self.partners)


class _Uses:
    """Follows temperatures through a formula, and through the steps that it names."""

    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._known: dict[Expr, list[_Use]] = {}

    def __call__(self, formula: Expr) -> list[_Use]:
        if formula not in self._known:
            uses = self._of(formula)
            if formula.dims == TEMPERATURE:  # as in a weighted mean, the partners have cancelled
                uses = [replace(use, partners=frozenset()) for use in uses]
            self._known[formula] = list(dict.fromkeys(uses))
        return self._known[formula]

    def _of(self, formula: Expr) -> list[_Use]:
        parts = formula.operands
        match formula:
            case Symbol() if formula in self._definitions and not formula.is_declared:
                return self(self._definitions[formula])
            case Symbol():
                return [_Use(formula)] if formula.dims == TEMPERATURE and formula.kind != "difference" else []
            case Applied():
                return [] if formula.order else self(formula.profile.symbol)
            case Negative():
                return _signed(self(parts[0]), -1)
            case Magnitude():
                return self(parts[0])
            case Sum():
                uses = self(parts[0]) + _signed(self(parts[1]), formula.sign)
                if len({use.sign for use in uses}) > 1:
                    return []
                return _named(uses) if formula.dims == DIMENSIONLESS else uses
            case Product() | Quotient():
                left = _scaled(self(parts[0]), parts[1], 1)
                right = _scaled(self(parts[1]), parts[0], 1 if isinstance(formula, Product) else -1)
                return _named(left + right) if left and right else left + right
            case Power():
                raised = [replace(use, power=use.power * parts[1].value) for use in self(parts[0])]
                return [use for use in raised if abs(use.power) < 2]
        return []


def _signed(uses: list[_Use], sign: int) -> list[_Use]:
    return [replace(use, sign=use.sign * sign) for use in uses]


def _scaled(uses: list[_Use], factor: Expr, power: int) -> list[_Use]:
    if not uses:
        return []
    partners = {symbol.dims for symbol in factor.symbols()}
    is_negative = isinstance(factor, Negative) or (not factor.symbols() and factor.value < 0)
    signed = _signed(uses, -1 if is_negative else 1)
    return [replace(use, power=use.power * power, partners=use.partners | partners) for use in signed]


def _named(uses: list[_Use]) -> list[_Use]:
    """Where structure cannot tell, as in 1 + b T or T/T_0, only those that are called differences stay suspect."""
    return [use for use in uses if _is_named_difference(use.symbol)]


def _is_named_difference(symbol: Symbol) -> bool:
    return bool(_DIFFERENCE_NAME.search(symbol.name)) or symbol.tex.startswith(r"\Delta")


def _is_suspect(symbol: Symbol) -> bool:
    return symbol.role == "given" and bool(symbol.unit.zero) and not symbol.is_declared


def _slope(
    formula: Expr, definitions: Definitions | None = None, held: Symbol | None = None, at: Values | None = None
) -> float:
    """How far the value moves for each kelvin that all temperatures but `held` do."""
    moved: dict[Symbol, float] = dict(at or {})

    def value(part: Expr) -> float:
        for symbol in part.symbols():
            if symbol in moved or symbol is held:
                continue
            if definitions and symbol in definitions and symbol.role == "step":
                moved[symbol] = value(definitions[symbol])
            elif symbol.kind == "temperature":
                moved[symbol] = symbol.number + _SHIFT
        return part.value_with(moved)

    return (value(formula) - formula.value_with(at or {})) / _SHIFT


def _is_one_temperature(formula: Expr) -> bool:
    return _is_radiant_root(formula) or math.isclose(_slope(formula), 1, abs_tol=1e-6)


def _terms(formula: Expr) -> Iterator[Expr]:
    if isinstance(formula, Sum):
        for operand in formula.operands:
            yield from _terms(operand)
    else:
        yield formula


def _is_radiant_root(formula: Expr) -> bool:
    """Whether it is, or scales, the root of a fourth power, which only an absolute temperature has."""
    if isinstance(formula, Power):
        return abs(formula.operands[0].dims[3]) >= 3 and abs(formula.operands[1].value) < 1
    return isinstance(formula, Product | Quotient) and any(map(_is_radiant_root, formula.operands))


def _shows_difference(term: Expr) -> bool:
    """For a term of a formula that the zero does not move. Heat over a conductance or a capacity is a difference."""
    symbols = term.symbols()
    kelvins = [symbol for symbol in symbols if symbol.dims == TEMPERATURE]
    if any(symbol.kind == "unknown" for symbol in kelvins):
        return all(symbol.role == "constant" for symbol in symbols) and abs(term.value) < _COLDEST_USUAL
    dims = {symbol.dims for symbol in symbols}
    has_heat = any(each[1] == 1 and each[2] in (-2, -3) and not each[3] and each != _PRESSURE for each in dims)
    return bool(kelvins) or any(map(_is_conductance, dims)) or (has_heat and any(map(_is_capacity, dims)))


def _is_conductance(dims: Dims) -> bool:
    """Watts for each kelvin, as in k, h and UA, or the inverse, as in a resistance."""
    _, mass, time, kelvin, _ = dims
    return abs(mass) == 1 and time == -3 * mass and 1 <= -kelvin * mass < 2


def _is_capacity(dims: Dims) -> bool:
    return dims[2] == -2 and dims[3] == -1


def _is_fitted(factor: Expr) -> bool:
    """Whether it could be the coefficient of a temperature in a fitted property."""
    if factor.dims[1:4] == (1, -3, -4):  # the Stefan–Boltzmann constant
        return False
    if factor.dims == TEMPERATURE and any(symbol.kind == "temperature" for symbol in factor.symbols()):
        return False
    return bool(factor.dims[3]) and not _is_conductance(factor.dims) and not _is_capacity(factor.dims)


def _has_temperature(formula: Expr) -> bool:
    """Not so for a difference, to which a freezing point may well be added."""
    symbols = formula.symbols()
    is_difference = all(symbol.role != "variable" for symbol in symbols) and kind_of(formula) == "difference"
    return not is_difference and any(symbol.kind == "temperature" for symbol in symbols)


def _is_offset(formula: Expr) -> bool:
    symbols = formula.symbols()
    is_bare = all(symbol.role == "constant" and not symbol.printed and not symbol.unit.zero for symbol in symbols)
    if formula.dims != TEMPERATURE or not is_bare:
        return False
    return any(math.isclose(abs(formula.value), offset, abs_tol=0.005) for offset in _OFFSETS)
