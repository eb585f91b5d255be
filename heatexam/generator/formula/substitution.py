"""The printed form of a calculation: formula, numbers put in, result."""

import math
from collections.abc import Iterable

from heatexam.generator.formula.calculator import calculate
from heatexam.generator.formula.calculus import Applied, Series
from heatexam.generator.formula.to_tex import MOST_TYPED_FIGURES, Printer, symbolic
from heatexam.generator.formula.tree import Call, Expr, Number, Symbol
from heatexam.notation.numbers import RESULT_FIGURES, as_decimal, as_printed, exponent, figures_needed, tex_number
from heatexam.notation.units import CELSIUS, KELVIN, ZERO_CELSIUS, Unit, with_unit
from heatexam.paper import Equation

_MOST_FIGURES = 11
_MOST_CARRIED = 9  # by a step in all its uses; a line that needs more has its own
_SHORT = 6  # figures of a converted given that still goes in whole


def result_figures(symbol: Symbol) -> int:
    """Those to which a step is printed, in its own unit."""
    return _figures_of(symbol, symbol.quantity.number, symbol.figures or RESULT_FIGURES)


def figures_for_range(symbol: Symbol, half_range: float) -> int:
    """The fewest that place an answer well within its accepted range."""
    coarsest_place = exponent(half_range / symbol.unit.scale / 4)
    return exponent(symbol.quantity.number) - coarsest_place + 1


def boxed_figures(symbol: Symbol, half_range: float) -> int:
    """Four, or more for a narrow range. The working may carry more, and a reader must be able to round those."""
    usual = max(RESULT_FIGURES, figures_for_range(symbol, half_range))
    carried = result_figures(symbol)
    in_working = as_printed(symbol.quantity.number, carried)
    if carried > usual and _clear_of_tie(in_working, usual) > usual:
        can_drop_one = figures_for_range(symbol, 2 * half_range) < usual
        return usual - 1 if can_drop_one else usual + 1
    return usual


def _figures_of(symbol: Symbol, number: float, figures: int) -> int:
    """For `number`, which is the symbol's value in any unit."""
    if symbol.is_temperature:  # 814.2 K and 541.1 °C must be written to the same decimal place
        figures += exponent(number) - exponent(symbol.quantity.number)
    return _clear_of_tie(number, max(figures, RESULT_FIGURES))


def _clear_of_tie(number: float, figures: int) -> int:
    """One more figure for a number that barely rounds either way, which no short substitution would give."""
    last_place = 10.0 ** (exponent(number) - figures + 1)
    dropped = abs(number) / last_place % 1
    return figures + 1 if abs(dropped - 0.5) < 0.02 else figures


def in_celsius(symbols: Iterable[Symbol]) -> dict[Symbol, float]:
    return {symbol: round(symbol.number - ZERO_CELSIUS, 10) for symbol in symbols if symbol.is_temperature}


def calculation(symbol: Symbol, formula: Expr, figures: int) -> Equation:
    """Temperatures go in as Celsius where the formula allows it, and as kelvin where it does not."""
    unit, numbers = _working_unit(symbol, formula)
    result = unit.from_si(symbol.number)
    figures = symbol.figures or figures
    first_figures = _figures_of(symbol, result, figures)
    sides = [symbol.tex]
    if formula.symbols() and (in_symbols := symbolic(formula)) != symbol.tex:
        sides.append(in_symbols)
    substitution = None
    put_in = substituted(formula, numbers, result, first_figures)
    if not isinstance(formula, Symbol) and put_in != tex_number(result, first_figures):
        substitution = len(sides)
        sides.append(put_in)
    sides.append(with_unit(tex_number(result, first_figures), unit))
    is_celsius_difference = unit == KELVIN and symbol.unit.factors == CELSIUS.factors
    if is_celsius_difference or (unit.scale, unit.zero) != (symbol.unit.scale, symbol.unit.zero):
        sides.append(symbol.quantity.tex(_clear_of_tie(symbol.quantity.number, figures)))
    return Equation(tuple(sides), substitution=substitution)


def carry_enough(symbol: Symbol, formula: Expr) -> None:
    """Gives the steps in a formula more figures, the most telling first, until they give the printed result."""
    unit, numbers = _working_unit(symbol, formula)
    result = unit.from_si(symbol.number)
    wanted, places = _as_read(result, _figures_of(symbol, result, symbol.figures or RESULT_FIGURES))
    exact = _exact_numbers(formula, numbers)
    unrounded = formula.value_with(exact)
    steps = [step for step in exact if step.figures]
    while True:
        shown = exact | {step: _settled(step, exact[step]) for step in steps}
        keyed = formula.value_with(shown)
        rough = [step for step in steps if shown[step] != exact[step] and step.figures < _MOST_CARRIED]
        if not rough or (math.isfinite(keyed) and round(keyed, places) == wanted):
            return
        effects = {step: abs(formula.value_with(exact | {step: shown[step]}) - unrounded) for step in rough}
        max(rough, key=effects.__getitem__).figures += 1


