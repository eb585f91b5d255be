"""Mistakes that show only in a whole worksheet. New draws are vetted; an issued paper is rebuilt as it was."""

from collections.abc import Iterator

from heatexam.errors import TemplateError
from heatexam.generator.formula.misuse import joint_of
from heatexam.generator.formula.temperatures import conversions, is_celsius_number, mistaken_difference
from heatexam.generator.formula.tree import Expr, Number, Symbol
from heatexam.generator.worksheet.equation_steps import Solving
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.steps import Calculation, Decision, Line, Relation
from heatexam.notation.proofreading import foreign_opening
from heatexam.notation.units import KELVIN, combine, describe, same_dims


def vet(working: Working) -> list[TemplateError]:
    """Raises what makes the key wrong, and returns the mistakes that leave its numbers right."""
    cautions = list(_foreign_openings(working))
    for line in working.lines:
        cautions += _partial_conditions(line)
        cautions += _conversions(line)
        if isinstance(line, Calculation):
            cautions += _unlike_slips(line)
    for given, line in _mistaken_differences(working):
        if given:
            raise TemplateError(
                f"{given.name} is a temperature, so {given.quantity.text} counts as {given.number:.5g} K, but it is "
                f'used here as a difference. If it is one, declare it with sheet.given("{given.name}", ..., '
                "difference=True). If not, subtract the other temperature, or confirm it with difference=False",
                line.why.place,
            )
    return cautions


def _foreign_openings(working: Working) -> Iterator[TemplateError]:
    prompts = (part.prompt for part in working.parts)
    reasons = (line.why for line in working.lines)
    for text in (working.statement, *prompts, *reasons, *working.assumptions):
        if text and not text.place.is_built_in and (opening := foreign_opening(text.source)):
            advice = f"'{opening}' does not open mathematics, and prints as typed. Write $...$ or $$...$$"
            yield TemplateError(advice, text.place)


def _conversions(line: Line) -> Iterator[TemplateError]:
    are_right = [is_right for formula in _formulas(line) for is_right in conversions(formula)]
    if not are_right:
        return
    if not all(are_right) or _converts_to_celsius(line):
        raise TemplateError(
            "Temperatures are in kelvin already, so adding or subtracting 273.15 or 459.67 converts twice. Leave "
            'it out: the unit "degC" or "K" says how a result prints. For the excess over freezing, subtract '
            'constant("0 degC")',
            line.why.place,
        )
    yield TemplateError(
        "Temperatures are in kelvin already, so 273.15 K is taken as the temperature of ice. If that is meant, "
        'write constant("0 degC"). If it converts, leave it out',
        line.why.place,
    )


def _converts_to_celsius(line: Line) -> bool:
    if not isinstance(line, Calculation) or line.symbol.is_declared:
        return False
    return line.symbol.unit.factors != KELVIN.factors and is_celsius_number(line.formula)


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


def _partial_conditions(line: Line) -> Iterator[TemplateError]:
    if isinstance(line, Decision) and any(joint_of(condition.origin) for condition in line.conditions):
        yield TemplateError(
            "The key's choice is right, but it prints, and follow-through tests, only one part of a chained "
            "comparison, or of one joined by `and` or `or`. Order the options so that each needs one comparison",
            line.why.place,
        )


def _unlike_slips(line: Calculation) -> Iterator[TemplateError]:
    for text, slip in line.slips.items():
        if not same_dims(slip.dims, line.symbol.dims) and not isinstance(slip, Number):
            missing = describe(combine(line.symbol.dims, slip.dims, -1))
            yield TemplateError(
                f"the slip '{text}' gives {describe(slip.dims)}, but {line.symbol.name} needs "
                f"{describe(line.symbol.dims)}, so its number in SI units is used. If the student drops a factor, "
                f'put constant("1 {missing}") for it',
                line.why.place,
            )
