"""Mistakes that show only in a whole worksheet. New draws are vetted; an issued paper is rebuilt as it was."""

from collections.abc import Iterator

from heatexam.errors import TemplateError, UnitMismatch
from heatexam.generator.formula.misuse import is_partial
from heatexam.generator.formula.temperatures import converts_twice, mistaken_difference
from heatexam.generator.formula.tree import Expr, Number, Symbol
from heatexam.generator.worksheet.equation_steps import Solving
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.steps import Calculation, Check, Decision, Line, Relation
from heatexam.notation.units import combine, describe, same_dims


def vet(working: Working) -> None:
    for line in working.lines:
        _require_whole_conditions(line)
        if isinstance(line, Calculation):
            _require_like_slips(line)
        if any(map(converts_twice, _formulas(line))):
            raise TemplateError(
                "Temperatures are in kelvin already, so adding or subtracting 273.15 or 459.67 converts twice. Leave "
                'it out: the unit "degC" or "K" says how a result prints. For the excess over freezing, subtract '
                'constant("0 degC")',
                line.why.place,
            )
    for given, line in _mistaken_differences(working):
        if given:
            raise TemplateError(
                f"{given.name} is a temperature, so {given.quantity.text} counts as {given.number:.5g} K, but it is "
                f'used here as a difference. If it is one, declare it with sheet.given("{given.name}", ..., '
                "difference=True). If not, subtract the other temperature, or confirm it with difference=False",
                line.why.place,
            )


def _formulas(line: Line) -> list[Expr]:
    """Those that the key works with, and so no slips."""
    if isinstance(line, Calculation):
        return [line.formula]
    return list(line.sides) if isinstance(line, Relation) else []


def _mistaken_differences(working: Working) -> Iterator[tuple[Symbol | None, Line]]:
    """Only answers and solved equations tell, since a step such as h T_inf may be cancelled by a later one."""
    calculations = [line for line in working.lines if isinstance(line, Calculation)]
    definitions = {line.symbol: line.formula for line in calculations}
    answers = set(working.numeric.values())
    for line in working.lines:
        if isinstance(line, Calculation) and line.symbol in answers:
            given = mistaken_difference(line.formula, definitions, line.symbol)
            yield given, next((first for first in calculations if given in first.inputs), line)
        elif isinstance(line, Solving):
            for relation in line.relations:
                yield mistaken_difference(relation.sides[0] - relation.sides[-1], definitions), relation


def _require_whole_conditions(line: Line) -> None:
    conditions = line.conditions if isinstance(line, Decision) else []
    if isinstance(line, Check):
        conditions = [line.condition]
    if any(is_partial(condition.origin) for condition in conditions):
        raise TemplateError(
            "The key would print only one part of a chained comparison, or of one joined by `and` or `or`. Give each "
            "part its own sheet.check; in sheet.decide, order the options so that each needs one comparison",
            line.why.place,
        )


def _require_like_slips(line: Calculation) -> None:
    for text, slip in line.slips.items():
        if not same_dims(slip.dims, line.symbol.dims) and not isinstance(slip, Number):
            missing = describe(combine(line.symbol.dims, slip.dims, -1))
            raise UnitMismatch(
                f"Units do not agree: the slip '{text}' gives {describe(slip.dims)}, but {line.symbol.name} is in "
                f'{describe(line.symbol.dims)}. If the student drops a factor, put constant("1 {missing}") for it',
                line.why.place,
            )