def substituted(formula: Expr, numbers: dict[Symbol, float], result: float, figures: int) -> str:
    """The formula with its steps as they are printed, and as few other figures as still give the printed result."""
    wanted, places = _as_read(result, figures)
    exact = _exact_numbers(formula, numbers)
    by_text = _rounds_inside(formula)

    def gives_result(shown: dict[Symbol, float], carried: int) -> bool:
        keyed = _keyed(Printer(shown, carried).piece(formula)[0]) if by_text else formula.value_with(shown)
        return math.isfinite(keyed) and round(keyed, places) == wanted

    settled = {step: _settled(step, number) for step, number in exact.items() if step.figures}
    for carried in range(RESULT_FIGURES, _MOST_FIGURES + 1) if settled else ():
        shown = {symbol: _carry(symbol, number, carried) for symbol, number in exact.items()} | settled
        if gives_result(shown, carried):
            return Printer(shown, carried).piece(formula)[0]
    for carried in range(RESULT_FIGURES, _MOST_FIGURES + 1):
        shown = {symbol: _carry(symbol, number, carried) for symbol, number in exact.items()}
        if gives_result(shown, carried):
            break
    # A result on the edge of rounding seldom needs all those figures in every number.
    if carried > RESULT_FIGURES + 1:
        for number in dict.fromkeys(exact.values()):
            alike = [symbol for symbol in exact if math.isclose(exact[symbol], number)]
            for fewer in range(RESULT_FIGURES, carried):
                trial = shown | {symbol: _carry(symbol, exact[symbol], fewer) for symbol in alike}
                if gives_result(trial, carried):
                    shown = trial
                    break
    return Printer(shown, carried).piece(formula)[0]


def _as_read(result: float, figures: int) -> tuple[float, int]:
    """The printed result, and the decimal places that it has."""
    printed = as_decimal(tex_number(result, figures))
    mantissa, _, power = printed.partition("e")
    decimals = mantissa.partition(".")[2]
    return float(printed), len(decimals) - int(power or 0)


def _exact_numbers(formula: Expr, numbers: dict[Symbol, float]) -> dict[Symbol, float]:
    return {symbol: numbers.get(symbol, symbol.number) for symbol in formula.symbols() if not math.isnan(symbol.number)}


def _settled(step: Symbol, number: float) -> float:
    return _carry(step, number, _figures_of(step, number, step.figures))


def _carry(symbol: Symbol, number: float, figures: int) -> float:
    if (symbol.printed or symbol.role == "constant") and _is_as_typed(symbol, number):
        return number
    is_tie = figures_needed(number) == figures + 1 and _clear_of_tie(number, figures) > figures
    return number if is_tie else as_printed(number, figures)


def _is_as_typed(symbol: Symbol, number: float) -> bool:
    """Whether conversion to SI units has left it short, as it does 125 mm but not 0.4 Btu/(h ft °F)."""
    typed = symbol.quantity
    most = max(MOST_TYPED_FIGURES, figures_needed(typed.number)) if typed.unit.is_metric else _SHORT
    return figures_needed(number) <= most


def _rounds_inside(formula: Expr) -> bool:
    """Whether printing rounds more than the symbols, so that only the printed text tells what it gives."""
    if isinstance(formula, Number):
        return not formula.tex and figures_needed(formula.number) > MOST_TYPED_FIGURES
    if isinstance(formula, Series | Applied) or (isinstance(formula, Call) and not formula.function.sympy_name):
        return True
    return any(map(_rounds_inside, formula.operands))


def _keyed(tex: str) -> float:
    try:
        return calculate(tex)
    except (ArithmeticError, ValueError):
        return math.nan


def _working_unit(symbol: Symbol, formula: Expr) -> tuple[Unit, dict[Symbol, float]]:
    """The unit that the arithmetic comes out in, and the temperatures that go in as Celsius."""
    shifted = in_celsius(formula.symbols())
    expected = symbol.number - (ZERO_CELSIUS if symbol.is_temperature else 0)
    celsius_works = math.isclose(formula.value_with(shifted), expected, rel_tol=1e-7, abs_tol=1e-9 * abs(symbol.number))
    if shifted and celsius_works and all(temperature.unit.zero for temperature in shifted):
        return (CELSIUS if symbol.is_temperature else symbol.unit.si), shifted
    return (KELVIN if symbol.is_temperature else symbol.unit.si), {}
